import type { AssetManager } from '../assets/asset-manager.js';
import { InvalidArgumentError } from '../base/errors.js';
import type { Canvas, DriverFactory } from '../driver/driver.js';

/** Options for `Engine.create`. */
export interface EngineOptions {
  readonly canvas: Canvas;
  /** The backends to try, in order, such as `[webgpu(), webgl2()]`. The first that works is used. */
  readonly drivers: readonly DriverFactory[];
  /** Samples for each pixel: 1, or 4, the default. */
  readonly samples?: number;
  /** Whether colour textures are decoded from sRGB and the picture is encoded to it. On by default. */
  readonly gammaCorrection?: boolean;
  /** An asset manager to use, which several engines may share. By default the engine creates its own. */
  readonly assets?: AssetManager;
  /** Whether the page shows through wherever the picture's alpha is below 1. The background is then clear by default. */
  readonly alpha?: boolean;
  /** The most pixels of the canvas for each CSS pixel. By default it has as many as the display. */
  readonly maxPixelRatio?: number;
  /** Keeps positions and depth exact at planetary distances, by drawing from an origin near the camera. */
  readonly largeWorld?: boolean;
}

/** Options for `Engine.start`. */
export interface StartOptions {
  /** Draws only when the picture would change, and rests while the canvas is out of view. */
  readonly onDemand?: boolean;
}

/** The type ensures that every option is listed. */
const OPTIONS: Record<keyof EngineOptions, 0> = {
  canvas: 0,
  drivers: 0,
  samples: 0,
  gammaCorrection: 0,
  assets: 0,
  alpha: 0,
  maxPixelRatio: 0,
  largeWorld: 0,
};

/** Rejects for a wrong value, and warns of an unknown name. */
export async function checkOptions(options: EngineOptions): Promise<void> {
  const { canvas, drivers, samples = 4, maxPixelRatio = Infinity } = options ?? {};
  const unknown = Object.keys(options ?? {}).filter((name) => !Object.hasOwn(OPTIONS, name));
  if (unknown.length > 0) (await import('./unknown-options.js')).warnOfOptions(unknown, Object.keys(OPTIONS));
  if (typeof canvas?.width !== 'number') throw new InvalidArgumentError(`Engine.create needs a canvas, not ${canvas}.`);
  if (!drivers?.length || drivers.some((driver) => typeof driver?.create !== 'function')) {
    throw new InvalidArgumentError('Engine.create needs a list of drivers, such as [webgpu(), webgl2()].');
  }
  if (samples !== 1 && samples !== 4) throw new InvalidArgumentError(`samples must be 1 or 4, not ${samples}.`);
  checkPixelRatio(maxPixelRatio);
}

export function checkPixelRatio(ratio: number): number {
  if (typeof ratio === 'number' && ratio > 0) return ratio;
  throw new InvalidArgumentError(`maxPixelRatio must be a number above 0, not ${ratio}.`);
}
