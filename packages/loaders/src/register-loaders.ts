import type { AssetManager } from '@engine/core';
import * as formats from './formats.js';
import { generateLods } from './lod/index.js';

/** Registers the loaders of every format, and the generator of levels of detail. Each is fetched on first use. */
export function registerLoaders(assets: AssetManager): AssetManager {
  for (const loader of Object.values(formats)) assets.registerLoader(loader);
  assets.lodGenerator ??= generateLods;
  return assets;
}
