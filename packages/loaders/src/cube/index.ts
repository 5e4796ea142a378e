import type { AssetInfo, AssetLoader } from '@engine/core';
import type { ColorTable } from '@engine/effects';

/** Colour look-up tables, in Adobe's and DaVinci Resolve's `.cube` format. */
export const cubeLoader: AssetLoader<ColorTable> = {
  extensions: ['cube'],
  load: async (file: AssetInfo): Promise<ColorTable> => (await import('./read-cube.js')).readCube(file),
};
