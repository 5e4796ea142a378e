import type { Material, RenderManager, RenderPass, ViewPort } from '@engine/core';
import { Filter, type FilterFrame, type FilterOptions } from '../filters/filter.js';
import { FXAAFilter } from '../filters/fxaa-filter.js';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import { TemporalPass } from './temporal-pass.js';

/** Options for the constructor of `TemporalAAFilter`. */
export interface TemporalAAOptions extends FilterOptions, Settings<TemporalAAFilter, 'renderScale'> {}

/**
 * Smooths edges, highlights and noise by shifting each frame a fraction of a pixel, and gathering the frames into one.
 * It can draw the scene smaller, and build the full picture from that. It belongs before bloom and tone mapping.
 */
export class TemporalAAFilter extends Filter {
  /** @internal */
  resets = 0;
  #renderScale = 1;
  #fallback: FXAAFilter | undefined;

  constructor(options: TemporalAAOptions = {}) {
    super('TemporalAA');
    applySettings(this, 'TemporalAAFilter', options);
  }

  /** False, because a head never holds still, so the picture would never get sharp. */
  override get suitsStereo(): boolean {
    return false;
  }

  /** The width and height of the scene, and of the filters before this one, as a share of the viewport's: 0.25 to 1. 1 by default. */
  get renderScale(): number {
    return this.#renderScale;
  }

  set renderScale(scale: number) {
    this.#renderScale = checkNumber('TemporalAAFilter: renderScale', scale, 0.25, 1);
  }

  /** Forgets the frames so far. Call it when the camera cuts to another view. */
  reset(): void {
    this.resets++;
  }

  override createPasses(_own: RenderPass, viewPort: ViewPort, renderManager: RenderManager): readonly RenderPass[] {
    return [new TemporalPass(this, viewPort, renderManager)];
  }

  /** Called only on a device without float targets, which gets FXAA instead. */
  render(frame: FilterFrame): Material {
    this.#fallback ??= new FXAAFilter();
    return this.#fallback.render(frame);
  }
}
