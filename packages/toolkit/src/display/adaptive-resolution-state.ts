import { BaseAppState } from '@engine/core';
import { checkNumber } from '../checks.js';

/** Options for the constructor of `AdaptiveResolutionState`. */
export interface AdaptiveResolutionOptions {
  readonly id?: string;
  /** Frames a second. 60 by default. */
  readonly frameRate?: number;
  /** 0.5 by default. */
  readonly minPixelRatio?: number;
}

/** The number of frames in each measurement. Their median is used, so a single hitch changes nothing. */
const WINDOW = 12;
const TOO_SLOW = 1.15;
/** Frame times do not reveal spare capacity, so the only way to find a higher ratio is to try it. */
const RAISE = 1.15;
const FIRST_PATIENCE_SECONDS = 2;
const STILL_SECONDS = 0.3;
/** A change of size draws a frame or two of its own. */
const FRAMES_OF_MOTION = 3;

/**
 * Holds a frame rate by lowering `engine.maxPixelRatio`. When drawing on demand, a still picture is drawn at full
 * resolution.
 */
export class AdaptiveResolutionState extends BaseAppState {
  readonly #budget: number;
  readonly #floor: number;
  /** The application's own limit. */
  #ceiling = Infinity;
  /** The limit during continuous drawing. */
  #ratio = Infinity;
  #times: number[] = [];
  #tpf = 0;
  #seenFrames = 0;
  #streak = 0;
  #stillFor = 0;
  /** The ratio and frame time at which the current series of reductions began. */
  #descent: { readonly ratio: number; readonly time: number } | undefined;
  /** The ratio to go back to if a raise fails. */
  #beforeRaise: number | undefined;
  #patience = FIRST_PATIENCE_SECONDS;
  #heldFor = 0;
  /** A frame time that fewer pixels did not improve, as when a phone saves power, or the scripts are what is slow. */
  #unbeatable = 0;

  constructor({ id, frameRate = 60, minPixelRatio = 0.5 }: AdaptiveResolutionOptions = {}) {
    super(id);
    this.#budget = 1 / checkNumber('frameRate', frameRate, 1, 1000);
    this.#floor = checkNumber('minPixelRatio', minPixelRatio, 0.05);
  }

  override update(_tpf: number): void {
    this.#tpf = this.engine.realTpf;
  }

  override postRender(): void {
    const { engine } = this;
    const drawn = engine.framesDrawn !== this.#seenFrames;
    this.#seenFrames = engine.framesDrawn;
    this.#streak = drawn ? this.#streak + 1 : 0;
    this.#stillFor = drawn ? 0 : this.#stillFor + this.#tpf;
    if (this.#stillFor > STILL_SECONDS) engine.maxPixelRatio = this.#ceiling;
    if (this.#streak < FRAMES_OF_MOTION) return;
    if (engine.maxPixelRatio === this.#ratio) this.#times.push(this.#tpf);
    if (this.#times.length === WINDOW) this.#judge(this.#times.splice(0).sort((a, b) => a - b)[WINDOW / 2]);
    if (engine.maxPixelRatio !== this.#ratio) engine.maxPixelRatio = this.#ratio;
  }

  protected override onEnable(): void {
    this.#ceiling = this.#ratio = this.engine.maxPixelRatio;
    this.#descent = this.#beforeRaise = undefined;
    this.#times = [];
  }

  protected override onDisable(): void {
    this.engine.maxPixelRatio = this.#ceiling;
  }

  #judge(time: number): void {
    if (time * TOO_SLOW < this.#unbeatable) this.#unbeatable = 0;
    if (time > Math.max(this.#budget, this.#unbeatable) * TOO_SLOW) this.#lower(time);
    else this.#hold(time);
  }

  #lower(time: number): void {
    const { pixelRatio } = this.engine;
    this.#heldFor = 0;
    if (this.#beforeRaise !== undefined) {
      this.#ratio = this.#beforeRaise;
      this.#beforeRaise = undefined;
      this.#patience *= 2;
      return;
    }
    this.#descent ??= { ratio: this.#ratio, time };
    if (pixelRatio > this.#floor) {
      this.#ratio = Math.max(this.#floor, pixelRatio * Math.max(0.7, Math.sqrt(this.#budget / time)));
    } else if (time * TOO_SLOW > this.#descent.time) {
      this.#ratio = this.#descent.ratio;
      this.#unbeatable = time;
      this.#descent = undefined;
    }
  }

  #hold(time: number): void {
    if (this.#beforeRaise !== undefined) this.#patience = FIRST_PATIENCE_SECONDS;
    this.#descent = this.#beforeRaise = undefined;
    this.#heldFor += time * WINDOW;
    if (this.#heldFor < this.#patience || this.#ratio === this.#ceiling) return;
    this.#heldFor = 0;
    this.#beforeRaise = this.#ratio;
    // If the display's own pixel ratio is the limit, raising ours changes nothing.
    const isFull = this.engine.pixelRatio < this.#ratio;
    this.#ratio = isFull ? this.#ceiling : Math.min(this.#ratio * RAISE, this.#ceiling);
  }
}
