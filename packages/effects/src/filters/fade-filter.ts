import { InvalidArgumentError, Material } from '@engine/core';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import type { FilterFrame, FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const FADE = /* @__PURE__ */ defineFilter(
  {
    name: 'Fade',
    parameters: { Value: 'Float' },
    defaults: { Value: 1 },
    glsl: /* glsl */ `
    uniform float m_Value;
    vec4 filterColor(vec4 color, vec2 uv) { return vec4(color.rgb * m_Value, color.a); }`,
  },
  'as stored',
);

/** Options for the constructor of `FadeFilter`. */
export interface FadeOptions extends FilterOptions, Settings<FadeFilter, 'duration' | 'value' | 'direction'> {}

/** Fades the picture to black and back. */
export class FadeFilter extends MaterialFilter {
  #duration = 1;
  #direction: -1 | 0 | 1 = 0;
  /** The engine's time when `value` was last updated. `tpf` is not used, since several viewports may draw one frame. */
  #time: number | undefined;

  constructor(options: FadeOptions = {}) {
    super(new Material(FADE));
    applySettings(this, 'FadeFilter', options);
  }

  /** The seconds of a whole fade. 1 by default. */
  get duration(): number {
    return this.#duration;
  }

  set duration(seconds: number) {
    this.#duration = checkNumber('FadeFilter: duration', seconds, 0);
  }

  /** From 0, black, to 1, the picture as it is. It starts at 1. */
  get value(): number {
    return this.material.get('Value') as number;
  }

  set value(value: number) {
    this.material.set('Value', checkNumber('FadeFilter: value', value, 0, 1));
  }

  /** 1 while it fades in, -1 while it fades out, and 0 once it has arrived or is paused. */
  get direction(): -1 | 0 | 1 {
    return this.#direction;
  }

  set direction(direction: -1 | 0 | 1) {
    if (![-1, 0, 1].includes(direction)) {
      throw new InvalidArgumentError(`FadeFilter: direction must be -1, 0 or 1, not ${direction}.`);
    }
    if (this.#direction === 0) this.#time = undefined;
    this.#direction = direction;
  }

  /** Starts to fade from the current `value` to the picture, and enables the filter. */
  fadeIn(): void {
    this.#start(1);
  }

  /** Starts to fade from the current `value` to black, and enables the filter. */
  fadeOut(): void {
    this.#start(-1);
  }

  /** Stops the fade at the current `value`. */
  pause(): void {
    this.direction = 0;
  }

  override render(frame: FilterFrame): Material {
    const seconds = this.#time === undefined ? frame.tpf : frame.time - this.#time;
    this.#time = frame.time;
    if (this.#direction !== 0) {
      const moved = this.#duration > 0 ? Math.max(seconds, 0) / this.#duration : 1;
      this.value = Math.min(Math.max(this.value + this.#direction * moved, 0), 1);
      if (this.value === Math.max(this.#direction, 0)) this.#direction = 0;
    }
    return super.render(frame);
  }

  #start(direction: -1 | 1): void {
    if (!this.enabled) this.#time = undefined;
    this.enabled = true;
    this.direction = direction;
  }
}
