import { mat4 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { Camera, type Frustum } from './camera.js';

const DEPTH_RANGE = 1e6;

/**
 * One unit is one pixel, and the camera's location is the bottom left corner. Nothing is clipped or culled by z: the
 * near and far planes only give screen depths a scale and picking rays a start.
 */
export class GuiCamera extends Camera {
  readonly isParallelProjection = true;

  /** Given a camera, shares its pose. Otherwise it stands at the origin. */
  constructor(wrapped?: Camera) {
    super(wrapped);
    this.setDepthRange(-DEPTH_RANGE, DEPTH_RANGE);
  }

  setFrustum({ near = this.frustumNear, far = this.frustumFar, left, right, bottom, top }: Partial<Frustum>): this {
    if ((left ?? right ?? bottom ?? top) !== undefined) {
      throw new InvalidArgumentError("The sides of a GuiCamera are its viewport's. Use a ParallelCamera to set them.");
    }
    this.setDepthRange(near, far);
    return this;
  }

  clone(): GuiCamera {
    return new GuiCamera().copyFrom(this);
  }

  protected override get hasDepth(): boolean {
    return false;
  }

  protected computeProjection(out: mat4): void {
    mat4.ortho(out, 0, this.width || 1, 0, this.height || 1, this.frustumNear, this.frustumFar);
  }
}
