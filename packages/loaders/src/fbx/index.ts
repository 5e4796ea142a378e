import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Autodesk FBX 6.1 and 7, binary or ASCII. */
export const fbxLoader: AssetLoader<Spatial> = {
  extensions: ['fbx'],
  type: 'model',
  signature: /^Kaydara FBX Binary|^[ \t]*(; FBX \d|FBXHeaderExtension:)/m,
  materials: ['Common/MatDefs/Light/Lighting.j3md'],
  prefetch: (): Promise<unknown> => import('./load-fbx.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-fbx.js')).loadFbx(file),
};
