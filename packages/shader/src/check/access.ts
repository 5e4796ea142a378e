import { fail, type Location } from '../error.js';
import { checkLimit } from '../limits.js';
import { sum } from '../tree/arithmetic.js';
import {
  builtinOf,
  constant,
  type Expression,
  elementOf,
  fieldOf,
  integer,
  isConstant,
  node,
  read,
  rootOf,
  swizzleOf,
} from '../tree/nodes.js';
import { INT, isInteger, isUnsized, vectorOf } from '../tree/types.js';
import { constantInteger } from './operators.js';

/** `base.name`: a struct's field or a swizzle. */
export function member(at: Location, base: Expression, name: string): Expression {
  const { type } = base;
  const field = type.fields.findIndex((candidate) => candidate.name === name);
  if (field >= 0) {
    if (!isConstant(base)) return fieldOf(base, field);
    const start = sum(type.fields.slice(0, field).map((earlier) => earlier.type.components));
    const fieldType = type.fields[field].type;
    return constant(fieldType, base.values.slice(start, start + fieldType.components));
  }
  for (const letters of type.kind === 'vector' && name.length <= 4 ? ['xyzw', 'rgba', 'stpq'] : []) {
    const components = [...name].map((letter) => letters.indexOf(letter));
    if (components.every((component) => component >= 0 && component < type.rows)) return swizzleOf(base, components);
  }
  return fail(at, `${type.name} has no member '${name}'`);
}

export function index(at: Location, base: Expression, position: Expression): Expression {
  const { type } = base;
  const element = type.element ?? fail(at, `${type.name} cannot be indexed`);
  if (!isInteger(position.type) || position.type.rows > 1) {
    fail(at, `an index must be an integer, not ${position.type.name}`);
  }
  const separate = base.kind === 'variable' && base.variable.elements;
  if (!separate && !isConstant(position)) {
    if (base.kind !== 'swizzle') return elementOf(base, position);
    // WGSL cannot assign to a swizzle, so `v.zyx[i]` becomes `v[ivec3(2, 1, 0)[i]]`.
    return elementOf(base.operands[0], elementOf(constant(vectorOf('int', type.rows), base.components), position));
  }
  const value = constantInteger(at, position, 'this index');
  if (value < 0 || (type.length && value >= type.length)) fail(at, `index ${value} is out of range for ${type.name}`);
  if (separate) return read(separate[value]);
  if (type.kind === 'vector') return swizzleOf(base, [value]);
  if (!isConstant(base)) return elementOf(base, position);
  return constant(element, base.values.slice(value * element.components, (value + 1) * element.components));
}

/** `base.length()` */
export function lengthOf(at: Location, base: Expression): Expression {
  if (!base.type.element) fail(at, `${base.type.name} has no length()`);
  if (isUnsized(base.type)) return builtinOf('arrayLength', INT, base);
  const length = integer(base.type.length);
  return isConstant(base) || rootOf(base) ? length : node({ kind: 'sequence' }, INT, [base, length]);
}

/** Refuses what can be indexed or selected from but is no value by itself. */
export function checkIsValue(at: Location, value: Expression): void {
  if (value.kind === 'variable' && (value.variable.elements || value.variable.block)) {
    fail(at, `'${value.variable.name}' cannot be used as a whole`);
  }
  if (isUnsized(value.type)) fail(at, 'an array without a size can only be indexed');
  checkLimit(at, 'components in a variable', value.type.components);
}
