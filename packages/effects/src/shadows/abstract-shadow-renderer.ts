import {
  type Camera,
  GraphProcessor,
  InvalidArgumentError,
  type Light,
  type RenderManager,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { checkNumber } from '../settings.js';
import { type LightExtent, type ShadowSource, ViewShadows } from './view-shadows.js';

/** The options that all shadow renderers share. Each sets the property of the same name. */
export interface ShadowRendererOptions {
  /** The side of each map in texels, a power of two. 1024 by default, or 512 for lights with six maps. */
  readonly shadowMapSize?: number;
  /** The share of the light that a shadow takes away. 1 by default. */
  readonly shadowIntensity?: number;
  /** The width of a shadow's soft edge, from 1 to 10 texels. 3 by default. */
  readonly edgesThickness?: number;
}

/**
 * Casts one light's shadows in the viewports that it is added to. Each spatial's `shadowMode` says whether it casts and
 * receives them.
 */
export abstract class AbstractShadowRenderer<L extends Light = Light> extends GraphProcessor {
  readonly light: L;
  #size = 1024;
  #intensity = 1;
  #thickness = 3;

  /** @internal */
  constructor(light: L, type: abstract new () => L, needs: string) {
    super();
    if (!(light instanceof type)) throw new InvalidArgumentError(`${needs} as its first argument.`);
    this.light = light;
  }

  /** The side of each of its maps, in texels: a power of two from 64 to 8,192. */
  get shadowMapSize(): number {
    return this.#size;
  }

  set shadowMapSize(size: number) {
    if (!Number.isInteger(Math.log2(checkNumber("A shadow's shadowMapSize", size, 64, 8192)))) {
      throw new InvalidArgumentError(`A shadow's shadowMapSize must be a power of two, not ${size}.`);
    }
    this.#size = size;
  }

  /** The share of the light that a shadow takes away. 1 by default. At 0 no map is drawn. */
  get shadowIntensity(): number {
    return this.#intensity;
  }

  set shadowIntensity(intensity: number) {
    this.#intensity = checkNumber("A shadow's shadowIntensity", intensity, 0, 1);
  }

  /**
   * The width of a shadow's soft edge, from 1 to 10 texels. 3 by default. A pixel near an edge takes the square of this
   * many samples.
   */
  get edgesThickness(): number {
    return this.#thickness;
  }

  set edgesThickness(texels: number) {
    this.#thickness = checkNumber("A shadow's edgesThickness", texels, 1, 10);
  }

  /** @internal */
  abstract readonly kind: ShadowSource['kind'];
  /** @internal */
  abstract readonly mapCount: number;
  /** @internal */
  abstract readonly extent: LightExtent | undefined;
  /** @internal */
  abstract aim(view: Camera, cameras: readonly Camera[], size: number, fade: number[], anchor: ReadonlyVec3): boolean;

  initialize(renderManager: RenderManager, viewPort: ViewPort): void {
    ViewShadows.join(renderManager, viewPort, this);
  }

  override cleanup(viewPort: ViewPort): void {
    ViewShadows.leave(viewPort, this);
  }
}
