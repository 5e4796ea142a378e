import {
  mat4,
  quat,
  type ReadonlyMat4,
  type ReadonlyQuat,
  type ReadonlyVec2,
  type ReadonlyVec3,
  type ReadonlyVec4,
  vec3,
  type vec4,
} from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import { checkFinite } from '../../base/math/checks.js';
import type { Plane } from '../../base/math/plane.js';
import { quatLookAt } from '../../base/math/rotations.js';
import { extractPlanes, tiltDepthPlane } from './clip-space.js';
import { Pose } from './pose.js';

/** Where a volume lies with respect to what a camera sees. */
export const FrustumIntersect = { Outside: 'Outside', Inside: 'Inside', Intersects: 'Intersects' } as const;
/** One of the values of `FrustumIntersect`. */
export type FrustumIntersect = (typeof FrustumIntersect)[keyof typeof FrustumIntersect];

/** The six sides of what a camera sees, in eye space. A perspective's left, right, bottom and top are at `near`. */
export interface Frustum {
  near: number;
  far: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const WORLD_UP: ReadonlyVec3 = [0, 1, 0];
const offset: vec3 = [0, 0, 0];

/**
 * A pose and a projection. A camera looks down its local -z, with +y up.
 *
 * Every derived value is current when it is read. The vectors and matrices returned are the camera's own and are
 * reused: copy one to keep it. Screen coordinates are pixels of the camera's viewport, from its bottom left corner.
 */
export abstract class Camera {
  abstract readonly isParallelProjection: boolean;
  name = '';
  /** @internal */
  readonly pose: Pose;
  /** @internal Set on an eye: the head, whose culling and sorting it shares with the other eye. */
  declare culledAs?: Camera;

  #near = 1;
  #far = 1000;
  #width = 1;
  #height = 1;
  #override: mat4 | null = null;
  #clipPlane: vec4 | null = null;

  /** The pose version that the values below were computed for, or -1 after any other change. */
  #poseVersion = -1;
  #version = 0;
  readonly #projection = new Float64Array(16);
  readonly #viewProjection = new Float64Array(16);
  /** World to clip space and back, before a clip plane or a lack of depth distorts z. */
  readonly #toScreen = new Float64Array(16);
  readonly #fromScreen = new Float64Array(16);
  #planes = new Float64Array(0);

  /** Given another camera, shares its pose from now on and starts at its size. */
  constructor(wrapped?: Camera) {
    this.pose = wrapped?.pose ?? new Pose();
    if (!wrapped) return;
    this.#width = wrapped.width;
    this.#height = wrapped.height;
  }

  /** Changes the sides given and keeps the rest. */
  abstract setFrustum(frustum: Partial<Frustum>): this;

  /** An independent copy, with a pose of its own. */
  abstract clone(): Camera;

  /** Writes the matrix from eye space to clip space, where z runs from -w to w. */
  protected abstract computeProjection(out: mat4): void;

  /** Whether depth clips and culls. */
  protected get hasDepth(): boolean {
    return true;
  }

  protected setDepthRange(near: number, far: number): void {
    this.checkDepthRange(near, far);
    this.#near = near;
    this.#far = far;
    this.invalidate();
  }

  protected checkDepthRange(near: number, far: number): void {
    const parallel = this.isParallelProjection;
    if (near < far && Number.isFinite(near) && (parallel ? Number.isFinite(far) : near > 0)) return;
    const rule = parallel ? 'finite planes with near < far' : '0 < near < far';
    throw new InvalidArgumentError(`This camera needs ${rule}, but near is ${near} and far is ${far}.`);
  }

  /** To be called when `computeProjection` would give something new. */
  protected invalidate(): void {
    this.#poseVersion = -1;
  }

  /** The distance to the near plane. Changing it keeps the field of view. */
  get frustumNear(): number {
    return this.#near;
  }

