import { atom, type Code, call, infix, postfix, prefix, STORED } from './code.js';
import { matrix, SCALARS, type Scalar, type Type, vector } from './model.js';
import type { Random } from './random.js';

/** Makes an operand of a type. Its floats are small enough that a product of two is still exact. */
export type Operand = (type: Type) => Code;

/** Ways to compute a scalar, vector or matrix from operands, none of them undefined for any operand. */
export function operation(random: Random, type: Type, operand: Operand): Code {
  if (random.percent(25)) return construction(random, type, operand);
  if (type.columns > 1) return matrixOperation(random, type, operand);
  const byScalar = { float: floatOperation, int: integerOperation, uint: integerOperation, bool: booleanOperation };
  return byScalar[type.scalar as Scalar](random, type, operand);
}

export function letters(random: Random, components: readonly number[]): string {
  const set = random.pick(['xyzw', 'rgba', 'stpq']);
  return `.${components.map((component) => set[component]).join('')}`;
}

export function literal(type: Type, value: number): Code {
  return atom(type.scalar === 'uint' ? `${value}u` : String(value));
}

/** An operand for a constructor of `target`, of any scalar type, in the range where the conversion is exact. */
function convertible(random: Random, target: Scalar, rows: number, operand: Operand): Code {
  const type = vector(random.percent(50) ? target : random.pick(SCALARS), rows);
  const value = operand(type);
  if (target === 'uint' && type.scalar === 'float') return call('abs', [value]);
  return target === 'float' && type.scalar?.endsWith('int') ? infix(value, '&', literal(type, 7)) : value;
}

function construction(random: Random, type: Type, operand: Operand): Code {
  const scalar = type.scalar as Scalar;
  const size = (): number => random.between(2, 4);
  if (type.columns === 1 && random.percent(30)) {
    const rows = size();
    const components = Array.from({ length: type.rows }, () => random.below(rows));
    return postfix(operand(vector(scalar, rows)), letters(random, components));
  }
  if (scalar !== 'uint' && random.percent(15))
    return call(type.name, [operand(matrix(type.columns > 1 ? size() : 2, size()))]);
  if (random.percent(25)) return call(type.name, [convertible(random, scalar, 1, operand)]);
  const args: Code[] = [];
  for (let needed = type.rows * type.columns; needed > 0; ) {
    const rows = random.between(type.columns > 1 ? 3 : 1, 4);
    args.push(convertible(random, scalar, rows, operand));
    needed -= rows;
  }
  return call(type.name, args);
}

function arithmetic(random: Random, type: Type, operand: Operand): Code {
  const scalar = vector(type.scalar as Scalar);
  const [a, b] = random.shuffled([type, random.percent(35) ? scalar : type]).map(operand);
  const operator = random.pick(['+', '-', '*']);
  if (operator !== '*') return infix(a, operator, b, a.bound + b.bound);
  // Between two matrices, `*` would need sizes that fit, so here one side is a scalar.
  return type.columns > 1 ? infix(operand(scalar), '*', operand(type), 2 ** 20) : infix(a, '*', b, a.bound * b.bound);
}

function extreme(random: Random, type: Type, operand: Operand): Code {
  const other = random.percent(50) ? type : vector(type.scalar as Scalar);
  return call(random.pick(['min', 'max']), [operand(type), operand(other)]);
}

function product(left: Code, right: Code): Code {
  return infix(left, '*', right, 4 * left.bound * right.bound);
}

