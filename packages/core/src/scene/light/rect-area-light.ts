import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite, checkSize } from '../../base/math/checks.js';
import { setDirection } from './directional-light.js';
import { Light, type LightOptions } from './light.js';

/** Options for a `RectAreaLight`. */
export interface RectAreaLightOptions extends LightOptions {
  /** Its centre. */
  readonly position?: ReadonlyVec3;
  /** The way that it faces; straight down by default. */
  readonly direction?: ReadonlyVec3;
  /** Its height lies as nearly along this as it can. +y by default, and -z where it is parallel to `direction`. */
  readonly up?: ReadonlyVec3;
  /** In world units, 1 by default. */
  readonly width?: number;
  readonly height?: number;
  /** The distance from its centre at which the light has faded to nothing. With 0, the default, it has no end. */
  readonly radius?: number;
}

const facing: vec3 = [0, 0, 0];
const right: vec3 = [0, 0, 0];

/**
 * A rectangle that shines from one side, such as a window or a soft box. `color` is how bright the rectangle itself
 * looks, so a larger one gives more light.
 */
export class RectAreaLight extends Light {
  readonly #position: vec3 = [0, 0, 0];
  readonly #direction: vec3 = [0, -1, 0];
  readonly #up: vec3 = [0, 1, 0];
  #width = 1;
  #height = 1;
  #radius = 0;

  constructor(options: RectAreaLightOptions = {}) {
    super(options);
    if (options.position) this.position = options.position;
    if (options.direction) this.direction = options.direction;
    if (options.up) this.up = options.up;
    this.width = options.width ?? 1;
    this.height = options.height ?? 1;
    this.radius = options.radius ?? 0;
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

  get up(): vec3 {
    return this.#up;
  }

  set up(up: ReadonlyVec3) {
    setDirection(this.#up, up);
  }

  get width(): number {
    return this.#width;
  }

  set width(width: number) {
    this.#width = checkSide("A light's width", width);
  }

  get height(): number {
    return this.#height;
  }

  set height(height: number) {
    this.#height = checkSide("A light's height", height);
  }

  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    checkSize("A light's radius", radius);
    this.#radius = radius;
  }

  /** Writes the unit vector along its width. That along its height is this, crossed with `direction`. */
  getRight(out: vec3 = [0, 0, 0]): vec3 {
    vec3.cross(out, this.#direction, this.#up);
    if (vec3.squaredLength(out) < 1e-12) vec3.cross(out, this.#direction, [0, 0, -1]);
    if (vec3.squaredLength(out) < 1e-12) vec3.set(out, 1, 0, 0);
    return vec3.normalize(out, out);
  }

  /**
   * @internal Turns what `packLight` began into a physical spot light that fills a half space. That is how clusters and
   * jME's shaders take it. The last three floats give the rectangle to `Lights.glsllib`.
   */
  override packArea(out: Float32Array): void {
    const strength = (this.#width * this.#height) / Math.PI;
    vec3.normalize(facing, this.#direction);
    for (let i = 0; i < 3; i++) {
      out[i] *= strength;
      out[4 + i] = this.#position[i];
      out[8 + i] = facing[i];
    }
    out[7] = this.#radius && 1 / this.#radius;
    // An inner cone whose cosine is 0.85 comes nearest to a rectangle's own falloff.
    out[11] = 850;

    // The roll is measured from the axis that the shader derives, and kept as the tangent of its half. The offsets
    // make cosines that no direction has, so a shader that has yet to be compiled for area lights leaves it dark.
    const [x, y, z] = facing;
    const sign = out[10] < 0 ? -1 : 1;
    const lean = -1 / (sign + z);
    this.getRight(right);
    const cosine = right[0] * (1 + sign * x * x * lean) + sign * x * (right[1] * y * lean - right[2]);
    const sine = right[0] * x * y * lean + right[1] * (sign + y * y * lean) - right[2] * y;
    out[13] = Math.max(this.#width / 2, 1e-6);
    out[14] = 5 + Math.max(this.#height / 2, 1e-6);
    out[15] = 3 + (cosine < 0 ? -sine : sine) / (1 + Math.abs(cosine));
  }
}

function checkSide(what: string, side: number): number {
  checkFinite(what, [side], 1);
  checkSize(what, side);
  return side;
}
