import type { AssetInfo, AssetLoader, AssetManager, Spatial } from '@engine/core';

/** glTF 2.0, as `.gltf` or `.glb`. Its code is fetched on first use. */
export const gltfLoader: AssetLoader<Spatial> = {
  extensions: ['gltf', 'glb'],
  type: 'model',
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./gltf/load-gltf.js')).loadGltf(file),
};

/** Registers every format. Each is fetched on first use. */
export function registerLoaders(assets: AssetManager): AssetManager {
  return assets.registerLoader(gltfLoader);
}
