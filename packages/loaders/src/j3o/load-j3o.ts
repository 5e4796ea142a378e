import { type AssetInfo, AssetLoadError, Light, Material, Node, Spatial, Texture } from '@engine/core';
import { prepareReaders } from './choose-reader.js';
import { readContainer } from './container/read-container.js';
import { Importer } from './importer.js';
import type { Class } from './savable.js';

/** What the keys that hand out clones expect, by their type. */
const KINDS = new Map<string | undefined, Class<object>>([
  ['model', Spatial],
  ['material', Material],
  ['texture', Texture],
]);

export async function loadJ3o(file: AssetInfo): Promise<unknown> {
  const importer = new Importer(file, readContainer(file.bytes, file.path));
  // A root that was skipped, such as an object of an unknown class, leaves an empty scene.
  let root = (await importer.run(await prepareReaders(importer))) ?? new Node();
  const { type } = file.key;
  if (type === 'model' && root instanceof Light) root = new Node(root.name).addLight(root);
  const kind = KINDS.get(type);
  if (kind && !(root instanceof kind)) {
    const held = (root as object).constructor?.name ?? 'plain object';
    throw new AssetLoadError(file.path, `A ${type} was asked for, but this file holds a ${held}. Use loadAsset.`);
  }
  if (!kind && typeof root === 'object') file.cloneable = false;
  return root;
}
