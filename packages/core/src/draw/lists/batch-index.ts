import { alarmCount } from '../../base/edit-watch.js';
import { materialClock } from '../../data/material/material-clock.js';
import type { Device } from '../../gpu/device.js';
import type { Forcing } from '../../gpu/shading/shading-cache.js';
import { idOf } from '../../gpu/shared.js';
import { Geometry } from '../../scene/spatial/geometry.js';
import { SceneWatcher } from '../../scene/spatial/scene-watcher.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import { CHUNK_SHIFT, transforms } from '../../scene/spatial/transform-store.js';
import { preOrder } from '../../scene/spatial/traversal.js';
import { Batch, loadCullTree, TREE_MEMBERS } from './batch.js';
import { Item } from './item.js';
import { RECORD_SIZE } from './record-stream.js';
import { AncestryCheck, enterScope, type Scope, scopeOf } from './scope.js';

/** Keeps the geometries of some scenes filed in batches. Only what an edit touched is filed again. */
export class BatchIndex extends SceneWatcher {
  /** By slot. */
  readonly items = new Map<number, Item>();
  readonly batches = new Map<string, Batch>();
  /** Counts changes to the members of any batch, and to the set of batches. */
  memberChanges = 0;
  batchChanges = 0;
  readonly #device: Device;
  readonly #forcing: Forcing;
  readonly #pending = new Set<Spatial>();
  /** What the pass's filter left out, and when it last heard of changes to materials. */
  readonly #refused = new Set<Spatial>();
  #filteredAt = 0;
  /** The batches whose mesh may change without an alarm. */
  readonly #unsettled = new Set<Batch>();
  #seenAlarms = 0;
  readonly #ancestry = new AncestryCheck();
  /** A sum of counters that only grow, which differs if an item may belong to another batch. */
  #seenRestructures = -1;
  /** The buckets that have items without an `order`. */
  readonly #unordered = new Set<string>();
  #wantsTrees = false;
  #seenClock = 0;
  #seenMoves = 0;

  constructor(device: Device, forcing: Forcing) {
    super();
    this.#device = device;
    this.#forcing = forcing;
  }

  changed(subtree: Spatial): void {
    this.#pending.add(subtree);
  }

  /** Done at once, for by the next frame the subtree may have lost members unheard. */
  removed(subtree: Spatial): void {
    for (const spatial of preOrder(subtree)) {
      this.#pending.delete(spatial);
      this.#refused.delete(spatial);
      this.#drop(this.items.get(spatial.slot));
    }
  }

