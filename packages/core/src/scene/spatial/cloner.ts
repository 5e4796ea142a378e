import type { Material } from '../../data/material/material.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Node } from './node.js';
import type { Spatial } from './spatial.js';
import { linksOf } from './transformable.js';
import { childrenOf, preOrder } from './traversal.js';

/** What `Spatial.clone` copies, and what it shares with the original. */
export interface CloneOptions {
  /** Whether materials are copied, which is the default, or shared. Copies still batch with their originals. */
  readonly materials?: boolean;
  /** Whether meshes are copied, or shared, which is the default. */
  readonly meshes?: boolean;
}

/** One act of cloning. What the originals share, the clones share too. */
export interface Cloner {
  material(material: Material): Material;
  mesh(mesh: Mesh): Mesh;
}

class Copies implements Cloner {
  readonly #options: CloneOptions;
  readonly #copies = new Map<object, object>();

  constructor(options: CloneOptions) {
    this.#options = options;
  }

  material(material: Material): Material {
    return this.#options.materials === false ? material : this.once(material, () => material.clone());
  }

  mesh(mesh: Mesh): Mesh {
    return this.#options.meshes ? this.once(mesh, () => mesh.deepClone()) : mesh;
  }

  once<T extends object>(original: T, copy: () => T): T {
    if (!this.#copies.has(original)) this.#copies.set(original, copy());
    return this.#copies.get(original) as T;
  }
}

/** `copyPrivate` copies what only `Spatial` itself can read. */
export function cloneTree(
  root: Spatial,
  options: CloneOptions,
  copyPrivate: (original: Spatial, clone: Spatial) => void,
): Spatial {
  const copies = new Copies(options);
  const clones = new Map<Spatial, Spatial>();
  const originals = preOrder(root).filter((spatial) => spatial === root || !linksOf(spatial).standIn);
  for (const original of originals) {
    const clone = cloneOne(original, copies);
    copyPrivate(original, clone);
    clones.set(original, clone);
  }
  // Leaves first, so that attaching never has a long chain of ancestors to notify.
  for (const original of originals.reverse()) {
    const parent = clones.get(original) as Node;
    for (const child of childrenOf(original)) if (clones.has(child)) parent.attachChild(clones.get(child) as Spatial);
  }
  for (const [original, clone] of clones) {
    for (const control of original.controls) {
      if (control.cloneForSpatial) clone.addControl(control.cloneForSpatial(clone, clones, copies));
    }
  }
  return clones.get(root) as Spatial;
}

function cloneOne(original: Spatial, copies: Copies): Spatial {
  const clone = original.createClone(copies);
  clone.name = original.name;
  linksOf(clone).hints = linksOf(original).hints;
  linksOf(clone).assetKey = original.assetKey;
  clone.setLocalTranslation(original.localTranslation);
  clone.setLocalRotation(original.localRotation).setLocalScale(original.localScale);
  for (const light of original.localLights) clone.addLight(copies.once(light, () => light.clone()));
  for (const override of original.localMatParamOverrides) {
    clone.addMatParamOverride(copies.once(override, () => override.clone()));
  }
  return clone;
}
