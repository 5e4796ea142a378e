import { vec3 } from 'gl-matrix';
import { Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { CollisionGatherer, CollisionSubject } from '../../base/math/collision-gatherer.js';
import { checkOption } from '../../base/options.js';
import { NONE, Roster } from '../../base/roster.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import type { Material } from '../../data/material/material.js';
import { Light } from '../light/light.js';
import { type CloneOptions, type Cloner, cloneTree } from './cloner.js';
import type { Control } from './control.js';
import { SceneGraphError } from './errors.js';
import { BatchHint, type Bucket, CullHint, type Hints, ShadowMode } from './hints.js';
import type { Node } from './node.js';
import { announceInScene } from './scene-watcher.js';
import { linksOf, Transformable } from './transformable.js';
import { breadthFirst, postOrder, preOrder } from './traversal.js';

/** A member of the scene graph: a `Node` or a `Geometry`. Hints, lights and overrides apply to its whole subtree. */
export abstract class Spatial extends Transformable implements Iterable<Spatial> {
  name: string;
  #userData: Record<string, unknown> | undefined;

  constructor(name: string = '') {
    super();
    this.name = name;
  }

  /** Encloses the subtree, in world space. Computed when read. */
  abstract get worldBound(): BoundingVolume;
  /** As `worldBound`, but written to `out`, without allocating, if that is the right kind of volume. */
  abstract getWorldBound(out?: BoundingVolume): BoundingVolume;
  /** The total over the subtree's geometries. */
  abstract get triangleCount(): number;
  /** The total over the subtree's geometries. */
  abstract get vertexCount(): number;
  /** Gives the material to every geometry of the subtree. */
  abstract setMaterial(material: Material): this;
  /**
   * A new spatial of the same kind, without children. `clone` then copies what all spatials have.
   * A subclass overrides this to be cloned as itself.
   */
  abstract createClone(cloner: Cloner): Spatial;

  get parent(): Node | null {
    return linksOf(this).parent;
  }

  /** For the root of a loaded model, and its clones, the `ModelKey` that it was loaded with. It is not saved. */
  get assetKey(): { readonly path: string } | undefined {
    return linksOf(this).assetKey;
  }

  /** Whether the engine made it to help draw others, as a merged mesh or the cap of a section. It is not saved or cloned. */
  get isStandIn(): boolean {
    return linksOf(this).standIn;
  }

  get children(): readonly Spatial[] {
    return NONE;
  }

  /** Returns whether it had a parent. */
  removeFromParent(): boolean {
    return this.parent?.detachChild(this) ?? false;
  }

  hasAncestor(ancestor: Spatial): boolean {
    let at = this.parent;
    while (at && at !== ancestor) at = at.parent;
    return at !== null;
  }

  /** Moves it so that the centre of its bound is at the world's origin. */
  center(): this {
    const target = vec3.subtract([0, 0, 0], this.worldTranslation, this.worldBound.center);
    return this.setLocalTranslation(this.parent?.worldToLocal(target) ?? target);
  }

  /** Adds the collisions of the subtree's triangles with `other` to `results`, and returns how many there were. */
  collideWith(other: CollisionSubject, results: CollisionGatherer): number {
    return results.gather(this, other);
  }

  /** The application's own values. */
  get userData(): Record<string, unknown> {
    this.#userData ??= {};
    return this.#userData;
  }

  set userData(values: Record<string, unknown>) {
    this.#userData = values;
  }

  /** The cull hint in effect, which may be inherited. `localCullHint` is the one that was set here. */
  get cullHint(): CullHint {
    return this.#hintInForce('cull', 'Dynamic');
  }

  set cullHint(hint: CullHint) {
    this.#setHint('cull', checkOption(hint, Object.keys(CullHint), 'cullHint', this.name));
  }

  /** The hint that was set on this spatial, which may be `Inherit`. */
  get localCullHint(): CullHint {
    return linksOf(this).hints.cull;
  }

  /** The batch hint in effect, which may be inherited. */
  get batchHint(): BatchHint {
    return this.#hintInForce('batch', 'Always');
  }

  set batchHint(hint: BatchHint) {
    this.#setHint('batch', checkOption(hint, Object.keys(BatchHint), 'batchHint', this.name));
  }

  /** The hint that was set on this spatial, which may be `Inherit`. */
  get localBatchHint(): BatchHint {
    return linksOf(this).hints.batch;
  }

  /** The shadow mode in effect: this spatial's, else an ancestor's, else `Off`. */
  get shadowMode(): ShadowMode {
    return this.#hintInForce('shadow', 'Off');
  }

  set shadowMode(mode: ShadowMode) {
    this.#setHint('shadow', checkOption(mode, Object.keys(ShadowMode), 'shadowMode', this.name));
  }

  /** The mode that was set on this spatial, which may be `Inherit`. */
  get localShadowMode(): ShadowMode {
    return linksOf(this).hints.shadow;
  }

  /** The bucket that it is drawn in, which may be inherited. */
  get queueBucket(): Bucket {
    return this.#hintInForce('bucket', 'Opaque');
  }

  set queueBucket(bucket: Bucket) {
    if (typeof bucket !== 'string') {
      throw new InvalidArgumentError(`${this.name}: queueBucket takes the name of a bucket, such as 'Transparent'.`);
    }
    this.#setHint('bucket', bucket);
  }

  /** The bucket that was set on this spatial, which may be `Inherit`. */
  get localQueueBucket(): Bucket {
    return linksOf(this).hints.bucket;
  }

  /** The lights that were added to this spatial, without its ancestors'. */
  get localLights(): readonly Light[] {
    return linksOf(this).lights?.list ?? NONE;
  }

  /** The lights that shine on it: its own and its ancestors'. */
  get worldLights(): Light[] {
    const lights = new Set<Light>();
    for (let at: Spatial | null = this; at; at = at.parent) for (const light of at.localLights) lights.add(light);
    return [...lights];
  }

  /** Makes a light shine on this spatial and all below it. The light does not move with the spatial. */
  addLight(light: Light): this {
    if (!(light instanceof Light)) throw new InvalidArgumentError(`${this.name}: addLight takes a Light.`);
    const wasHolder = holdsLights(this);
    const links = linksOf(this);
    links.lights = (links.lights ?? new Roster()).add(light);
    return this.#announce(wasHolder ? Change.Values : Change.Structure);
  }

  removeLight(light: Light): this {
    linksOf(this).lights?.delete(light);
    return this.#announce(Change.Values);
  }

  get localMatParamOverrides(): readonly MatParamOverride[] {
    return linksOf(this).overrides?.list ?? NONE;
  }

  /** Where several overrides name one parameter, the nearest to the geometry wins. */
  addMatParamOverride(override: MatParamOverride): this {
    const links = linksOf(this);
    links.overrides = (links.overrides ?? new Roster()).add(override);
    return this.#announce(Change.Structure);
  }

  removeMatParamOverride(override: MatParamOverride): this {
    linksOf(this).overrides?.delete(override);
    return this.#announce(Change.Structure);
  }

  get controls(): readonly Control[] {
    return linksOf(this).controls?.list ?? NONE;
  }

  /** Adds a control and sets its `spatial`. Throws if the control already belongs to one. */
  addControl(control: Control | object): this {
    const added: Control = control;
    if (added.spatial) {
      throw new SceneGraphError(`This control already belongs to "${added.spatial.name}". Remove it there first.`);
    }
    added.spatial = this;
    const links = linksOf(this);
    links.controls = (links.controls ?? new Roster()).add(added);
    return this.#announce(Change.Controls);
  }

  /** Takes a control, or a class whose first instance is removed. Returns whether there was one. */
  removeControl(control: Control | ControlClass<object>): boolean {
    const found: Control | undefined = typeof control === 'function' ? this.getControl(control) : control;
    if (!found || !linksOf(this).controls?.delete(found)) return false;
    found.spatial = null;
    this.#announce(Change.Controls);
    return true;
  }

  /** The first control that is an instance of the class. */
  getControl<T extends object>(type: ControlClass<T>): T | undefined {
    return linksOf(this).controls?.find((control) => control instanceof type) as T | undefined;
  }

  /** Parents before children. Every walk visits the graph as it was when the walk began, so editing it is safe. */
  [Symbol.iterator](): Iterator<Spatial> {
    return preOrder(this).values();
  }

  /** Visits the subtree, this spatial included. By default children come before their parent. */
  depthFirstTraversal(visit: (spatial: Spatial) => void, order: 'PreOrder' | 'PostOrder' = 'PostOrder'): void {
    for (const spatial of order === 'PreOrder' ? preOrder(this) : postOrder(this)) visit(spatial);
  }

  /** Visits the subtree level by level, starting with this spatial. */
  breadthFirstTraversal(visit: (spatial: Spatial) => void): void {
    for (const spatial of breadthFirst(this)) visit(spatial);
  }

  /** Parents before children, each with the state that `inherit` derives from its parent's. */
  *iterator<T>(initial: T, inherit: (spatial: Spatial, parentState: T) => T): Generator<[Spatial, T]> {
    const states = new Map<Spatial | null, T>([[this.parent, initial]]);
    for (const [spatial, parent] of preOrder(this).map((each) => [each, each.parent] as const)) {
      const state = inherit(spatial, states.get(parent) as T);
      states.set(spatial, state);
      yield [spatial, state];
    }
  }

  /** Copies the subtree. Meshes and textures are shared; materials are copied unless told otherwise. */
  clone(options: CloneOptions = {}): this {
    return cloneTree(this, options, (original, clone) => {
      if (original.#userData) clone.userData = { ...original.#userData };
    }) as this;
  }

  /** A clone with its own copy of every mesh. */
  deepClone(): this {
    return this.clone({ meshes: true });
  }

  #announce(change: number): this {
    announceInScene(this, change);
    return this;
  }

  #hintInForce<K extends keyof Hints>(key: K, fallback: Hints[K]): Hints[K] {
    for (let at: Spatial | null = this; at; at = at.parent) {
      const hint = linksOf(at).hints[key];
      if (hint !== 'Inherit') return hint;
    }
    return fallback;
  }

  #setHint<K extends keyof Hints>(key: K, value: Hints[K]): void {
    if (linksOf(this).hints[key] === value) return;
    linksOf(this).hints = { ...linksOf(this).hints, [key]: value };
    this.#announce(Change.Structure);
  }
}

/** A class to look a control up by. */
export type ControlClass<T> = abstract new (...args: never[]) => T;

/**
 * Whether what is below it points at its list of lights, even while that is empty. Adding to such a list, or removing
 * from it, concerns the list alone and not the subtree.
 */
export function holdsLights(spatial: Spatial): boolean {
  const { lights, parent } = linksOf(spatial);
  return lights !== undefined || !parent;
}
