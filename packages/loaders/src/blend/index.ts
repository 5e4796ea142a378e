import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Blender files from 2.4 to 5, compressed or not. */
export const blendLoader: AssetLoader<Spatial> = {
  extensions: ['blend'],
  type: 'model',
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-blend.js')).loadBlend(file),
};
