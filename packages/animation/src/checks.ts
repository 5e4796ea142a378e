import { InvalidArgumentError } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** Returns a copy. */
export function checkVector(vector: ReadonlyVec3, what: string): vec3 {
  if (vector?.length === 3 && Array.from(vector).every(Number.isFinite)) return [vector[0], vector[1], vector[2]];
  throw new InvalidArgumentError(`${what} must be three finite numbers, as in [0, 1, 0], not ${vector}.`);
}

/** Returns a copy of unit length. */
export function checkDirection(vector: ReadonlyVec3, what: string): vec3 {
  const copy = checkVector(vector, what);
  if (vec3.squaredLength(copy) > 0) return vec3.normalize(copy, copy);
  throw new InvalidArgumentError(`${what} must not be zero.`);
}

export function checkWord<Word extends string>(word: Word, words: readonly string[], what: string): Word {
  if (words.includes(word)) return word;
  throw new InvalidArgumentError(`${what} must be one of ${words.join(', ')}, not ${JSON.stringify(word)}.`);
}
