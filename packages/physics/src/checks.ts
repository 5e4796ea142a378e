import { InvalidArgumentError } from '@engine/core';
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';

// Jolt checks nothing in a release build, and one NaN spreads through a whole world. So no number reaches it unchecked.

/** Products of such numbers still fit a 32-bit float. */
export const LARGEST = 1e9;

export function checkNumber(name: string, value: number, least: number = -LARGEST, most: number = LARGEST): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new InvalidArgumentError(`${name} must be a number from ${least} to ${most}, not ${value}.`);
}

export function isVector(value: ArrayLike<number>, length: number = 3): boolean {
  for (let i = 0; i < length; i++) if (typeof value?.[i] !== 'number' || !(Math.abs(value[i]) <= LARGEST)) return false;
  return true;
}

const shown = (value: ArrayLike<number>): string => (value?.length ? `[${Array.from(value).join(', ')}]` : `${value}`);

/** Returns a copy. */
export function checkVector(name: string, value: ReadonlyVec3): vec3 {
  if (isVector(value)) return [value[0], value[1], value[2]];
  throw new InvalidArgumentError(`${name} must be three numbers within ±${LARGEST}, not ${shown(value)}.`);
}

/** Returns it at unit length. */
export function checkDirection(name: string, value: ReadonlyVec3): vec3 {
  const copy = checkVector(name, value);
  if (vec3.length(copy) > 1e-9) return vec3.normalize(copy, copy);
  throw new InvalidArgumentError(`${name} must be a direction, not ${shown(value)}.`);
}

export function checkRotation(name: string, value: ReadonlyQuat): quat {
  if (isVector(value, 4) && quat.length(value) > 1e-9) return quat.normalize([0, 0, 0, 1], value);
  throw new InvalidArgumentError(`${name} must be a finite quaternion other than zero, not ${shown(value)}.`);
}

export function checkGroups(name: string, value: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= 0xffff) return value;
  throw new InvalidArgumentError(`${name} must be a mask of 16 bits, such as 1, 2 or 0xffff, not ${value}.`);
}

/** Sets each option through its property, which validates it. Throws for an unknown option. */
export function applyOptions(target: object, owner: string, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!(name in target)) throw new InvalidArgumentError(`${owner} has no option "${name}".`);
    Object.assign(target, { [name]: value });
  }
}
