import { applyOperator, range, sum } from '../tree/arithmetic.js';
import type { Type } from '../tree/types.js';

type Values = readonly number[];

/** Computes a built-in function of constants. Results are rounded to the function's type afterwards. */
export type Fold = (args: Values[], result: Type) => Values;

/** Applies a function to each component; a scalar argument serves for all of them. */
export function each(apply: (...components: number[]) => number | boolean): Fold {
  return (args, result) => range(result.components).map((i) => Number(apply(...args.map((arg) => arg[i] ?? arg[0]))));
}

export function compare(operator: string): Fold {
  return each((a, b) => applyOperator(operator, a, b, 'bool'));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function roundEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

export function dot(a: Values, b: Values): number {
  return sum(a.map((value, index) => value * b[index]));
}

export function floatBits(value: number): number {
  return new Uint32Array(Float32Array.of(value).buffer)[0];
}

export function bitsToFloat(bits: number): number {
  return new Float32Array(Uint32Array.of(bits).buffer)[0];
}

export function toHalf(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.max((floatBits(size) >> 23) - 127, -14);
  const magnitude = (exponent + 14) * 1024 + roundEven(size * 2 ** (10 - exponent));
  return ((floatBits(value) >>> 16) & 0x8000) | (Number.isNaN(value) ? 0x7e00 : Math.min(magnitude, 0x7c00));
}

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  let size = exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24;
  if (exponent === 31) size = fraction ? Number.NaN : Number.POSITIVE_INFINITY;
  return bits & 0x8000 ? -size : size;
}

export function pack(encode: (value: number) => number): Fold {
  return ([[low, high]]) => [(encode(low) & 0xffff) | (encode(high) << 16)];
}

export function unpack(decode: (bits: number) => number): Fold {
  return ([[bits]]) => [decode(bits & 0xffff), decode(bits >>> 16)];
}

/** The signed minor of one entry of a square matrix. */
function cofactor(matrix: Values, column: number, row: number): number {
  const size = Math.sqrt(matrix.length);
  const minor = matrix.filter((_, index) => Math.floor(index / size) !== column && index % size !== row);
  return (-1) ** (column + row) * determinant(minor);
}

export function determinant(matrix: Values): number {
  if (matrix.length === 1) return matrix[0];
  return sum(range(Math.sqrt(matrix.length)).map((row) => matrix[row] * cofactor(matrix, 0, row)));
}

/** Builds a matrix result entry by entry. */
export function entries(entry: (args: Values[], column: number, row: number, result: Type) => number): Fold {
  return (args, result) =>
    range(result.columns).flatMap((c) => range(result.rows).map((r) => entry(args, c, r, result)));
}

export const inverse: Fold = entries(([matrix], column, row) => cofactor(matrix, row, column) / determinant(matrix));

export const refract: Fold = ([incident, normal, [ratio]]) => {
  const cosine = dot(normal, incident);
  const k = 1 - ratio * ratio * (1 - cosine * cosine);
  return incident.map((value, index) => (k < 0 ? 0 : ratio * value - (ratio * cosine + Math.sqrt(k)) * normal[index]));
};
