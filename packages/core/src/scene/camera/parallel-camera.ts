import { mat4 } from 'gl-matrix';
import { Camera } from './camera.js';
import { checkPositive, FrustumCamera } from './frustum-camera.js';

/** The frustum of a `ParallelCamera`. */
export interface ParallelOptions {
  /** How many world units fit from the bottom of the view to its top. */
  frustumHeight?: number;
  /** Width over height. Unless it is given, it follows the viewport. */
  aspect?: number;
  /** The distance to the near plane. 1 by default; may be zero or negative. */
  near?: number;
  /** The distance to the far plane. 1000 by default. */
  far?: number;
}

/** Draws things at the same size at any distance. A new one frames the origin as a new `PerspectiveCamera` does. */
export class ParallelCamera extends FrustumCamera {
  /** Given a camera, shares its pose and frames about the same view. */
  constructor(source: Camera | ParallelOptions = {}) {
    super(true, source instanceof Camera ? source : undefined);
    if (source instanceof Camera) return;
    this.setFrustum({ near: source.near, far: source.far });
    if (source.frustumHeight !== undefined) this.frustumHeight = source.frustumHeight;
    if (source.aspect !== undefined) this.aspect = source.aspect;
  }

  /** How many world units fit from the bottom of the view to its top. Set it to zoom. */
  get frustumHeight(): number {
    return 2 * this.halfHeight;
  }

  set frustumHeight(height: number) {
    checkPositive('frustumHeight', height);
    this.halfHeight = height / 2;
  }

  clone(): ParallelCamera {
    return new ParallelCamera().copyFrom(this);
  }

  protected computeProjection(out: mat4): void {
    const { frustumNear: near, frustumFar: far } = this;
    mat4.ortho(out, this.frustumLeft, this.frustumRight, this.frustumBottom, this.frustumTop, near, far);
  }
}
