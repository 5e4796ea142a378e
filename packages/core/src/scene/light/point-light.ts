import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite, checkSize } from '../../base/math/checks.js';
import { Light, type LightOptions } from './light.js';

export interface PointLightOptions extends LightOptions {
  readonly position?: ReadonlyVec3;
  /** The distance at which the light has faded to nothing. With 0, the default, or infinity, it never fades. */
  readonly radius?: number;
}

/** Shines in all directions from a point. */
export class PointLight extends Light {
  readonly #position: vec3 = [0, 0, 0];
  #radius = 0;

  constructor(options: PointLightOptions = {}) {
    super(options);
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

  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    checkSize("A light's radius", radius);
    this.#radius = radius;
  }
}
