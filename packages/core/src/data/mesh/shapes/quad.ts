import { Mesh } from '../mesh.js';
import { checkLengths, SurfaceBuilder } from './surface-builder.js';

/** A rectangle from the origin to (width, height), facing +z. With `flipCoords`, v runs from the top down. */
export class Quad extends Mesh {
  constructor(width: number, height: number, flipCoords = false) {
    super();
    checkLengths('quad', { width, height });
    const surface = new SurfaceBuilder();
    surface.sheet(1, 1, (u, v) => surface.vertex([u * width, v * height, 0], [0, 0, 1], [u, flipCoords ? 1 - v : v]));
    surface.fill(this);
  }
}
