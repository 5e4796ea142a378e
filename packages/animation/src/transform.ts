// A local transform is ten floats of a larger array: translation, rotation, scale.

import type { Spatial } from '@engine/core';
import type { quat, vec3 } from 'gl-matrix';

export const TRANSFORM_SIZE = 10;
export const ROTATION = 3;
export const SCALE = 7;

/** The parts of a transform, as bits. */
export const TRANSLATED = 1;
export const ROTATED = 2;
export const SCALED = 4;
export const ALL_PARTS = 7;

const vector: vec3 = /* @__PURE__ */ new Float32Array(3);
const rotation: quat = /* @__PURE__ */ new Float32Array(4);

export function readTransform(spatial: Spatial): number[] {
  return [...spatial.localTranslation, ...spatial.localRotation, ...spatial.localScale];
}

export function writeTransform(spatial: Spatial, values: Float32Array, at: number, parts: number): void {
  if (parts & TRANSLATED) {
    for (let i = 0; i < 3; i++) vector[i] = values[at + i];
    spatial.setLocalTranslation(vector);
  }
  if (parts & ROTATED) {
    for (let i = 0; i < 4; i++) rotation[i] = values[at + ROTATION + i];
    spatial.setLocalRotation(rotation);
  }
  if (parts & SCALED) {
    for (let i = 0; i < 3; i++) vector[i] = values[at + SCALE + i];
    spatial.setLocalScale(vector);
  }
}
