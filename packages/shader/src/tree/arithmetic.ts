import type { Scalar } from './types.js';

/** Binary operators by how tightly they bind, from 1. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((operator) => [operator, index + 1] as const),
  ),
);

const OPERATORS: Record<string, (a: number, b: number, scalar: Scalar) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b, scalar) => (scalar === 'float' ? a * b : Math.imul(a, b)),
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b, scalar) => (scalar === 'uint' ? a >>> b : a >> b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => !!(a && b),
  '||': (a, b) => !!(a || b),
  '^^': (a, b) => !a !== !b,
};

/** Converts as a GLSL constructor does: floats round to 32 bits, integers truncate and wrap, booleans are 0 or 1. */
export function toScalar(value: number, scalar: Scalar): number {
  if (scalar === 'float') return Math.fround(value);
  if (scalar === 'bool') return value === 0 ? 0 : 1;
  return scalar === 'int' ? value | 0 : value >>> 0;
}

export function applyOperator(operator: string, a: number, b: number, scalar: Scalar): number {
  return toScalar(Number(OPERATORS[operator](a, b, scalar)), scalar);
}

export function applyUnary(operator: string, value: number, scalar: Scalar): number {
  return toScalar({ '-': -value, '~': ~value, '!': Number(!value) }[operator] ?? value, scalar);
}

export function range(length: number): number[] {
  const result: number[] = [];
  for (let index = 0; index < length; index++) result.push(index);
  return result;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
