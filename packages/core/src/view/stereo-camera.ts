import { mat4, quat, type ReadonlyMat4, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../base/errors.js';
import { checkFinite } from '../base/math/checks.js';
import { provideGraphRunner } from '../graph/graph-code.js';
import { type EyeRunner, GraphRunner } from '../graph/graph-runner.js';
import { StereoRunner } from '../graph/stereo/stereo-runner.js';
import type { GraphHost } from '../graph/view.js';
import type { Camera } from '../scene/camera/camera.js';
import { PerspectiveCamera, type PerspectiveOptions } from '../scene/camera/perspective-camera.js';

/** One eye of a `StereoCamera`, in that camera's own space. */
export interface Eye {
  readonly position: ReadonlyVec3;
  /** For displays that are set at an angle. By default the eye looks straight ahead. */
  readonly rotation?: ReadonlyQuat;
  /** A perspective projection, with the camera's own near and far planes. */
  readonly projection: ReadonlyMat4;
}

/** Options for a `StereoCamera`. */
export interface StereoOptions extends PerspectiveOptions {
  /** The distance between the eyes. By default 0.064, as for an adult in metres. */
  eyeDistance?: number;
}

const STRAIGHT: ReadonlyQuat = [0, 0, 0, 1];
/** Left, right, bottom, top, far and near. A clip plane may follow them. */
const SIDES = 6;
const FAR = 4;

const point: vec3 = [0, 0, 0];
const turn: quat = [0, 0, 0, 1];

/**
 * A head with two eyes. A viewport that has it shows the left eye's picture in its left half, and the right eye's in the
 * other. Both share one cull, sort and set of shadow maps. Its `width` and `height` are those of one eye's picture.
 */
export class StereoCamera extends PerspectiveCamera {
  #eyeDistance = 0.064;
  #given: { position: vec3; rotation: quat; projection: mat4 }[] | undefined;
  readonly #eyes = [new PerspectiveCamera(), new PerspectiveCamera()] as const;
  #planes = new Float64Array(0);
  #seenVersion = -1;

  constructor({ eyeDistance = 0.064, ...perspective }: StereoOptions = {}) {
    super(perspective);
    provideGraphRunner(GraphRunner);
    this.eyeDistance = eyeDistance;
  }

  /** How far apart the eyes are, unless `setEyes` has placed them. They look straight ahead, with this camera's frustum. */
  get eyeDistance(): number {
    return this.#eyeDistance;
  }

  set eyeDistance(distance: number) {
    checkFinite('The distance between the eyes', [distance], 1);
    this.#eyeDistance = distance;
    this.invalidate();
  }

  /** The left eye and the right one as cameras in the world. They follow this one, so do not edit them. */
  get eyes(): readonly [Camera, Camera] {
    return this.#follow().#eyes;
  }

  /**
   * Gives the left and the right eye places and projections of their own, until called with null. The camera's frustum
   * becomes the smallest that has every direction of theirs in it. The values are copied.
   */
  setEyes(eyes: readonly Eye[] | null): this {
    if (eyes && eyes.length !== 2) throw new InvalidArgumentError(`A StereoCamera has 2 eyes, not ${eyes.length}.`);
    this.invalidate();
    if (!eyes) {
      this.#given = undefined;
      this.autoAspect = true;
      return this;
    }
    this.#cover(eyes);
    this.#given ??= eyes.map(() => ({ position: [0, 0, 0], rotation: [0, 0, 0, 1], projection: new Float64Array(16) }));
    this.#given.forEach((own, i) => {
      vec3.copy(own.position, eyes[i].position);
      quat.copy(own.rotation, eyes[i].rotation ?? STRAIGHT);
      mat4.copy(own.projection, eyes[i].projection);
    });
    return this;
  }

  /** Takes the size of the viewport, which the eyes share. */
  override resize(width: number, height: number): void {
    super.resize(Math.floor(width / 2), height);
  }

  /** The planes that bound all that either eye sees. */
  override get cullPlanes(): ArrayLike<number> {
    return this.#follow().#planes;
  }

  /** A plain camera between the eyes. */
  override clone(): PerspectiveCamera {
    return super.clone();
  }

  /** @internal */
  createEyeRunner(host: GraphHost, runner: GraphRunner): EyeRunner {
    return new StereoRunner(host, runner, this);
  }

  #cover(eyes: readonly Eye[]): void {
    const near = this.frustumNear;
    const frustum = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const { position, rotation = STRAIGHT, projection } of eyes) {
      checkFinite("An eye's position", position, 3);
      checkFinite("An eye's rotation", rotation, 4);
      checkFinite("An eye's projection", projection, 16);
      for (let corner = 0; corner < 4; corner++) {
        const [x, y, z] = vec3.transformQuat(point, cornerOf(projection, corner), rotation);
        if (!(z < 0 && projection[11] < 0)) {
          throw new InvalidArgumentError(
            'An eye needs a perspective projection that sees only what is before the head.',
          );
        }
        frustum.left = Math.min(frustum.left, (x * near) / -z);
        frustum.right = Math.max(frustum.right, (x * near) / -z);
        frustum.bottom = Math.min(frustum.bottom, (y * near) / -z);
        frustum.top = Math.max(frustum.top, (y * near) / -z);
      }
    }
    this.setFrustum(frustum);
  }

  #follow(): this {
    const { version } = this;
    if (version === this.#seenVersion) return this;
    this.#seenVersion = version;
    const own = super.cullPlanes;
    if (this.#planes.length !== own.length) this.#planes = new Float64Array(own.length);
    this.#planes.set(own);
    this.#eyes.forEach((eye, i) => {
      const given = this.#given?.[i];
      const position = given?.position ?? vec3.set(point, (i - 0.5) * this.#eyeDistance, 0, 0);
      eye.copyFrom(this).setLocation(vec3.transformMat4(point, position, this.worldMatrix));
      if (given)
        eye.setRotation(quat.multiply(turn, this.rotation, given.rotation)).setProjectionMatrix(given.projection);
      this.#enclose(eye);
    });
    return this;
  }

  /** Moves the planes out to the corners of an eye's frustum. They face the right way already. */
  #enclose({ projectionMatrix, worldMatrix }: Camera): void {
    const planes = this.#planes;
    for (let side = 0; side < SIDES; side++) {
      const depth = side === FAR ? this.frustumFar : this.frustumNear;
      for (let corner = 0, at = 4 * side; corner < 4 && depth < Infinity; corner++) {
        vec3.transformMat4(point, vec3.scale(point, cornerOf(projectionMatrix, corner), depth), worldMatrix);
        const distance = planes[at] * point[0] + planes[at + 1] * point[1] + planes[at + 2] * point[2];
        planes[at + 3] = Math.max(planes[at + 3], -distance);
      }
    }
  }
}

/** Where a corner of the picture lies, one unit in front of the eye. */
function cornerOf(projection: ReadonlyMat4, corner: number): vec3 {
  const x = corner & 1 ? 1 : -1;
  const y = corner & 2 ? 1 : -1;
  return vec3.set(point, (x + projection[8]) / projection[0], (y + projection[9]) / projection[5], -1);
}
