import { InvalidArgumentError } from '../../base/errors.js';
import { Camera, type Frustum } from './camera.js';

/** How far from the origin a new camera stands. */
const START_DISTANCE = 10;
/** Half the height of a 45° view, one unit away. */
const START_SLOPE = Math.SQRT2 - 1;
/** Stands in for a far plane that the new mode cannot have. */
const DISTANT = 1e6;

/** What perspective and parallel cameras share: a frustum that can be set. */
export abstract class FrustumCamera extends Camera {
  readonly isParallelProjection: boolean;
  // The view's window, one unit in front of the camera, so that moving the near plane keeps the field of view.
  #centerX = 0;
  #centerY = 0;
  #halfHeight = START_SLOPE;
  #aspect = 1;
  #autoAspect = true;

  protected constructor(parallel: boolean, wrapped?: Camera) {
    super(wrapped);
    this.isParallelProjection = parallel;
    if (!wrapped) this.setLocation(0, 0, START_DISTANCE);
    if (wrapped instanceof FrustumCamera) this.#frameLike(wrapped);
    else if (parallel) this.#halfHeight *= START_DISTANCE;
    this.#followViewport();
  }

  /** Changes the sides given and keeps the rest. Giving `left` or `right` turns `autoAspect` off. */
  setFrustum(frustum: Partial<Frustum>): this {
    const { near = this.frustumNear, far = this.frustumFar } = frustum;
    this.checkDepthRange(near, far);
    const scale = this.isParallelProjection ? 1 : near;
    const halfWidth = this.#halfHeight * this.#aspect;
    const {
      left = (this.#centerX - halfWidth) * scale,
      right = (this.#centerX + halfWidth) * scale,
      bottom = (this.#centerY - this.#halfHeight) * scale,
      top = (this.#centerY + this.#halfHeight) * scale,
    } = frustum;
    if (!(left < right && bottom < top && Number.isFinite(right - left + top - bottom))) {
      throw new InvalidArgumentError(
        `A frustum needs finite sides with left < right and bottom < top, not ${left}, ${right}, ${bottom} and ${top}.`,
      );
    }
    this.setDepthRange(near, far);
    this.#centerX = (left + right) / 2 / scale;
    this.#centerY = (bottom + top) / 2 / scale;
    this.#halfHeight = (top - bottom) / 2 / scale;
    this.#aspect = (right - left) / (top - bottom);
    this.autoAspect &&= frustum.left === undefined && frustum.right === undefined;
    return this;
  }

  get frustumLeft(): number {
    return (this.#centerX - this.#halfHeight * this.#aspect) * this.#scale;
  }

  get frustumRight(): number {
    return (this.#centerX + this.#halfHeight * this.#aspect) * this.#scale;
  }

  get frustumBottom(): number {
    return (this.#centerY - this.#halfHeight) * this.#scale;
  }

  get frustumTop(): number {
    return (this.#centerY + this.#halfHeight) * this.#scale;
  }

  /** The frustum's width over its height. Setting it changes the width and turns `autoAspect` off. */
  get aspect(): number {
    return this.#aspect;
  }

  set aspect(aspect: number) {
    checkPositive('aspect', aspect);
    this.#aspect = aspect;
    this.autoAspect = false;
  }

  /** Whether the frustum's width follows the viewport, so that pixels are square. */
  get autoAspect(): boolean {
    return this.#autoAspect;
  }

  set autoAspect(follow: boolean) {
    this.#autoAspect = follow;
    this.#followViewport();
    this.invalidate();
  }

  override resize(width: number, height: number): void {
    super.resize(width, height);
    this.#followViewport();
  }

  override copyFrom(other: Camera): this {
    super.copyFrom(other);
    if (other instanceof FrustumCamera && other.isParallelProjection === this.isParallelProjection) {
      this.#frameLike(other);
    }
    return this;
  }

  /** Half the height of the view, one unit away. Setting it zooms about the camera's axis. */
  protected get halfHeight(): number {
    return this.#halfHeight;
  }

  protected set halfHeight(halfHeight: number) {
    const zoom = halfHeight / this.#halfHeight;
    this.#centerX *= zoom;
    this.#centerY *= zoom;
    this.#halfHeight = halfHeight;
    this.invalidate();
  }

  get #scale(): number {
    return this.isParallelProjection ? 1 : this.frustumNear;
  }

  #followViewport(): void {
    if (this.#autoAspect && this.width > 0 && this.height > 0) this.#aspect = this.width / this.height;
  }

  /** Takes the other's frustum. Across modes, what is at the depth last looked at keeps its place on the screen. */
  #frameLike(other: FrustumCamera): void {
    const { frustumNear: near, frustumFar: far } = other;
    this.#centerX = other.#centerX;
    this.#centerY = other.#centerY;
    this.#halfHeight = other.#halfHeight;
    this.#aspect = other.#aspect;
    this.#autoAspect = other.#autoAspect;
    const focusDepth = other.distanceToNearPlane(this.pose.focus) + near;
    const depth = focusDepth > 1e-6 ? focusDepth : START_DISTANCE;
    if (this.isParallelProjection === other.isParallelProjection) {
      this.setDepthRange(near, far);
    } else if (this.isParallelProjection) {
      this.halfHeight *= depth;
      this.setDepthRange(near, far < Infinity ? far : near + DISTANT);
    } else {
      this.halfHeight /= depth;
      const inFront = near > 0 ? near : depth / START_DISTANCE;
      this.setDepthRange(inFront, far > inFront ? far : inFront + DISTANT);
    }
  }
}

export function checkPositive(name: string, value: number): void {
  if (!(value > 0 && Number.isFinite(value))) {
    throw new InvalidArgumentError(`A camera's ${name} must be finite and above zero, not ${value}.`);
  }
}
