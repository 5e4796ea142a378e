import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite, checkSize } from '../../base/math/checks.js';
import { Light, type LightOptions } from './light.js';

/** Options for a `PointLight`. */
export interface PointLightOptions extends LightOptions {
  /** In world space; the origin by default. */
  readonly position?: ReadonlyVec3;
  /** The distance at which the light has faded to nothing. With 0, the default, or infinity, it has no end. */
  readonly radius?: number;
  /**
   * Fades with the square of the distance, as real lights and glTF's do, and `color` is its strength at a distance of 1.
   * By default it fades as in jME: across its radius, and not at all without one.
   */
  readonly physical?: boolean;
}

/** Shines in all directions from a point. */
export class PointLight extends Light {
  physical: boolean;
  readonly #position: vec3 = [0, 0, 0];
  #radius = 0;

  constructor(options: PointLightOptions = {}) {
    super(options);
    this.physical = options.physical ?? false;
    if (options.position) this.position = options.position;
    this.radius = options.radius ?? 0;
  }

  get position(): vec3 {
    return this.#position;
  }

  set position(position: ReadonlyVec3) {
    checkFinite("A light's position", position, 3);
    vec3.copy(this.#position, position);
  }

  /** The distance at which the light has faded to nothing. With 0 or infinity, it has no end. */
  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    checkSize("A light's radius", radius);
    this.#radius = radius;
  }
}
