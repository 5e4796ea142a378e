import { fail, type Location } from '../error.js';
import { range, sum, toScalar } from '../tree/arithmetic.js';
import { constant, constructOf, type Expression, isConstant, swizzleOf } from '../tree/nodes.js';
import {
  arrayOf,
  isInteger,
  isScalarOrVector,
  isUnsized,
  partsOf,
  type Scalar,
  type Type,
  vectorOf,
} from '../tree/types.js';

/** The implicit conversions of desktop GLSL: int to uint, and either to float. */
export function converts(from: Type, to: Type): boolean {
  if (from === to) return true;
  return isInteger(from) && isScalarOrVector(to) && from.rows === to.rows && /float|uint/.test(to.scalar);
}

export function convert(at: Location, value: Expression, type: Type): Expression {
  if (!converts(value.type, type)) fail(at, `expected ${type.name} but found ${value.type.name}`);
  return value.type === type ? value : withScalar(value, type.scalar);
}

/** A scalar or vector with its components converted. */
export function withScalar(value: Expression, scalar: Scalar): Expression {
  return value.type.scalar === scalar ? value : build(vectorOf(scalar, value.type.rows), [value]);
}

/**
 * Where each component of a constructed scalar, vector or matrix comes from: an argument and its component, or a
 * literal 0 or 1.
 */
export function componentSources(type: Type, args: readonly Type[]): ([arg: number, component: number] | number)[] {
  const [first] = args;
  const single = args.length === 1 && first.kind === 'scalar';
  const all = args.flatMap((arg, index) => range(arg.components).map((part): [number, number] => [index, part]));
  return range(type.components).map((index) => {
    if (type.kind !== 'matrix') return all[single ? 0 : index];
    const column = Math.floor(index / type.rows);
    const row = index % type.rows;
    if (single) return column === row ? all[0] : 0;
    if (first.kind !== 'matrix') return all[index];
    return column < first.columns && row < first.rows ? all[column * first.rows + row] : Number(column === row);
  });
}

function build(type: Type, args: readonly Expression[]): Expression {
  if (!args.every(isConstant)) return constructOf(type, args);
  if (!type.rows) {
    return constant(
      type,
      args.flatMap((arg) => arg.values),
    );
  }
  const sources = componentSources(
    type,
    args.map((arg) => arg.type),
  );
  const values = sources.map((source) => (typeof source === 'number' ? source : args[source[0]].values[source[1]]));
  return constant(
    type,
    values.map((value) => toScalar(value, type.scalar)),
  );
}

/** Checks a constructor. In the result, scalar and vector arguments have the right scalar type and no spare parts. */
export function construct(at: Location, named: Type, args: readonly Expression[]): Expression {
  const type = isUnsized(named) ? arrayOf(named.element as Type, args.length) : named;
  if (type.samplers || !type.components) fail(at, `${type.name} has no constructor`);
  if (!args.length) fail(at, `the constructor of ${type.name} needs arguments`);
  if (!type.rows) {
    const count = type.length || type.fields.length;
    if (count !== args.length) fail(at, `${type.name} takes ${count} arguments, not ${args.length}`);
    return build(
      type,
      partsOf(type).map((part, index) => convert(at, args[index], part)),
    );
  }

  for (const arg of args) if (!arg.type.rows) fail(at, `cannot construct ${type.name} from ${arg.type.name}`);
  const last = args[args.length - 1];
  const spare = sum(args.map((arg) => arg.type.components)) - type.components;
  if (type.kind === 'matrix' && args.some((arg) => arg.type.kind === 'matrix')) {
    if (args.length > 1) fail(at, 'a matrix made from a matrix takes no other argument');
  } else if (spare >= last.type.components) {
    fail(at, `too many arguments for ${type.name}`);
  } else if (spare < 0 && (args.length > 1 || last.type.kind !== 'scalar')) {
    fail(at, `too few components for ${type.name}`);
  }
  const fitted = args.map((arg, index) => {
    if (arg.type.kind === 'matrix') return arg;
    const cut = spare > 0 && index === args.length - 1;
    return withScalar(cut ? swizzleOf(arg, range(arg.type.rows - spare)) : arg, type.scalar);
  });
  // `float(x)` cannot be assigned to even when x is a float variable, so the constructor node stays.
  return fitted[0].type === type && fitted[0].kind === 'construct' ? fitted[0] : build(type, fitted);
}
