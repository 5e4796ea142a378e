import { Material, type Texture } from '@engine/core';
import { applySettings, checkNumber, checkWord, type Settings } from '../settings.js';
import { GLOW_BACKDROP, MERGE, SHRINK } from './bloom-passes.js';
import { Filter, type FilterFrame, type FilterOptions } from './filter.js';

/** What blooms: the picture's bright parts, what materials draw with their `Glow` technique, or both. */
export type GlowMode = 'Scene' | 'Objects' | 'SceneAndObjects';

/** Options for the constructor of `BloomFilter`. */
export interface BloomOptions
  extends FilterOptions,
    Settings<BloomFilter, 'glowMode' | 'bloomIntensity' | 'exposureCutOff' | 'spread'> {}

/** The coarsest level has about this many rows, so the glow's size is in proportion to the picture's. */
const COARSEST = 8;
/** On 8-bit targets no colour exceeds 1, so a cut-off of 1 would leave nothing to bloom. */
const HIGHEST_8_BIT_CUT_OFF = 0.8;
const GLOW_PASS = { forcedTechnique: 'Glow', forcedMaterial: null };

/** Spreads bright light over its surroundings, through a pyramid of ever smaller pictures. */
export class BloomFilter extends Filter {
  #glowMode: GlowMode = 'Scene';
  #bloomIntensity = 0.5;
  #exposureCutOff = 1;
  #spread = 0.7;
  readonly #backdrop: Material = new Material(GLOW_BACKDROP);
  readonly #shrinks: Material[] = [];
  readonly #merges: Material[] = [];

  constructor(options: BloomOptions = {}) {
    super('Bloom');
    applySettings(this, 'BloomFilter', options);
  }

  /** `Scene` by default. */
  get glowMode(): GlowMode {
    return this.#glowMode;
  }

  set glowMode(mode: GlowMode) {
    this.#glowMode = checkWord('BloomFilter: glowMode', mode, ['Scene', 'Objects', 'SceneAndObjects']);
  }

  /** The light that is added, as a share of the light that blooms. 0.5 by default. */
  get bloomIntensity(): number {
    return this.#bloomIntensity;
  }

  set bloomIntensity(intensity: number) {
    this.#bloomIntensity = checkNumber('BloomFilter: bloomIntensity', intensity, 0);
  }

  /** Only light above this blooms. 1 by default. */
  get exposureCutOff(): number {
    return this.#exposureCutOff;
  }

  set exposureCutOff(cutOff: number) {
    this.#exposureCutOff = checkNumber('BloomFilter: exposureCutOff', cutOff, 0);
  }

  /** From 0, a tight halo, to 1, a wide haze. 0.7 by default. */
  get spread(): number {
    return this.#spread;
  }

  set spread(spread: number) {
    this.#spread = checkNumber('BloomFilter: spread', spread, 0, 1);
  }

  override get needsDepth(): boolean {
    return this.#glowMode !== 'Scene';
  }

  render(frame: FilterFrame): Material {
    const glow = this.#glowMode === 'Scene' ? null : this.#drawGlow(frame);
    const cutOff = Math.min(this.#exposureCutOff, frame.highDynamicRange ? Infinity : HIGHEST_8_BIT_CUT_OFF);
    const objectsOnly = this.#glowMode === 'Objects';
    this.#shrink(1)
      .set('CutOff', objectsOnly ? 0 : cutOff)
      .set('Glow', objectsOnly ? null : glow);
    const levels = Math.max(1, Math.round(Math.log2(Math.min(frame.width, frame.height) / COARSEST)));
    const bloom = this.#blur(frame, objectsOnly && glow ? glow : frame.color, 1, levels);
    return this.#merge(0).set('Texture', frame.color).set('Coarse', bloom).set('CoarseWeight', this.#bloomIntensity);
  }

  /** The weights of the levels add up to 1, so no light is gained or lost. */
  #blur(frame: FilterFrame, finer: Texture, level: number, last: number): Texture {
    const size = { scale: 0.5 ** level };
    const own = frame.draw(this.#shrink(level).set('Texture', finer), frame.borrowTarget(size));
    if (level === last) return own;
    const merge = this.#merge(level).set('Texture', own);
    merge.set('Coarse', this.#blur(frame, own, level + 1, last));
    merge.set('Weight', 1 - this.#spread).set('CoarseWeight', this.#spread);
    return frame.draw(merge, frame.borrowTarget(size));
  }

  #drawGlow(frame: FilterFrame): Texture {
    const target = frame.borrowTarget({ depth: true });
    frame.draw(this.#backdrop.set('DepthTexture', frame.depth), target);
    frame.drawScene(target, GLOW_PASS);
    return target.texture;
  }

  #shrink(level: number): Material {
    this.#shrinks[level] ??= new Material(SHRINK);
    return this.#shrinks[level];
  }

  #merge(level: number): Material {
    this.#merges[level] ??= new Material(MERGE);
    return this.#merges[level];
  }
}
