import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite, checkSize } from '../../base/math/checks.js';
import type { Texture } from '../../data/texture/texture.js';
import { Light, type LightOptions } from './light.js';

/** Options for a `LightProbe`. */
export interface LightProbeOptions extends LightOptions {
  /** Where its picture was taken, and the centre of its area. */
  readonly position?: ReadonlyVec3;
  /** Makes its area a sphere. With 0, the default, and no `extents`, it reaches everywhere. */
  readonly radius?: number;
  /** Makes its area a box with these half sizes, along the world's axes. */
  readonly extents?: ReadonlyVec3;
  /** Turns its picture, as a spatial's rotation turns a sky. Its area stays as it is. */
  readonly rotation?: ReadonlyQuat;
  /** The cube map or panorama that its picture is made from. */
  readonly map?: Texture | null;
}

/** Light from a picture of the surroundings, times `color`. An `EnvironmentCamera` gives it that picture. */
export class LightProbe extends Light {
  /** The cube map or panorama that its picture is made from. Null if that is taken of a scene. */
  map: Texture | null;
  readonly #position: vec3 = [0, 0, 0];
  readonly #extents: vec3 = [0, 0, 0];
  readonly #rotation: quat = [0, 0, 0, 1];
  #radius = 0;
  #mapId = this.id;

  constructor(options: LightProbeOptions = {}) {
    super(options);
    this.map = options.map ?? null;
    if (options.position) this.position = options.position;
    if (options.extents) this.extents = options.extents;
    if (options.rotation) this.rotation = options.rotation;
    this.radius = options.radius ?? 0;
  }

  /** Names its picture, which its clones share. */
  get mapId(): number {
    return this.#mapId;
  }

  get position(): vec3 {
    return this.#position;
  }

  set position(position: ReadonlyVec3) {
    checkFinite("A probe's position", position, 3);
    vec3.copy(this.#position, position);
  }

  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    checkSize("A probe's radius", radius);
    this.#radius = radius;
  }

  get extents(): vec3 {
    return this.#extents;
  }

  set extents(extents: ReadonlyVec3) {
    checkFinite("A probe's extents", extents, 3);
    checkSize("A probe's extents", Math.min(...extents));
    vec3.copy(this.#extents, extents);
  }

  get rotation(): quat {
    return this.#rotation;
  }

  set rotation(rotation: ReadonlyQuat) {
    checkFinite("A probe's rotation", rotation, 4);
    quat.copy(this.#rotation, rotation);
  }

  override clone(): this {
    const clone = super.clone();
    clone.#mapId = this.#mapId;
    return clone;
  }
}
