import type { Camera, Spatial } from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import { Row } from './label-rows.js';

const inverse = /* @__PURE__ */ new Float64Array(16);
const point: vec3 = [0, 0, 0];

/** How a camera sees the space of some labels. It works in doubles. */
export class LabelView {
  width = 0;
  height = 0;
  pixelRatio = 1;
  /** The world units in one of the labels' space. */
  scale = 1;
  /** The camera, in that space. */
  readonly eye: vec3 = [0, 0, 0];
  /** How far the camera may be from the local origin before float rounding makes labels jitter. */
  reach = 0;
  readonly #toView = new Float64Array(16);
  readonly #toClip = new Float64Array(16);
  /** The camera as a point, with 1 after it, or under a parallel projection as a direction, with 0. */
  readonly #eye = new Float64Array(4);
  #zoom = 1;
  #key: readonly number[] = [];

  /** Returns whether anything differs from the last time. */
  look(camera: Camera, space: Spatial, pixelRatio: number): boolean {
    const world = space.getWorldMatrix(inverse);
    this.scale = Math.hypot(world[4], world[5], world[6]);
    mat4.multiply(this.#toView, camera.viewMatrix, world);
    mat4.multiply(this.#toClip, camera.projectionMatrix, this.#toView);
    const key = [...this.#toClip, camera.width, camera.height, pixelRatio, this.scale];
    if (key.every((value, i) => value === this.#key[i])) return false;
    this.#key = key;
    [this.width, this.height, this.pixelRatio] = [camera.width, camera.height, pixelRatio];
    if (!mat4.invert(inverse, this.#toView)) mat4.identity(inverse);
    mat4.getTranslation(this.eye, inverse);
    this.#eye.set(camera.isParallelProjection ? inverse.subarray(8, 12) : inverse.subarray(12));
    this.#zoom = Math.abs(camera.projectionMatrix[5]);
    // A float is good to one part in ten million, and the nearest thing in view is to be right to one in ten thousand.
    this.reach = (1000 * (camera.isParallelProjection ? 1 / this.#zoom : camera.frustumNear)) / this.scale;
    return true;
  }

  /**
   * Writes a label's left, bottom, right and top on the screen, and returns the pixels that its em covers. That is 0 if
   * it is behind the camera, turned away from it, or out of its range of distances.
   */
  project(rows: Float64Array, row: number, inWorldUnits: boolean, boxes: Float64Array, box: number): number {
    const m = this.#toClip;
    const x = rows[row + Row.Position];
    const y = rows[row + Row.Position + 1];
    const z = rows[row + Row.Position + 2];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    if (!(w > 0 && Math.abs(m[2] * x + m[6] * y + m[10] * z + m[14]) <= w * (1 + 1e-12))) return 0;
    const eye = this.#eye;
    const normal = row + Row.Normal;
    const facing =
      rows[normal] * (eye[0] - eye[3] * x) +
      rows[normal + 1] * (eye[1] - eye[3] * y) +
      rows[normal + 2] * (eye[2] - eye[3] * z);
    if (facing < 0) return 0;
    if (rows[row + Row.MinDistance] > 0 || rows[row + Row.MaxDistance] < Infinity) {
      const distance = vec3.length(vec3.transformMat4(point, vec3.set(point, x, y, z), this.#toView));
      if (distance < rows[row + Row.MinDistance] || distance > rows[row + Row.MaxDistance]) return 0;
    }
    const unit = inWorldUnits ? (this.scale * this.#zoom * this.height) / (2 * w) : this.pixelRatio;
    const across = ((m[0] * x + m[4] * y + m[8] * z + m[12]) / w + 1) * 0.5 * this.width;
    const up = ((m[1] * x + m[5] * y + m[9] * z + m[13]) / w + 1) * 0.5 * this.height;
    for (let side = 0; side < 4; side++)
      boxes[box + side] = (side & 1 ? up : across) + rows[row + Row.Sides + side] * unit;
    return rows[row + Row.Size] * unit;
  }
}
