import { Camera, ParallelCamera } from '@engine/core';
import { mat4 } from 'gl-matrix';

/** A copy of a camera that keeps its size. The renderer would give it that of the small target that a pick draws to. */
export class WindowCamera extends Camera {
  isParallelProjection = false;
  #original: Camera = new ParallelCamera();

  /** Takes the other's view as it is now. */
  follow(original: Camera): void {
    this.#original = original;
    this.isParallelProjection = original.isParallelProjection;
    this.setLocation(original.location).setRotation(original.rotation);
    super.resize(original.width, original.height);
    this.invalidate();
  }

  override resize(): void {}

  override get frustumNear(): number {
    return this.#original.frustumNear;
  }

  override get frustumFar(): number {
    return this.#original.frustumFar;
  }

  /** The whole view's, and not just the window's: a shader may draw well outside a bound, as a wide line's does. */
  override get cullPlanes(): ArrayLike<number> {
    return this.#original.cullPlanes;
  }

  setFrustum(): this {
    return this;
  }

  clone(): Camera {
    return this.#original.clone();
  }

  protected computeProjection(out: mat4): void {
    mat4.copy(out, this.#original.projectionMatrix);
  }
}
