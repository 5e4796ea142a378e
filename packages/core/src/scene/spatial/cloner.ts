import type { Material } from '../../data/material/material.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Node } from './node.js';
import type { Spatial } from './spatial.js';
import { preOrder } from './traversal.js';

export interface CloneOptions {
  /** Whether materials are copied, which is the default, or shared. Copies still batch with their originals. */
  readonly materials?: boolean;
  /** Whether meshes are copied, or shared, which is the default. */
  readonly meshes?: boolean;
}

/** One act of cloning. What the originals share, the clones share too. */
export class Cloner {
  readonly #options: CloneOptions;
  readonly #copies = new Map<object, object>();

  /** @internal */
  constructor(options: CloneOptions) {
    this.#options = options;
  }

  material(material: Material): Material {
    return this.#options.materials === false ? material : this.#once(material, () => material.clone());
  }

  mesh(mesh: Mesh): Mesh {
    return this.#options.meshes ? this.#once(mesh, () => mesh.deepClone()) : mesh;
  }

  /** @internal */
  cloneTree(root: Spatial): Spatial {
    const clones = new Map<Spatial, Spatial>();
    const originals = preOrder(root).filter((spatial) => spatial === root || !spatial.isStandIn);
    for (const original of originals) clones.set(original, this.#cloneOne(original));
    // Leaves first, so that attaching never has a long chain of ancestors to notify.
    for (const original of originals.reverse()) {
      const parent = clones.get(original) as Node;
      for (const child of original.peekChildren())
        if (!child.isStandIn) parent.attachChild(clones.get(child) as Spatial);
    }
    for (const [original, clone] of clones) {
      for (const control of original.controls) {
        if (control.cloneForSpatial) clone.addControl(control.cloneForSpatial(clone, clones));
      }
    }
    return clones.get(root) as Spatial;
  }

  #cloneOne(original: Spatial): Spatial {
    const clone = original.createClone(this);
    clone.name = original.name;
    clone.hints = original.hints;
    clone.setLocalTranslation(original.localTranslation);
    clone.setLocalRotation(original.localRotation).setLocalScale(original.localScale);
    if (original.hasUserData) clone.userData = { ...original.userData };
    for (const light of original.localLights) clone.addLight(this.#once(light, () => light.clone()));
    for (const override of original.localMatParamOverrides) {
      clone.addMatParamOverride(this.#once(override, () => override.clone()));
    }
    return clone;
  }

  #once<T extends object>(original: T, copy: () => T): T {
    if (!this.#copies.has(original)) this.#copies.set(original, copy());
    return this.#copies.get(original) as T;
  }
}
