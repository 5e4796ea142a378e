import { InvalidArgumentError } from '../errors.js';

/** Throws unless `values` holds exactly `count` finite numbers. */
export function checkFinite(what: string, values: ArrayLike<number>, count: number): void {
  let valid = values?.length === count;
  for (let i = 0; valid && i < count; i++) valid = Number.isFinite(values[i]);
  if (!valid) throw new InvalidArgumentError(`${what} must be ${count} finite numbers, not ${show(values)}.`);
}

/** Throws unless `value` is a size: zero or more, and possibly infinite. */
export function checkSize(what: string, value: number): void {
  if (typeof value !== 'number' || !(value >= 0)) {
    throw new InvalidArgumentError(`${what} must be zero or more, not ${show(value)}.`);
  }
}

function show(value: unknown): string {
  return Array.isArray(value) || ArrayBuffer.isView(value) ? `[${value}]` : String(value);
}
