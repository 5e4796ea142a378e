import { GraphProcessor, Material, type RenderManager, type RenderPass, type ViewPort } from '@engine/core';
import { applySettings, checkInteger, checkNumber, checkPositive, type Settings } from '../settings.js';
import { OwnTarget } from '../targets.js';
import { noiseShift } from './common.js';
import { ENLARGE, HORIZONS, OCCLUSION_BLUR } from './occlusion-shaders.js';
import { wholeDepthRange } from './whole-depth-range.js';

/** Options for the constructor of `AmbientOcclusion`. */
export type AmbientOcclusionOptions = Settings<
  AmbientOcclusion,
  'enabled' | 'radius' | 'intensity' | 'resolution' | 'slices'
>;

/**
 * Darkens ambient and probe light in creases and under objects. The occlusion is computed before the scene is drawn,
 * and lit materials apply it themselves, so direct lights and glow keep their strength.
 */
export class AmbientOcclusion extends GraphProcessor {
  enabled = true;
  #radius = 1;
  #intensity = 1;
  #resolution = 0.5;
  #slices = 3;

  constructor(options: AmbientOcclusionOptions = {}) {
    super();
    applySettings(this, 'AmbientOcclusion', options);
  }

  /** The distance within which objects occlude a surface, in world units. 1 by default. */
  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    this.#radius = checkPositive('AmbientOcclusion: radius', radius);
  }

  /** The power that the unoccluded share is raised to. 1 by default, which is physically correct. */
  get intensity(): number {
    return this.#intensity;
  }

  set intensity(intensity: number) {
    this.#intensity = checkNumber('AmbientOcclusion: intensity', intensity, 0);
  }

  /** The width and height at which occlusion is computed, as a share of the scene's: 0.25 to 1. 0.5 by default. */
  get resolution(): number {
    return this.#resolution;
  }

  set resolution(share: number) {
    this.#resolution = checkNumber('AmbientOcclusion: resolution', share, 0.25, 1);
  }

  /** In how many directions each pixel looks for the horizon, from 1 to 8. 3 by default. */
  get slices(): number {
    return this.#slices;
  }

  set slices(slices: number) {
    this.#slices = checkInteger('AmbientOcclusion: slices', slices, 1, 8);
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    viewPort.graph.set(this, [this.#createPass(), wholeDepthRange(viewPort, this)]);
  }

  #createPass(): RenderPass {
    const settings: { readonly enabled: boolean } = this;
    const horizons = new Material(HORIZONS);
    const across = new Material(OCCLUSION_BLUR).set('Step', [1, 0]);
    const down = new Material(OCCLUSION_BLUR).set('Step', [0, 1]);
    const enlarge = new Material(ENLARGE);
    // Every device can draw to integers.
    const targets = [new OwnTarget(['rg32uint']), new OwnTarget(['rg32uint'])];
    const enlarged = new OwnTarget(['r32uint']);
    return {
      name: 'Ambient occlusion',
      reads: ['normals', 'opaqueDepth'],
      writes: ['ambientOcclusion'],
      publish: true,
      get enabled(): boolean {
        return settings.enabled;
      },
      execute: (context): void => {
        const share = this.#resolution;
        const [first, second] = targets.map((target) => target.sized(context.width * share, context.height * share));
        horizons.set('Radius', this.#radius).set('Slices', this.#slices).set('NoiseShift', noiseShift(context));
        context.drawMaterial(horizons, { output: first, clear: true });
        context.drawMaterial(across.set('Texture', first.texture), { output: second, clear: true });
        down.set('Texture', second.texture).set('Power', this.#intensity);
        context.drawMaterial(down, { output: first, clear: true });
        const output = share < 1 ? enlarged.sized(context.width, context.height) : first;
        if (share < 1) context.drawMaterial(enlarge.set('Texture', first.texture), { output, clear: true });
        context.provide('ambientOcclusion', output.texture);
      },
      cleanup(): void {
        for (const target of [...targets, enlarged]) target.dispose();
      },
    };
  }
}