  /** Call `transforms.update()` and `shading.update()` first. */
  update(scenes: readonly Spatial[]): void {
    this.watch(scenes);
    if (this.#ancestry.hasChanged(scenes)) for (const scene of scenes) this.changed(scene);
    if (this.#seenAlarms !== alarmCount()) for (const batch of this.batches.values()) this.#unsettled.add(batch);
    this.#seenAlarms = alarmCount();
    if (this.#unsettled.size > 0) this.#followDrawKinds();
    if (this.#forcing.filter && this.#filteredAt !== materialClock.restructuredAt) this.#filterAgain();
    if (this.#pending.size > 0) this.#filePending();

    const restructures = this.#device.shading.restructures + materialClock.restructuredAt + transforms.mirrorChanges;
    if (restructures === this.#seenRestructures) return;
    this.#seenRestructures = restructures;
    for (const item of this.items.values()) if (!isInPlace(item)) this.#place(item);
  }

  /** Brings the batches' bounds up to date. Returns whether any changed. */
  updateBounds(): boolean {
    const { clock, moves } = transforms;
    let changed = this.#unsettled.size > 0 && this.#followMeshBounds();
    if (clock === this.#seenClock) return changed;
    // Looking up what moved costs more for each than scanning the batches, so it pays only when they are few.
    if (moves - this.#seenMoves < this.items.size / 16) changed = this.#placeMoved() || changed;
    else for (const batch of this.batches.values()) if (batch.updateBounds(this.#seenClock)) changed = true;
    this.#seenClock = clock;
    this.#seenMoves = moves;
    return changed;
  }

  /** Numbers all items in the order of the scene graph, if a sorted bucket has new ones. Others can do without. */
  updateOrder(bucket: string): void {
    if (!this.#unordered.has(bucket)) return;
    this.#unordered.clear();
    let order = 0;
    for (const root of this.roots) {
      for (const spatial of preOrder(root)) {
        const item = this.items.get(spatial.slot);
        if (item) item.order = order++;
      }
    }
  }

  #followDrawKinds(): void {
    for (const { recipe, drawKind, items } of this.#unsettled) {
      if (recipe.mesh.drawKind !== drawKind) for (const item of items) this.changed(item.geometry);
    }
  }

  #followMeshBounds(): boolean {
    let changed = false;
    for (const batch of this.#unsettled) {
      if (batch.followMesh()) changed = true;
      const { mesh } = batch.recipe;
      // A bound that was set by hand can be edited in place.
      if (!mesh.hasFixedBound && mesh.drawKind === batch.drawKind && mesh.arm()) this.#unsettled.delete(batch);
    }
    return changed;
  }

  #placeMoved(): boolean {
    const { chunkChangedAt, changedAt } = transforms;
    const seen = this.#seenClock;
    let found = false;
    for (let chunk = 0; chunk < chunkChangedAt.length; chunk++) {
      if (chunkChangedAt[chunk] <= seen) continue;
      for (let slot = chunk << CHUNK_SHIFT; slot < (chunk + 1) << CHUNK_SHIFT; slot++) {
        const item = changedAt[slot] > seen ? this.items.get(slot) : undefined;
        if (!item?.batch) continue;
        item.batch.place(item.index);
        found = true;
      }
    }
    return found;
  }

  #filterAgain(): void {
    const check = (geometry: Geometry): void => {
      if ((geometry.material?.restructuredAt ?? 0) > this.#filteredAt) this.changed(geometry);
    };
    for (const geometry of this.#refused) check(geometry as Geometry);
    for (const { geometry } of this.items.values()) check(geometry);
    this.#filteredAt = materialClock.restructuredAt;
  }

  #filePending(): void {
    let parent: Spatial | null | undefined;
    let parentScope = scopeOf(null);
    for (const subtree of this.#pending) {
      if (subtree.parent !== parent) {
        parent = subtree.parent;
        parentScope = scopeOf(parent);
      }
      const spatials = [subtree];
      const scopes = [parentScope];
      for (let spatial = spatials.pop(); spatial; spatial = spatials.pop()) {
        this.#pending.delete(spatial);
        const scope = enterScope(spatial, scopes.pop() as Scope);
        if (spatial instanceof Geometry) this.#file(spatial, scope);
        const children = spatial.peekChildren();
        for (let i = children.length - 1; i >= 0; i--) {
          spatials.push(children[i]);
          scopes.push(scope);
        }
      }
    }
  }

  #file(geometry: Geometry, scope: Scope): void {
    const { shading, lights } = this.#device;
    const { material, mesh, deformer } = geometry;
    const overrides = deformer ? [...scope.overrides, ...deformer.overrides] : scope.overrides;
    const old = this.items.get(geometry.slot);
    const shown = material && !geometry.isBatched && scope.hints.cull !== 'Always' && this.#accepts(geometry);
    const surface = shown && shading.acquire(material, mesh.drawKind, overrides, this.#forcing);
    if (!surface) {
      this.#drop(old);
      return;
    }
    const item = new Item(geometry, scope, surface, lights.acquire(scope.lights));
    if (old) item.order = old.order;
    // The new item goes in before the old one leaves, so that a batch which they share is not made anew.
    this.#place(item);
    this.#drop(old);
    this.items.set(geometry.slot, item);
  }

  #accepts(geometry: Geometry): boolean {
    const { filter } = this.#forcing;
    if (!filter) return true;
    this.#refused.delete(geometry);
    if (filter(geometry)) return true;
    this.#refused.add(geometry);
    return false;
  }

  #place(item: Item): void {
    this.#leaveBatch(item);
    const { state, material, error } = item.surface;
    if (error && material.disposed) this.#device.report(error);
    if (!state) return;
    const { geometry, bucket } = item;
    const { mesh, lodLevel } = geometry;
    const mirrored = transforms.isMirrored(geometry.slot);
    const lights = state.variant.host.lightMode === 'Disable' ? undefined : item.lights;
    const alone = item.scope.hints.batch === 'Never' ? geometry.slot : '';
    const key = `${state.id} ${idOf(mesh)} ${lodLevel} ${mirrored} ${lights ? idOf(lights) : ''} ${alone} ${bucket}`;
    let batch = this.batches.get(key);
    if (!batch) {
      batch = new Batch({ key, state, mesh, lodLevel, mirrored, bucket, lights });
      this.batches.set(key, batch);
      this.#unsettled.add(batch);
      this.batchChanges++;
    }
    batch.add(item);
    if (item.order < 0) this.#unordered.add(bucket);
    if (batch.items.length === TREE_MEMBERS && !this.#wantsTrees) {
      this.#wantsTrees = true;
      this.#device.await(loadCullTree());
    }
    this.memberChanges++;
  }

  #drop(item: Item | undefined): void {
    if (!item) return;
    this.#leaveBatch(item);
    this.items.delete(item.geometry.slot);
    this.#device.shading.surfaces.release(item.surface);
    this.#device.lights.sets.release(item.lights);
  }

  #leaveBatch(item: Item): void {
    const { batch } = item;
    if (!batch) return;
    batch.remove(item);
    this.memberChanges++;
    if (batch.items.length > 0) return;
    this.batches.delete(batch.recipe.key);
    this.#unsettled.delete(batch);
    this.batchChanges++;
  }
}

function isInPlace({ batch, index, surface, geometry, bucket }: Item): boolean {
  if (!batch) return !surface.state;
  const { recipe, records } = batch;
  return (
    recipe.state === surface.state &&
    records[index * RECORD_SIZE + 1] === surface.address &&
    recipe.mirrored === transforms.isMirrored(geometry.slot) &&
    recipe.bucket === bucket
  );
}
