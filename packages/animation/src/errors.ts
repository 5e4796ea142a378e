import { EngineError, InvalidArgumentError } from '@engine/core';

/** Keys, joints, weights or morph targets that do not fit together. */
export class InvalidAnimationError extends EngineError {
  override name = 'InvalidAnimationError';
}

/** No clip, action, layer, joint or morph target has that name. The message lists those that exist. */
export class UnknownNameError extends EngineError {
  override name = 'UnknownNameError';
}

export function unknownName(kind: string, name: string | number, known: Iterable<string>): UnknownNameError {
  const names = Array.from(known, (each) => `"${each}"`).join(', ');
  const remedy = names ? `Use one of: ${names}.` : 'There are none.';
  return new UnknownNameError(`There is no ${kind} ${JSON.stringify(name)}. ${remedy}`);
}

export function checkNumber(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError(`${what} must be a finite number, not ${value}.`);
}

export function checkSeconds(value: number, what: string): number {
  if (checkNumber(value, what) >= 0) return value;
  throw new InvalidArgumentError(`${what} must be zero or more seconds, not ${value}.`);
}

/** A `Float32Array` is kept rather than copied. */
export function finiteFloats(values: ArrayLike<number>, what: string): Float32Array {
  if (typeof values !== 'object' || !Number.isInteger(values?.length)) {
    throw new InvalidAnimationError(`${what} must be an array of numbers, not ${values}.`);
  }
  const floats = values instanceof Float32Array ? values : Float32Array.from(values);
  for (let i = 0; i < floats.length; i++) {
    if (Number.isFinite(floats[i])) continue;
    throw new InvalidAnimationError(`${what} must be finite numbers, but the one at ${i} is ${values[i]}.`);
  }
  return floats;
}
