import type { vec4 } from 'gl-matrix';
import { type ColorInput, toLinearColor } from '../../base/color.js';

/** The options that every light takes. */
export interface LightOptions {
  readonly name?: string;
  /**
   * White by default; numbers above 1 are brighter. At 1, a light that faces a white matte surface shows it as white.
   * Alpha is ignored.
   */
  readonly color?: ColorInput;
}

let lastId = 0;

/** A light shines on the subtree that it is added to. It is placed in world space, whatever that subtree's transform. */
export abstract class Light {
  /** How shaders tell it from other lights: a whole number that a float holds exactly. */
  readonly id: number = (lastId++ % 0xffffff) + 1;
  name: string;
  enabled = true;
  readonly #color: vec4 = [1, 1, 1, 1];

  constructor(options: LightOptions = {}) {
    this.name = options.name ?? '';
    if (options.color) this.color = options.color;
  }

  /**
   * The light's linear colour. Like its other vectors, it can be assigned, which copies and checks it, or edited in
   * place.
   */
  get color(): vec4 {
    return this.#color;
  }

  set color(color: ColorInput) {
    toLinearColor(color, this.#color);
  }

  /** @internal An area light packs itself for shaders, so that a page without one has none of that code. */
  packArea?(out: Float32Array): void;

  clone(): this {
    // A light's accessors are named as its options are.
    const clone = new (this.constructor as new (options: LightOptions) => this)(this);
    clone.enabled = this.enabled;
    return clone;
  }
}

/** Lights every surface evenly, from all sides. */
export class AmbientLight extends Light {}