function floatOperation(random: Random, type: Type, operand: Operand): Code {
  const size = random.between(2, 4);
  const scaled = (value: Code, operator: string, by: string): Code => infix(value, operator, atom(by), value.bound + 1);
  const rounding = random.pick(['floor', 'ceil', 'trunc', 'roundEven']);
  return random.pick<() => Code>([
    () => arithmetic(random, type, operand),
    () => arithmetic(random, type, operand),
    () => arithmetic(random, type, operand),
    () => extreme(random, type, operand),
    () => prefix(random.pick(['-', '+']), operand(type)),
    () => call(random.pick(['abs', 'sign']), [operand(type)]),
    () => call(rounding, [random.percent(50) ? scaled(operand(type), '*', '0.5') : scaled(operand(type), '/', '4.')]),
    () => infix(call('fract', [scaled(operand(type), '*', '.25')]), '*', atom('4e0')),
    () => call('mod', [operand(type), atom(random.pick(['4.0', '-8.0', `${type.name}(2)`]))], STORED),
    () => call('clamp', [operand(type), atom('-3.0'), call('abs', [operand(vector('float'))])]),
    () => call('step', [operand(random.pick([type, vector('float')])), operand(type)]),
    () => call('mix', [operand(type), operand(type), operand(vector('bool', type.rows))]),
    () => {
      if (type.rows > 1) return product(operand(matrix(size, type.rows)), operand(vector('float', size)));
      return call('dot', [operand(vector('float', size)), operand(vector('float', size))], 2 ** 20);
    },
    () => {
      if (type.rows === 1) return call('determinant', [operand(matrix(2, 2))], 2 ** 20);
      if (type.rows === 3 && random.percent(50)) return call('cross', [operand(type), operand(type)], 2 ** 20);
      return product(operand(vector('float', size)), operand(matrix(type.rows, size)));
    },
  ])();
}

function matrixOperation(random: Random, type: Type, operand: Operand): Code {
  const { rows, columns } = type;
  const inner = random.between(2, 4);
  return random.pick<() => Code>([
    () => arithmetic(random, type, operand),
    () => arithmetic(random, type, operand),
    () => prefix('-', operand(type)),
    () => infix(operand(type), '/', atom('0.5'), 2 ** 20),
    () => product(operand(matrix(inner, rows)), operand(matrix(columns, inner))),
    () => call('transpose', [operand(matrix(rows, columns))]),
    () => call('matrixCompMult', [operand(type), operand(type)], 2 ** 20),
    () => call('outerProduct', [operand(vector('float', rows)), operand(vector('float', columns))], 2 ** 20),
  ])();
}

/** A right operand for which a division or shift is defined. */
export function safeOperand(random: Random, type: Type, operator: string, operand: Operand): Code {
  const shift = /<<|>>/.test(operator);
  const right = vector(shift ? random.pick(['int', 'uint']) : (type.scalar as Scalar), random.pick([1, type.rows]));
  const value = operand(right);
  if (shift) return infix(value, '&', literal(right, 31));
  return /[/%]/.test(operator) ? infix(infix(value, '&', literal(right, 15)), '+', literal(right, 1)) : value;
}

function integerOperation(random: Random, type: Type, operand: Operand): Code {
  const binary = (operators: string[], left: Code): Code => {
    const operator = random.pick(operators);
    return infix(left, operator, safeOperand(random, type, operator, operand));
  };
  const natural = (): Code => (type.scalar === 'int' ? infix(operand(type), '&', atom('0x7FFF')) : operand(type));
  return random.pick<() => Code>([
    () => arithmetic(random, type, operand),
    () => arithmetic(random, type, operand),
    () => extreme(random, type, operand),
    () => prefix(random.pick(['-', '~']), operand(type)),
    () => binary(['&', '|', '^', '<<', '>>'], operand(type)),
    () => infix(operand(vector(type.scalar as Scalar)), random.pick(['&', '|', '^']), operand(type)),
    () => binary(['/', '%'], natural()),
    () => call('clamp', [operand(type), literal(type, 2), literal(type, random.pick([2, 100]))]),
    () =>
      type.scalar === 'int' ? call(random.pick(['abs', 'sign']), [infix(operand(type), '>>', atom('1'))]) : natural(),
  ])();
}

function booleanOperation(random: Random, type: Type, operand: Operand): Code {
  const compared = vector(random.pick(['float', 'int', 'uint']), type.rows);
  const pair = (of: Type): Code[] => [operand(of), operand(of)];
  if (type.rows > 1) {
    if (random.percent(20)) return call('not', [operand(type)]);
    if (random.percent(30)) return call(random.pick(['equal', 'notEqual']), pair(random.pick([type, compared])));
    return call(random.pick(['lessThan', 'lessThanEqual', 'greaterThan', 'greaterThanEqual']), pair(compared));
  }
  return random.pick<() => Code>([
    () => infix(operand(compared), random.pick(['<', '>', '<=', '>=']), operand(compared)),
    () => infix(operand(compared), random.pick(['<', '>', '==', '!=']), operand(compared)),
    () => infix(operand(type), '^^', operand(type)),
    () => prefix('!', operand(type)),
    () => call(random.pick(['any', 'all']), [operand(vector('bool', random.between(2, 4)))]),
  ])();
}
