import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** glTF 2.0, as `.gltf` or `.glb`. */
export const gltfLoader: AssetLoader<Spatial> = {
  extensions: ['gltf', 'glb'],
  type: 'model',
  signature: /^glTF|^\s*\{.*"(asset|accessors|animations|buffers|bufferViews|images|meshes|nodes)"\s*:/s,
  mediaTypes: ['model/gltf-binary', 'model/gltf+json'],
  materials: ['Common/MatDefs/Light/PBRLighting.j3md'],
  prefetch: (): Promise<unknown> => import('./load-gltf.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-gltf.js')).loadGltf(file),
};
