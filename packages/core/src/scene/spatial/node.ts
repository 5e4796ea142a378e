import { vec3 } from 'gl-matrix';
import { Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import { BoundingBox } from '../../base/math/bounding-box.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { Material } from '../../data/material/material.js';
import { ChildList } from './child-list.js';
import type { Cloner } from './cloner.js';
import { SceneGraphError } from './errors.js';
import { Geometry } from './geometry.js';
import { announceInScene, forgetAudience } from './scene-watcher.js';
import { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { linksOf, slotOf } from './transformable.js';
import { childrenOf, isBelow, preOrder } from './traversal.js';

const unvisited: Spatial[] = [];
let part: BoundingVolume | undefined;

/** A spatial that holds others. */
export class Node extends Spatial {
  readonly #children = new ChildList();

  constructor(name?: string) {
    super(name);
    linksOf(this).children = this.#children;
  }

  /** The live list. To edit the graph while looping over it, loop over a copy, or over the node itself. */
  override get children(): readonly Spatial[] {
    return this.#children.lend();
  }

  /** Takes the child from its former parent, if it had one. Attaching a child again changes nothing. */
  attachChild(child: Spatial): this {
    return child?.parent === this ? this : this.attachChildAt(child, this.#children.length);
  }

  attachChildAt(child: Spatial, index: number): this {
    if (!(child instanceof Spatial)) {
      throw new InvalidArgumentError(`Only a Node or a Geometry can be attached to "${this.name}", not ${child}.`);
    }
    if (child === this || isBelow(this, child)) {
      throw new SceneGraphError(`Attaching "${child.name}" to "${this.name}" would make it its own ancestor.`);
    }
    if (!Number.isInteger(index) || index < 0 || index > this.#children.length) {
      throw new InvalidArgumentError(`"${this.name}" takes a child at 0 to ${this.#children.length}, not at ${index}.`);
    }
    child.removeFromParent();
    this.#children.insert(child, index);
    linksOf(child).parent = this;
    forgetAudience(child);
    transforms.link(slotOf(child), slotOf(this));
    announceInScene(child, Change.Attached);
    return this;
  }

  /** Returns whether it was a child. */
  detachChild(child: Spatial): boolean {
    if (child.parent !== this) return false;
    this.#children.remove(child);
    linksOf(child).parent = null;
    forgetAudience(child);
    transforms.unlink(slotOf(child));
    announceInScene(child, Change.Detached, this);
    return true;
  }

  detachAllChildren(): this {
    const children = childrenOf(this);
    for (let i = children.length - 1; i >= 0; i--) this.detachChild(children[i]);
    return this;
  }

  /** The first descendant of that name, depth first. */
  getChild(name: string): Spatial | undefined {
    return preOrder(this).find((spatial) => spatial !== this && spatial.name === name);
  }

  get worldBound(): BoundingBox {
    return this.getWorldBound();
  }

  /** A node without geometry has a box of no size at its own position. `out` is used if it is a box. */
  getWorldBound(out?: BoundingVolume): BoundingBox {
    transforms.update();
    const box = out instanceof BoundingBox ? out : new BoundingBox();
    this.getWorldTranslation(box.center);
    vec3.zero(box.extents);
    let empty = true;
    const base = unvisited.push(this) - 1;
    while (unvisited.length > base) {
      const spatial = unvisited.pop() as Spatial;
      const children = childrenOf(spatial);
      for (let i = children.length - 1; i >= 0; i--) unvisited.push(children[i]);
      if (!(spatial instanceof Geometry) || linksOf(spatial).standIn) continue;
      part = spatial.getWorldBound(part);
      if (empty) vec3.copy(box.center, part.center);
      empty = false;
      box.mergeLocal(part);
    }
    return box;
  }

  get triangleCount(): number {
    return this.#geometries().reduce((sum, geometry) => sum + geometry.triangleCount, 0);
  }

  get vertexCount(): number {
    return this.#geometries().reduce((sum, geometry) => sum + geometry.vertexCount, 0);
  }

  setMaterial(material: Material): this {
    for (const geometry of this.#geometries()) geometry.material = material;
    return this;
  }

  createClone(_cloner: Cloner): Node {
    return new Node();
  }

  #geometries(): Geometry[] {
    return preOrder(this).filter(
      (spatial): spatial is Geometry => spatial instanceof Geometry && !linksOf(spatial).standIn,
    );
  }
}