  set frustumNear(near: number) {
    this.setDepthRange(near, this.#far);
  }

  /** The distance to the far plane. */
  get frustumFar(): number {
    return this.#far;
  }

  set frustumFar(far: number) {
    this.setDepthRange(this.#near, far);
  }

  /** The position in world space. The array is the camera's own, so copy it to keep it. */
  get location(): ReadonlyVec3 {
    return this.pose.location;
  }

  get rotation(): ReadonlyQuat {
    return this.pose.rotation;
  }

  /** The unit vector along which it looks, in world space. */
  get direction(): ReadonlyVec3 {
    return this.pose.refresh().direction;
  }

  get left(): ReadonlyVec3 {
    return this.pose.refresh().left;
  }

  get up(): ReadonlyVec3 {
    return this.pose.refresh().up;
  }

  setLocation(location: ReadonlyVec3): this;
  setLocation(x: number, y: number, z: number): this;
  setLocation(x: ReadonlyVec3 | number, y?: number, z?: number): this {
    const location = typeof x === 'number' ? vec3.set(offset, x, y as number, z as number) : x;
    checkFinite("A camera's location", location, 3);
    vec3.copy(this.pose.location, location);
    return this;
  }

  setRotation(rotation: ReadonlyQuat): this {
    checkFinite("A camera's rotation", rotation, 4);
    quat.copy(this.pose.refresh().rotation, rotation);
    this.pose.refresh();
    return this;
  }

  /** Turns to face a point. Looking along `up` works; looking at the camera's own location turns nothing. */
  lookAt(target: ReadonlyVec3, up: ReadonlyVec3 = WORLD_UP): this {
    checkFinite('A point to look at', target, 3);
    vec3.subtract(offset, target, this.location);
    if (vec3.squaredLength(offset) > 0) this.lookAtDirection(offset, up);
    vec3.copy(this.pose.focus, target);
    return this;
  }

  lookAtDirection(direction: ReadonlyVec3, up: ReadonlyVec3 = WORLD_UP): this {
    checkFinite('A direction to look in', direction, 3);
    quatLookAt(this.pose.rotation, vec3.negate(offset, direction), up);
    return this;
  }

  /** The width of the viewport, in pixels. */
  get width(): number {
    return this.#width;
  }

  /** The height of the viewport, in pixels. */
  get height(): number {
    return this.#height;
  }

  /** Sets the size of the viewport. The renderer does this before each use of the camera. */
  resize(width: number, height: number): void {
    if (width === this.#width && height === this.#height) return;
    if (!(width >= 0 && height >= 0 && Number.isFinite(width + height))) {
      throw new InvalidArgumentError(`A camera's size must be finite and not negative, not ${width} by ${height}.`);
    }
    this.#width = width;
    this.#height = height;
    this.invalidate();
  }

  /** Replaces the camera's own projection, for drawing, culling and picking alike, until called with null. */
  setProjectionMatrix(matrix: ReadonlyMat4 | null): this {
    if (matrix) {
      checkFinite('A projection matrix', matrix, 16);
      if (mat4.determinant(matrix) === 0) throw new InvalidArgumentError('A projection matrix must have an inverse.');
    }
    this.#override = matrix ? mat4.copy(this.#override ?? new Float64Array(16), matrix) : null;
    this.invalidate();
    return this;
  }

  /** Draws only what is on one side of a world-space plane, until called with null. The plane is copied. */
  setClipPlane(plane: Plane | null, keep: 'Positive' | 'Negative' = 'Positive'): this {
    if (keep !== 'Positive' && keep !== 'Negative') {
      throw new InvalidArgumentError(`The side of a clip plane to keep is 'Positive' or 'Negative', not ${keep}.`);
    }
    const sign = keep === 'Positive' ? 1 : -1;
    const equation = plane && [...plane.normal, -plane.constant].map((value) => value * sign);
    if (equation) checkFinite('A clip plane', equation, 4);
    this.#clipPlane = equation;
    this.invalidate();
    return this;
  }

  /** What `setProjectionMatrix` was given. */
  get projectionOverride(): ReadonlyMat4 | null {
    return this.#override;
  }

  /** What `setClipPlane` was given, as a normal and `d`: kept is where `dot(normal, p) + d >= 0`. */
  get clipPlane(): ReadonlyVec4 | null {
    return this.#clipPlane;
  }

  /** The last point looked at. A camera of another mode that wraps this one shows it at the same size. */
  get focus(): ReadonlyVec3 {
    return this.pose.focus;
  }

  /** Takes the other's name, pose, size, clip plane and projection override, and its frustum if it is of this kind. */
  copyFrom(other: Camera): this {
    this.name = other.name;
    this.setLocation(other.location).setRotation(other.rotation);
    vec3.copy(this.pose.focus, other.pose.focus);
    this.resize(other.width, other.height);
    if (this.hasDepth === other.hasDepth && this.isParallelProjection === other.isParallelProjection) {
      this.setDepthRange(other.#near, other.#far);
    }
    this.#clipPlane = other.#clipPlane;
    return this.setProjectionMatrix(other.#override);
  }

  /** A number that differs after any change to the pose or the projection. */
  get version(): number {
    return this.#refresh().#version;
  }

  /** From world space to eye space. */
  get viewMatrix(): ReadonlyMat4 {
    return this.pose.refresh().viewMatrix;
  }

  /** From eye space to world space. */
  get worldMatrix(): ReadonlyMat4 {
    return this.pose.refresh().worldMatrix;
  }

  /** From eye space to clip space, where z runs from -w to w. */
  get projectionMatrix(): ReadonlyMat4 {
    return this.#refresh().#projection;
  }

  /** From world space to clip space. */
  get viewProjectionMatrix(): ReadonlyMat4 {
    return this.#refresh().#viewProjection;
  }

  /**
   * The world-space planes that bound what the camera sees: left, right, bottom, top, then far and near if it has
   * depth, then the clip plane if it has one. Each is a unit normal and `d`, inside where `dot(normal, p) + d >= 0`.
   */
  get cullPlanes(): ArrayLike<number> {
    return this.#refresh().#planes;
  }

  /** Tests a volume. It may say `Intersects` of one that is just outside a corner, but never `Outside` wrongly. */
  contains(bound: BoundingVolume): FrustumIntersect {
    const state = this.cull(bound);
    return state < 0 ? 'Outside' : state === (1 << (this.#planes.length / 4)) - 1 ? 'Inside' : 'Intersects';
  }

  /**
   * Tests a volume in a hierarchy. Returns -1 if it is outside; otherwise its plane state, with a bit set for each
   * plane that it is wholly inside. Pass that when testing the volumes within it, and those planes are skipped.
   */
  cull(bound: BoundingVolume, planeState = 0): number {
    const planes = this.cullPlanes;
    const { center } = bound;
    let state = planeState;
    for (let at = 0, bit = 1; at < planes.length; at += 4, bit <<= 1) {
      if (state & bit) continue;
      const distance =
        planes[at] * center[0] + planes[at + 1] * center[1] + planes[at + 2] * center[2] + planes[at + 3];
      const reach = bound.extentAlong(planes[at], planes[at + 1], planes[at + 2]);
      if (distance < -reach) return -1;
      if (distance >= reach) state |= bit;
    }
    return state;
  }

  /** How far beyond the near plane a point is, along the camera's direction. */
  distanceToNearPlane(point: ReadonlyVec3): number {
    return vec3.dot(vec3.subtract(offset, point, this.location), this.direction) - this.frustumNear;
  }

  /** The screen depth, 0 at the near plane and 1 at the far one, of a point `distance` in front of the camera. */
  getViewToProjectionZ(distance: number): number {
    return this.getScreenCoordinates(vec3.scaleAndAdd(offset, this.location, this.direction, distance), offset)[2];
  }

  /** A world point's pixel coordinates and screen depth. The depth is outside 0 to 1 for a point behind the camera. */
  getScreenCoordinates(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    vec3.transformMat4(out, point, this.#refresh().#toScreen);
    return vec3.set(out, ((out[0] + 1) * this.#width) / 2, ((out[1] + 1) * this.#height) / 2, (out[2] + 1) / 2);
  }

  /** The world point at pixel coordinates and a screen depth: the inverse of `getScreenCoordinates`. */
  getWorldCoordinates(screen: ReadonlyVec2, depth: number, out: vec3 = [0, 0, 0]): vec3 {
    const x = this.#width && (2 * screen[0]) / this.#width - 1;
    const y = this.#height && (2 * screen[1]) / this.#height - 1;
    return vec3.transformMat4(out, vec3.set(out, x, y, 2 * depth - 1), this.#refresh().#fromScreen);
  }

  #refresh(): this {
    const { version, viewMatrix } = this.pose.refresh();
    if (version === this.#poseVersion) return this;
    const projection = this.#projection;
    if (this.#override) mat4.copy(projection, this.#override);
    else this.computeProjection(projection);
    mat4.invert(this.#fromScreen, mat4.multiply(this.#toScreen, projection, viewMatrix));

    const sides = this.hasDepth ? 6 : 4;
    const length = 4 * (this.#clipPlane ? sides + 1 : sides);
    if (this.#planes.length !== length) this.#planes = new Float64Array(length);
    extractPlanes(this.#planes, this.#toScreen, sides);
    if (this.#clipPlane) this.#planes.set(this.#clipPlane as number[], 4 * sides);

    if (!this.hasDepth) projection[2] = projection[6] = projection[10] = projection[14] = 0;
    else if (this.#clipPlane) tiltDepthPlane(projection, this.#fromScreen, this.#clipPlane);
    mat4.multiply(this.#viewProjection, projection, viewMatrix);

    this.#poseVersion = version;
    this.#version++;
    return this;
  }
}
