import {
  type ColorInput,
  EngineError,
  type Material,
  type RenderPass,
  toLinearColor,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec4, vec4 } from 'gl-matrix';
import { Filter, type FilterOptions } from '../filters/filter.js';
import { applySettings, checkInteger, checkNumber, checkPositive, type Settings } from '../settings.js';
import { FogPass } from './fog-pass.js';

/** Options for the constructor of `HeightFogFilter`. */
export interface HeightFogOptions
  extends FilterOptions,
    Settings<
      HeightFogFilter,
      'density' | 'baseHeight' | 'falloffHeight' | 'color' | 'forwardness' | 'shaftDistance' | 'steps' | 'coversSky'
    > {}

/**
 * Fog that thins out with height, and is lit by the lights and probes of the scene's root. Lights that have shadows
 * draw shafts in it. Add it before bloom and tone mapping.
 */
export class HeightFogFilter extends Filter {
  /** Whether the sky and the background are behind the fog too. On by default. */
  coversSky = true;
  readonly #color: vec4 = [1, 1, 1, 1];
  #density = 0.01;
  #baseHeight = 0;
  #falloffHeight = 10;
  #forwardness = 0.5;
  #shaftDistance = 60;
  #steps = 16;

  constructor(options: HeightFogOptions = {}) {
    super('HeightFog');
    applySettings(this, 'HeightFogFilter', options);
  }

  /** The share of light that one unit of fog stops at `baseHeight`. 0.01 by default. */
  get density(): number {
    return this.#density;
  }

  set density(density: number) {
    this.#density = checkNumber('HeightFogFilter: density', density, 0);
  }

  /** The y at which the fog has its `density`. 0 by default. */
  get baseHeight(): number {
    return this.#baseHeight;
  }

  set baseHeight(height: number) {
    this.#baseHeight = checkNumber('HeightFogFilter: baseHeight', height);
  }

  /** The gain in height over which the fog thins to 37%. 10 by default. */
  get falloffHeight(): number {
    return this.#falloffHeight;
  }

  set falloffHeight(height: number) {
    this.#falloffHeight = checkPositive('HeightFogFilter: falloffHeight', height);
  }

  /** Multiplies the light that it scatters. White by default. */
  get color(): ReadonlyVec4 {
    return this.#color;
  }

  set color(color: ColorInput) {
    toLinearColor(color, this.#color);
  }

  /** From 0, where it looks the same from all sides, to 0.95, where it glows only around a light. 0.5 by default. */
  get forwardness(): number {
    return this.#forwardness;
  }

  set forwardness(forwardness: number) {
    this.#forwardness = checkNumber('HeightFogFilter: forwardness', forwardness, 0, 0.95);
  }

  /** How far from the camera shadows and lamps show in the fog. 60 by default. */
  get shaftDistance(): number {
    return this.#shaftDistance;
  }

  set shaftDistance(distance: number) {
    this.#shaftDistance = checkPositive('HeightFogFilter: shaftDistance', distance);
  }

  /** The samples along each ray. More show thinner shafts. 16 by default. */
  get steps(): number {
    return this.#steps;
  }

  set steps(steps: number) {
    this.#steps = checkInteger('HeightFogFilter: steps', steps, 1, 128);
  }

  override get needsDepth(): boolean {
    return true;
  }

  override createPasses(_own: RenderPass, viewPort: ViewPort): readonly RenderPass[] {
    return [new FogPass(this, viewPort)];
  }

  /** It draws through passes of its own, so this is never called. */
  render(): Material {
    throw new EngineError('A HeightFogFilter draws only in a FilterPostProcessor.');
  }
}
