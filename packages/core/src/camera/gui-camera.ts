import { mat4 } from 'gl-matrix';
import { Camera } from './camera.js';

/** Screen depths and picking rays need some range of z, although drawing has none. */
const DEPTH_RANGE = 1e6;

/** One unit is one pixel, and the camera's location is the bottom left corner. Nothing is clipped or culled by z. */
export class GuiCamera extends Camera {
  readonly isParallelProjection = true;

  get frustumNear(): number {
    return -DEPTH_RANGE;
  }

  get frustumFar(): number {
    return DEPTH_RANGE;
  }

  clone(): GuiCamera {
    return new GuiCamera().copyFrom(this);
  }

  protected override get hasDepth(): boolean {
    return false;
  }

  protected computeProjection(out: mat4): void {
    mat4.ortho(out, 0, this.width || 1, 0, this.height || 1, -DEPTH_RANGE, DEPTH_RANGE);
  }
}
