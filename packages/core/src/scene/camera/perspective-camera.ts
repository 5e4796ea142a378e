import { mat4 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { Camera } from './camera.js';
import { checkPositive, FrustumCamera } from './frustum-camera.js';

/** The frustum of a `PerspectiveCamera`. */
export interface PerspectiveOptions {
  /** The angle from the bottom of the view to its top; 45 at first. */
  fovDegrees?: number;
  /** Width over height. Until it is given, it follows the viewport. */
  aspect?: number;
  /** The distance to the near plane, 1 at first. */
  near?: number;
  /** The distance to the far plane, 1000 at first. It may be infinite. */
  far?: number;
}

/** Draws distant things smaller. A new one stands at (0, 0, 10) and looks at the origin. */
export class PerspectiveCamera extends FrustumCamera {
  /** Given a camera, shares its pose and frames about the same view. */
  constructor(source: Camera | PerspectiveOptions = {}) {
    super(false, source instanceof Camera ? source : undefined);
    if (!(source instanceof Camera)) this.setFrustumPerspective(source);
  }

  /** The angle from the bottom of the view to its top, were it centred. */
  get fovDegrees(): number {
    // Rounded, so that the angle that was set comes back from its tangent.
    return Math.round(((Math.atan(this.halfHeight) * 360) / Math.PI) * 1e10) / 1e10;
  }

  set fovDegrees(fovDegrees: number) {
    this.halfHeight = slopeOf(fovDegrees);
  }

  /** Changes the values given and keeps the rest. */
  setFrustumPerspective({ fovDegrees, aspect, near, far }: PerspectiveOptions): this {
    const halfHeight = fovDegrees === undefined ? this.halfHeight : slopeOf(fovDegrees);
    if (aspect !== undefined) checkPositive('aspect', aspect);
    this.setFrustum({ near, far });
    this.halfHeight = halfHeight;
    if (aspect !== undefined) this.aspect = aspect;
    return this;
  }

  clone(): PerspectiveCamera {
    return new PerspectiveCamera().copyFrom(this);
  }

  protected computeProjection(out: mat4): void {
    const { frustumNear: near, frustumFar: far } = this;
    mat4.frustum(out, this.frustumLeft, this.frustumRight, this.frustumBottom, this.frustumTop, near, far);
    if (far === Infinity) {
      out[10] = -1;
      out[14] = -2 * near;
    }
  }
}

function slopeOf(fovDegrees: number): number {
  if (!(fovDegrees > 0 && fovDegrees < 180)) {
    throw new InvalidArgumentError(`A field of view must be between 0 and 180 degrees, not ${fovDegrees}.`);
  }
  return Math.tan((fovDegrees * Math.PI) / 360);
}
