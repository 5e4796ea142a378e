import type { BoundingVolume, Camera } from '@engine/core';
import { type ReadonlyMat4, vec4 } from 'gl-matrix';

export const WHOLE_PICTURE: readonly number[] = [0, 0, 1, 1];

/** A splat is blurred by a few pixels, and a large one is drawn a little wider than perspective would have it. */
const MARGIN_PIXELS = 4;
const MARGIN_SHARE = 0.05;

const corner = /* @__PURE__ */ new Float64Array(4);

/** The rectangle of a camera's picture that some clouds cover. */
export class ScreenArea {
  /** Left, bottom, right and top, from 0 to 1. */
  sides: readonly number[] = [0, 0, 0, 0];
  isEmpty = true;
  readonly #camera: Camera;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  /** `toView` leads from the bound's space to the camera's. Returns whether any of it may be in the picture. */
  add(bound: BoundingVolume, toView: ReadonlyMat4): boolean {
    const { projectionMatrix, width, height } = this.#camera;
    const extents = [bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1)];
    const min = [Infinity, Infinity];
    const max = [-Infinity, -Infinity];
    let behind = 0;
    for (let bits = 0; bits < 8; bits++) {
      for (let axis = 0; axis < 3; axis++)
        corner[axis] = bound.center[axis] + ((bits >> axis) & 1 ? 1 : -1) * extents[axis];
      corner[3] = 1;
      vec4.transformMat4(corner, vec4.transformMat4(corner, corner, toView), projectionMatrix);
      if (!(corner[3] > 0)) behind++;
      for (let axis = 0; axis < 2; axis++) {
        const share = 0.5 + (0.5 * corner[axis]) / corner[3];
        min[axis] = Math.min(min[axis], share);
        max[axis] = Math.max(max[axis], share);
      }
    }
    const margins = [width, height].map((size, axis) => MARGIN_PIXELS / size + MARGIN_SHARE * (max[axis] - min[axis]));
    const wide = [min[0] - margins[0], min[1] - margins[1], max[0] + margins[0], max[1] + margins[1]];
    const sides = behind > 0 ? WHOLE_PICTURE : wide.map((side) => Math.min(Math.max(side, 0), 1));
    if (behind === 8 || sides[0] >= sides[2] || sides[1] >= sides[3]) return false;
    this.sides = this.isEmpty ? sides : sides.map((side, i) => (i < 2 ? Math.min : Math.max)(side, this.sides[i]));
    this.isEmpty = false;
    return true;
  }
}
