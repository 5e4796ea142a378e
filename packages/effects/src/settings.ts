import { type ColorInput, InvalidArgumentError } from '@engine/core';
import type { ReadonlyVec3, vec3 } from 'gl-matrix';

/** The writable properties `Names` of an object, as the options of its constructor. */
export type Settings<Owner, Names extends keyof Owner> = {
  // A mapped type sees only the getter's type, but a colour's setter accepts any `ColorInput`.
  readonly [Name in Names]?: Name extends 'color' | `${string}Color` ? ColorInput : Readonly<Owner[Name]>;
};

/** Assigns each option through its accessor, which checks it. A misspelt one is an error. */
export function applySettings(owner: object, label: string, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (!(name in owner)) throw new InvalidArgumentError(`${label} has no option "${name}".`);
    if (value !== undefined) Object.assign(owner, { [name]: value });
  }
}

export function checkNumber(what: string, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
  throw new InvalidArgumentError(`${what} must be a finite number${range}, not ${value}.`);
}

export function checkPositive(what: string, value: number): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError(`${what} must be a finite number above 0, not ${value}.`);
}

export function checkInteger(what: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InvalidArgumentError(`${what} must be a whole number from ${min} to ${max}, not ${value}.`);
}

/** Returns a copy. */
export function checkVector(what: string, values: ArrayLike<number>, length: number): number[] {
  const copy = Array.from(values ?? []);
  if (copy.length === length && copy.every(Number.isFinite)) return copy;
  throw new InvalidArgumentError(`${what} must be ${length} finite numbers, not [${copy}].`);
}

/** Returns a copy. */
export function checkDirection(what: string, direction: ReadonlyVec3): vec3 {
  const copy = checkVector(what, direction, 3);
  if (copy.some((part) => part !== 0)) return copy as vec3;
  throw new InvalidArgumentError(`${what} cannot be zero.`);
}

export function checkWord<Word extends string>(what: string, word: Word, allowed: readonly Word[]): Word {
  if (allowed.includes(word)) return word;
  throw new InvalidArgumentError(`${what} cannot be "${word}". Use one of ${allowed.join(', ')}.`);
}
