import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** An Ogre XML mesh, with its skeleton and material scripts. */
export const ogreMeshLoader: AssetLoader<Spatial> = {
  extensions: ['mesh.xml', 'meshxml'],
  type: 'model',
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-mesh.js')).loadMesh(file),
};

/** An Ogre XML skeleton alone: a node with its armature and clips, which other models can take. */
export const ogreSkeletonLoader: AssetLoader<Spatial> = {
  extensions: ['skeleton.xml', 'skeletonxml'],
  type: 'model',
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./skeleton.js')).loadSkeleton(file),
};

/** An Ogre DotScene, with the meshes that it names. */
export const ogreSceneLoader: AssetLoader<Spatial> = {
  extensions: ['scene'],
  type: 'model',
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-scene.js')).loadScene(file),
};
