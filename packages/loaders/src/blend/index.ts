import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Blender files from 2.4 to 5, compressed or not. */
export const blendLoader: AssetLoader<Spatial> = {
  extensions: ['blend'],
  type: 'model',
  // biome-ignore lint/suspicious/noControlCharactersInRegex: those of gzip and Zstandard. SPZ files that match are handed on.
  signature: /^(BLENDER|\x1f\x8b|\x28\xb5\x2f\xfd)/,
  mediaTypes: ['application/x-blender'],
  materials: ['Common/MatDefs/Light/PBRLighting.j3md'],
  prefetch: (): Promise<unknown> => import('./load-blend.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-blend.js')).loadBlend(file),
};
