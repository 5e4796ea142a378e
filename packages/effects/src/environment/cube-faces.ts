import type { ReadonlyVec3 } from 'gl-matrix';

/** How a camera looks to draw each layer of a cube map. */
export const CUBE_FACES: readonly { readonly direction: ReadonlyVec3; readonly up: ReadonlyVec3 }[] = [
  { direction: [1, 0, 0], up: [0, -1, 0] },
  { direction: [-1, 0, 0], up: [0, -1, 0] },
  { direction: [0, 1, 0], up: [0, 0, 1] },
  { direction: [0, -1, 0], up: [0, 0, -1] },
  { direction: [0, 0, 1], up: [0, -1, 0] },
  { direction: [0, 0, -1], up: [0, -1, 0] },
];
