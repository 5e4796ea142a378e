import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Wavefront OBJ, with the MTL libraries that it names. */
export const objLoader: AssetLoader<Spatial> = {
  extensions: ['obj'],
  type: 'model',
  signature: /^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m,
  mediaTypes: ['model/obj'],
  materials: ['Common/MatDefs/Light/Lighting.j3md'],
  prefetch: (): Promise<unknown> => import('./load-obj.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-obj.js')).loadObj(file),
};
