import { mat3 } from 'gl-matrix';
import type { Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';

const FLIP = [1, 0, 0, 0, -1, 0, 0, 1, 1];
const NEARLY_ZERO = 1e-6;

/** The fields of KHR_texture_transform. With `flipped`, both the coordinates and the image have 1 - v for v. */
export function describeTransform(matrix: readonly number[], flipped: boolean, warn: Warn): Json {
  const [a, b, , c, d, , u, v] = flipped ? mat3.multiply([], FLIP, mat3.multiply([], matrix, FLIP)) : matrix;
  // A map that is flattened along u has its angle in the other column.
  const rotation = a === 0 && b === 0 ? Math.atan2(c, d) : Math.atan2(-b, a);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  if (Math.abs(c * cos - d * sin) > NEARLY_ZERO * Math.hypot(c, d)) warn("the shear in a map's transform is left out.");
  return { offset: [u, v], rotation, scale: [a * cos - b * sin, c * sin + d * cos] };
}
