import { componentSources } from '../../check/conversions.js';
import { fail } from '../../error.js';
import { range, sum } from '../../tree/arithmetic.js';
import { type Expression, isAccess, node, read, rootOf, type Variable, withOperands } from '../../tree/nodes.js';
import { isInteger, type Type } from '../../tree/types.js';
import { GLOBAL_ID, GROUP_COUNT, GROUP_ID, INPUTS, LOCAL_ID } from '../built-ins.js';
import type { KernelCode } from '../code.js';
import { isIntrinsic } from '../intrinsics.js';
import { locate, type WordPlace } from '../words.js';
import { Atoms, type Known } from './atoms.js';
import { type Polynomial, ZERO } from './polynomial.js';

/** What is known of each scalar of a value, in order. It may be shorter than the value: `[]` knows nothing. */
export type Value = readonly Known[];

/** Larger values hold no index, and are not followed. */
const MAX_COMPONENTS = 64;
const MAX_STEPS = 500_000;

/** Works out what pure expressions are, as polynomials in the invocation's ids and in uniform values. */
export abstract class Evaluator {
  readonly atoms = new Atoms();
  /** The dimensions in which the kernel looks at any id. */
  readonly dimensions = new Set<number>();
  readonly groupCounts: readonly Polynomial[] = this.atoms.ofUniform(read(GROUP_COUNT), GROUP_COUNT.name);
  /** The blocks and images that the invocation may have written by now. */
  protected readonly touched = new Set<Variable>();
  #steps = 0;

  constructor(protected readonly code: KernelCode) {}

  protected abstract variable(variable: Variable): Value;
  protected abstract call(call: Extract<Expression, { kind: 'call' }>): Value;
  /** Called for each read from a block that the invocation may have written. */
  protected abstract reread(site: Expression, place: WordPlace): void;

  protected evaluate(expression: Expression): Value {
    if (++this.#steps > MAX_STEPS) fail(this.code.at, 'this kernel is too intricate to find out where it writes');
    const { type, operands } = expression;
    const root = rootOf(expression);
    if (root && INPUTS.includes(root) && expression.kind !== 'index' && expression.depth <= 2)
      return this.#input(expression);
    if (root?.block && this.touched.has(root)) {
      this.reread(expression, locate(expression) as WordPlace);
      return [];
    }
    if (expression.kind === 'constant') {
      return type.components > MAX_COMPONENTS ? [] : this.atoms.ofConstant(type, expression.values);
    }
    if (isExternal(root)) {
      const place = this.#uniformPlace(expression);
      return place && isTracked(type) ? this.atoms.ofUniform(...place) : [];
    }
    if (expression.kind === 'variable') return this.variable(expression.variable);
    if (expression.kind === 'call') {
      const { callee } = expression;
      if (!isIntrinsic(callee) || callee.name !== 'imageSize') return this.call(expression);
      return this.atoms.ofUniform(expression, `size of ${callee.target?.name}`);
    }
    if (expression.kind === 'builtin' && /^(arrayLength|textureSize)$/.test(expression.name)) {
      const place = isExternal(rootOf(operands[0])) && this.#uniformPlace(operands[0]);
      const levels = operands.slice(1).map((level) => this.evaluate(level)[0]?.constant);
      const fixed = place && operands.slice(1).every(({ kind }) => kind === 'constant');
      return fixed ? this.atoms.ofUniform(expression, `size of ${place[1]} ${levels}`) : [];
    }
    const values = operands.map((operand) => this.evaluate(operand));
    return this.#exactly(expression, values) ?? this.#opaquely(expression, values);
  }

  /** Which scalars of its base an access selects, if that is known. */
  protected selection(access: Expression, index: Known): readonly number[] | undefined {
    const { components } = access.type;
    if (access.kind === 'swizzle') return access.components;
    const before = (field: number): number =>
      sum(access.operands[0].type.fields.slice(0, field).map(({ type }) => type.components));
    const start = access.kind === 'field' ? before(access.field) : (index?.constant ?? -1) * components;
    return start >= 0 && start + components <= MAX_COMPONENTS
      ? range(components).map((offset) => start + offset)
      : undefined;
  }

  /** Integers that a uniform condition chooses between, as `b + (a - b) * int(condition)`. */
  protected choose(condition: Polynomial, a: Value, b: Value): Value {
    return a.map((one, index) => {
      const chosen = one && b[index]?.plus(one.minus(b[index]).times(condition));
      return chosen?.isUnwieldy ? undefined : chosen;
    });
  }

  protected zero(type: Type): Value {
    return isTracked(type) ? this.atoms.ofConstant(type, Array(type.components).fill(0)) : [];
  }

  #input(expression: Expression): Value {
    const variable = rootOf(expression);
    const { size } = this.code;
    const dimensions = expression.kind === 'swizzle' ? expression.components : range(3);
    if (variable === GROUP_COUNT) return dimensions.map((dimension) => this.groupCounts[dimension]);
    for (const dimension of dimensions) this.dimensions.add(dimension);
    const group = (dimension: number): Polynomial => this.atoms.id('group', dimension);
    const local = (dimension: number): Polynomial => (size[dimension] > 1 ? this.atoms.id('local', dimension) : ZERO);
    if (variable === GROUP_ID) return dimensions.map(group);
    if (variable === LOCAL_ID) return dimensions.map(local);
    if (variable === GLOBAL_ID) return dimensions.map((one) => group(one).times(size[one]).plus(local(one)));
    return [local(2).times(size[1]).plus(local(1)).times(size[0]).plus(local(0))];
  }

