import { Material } from '@engine/core';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import type { FilterFrame, FilterOptions } from './filter.js';
import { MaterialFilter } from './material-filter.js';
import { DARKEN, OCCLUSION } from './ssao-passes.js';

/** Options for the constructor of `SSAOFilter`. */
export interface SSAOOptions extends FilterOptions, Settings<SSAOFilter, 'sampleRadius' | 'intensity' | 'bias'> {}

/** Darkens creases and contacts, which it finds in the scene's depth. */
export class SSAOFilter extends MaterialFilter {
  readonly #occlusion: Material = new Material(OCCLUSION);

  constructor(options: SSAOOptions = {}) {
    super(new Material(DARKEN));
    this.name = 'SSAO';
    applySettings(this, 'SSAOFilter', options);
  }

  /** How far occlusion reaches, in world units. 0.5 by default. */
  get sampleRadius(): number {
    return this.#occlusion.get('SampleRadius') as number;
  }

  set sampleRadius(radius: number) {
    this.#occlusion.set('SampleRadius', checkPositive('SSAOFilter: sampleRadius', radius));
  }

  /** The power that the unoccluded share is raised to. 2 by default. */
  get intensity(): number {
    return this.material.get('Intensity') as number;
  }

  set intensity(intensity: number) {
    this.material.set('Intensity', checkNumber('SSAOFilter: intensity', intensity, 0));
  }

  /** What rises less than this share of the radius above a surface does not occlude it. 0.05 by default. */
  get bias(): number {
    return this.#occlusion.get('Bias') as number;
  }

  set bias(bias: number) {
    this.#occlusion.set('Bias', checkNumber('SSAOFilter: bias', bias, 0, 1));
  }

  override render(frame: FilterFrame): Material {
    this.#occlusion.set('Texture', frame.color).set('DepthTexture', frame.depth);
    const occlusion = frame.draw(this.#occlusion, frame.borrowTarget());
    return super.render(frame).set('Occlusion', occlusion).set('SampleRadius', this.sampleRadius);
  }
}
