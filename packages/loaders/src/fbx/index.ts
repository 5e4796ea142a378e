import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Autodesk FBX 6.1 and 7, binary or ASCII. */
export const fbxLoader: AssetLoader<Spatial> = {
  extensions: ['fbx'],
  type: 'model',
  signature: /^Kaydara FBX Binary|^[ \t]*(; FBX \d|FBXHeaderExtension:)/m,
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-fbx.js')).loadFbx(file),
};