  /** A chain of accesses into a uniform or a block, and a key for it, if all its indices are uniform. */
  #uniformPlace(place: Expression): [Expression, string] | undefined {
    if (place.kind === 'variable') return [place, `${place.variable.storage} ${place.variable.name}`];
    const [inner, index] = place.operands;
    const base = this.#uniformPlace(inner);
    const [position] = index ? this.evaluate(index) : [ZERO];
    if (!base || !this.atoms.isUniform(position)) return undefined;
    const operands = index ? [base[0], this.atoms.toExpression(index.type, [position])] : [base[0]];
    // A copy, for the original may be a read that must see the invocation's own writes elsewhere.
    return [node({ ...place }, place.type, operands), `${base[1]}.${labelOf(place)}[${position.key}]`];
  }

  /** Selections, and the integer arithmetic that polynomials can follow. */
  #exactly(expression: Expression, values: readonly Value[]): Value | undefined {
    const { type, operands } = expression;
    const [first, second] = values;
    if (isAccess(expression)) return this.selection(expression, second?.[0])?.map((index) => first[index]);
    if (expression.kind === 'construct' && !type.rows) {
      return isTracked(type) ? operands.flatMap((part, i) => range(part.type.components).map((j) => values[i][j])) : [];
    }
    if (expression.kind === 'conditional' && isInteger(type) && this.atoms.isUniform(first[0])) {
      return this.choose(first[0], second, values[2]);
    }
    if (!isInteger(type) || !operands.every((operand) => isInteger(operand.type))) return undefined;
    if (expression.kind === 'construct') {
      const types = operands.map((operand) => operand.type);
      return (componentSources(type, types) as [number, number][]).map(([arg, index]) => values[arg][index]);
    }
    if (expression.kind === 'unary' && expression.operator === '-') return first.map((value) => value?.times(-1));
    if (expression.kind !== 'binary') return undefined;
    const results = range(type.rows).map((index) => {
      const [a, b] = operands.map((operand, side) => values[side][operand.type.rows > 1 ? index : 0]);
      return a && b && this.#arithmetic(expression.operator, a, b, type);
    });
    return results.some(Boolean) ? results.map((result) => (result?.isUnwieldy ? undefined : result)) : undefined;
  }

  #arithmetic(operator: string, a: Polynomial, b: Polynomial, { scalar }: Type): Known {
    if (operator === '+') return a.plus(b);
    if (operator === '-') return a.minus(b);
    if (operator === '*') return a.times(b);
    if (operator === '<<') return b.constant === undefined ? undefined : a.times(1 << b.constant);
    if (operator === '|') return isAbove(a, b.constant) || isAbove(b, a.constant) ? a.plus(b) : undefined;
    if ((operator !== '/' && operator !== '%') || this.atoms.isUniform(a as Known)) return undefined;
    // With the remainder in terms of the quotient, `(i / w) * w + i % w` comes out as `i`.
    const quotient = this.atoms.add({ kind: 'varying' }, `${scalar} ${a.key} / ${b.key}`);
    return operator === '/' ? quotient : a.minus(quotient.times(b));
  }

  /** Any operation on uniform values gives uniform values. */
  #opaquely(expression: Expression, values: readonly Value[]): Value {
    const { type, operands } = expression;
    const isWhole = (operand: Expression, index: number): boolean =>
      isTracked(operand.type) && range(operand.type.components).every((i) => this.atoms.isUniform(values[index][i]));
    if (!isTracked(type) || !operands.every(isWhole)) return [];
    const scalars = values as Polynomial[][];
    const rebuilt = withOperands(
      expression,
      operands.map((operand, index) => this.atoms.toExpression(operand.type, scalars[index])),
    );
    const keys = operands.map(
      (operand, index) => `${operand.type.name}(${scalars[index].map(({ key }) => key).join('|')})`,
    );
    return this.atoms.ofUniform(rebuilt, `${type.name} ${labelOf(expression)} ${keys}`);
  }
}

/** Whether a value has no bit as low as a constant's highest, so that `|` adds the two. */
function isAbove(value: Polynomial, bits: number | undefined): boolean {
  const unit = 2 ** (32 - Math.clz32(bits ?? -1));
  return value.terms.every(([coefficient]) => coefficient % unit === 0);
}

function isExternal(variable: Variable | undefined): boolean {
  return variable?.storage === 'block' || variable?.storage === 'loose' || variable?.storage === 'sampler';
}

function isTracked({ components, samplers }: Type): boolean {
  return components <= MAX_COMPONENTS && !samplers;
}

/** Tells operations apart, whatever their operands. */
function labelOf(expression: Expression): string {
  const { kind, operator, name, field, components } = expression as unknown as Record<string, unknown>;
  return [kind, operator, name, field, components].join(' ');
}
