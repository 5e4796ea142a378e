import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { checkFinite } from '../../base/math/checks.js';
import { Light, type LightOptions } from './light.js';

/** Options for a `DirectionalLight`. */
export interface DirectionalLightOptions extends LightOptions {
  /** The way that the light travels; straight down by default. */
  readonly direction?: ReadonlyVec3;
}

/** Parallel rays, as from the sun. */
export class DirectionalLight extends Light {
  readonly #direction: vec3 = [0, -1, 0];

  constructor(options: DirectionalLightOptions = {}) {
    super(options);
    if (options.direction) this.direction = options.direction;
  }

  /** The way that the light travels, in world space. */
  get direction(): vec3 {
    return this.#direction;
  }

  set direction(direction: ReadonlyVec3) {
    setDirection(this.#direction, direction);
  }
}

export function setDirection(out: vec3, direction: ReadonlyVec3): void {
  checkFinite("A light's direction", direction, 3);
  if (vec3.squaredLength(direction) === 0) throw new InvalidArgumentError("A light's direction must not be zero.");
  vec3.normalize(out, direction);
}
