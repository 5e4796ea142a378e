import { AssetManager, DeviceLimitError, Engine, type EngineOptions, InvalidArgumentError } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { webgpu } from '@engine/webgpu';
import { type AdapterChoice, connect } from './adapter/dawn.js';
import { createCanvas } from './canvas.js';
import { DiskLocator } from './files/disk-locator.js';
import { registerImageDecoder } from './files/image-decoder.js';
import { useSystemFonts } from './fonts.js';

/** Settings for `createEngine`: those of an `Engine`, with a size in place of a canvas. */
export interface NodeEngineOptions extends Omit<EngineOptions, 'canvas' | 'drivers' | 'maxPixelRatio'> {
  /** In pixels. To change them later, set those of `engine.canvas`. */
  readonly width: number;
  readonly height: number;
  /** The folder at which asset paths start. The working folder by default, unless you give `assets`. */
  readonly root?: string | URL;
  /** `ENGINE_ADAPTER` by default, or else `auto`. */
  readonly adapter?: AdapterChoice;
}

/** An engine that draws real pixels without a browser, and loads every format from disk. */
export async function createEngine(options: NodeEngineOptions): Promise<Engine> {
  const { width, height, adapter, assets: given, root = given ? undefined : '.', ...rest } = options ?? {};
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new InvalidArgumentError(
      `createEngine needs a width and a height in whole pixels, not ${width} × ${height}.`,
    );
  }
  const assets = registerImageDecoder(given ?? registerLoaders(new AssetManager()));
  if (root !== undefined) assets.registerLocator(new DiskLocator(root));
  useSystemFonts();
  const { gpu } = await connect(adapter);
  const engine = await Engine.create({
    ...rest,
    assets,
    canvas: createCanvas(width, height),
    drivers: [webgpu({ gpu })],
  });
  const { maxTextureSize } = engine.capabilities;
  if (Math.max(width, height) <= maxTextureSize) return engine;
  engine.dispose();
  throw new DeviceLimitError(`This adapter draws at most ${maxTextureSize} pixels a side, not ${width} × ${height}.`);
}
