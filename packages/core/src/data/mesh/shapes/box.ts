import type { vec3 } from 'gl-matrix';
import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder } from './surface-builder.js';

/** Each face's normal, and the directions of its texture's u and v. */
const faces: readonly [normal: vec3, right: vec3, up: vec3][] = [
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, 1, 0],
  ],
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
  ],
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ],
];

/** A box around the origin, by its half extents. Each face shows the whole texture. */
export class Box extends Mesh {
  constructor(xExtent: number, yExtent: number, zExtent: number) {
    super();
    checkLengths('box', { xExtent, yExtent, zExtent });
    const surface = new SurfaceBuilder();
    for (const [normal, right, up] of faces) {
      surface.sheet(1, 1, (u, v) => {
        const along = (axis: number): number => normal[axis] + right[axis] * (2 * u - 1) + up[axis] * (2 * v - 1);
        surface.vertex([along(0) * xExtent, along(1) * yExtent, along(2) * zExtent], normal, [u, v]);
      });
    }
    surface.fill(this);
  }
}
