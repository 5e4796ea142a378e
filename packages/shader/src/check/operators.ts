import { fail, type Location } from '../error.js';
import { applyOperator, applyUnary, range, sum } from '../tree/arithmetic.js';
import {
  assignOf,
  binaryOf,
  type Constant,
  constant,
  type Expression,
  isAccess,
  isConstant,
  node,
  type Routine,
} from '../tree/nodes.js';
import { BOOL, isInteger, matrixOf, type Type, vectorOf } from '../tree/types.js';
import { convert, withScalar } from './conversions.js';

const RANKS = { bool: 0, int: 1, uint: 2, float: 3 };

function isNumeric(type: Type): boolean {
  return type.rows > 0 && type.scalar !== 'bool';
}

/** Converts the operand of the lower rank to the other's scalar type. */
function balance(left: Expression, right: Expression): [Expression, Expression] {
  if (!isNumeric(left.type) || !isNumeric(right.type)) return [left, right];
  const { scalar } = (RANKS[left.type.scalar] > RANKS[right.type.scalar] ? left : right).type;
  return [withScalar(left, scalar), withScalar(right, scalar)];
}

export function unary(at: Location, operator: string, operand: Expression): Expression {
  const { type } = operand;
  const valid = operator === '!' ? type === BOOL : operator === '~' ? isInteger(type) : isNumeric(type);
  if (!valid) fail(at, `'${operator}' does not apply to ${type.name}`);
  if (!isConstant(operand)) return node({ kind: 'unary', operator }, type, [operand]);
  return constant(
    type,
    operand.values.map((value) => applyUnary(operator, value, type.scalar)),
  );
}

/** Whether `*` between these is the product of linear algebra, rather than one for each component. */
function isMatrixProduct(operator: string, a: Type, b: Type): boolean {
  return operator === '*' && a.rows > 1 && b.rows > 1 && a.columns + b.columns > 2;
}

function resultType(operator: string, a: Type, b: Type): Type | false {
  if (operator === '==' || operator === '!=') return a === b && a.components > 0 && !a.samplers && BOOL;
  if (/&&|\|\||\^\^/.test(operator)) return a === BOOL && b === BOOL && BOOL;
  if (!isNumeric(a) || !isNumeric(b)) return false;
  if (/^[<>]=?$/.test(operator)) return a === b && a.kind === 'scalar' && BOOL;
  if (!'+-*/'.includes(operator) && !(isInteger(a) && isInteger(b))) return false;
  if (operator === '<<' || operator === '>>') return (b.rows === 1 || a.rows === b.rows) && a;
  if (isMatrixProduct(operator, a, b)) {
    if (a.kind === 'vector') return a.rows === b.rows && vectorOf('float', b.columns);
    return a.columns === b.rows && matrixOf(b.columns, a.rows);
  }
  return a === b || b.kind === 'scalar' ? a : a.kind === 'scalar' && b;
}

function foldBinary(operator: string, a: Constant, b: Constant, type: Type): number[] {
  if (operator === '==' || operator === '!=') {
    return [Number(a.values.every((value, index) => value === b.values[index]) === (operator === '=='))];
  }
  if (isMatrixProduct(operator, a.type, b.type)) {
    const inner = b.type.rows;
    const rows = a.values.length / inner;
    return range(type.components).map((index) => {
      const column = Math.floor(index / rows);
      return Math.fround(
        sum(range(inner).map((k) => a.values[k * rows + (index % rows)] * b.values[column * inner + k])),
      );
    });
  }
  return range(type.components).map((index) =>
    applyOperator(operator, a.values[index] ?? a.values[0], b.values[index] ?? b.values[0], a.type.scalar),
  );
}

export function binary(at: Location, operator: string, first: Expression, second: Expression): Expression {
  const [left, right] = operator === '<<' || operator === '>>' ? [first, second] : balance(first, second);
  const type =
    resultType(operator, left.type, right.type) ||
    fail(at, `'${operator}' does not apply to ${first.type.name} and ${second.type.name}`);
  if (isConstant(left) && isConstant(right)) return constant(type, foldBinary(operator, left, right, type));
  return binaryOf(operator === '^^' ? '!=' : operator, left, right, type);
}

export function conditional(at: Location, condition: Expression, first: Expression, second: Expression): Expression {
  const operands = [convert(at, condition, BOOL), ...balance(first, second)];
  const { type } = operands[1];
  if (type !== operands[2].type || type.samplers) {
    fail(at, `'?:' cannot choose between ${first.type.name} and ${second.type.name}`);
  }
  if (operands.every(isConstant)) return operands[operands[0].values[0] ? 1 : 2];
  return node({ kind: 'conditional' }, type, operands);
}

export function sequence(at: Location, first: Expression, second: Expression): Expression {
  if (second.type.samplers) fail(at, `',' does not apply to ${second.type.name}`);
  return node({ kind: 'sequence' }, second.type, [first, second]);
}

/** Checks that `target` can be assigned to, and notes the write on its variable and on the function that makes it. */
export function markWritten(at: Location, target: Expression, writer: Routine | undefined): void {
  if (target.type.samplers) fail(at, `cannot assign to ${target.type.name}`);
  let root = target;
  for (; isAccess(root); root = root.operands[0]) {
    if (root.kind === 'swizzle' && new Set(root.components).size < root.components.length) {
      fail(at, 'cannot assign to a swizzle that repeats a component');
    }
  }
  const variable = 'variable' in root ? root.variable : undefined;
  if (!variable) fail(at, 'cannot assign to this expression');
  if (variable.readonly) fail(at, `cannot assign to '${variable.name}', which is read-only`);
  variable.written = true;
  if (writer && variable.storage !== 'local' && variable.storage !== 'parameter') writer.hasEffects = true;
}

/** `operator` is the one that a compound assignment applies, or empty. */
export function assign(at: Location, operator: string, target: Expression, value: Expression): Expression {
  if (!operator) return assignOf(target, convert(at, value, target.type));
  const { type, operands } = binary(at, operator, target, value);
  if (type !== target.type) fail(at, `'${operator}=' gives ${type.name}, which does not fit in ${target.type.name}`);
  return node({ kind: 'assign', operator }, type, [target, operands[1]]);
}

export function increment(at: Location, operator: string, target: Expression, postfix: boolean): Expression {
  const { type } = target;
  if (!isNumeric(type)) fail(at, `'${operator}' does not apply to ${type.name}`);
  const one = constant(vectorOf(type.scalar, 1), [1]);
  return node({ kind: 'assign', operator: operator[0], postfix }, type, [target, one]);
}

/** The value of an expression that must be a constant integer. */
export function constantInteger(at: Location, value: Expression, role: string): number {
  const valid = isConstant(value) && isInteger(value.type) && value.type.rows === 1;
  return valid ? value.values[0] : fail(at, `${role} must be a constant integer`);
}
