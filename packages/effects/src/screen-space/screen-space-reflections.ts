import { GraphProcessor, type RenderManager, type ViewPort } from '@engine/core';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import { ReflectionPass } from './reflection-pass.js';
import { wholeDepthRange } from './whole-depth-range.js';

/** Options for the constructor of `ScreenSpaceReflections`. */
export type ScreenSpaceReflectionsOptions = Settings<
  ScreenSpaceReflections,
  'enabled' | 'resolution' | 'maxRoughness' | 'thickness'
>;

/** Lets glossy materials reflect what is on the screen, blurred according to their roughness. Probes show the rest. */
export class ScreenSpaceReflections extends GraphProcessor {
  enabled = true;
  #resolution = 1;
  #maxRoughness = 0.6;
  #thickness = 0.5;

  constructor(options: ScreenSpaceReflectionsOptions = {}) {
    super();
    applySettings(this, 'ScreenSpaceReflections', options);
  }

  /** The width and height at which reflections are computed, as a share of the scene's: 0.25 to 1. 1 by default. */
  get resolution(): number {
    return this.#resolution;
  }

  set resolution(share: number) {
    this.#resolution = checkNumber('ScreenSpaceReflections: resolution', share, 0.25, 1);
  }

  /** Rougher surfaces show only their probes. Reflections fade out over the last quarter of the way. 0.6 by default. */
  get maxRoughness(): number {
    return this.#maxRoughness;
  }

  set maxRoughness(roughness: number) {
    this.#maxRoughness = checkNumber('ScreenSpaceReflections: maxRoughness', roughness, 0, 1);
  }

  /** The assumed thickness of objects behind their visible side, in world units. 0.5 by default. */
  get thickness(): number {
    return this.#thickness;
  }

  set thickness(thickness: number) {
    this.#thickness = checkPositive('ScreenSpaceReflections: thickness', thickness);
  }

  initialize(renderManager: RenderManager, viewPort: ViewPort): void {
    viewPort.graph.set(this, [new ReflectionPass(this, viewPort, renderManager), wholeDepthRange(viewPort, this)]);
  }
}
