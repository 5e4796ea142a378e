import type { AssetManager } from '@engine/core';
import * as formats from './formats.js';

/** Registers every format. Each is fetched on first use. */
export function registerLoaders(assets: AssetManager): AssetManager {
  for (const loader of Object.values(formats)) assets.registerLoader(loader);
  return assets;
}
