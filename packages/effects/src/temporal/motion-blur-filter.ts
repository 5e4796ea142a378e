import { Material } from '@engine/core';
import { COPY } from '../filters/copy.js';
import type { FilterFrame, FilterOptions } from '../filters/filter.js';
import { MaterialFilter } from '../filters/material-filter.js';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import { FASTEST, SMEAR } from './motion-blur-passes.js';

/** The farthest that anything is smeared to either side, as a share of the picture's height. */
const REACH = 1 / 24;

/** Options for the constructor of `MotionBlurFilter`. */
export interface MotionBlurOptions extends FilterOptions, Settings<MotionBlurFilter, 'shutter'> {}

/** Smears what moves, and all that a moving camera sees. It belongs after temporal antialiasing, and before bloom. */
export class MotionBlurFilter extends MaterialFilter {
  readonly #cells: Material = new Material(FASTEST);
  readonly #tiles: Material = new Material(FASTEST);
  readonly #nearby: Material = new Material(FASTEST).set('Taps', 3).set('Step', 1);
  readonly #unblurred: Material = new Material(COPY);

  constructor(options: MotionBlurOptions = {}) {
    super(new Material(SMEAR));
    applySettings(this, 'MotionBlurFilter', options);
  }

  /** False. A blur that follows the head makes people sick. */
  override get suitsStereo(): boolean {
    return false;
  }

  /** The share of the time between two frames for which the shutter is open, from 0 to 2. 0.5 by default, as in film. */
  get shutter(): number {
    return this.material.get('Shutter') as number;
  }

  set shutter(shutter: number) {
    this.material.set('Shutter', checkNumber('MotionBlurFilter: shutter', shutter, 0, 2));
  }

  override render(frame: FilterFrame): Material {
    if (!frame.highDynamicRange) {
      frame.warn('This device cannot draw to half floats, so MotionBlurFilter does not blur.');
      return this.#unblurred.set('Texture', frame.color);
    }
    // Nothing reaches farther than one tile, so a pixel need only know of the motion in the tiles around its own.
    const reach = Math.max(frame.height * REACH, 8);
    const cells = frame.draw(this.#cells, frame.borrowTarget({ scale: 4 / reach }));
    const tiles = frame.draw(this.#tiles.set('Motion', cells), frame.borrowTarget({ scale: 1 / reach }));
    const fastest = frame.draw(this.#nearby.set('Motion', tiles), frame.borrowTarget({ scale: 1 / reach }));
    return super.render(frame).set('Fastest', fastest).set('Reach', reach);
  }
}
