import { InvalidArgumentError } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { isFlat } from './colors.js';

/** Points in a spatial's own space: a list of vectors, or x, y and z for each in one flat array. */
export type PositionList = ArrayLike<number> | readonly ReadonlyVec3[];

/** Three numbers for each point. A flat array is returned as it is. */
export function flattenPositions(list: PositionList): ArrayLike<number> {
  if (typeof list?.length !== 'number' || typeof list === 'string') {
    throw new InvalidArgumentError(`positions must be a list of vectors or a flat array of numbers, not ${list}.`);
  }
  if (isFlat(list)) {
    if (list.length % 3 === 0) return list;
    throw new InvalidArgumentError(`positions takes x, y and z for each point, but has ${list.length} numbers.`);
  }
  const flat = new Float32Array(3 * list.length);
  for (const [index, point] of list.entries()) {
    if (point?.length !== 3) throw new InvalidArgumentError(`positions[${index}] must be x, y and z, not [${point}].`);
    flat.set(point, 3 * index);
  }
  return flat;
}

/** Grows a box, given as its least and its greatest corner, to hold some finite points of a table. */
export function enclose(box: number[], floats: Float32Array, stride: number, first: number, end: number): number[] {
  for (let at = first * stride; at < end * stride; at += stride) {
    if (!Number.isFinite(floats[at] + floats[at + 1] + floats[at + 2])) continue;
    for (let axis = 0; axis < 3; axis++) {
      const value = floats[at + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[axis + 3]) box[axis + 3] = value;
    }
  }
  return box;
}

export function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}
