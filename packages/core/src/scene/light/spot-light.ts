import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { checkFinite, checkSize } from '../../base/math/checks.js';
import { setDirection } from './directional-light.js';
import { Light, type LightOptions } from './light.js';

/** Options for a `SpotLight`. */
export interface SpotLightOptions extends LightOptions {
  /** In world space; the origin by default. */
  readonly position?: ReadonlyVec3;
  /** Straight down by default. */
  readonly direction?: ReadonlyVec3;
  /** The distance at which the light has faded to nothing, 100 by default. With 0 or infinity, it has no end. */
  readonly spotRange?: number;
  /** Fades with distance as a physical `PointLight` does, and towards the edge of its cone as glTF's lights do. */
  readonly physical?: boolean;
  /** In radians from its direction: the light is at full strength within this angle. π/8 by default. */
  readonly spotInnerAngle?: number;
  /** In radians from its direction: the light has faded to nothing at this angle. π/6 by default. */
  readonly spotOuterAngle?: number;
}

/** Shines in a cone. */
export class SpotLight extends Light {
  physical: boolean;
  readonly #position: vec3 = [0, 0, 0];
  readonly #direction: vec3 = [0, -1, 0];
  #range = 0;
  #inner = 0;
  #outer = 0;

  constructor(options: SpotLightOptions = {}) {
    super(options);
    this.physical = options.physical ?? false;
    if (options.position) this.position = options.position;
    if (options.direction) this.direction = options.direction;
    this.spotRange = options.spotRange ?? 100;
    this.spotInnerAngle = options.spotInnerAngle ?? Math.PI / 8;
    this.spotOuterAngle = options.spotOuterAngle ?? Math.PI / 6;
  }

  get position(): vec3 {
    return this.#position;
  }

  set position(position: ReadonlyVec3) {
    checkFinite("A light's position", position, 3);
    vec3.copy(this.#position, position);
  }

  get direction(): vec3 {
    return this.#direction;
  }

  set direction(direction: ReadonlyVec3) {
    setDirection(this.#direction, direction);
  }

  /** The distance at which the light has faded to nothing. With 0 or infinity, it has no end. */
  get spotRange(): number {
    return this.#range;
  }

  set spotRange(range: number) {
    checkSize("A light's range", range);
    this.#range = range;
  }

  /** In radians from its direction: the light is at full strength within this angle. */
  get spotInnerAngle(): number {
    return this.#inner;
  }

  set spotInnerAngle(angle: number) {
    this.#inner = checkAngle(angle);
  }

  /** In radians from its direction: the light has faded to nothing at this angle. */
  get spotOuterAngle(): number {
    return this.#outer;
  }

  set spotOuterAngle(angle: number) {
    this.#outer = checkAngle(angle);
  }
}

function checkAngle(angle: number): number {
  if (angle >= 0 && angle <= Math.PI / 2) return angle;
  throw new InvalidArgumentError(`A spot light's angles must be between 0 and π/2 radians, not ${angle}.`);
}
