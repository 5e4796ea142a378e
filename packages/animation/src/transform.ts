// A local transform is ten floats of a larger array: translation, rotation, scale.

import type { Spatial } from '@engine/core';

export const TRANSFORM_SIZE = 10;
export const ROTATION = 3;
export const SCALE = 7;

/** The parts of a transform, as bits. */
export const TRANSLATED = 1;
export const ROTATED = 2;
export const SCALED = 4;
export const ALL_PARTS = 7;

type Values = Float32Array | Float64Array;

/** In doubles, so that turning a spatial far from the origin does not round its translation. */
const scratch = /* @__PURE__ */ new Float64Array(TRANSFORM_SIZE);

export function readTransform(spatial: Spatial): Float32Array {
  return spatial.getLocalTransform(new Float32Array(TRANSFORM_SIZE));
}

export function copyParts(out: Values, to: number, values: Values, from: number, parts: number): void {
  if (parts & TRANSLATED) for (let i = 0; i < ROTATION; i++) out[to + i] = values[from + i];
  if (parts & ROTATED) for (let i = ROTATION; i < SCALE; i++) out[to + i] = values[from + i];
  if (parts & SCALED) for (let i = SCALE; i < TRANSFORM_SIZE; i++) out[to + i] = values[from + i];
}

export function writeTransform(spatial: Spatial, values: Values, at: number, parts: number): void {
  if (parts !== ALL_PARTS) spatial.getLocalTransform(scratch);
  copyParts(scratch, 0, values, at, parts);
  spatial.setLocalTransform(scratch);
}
