import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** Only the root counts: other formats, such as COLLADA, have a `<mesh>` and a `<scene>` further in. */
function startsWithElement(name: string): RegExp {
  return new RegExp(`^(\\s|<\\?[^>]*>|<!DOCTYPE[^>]*>|<!--([^-]|-(?!->))*-->)*<${name}[\\s>]`);
}

/** An Ogre XML mesh, with its skeleton and material scripts. */
export const ogreMeshLoader: AssetLoader<Spatial> = {
  extensions: ['mesh.xml', 'meshxml'],
  type: 'model',
  signature: /* @__PURE__ */ startsWithElement('mesh'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-mesh.js')).loadMesh(file),
};

/** An Ogre XML skeleton alone: a node with its armature and clips, which other models can take. */
export const ogreSkeletonLoader: AssetLoader<Spatial> = {
  extensions: ['skeleton.xml', 'skeletonxml'],
  type: 'model',
  signature: /* @__PURE__ */ startsWithElement('skeleton'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./skeleton.js')).loadSkeleton(file),
};

/** An Ogre DotScene, with the meshes that it names. */
export const ogreSceneLoader: AssetLoader<Spatial> = {
  extensions: ['scene'],
  type: 'model',
  signature: /* @__PURE__ */ startsWithElement('scene'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./load-scene.js')).loadScene(file),
};
