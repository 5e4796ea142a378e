import { Material, type PassContext, type RenderManager, type SceneSampling, type ViewPort } from '@engine/core';
import { mat4, type ReadonlyVec2 } from 'gl-matrix';
import { COPY } from '../filters/copy.js';
import type { Filter } from '../filters/filter.js';
import { FilterPass } from '../filters/filter-pass.js';
import { hasHalfFloats, OwnTarget } from '../targets.js';
import { jitterCycle } from './jitter.js';
import { RESOLVE, SETTLING_FRAMES } from './resolve.js';
import { Stillness } from './stillness.js';

const READS = ['color', 'depth', 'velocity'];
const FALLBACK_READS = ['color'];
const NO_FLOATS =
  'This device cannot draw to half floats, so TemporalAAFilter smooths edges with FXAA, and does not upscale.';

interface TemporalSettings extends Filter {
  readonly renderScale: number;
  readonly resets: number;
}

/** One viewport's temporal antialiasing, with its history. */
export class TemporalPass extends FilterPass {
  readonly #settings: TemporalSettings;
  readonly #renderManager: RenderManager;
  /** Two history buffers, drawn and read in turn. Each has its own materials, so that no texture has to be rebound. */
  readonly #sides = [0, 1].map(() => ({
    target: new OwnTarget(['rgba16float', 'rgba16float']),
    resolve: new Material(RESOLVE),
    show: new Material(COPY),
  }));
  readonly #sampling = { scale: 1, jitter: [0, 0] as ReadonlyVec2, textureBias: 0 };
  readonly #lastView = new Float64Array(16);
  readonly #toLastFrame = new Float64Array(16);
  readonly #stillness = new Stillness();
  readonly #cycles = [jitterCycle(16), jitterCycle(32)];
  #frames = 0;
  #hasHistory = false;
  #seenResets = 0;
  #width = 0;
  #height = 0;

  constructor(settings: TemporalSettings, viewPort: ViewPort, renderManager: RenderManager) {
    super(settings, viewPort);
    this.#settings = settings;
    this.#renderManager = renderManager;
  }

  override get reads(): readonly string[] {
    return hasHalfFloats(this.#renderManager) ? READS : FALLBACK_READS;
  }

  get sampling(): SceneSampling | undefined {
    if (!hasHalfFloats(this.#renderManager)) return undefined;
    const { renderScale } = this.#settings;
    this.#sampling.scale = renderScale;
    // Textures keep the detail of the full size. Each new bias recompiles the scene's shaders, so it is rounded to half
    // levels.
    this.#sampling.textureBias = Math.round(2 * Math.log2(renderScale)) / 2;
    this.#sampling.jitter = this.#cycle[this.#frames % this.#cycle.length];
    return this.#sampling;
  }

  /** The frames needed after the last change: one cycle to detect stillness, and then those that are averaged. */
  get lingers(): number {
    return hasHalfFloats(this.#renderManager) ? this.#cycle.length + this.#doneAfter : 0;
  }

  /** A scene's pixel that covers several of the output's needs more samples. */
  get #cycle(): readonly ReadonlyVec2[] {
    return this.#cycles[this.#settings.renderScale < 0.85 ? 1 : 0];
  }

  get #doneAfter(): number {
    return SETTLING_FRAMES + this.#cycle.length + 32;
  }

  override execute(context: PassContext): void {
    if (!hasHalfFloats(this.#renderManager)) {
      context.warn(NO_FLOATS);
      super.execute(context);
      return;
    }
    const { width, height, camera } = context;
    const { resets } = this.#settings;
    if (resets !== this.#seenResets || width !== this.#width || height !== this.#height) this.cleanup();
    this.#seenResets = resets;
    this.#width = width;
    this.#height = height;

    const cycle = this.#cycle;
    const phase = this.#frames % cycle.length;
    const { target, resolve, show } = this.#sides[phase % 2];
    const output = target.sized(width, height);
    const [history, notes] = this.#sides[1 - (phase % 2)].target.sized(width, height).colors;
    const color = context.texture('color');
    const toLastFrame = mat4.identity(this.#toLastFrame);
    if (this.#hasHistory && mat4.invert(toLastFrame, camera.viewProjectionMatrix)) {
      mat4.multiply(toLastFrame, this.#lastView, toLastFrame);
    }
    resolve.set('Texture', color).set('History', history.texture).set('Notes', notes.texture);
    resolve.set('Stillness', this.#stillness.measure(context, color, phase, cycle.length, this.#doneAfter + 1));
    resolve.set('Jitter', cycle[phase]).set('ToLastFrame', toLastFrame).set('DoneAfter', this.#doneAfter);
    // A dry run draws nothing, and must not advance the jitter.
    if (context.drawMaterial(resolve, { output, clear: true })) {
      this.#frames++;
      this.#hasHistory = true;
      mat4.copy(this.#lastView, camera.viewProjectionMatrix);
    }
    context.drawMaterial(show.set('Texture', output.texture));
  }

  cleanup(): void {
    this.#stillness.dispose();
    for (const { target } of this.#sides) target.dispose();
    this.#hasHistory = false;
  }
}
