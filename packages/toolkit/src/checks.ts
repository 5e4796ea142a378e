import { InvalidArgumentError } from '@engine/core';

/** Returns `value` if it is a finite number in the range. */
export function checkNumber(what: string, value: number, least = -Infinity, most = Infinity): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
  throw new InvalidArgumentError(`${what} must be a finite number${range}, not ${value}.`);
}

/** Returns `value` if it is one of the words. */
export function checkWord<T extends string>(what: string, value: T, words: readonly string[]): T {
  if (words.includes(value)) return value;
  throw new InvalidArgumentError(`${what} cannot be "${value}". Use one of ${words.join(', ')}.`);
}
