import type { Spatial } from '@engine/core';

/** Numbers of a spatial that property tracks animate, and that are read and written together. */
export interface PropertyGroup {
  /** What it holds now; undefined if the spatial lacks it. `base` is that of a track. */
  read(spatial: Spatial, base?: readonly number[]): number[] | undefined;
  /** `parts` has a bit for each member that is to be written. What the owner cannot hold is clamped or passed over. */
  write(spatial: Spatial, values: Float32Array, at: number, parts: number, size: number): void;
}

/** The properties of a group, in the order of their numbers, with how many each has. */
export type Members = Readonly<Record<string, number>>;

/** Whether two lists are equal to within 32-bit float rounding. */
export function areNear(one: ArrayLike<number>, other: readonly number[]): boolean {
  return other.every((value, i) => Math.abs(one[i] - value) <= 1e-5 * Math.max(Math.abs(value), 1));
}
