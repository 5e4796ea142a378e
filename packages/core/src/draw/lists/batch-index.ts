import { Change, Watcher } from '../../base/changes.js';
import { reportRejection } from '../../base/guard.js';
import type { Material } from '../../data/material/material.js';
import type { DrawKind } from '../../data/mesh/mesh.js';
import type { Device } from '../../gpu/device.js';
import type { Forcing } from '../../gpu/shading/shading-cache.js';
import type { Surface } from '../../gpu/shading/surface.js';
import { CHUNK_SHIFT } from '../../gpu/tables/object-table.js';
import { Geometry } from '../../scene/spatial/geometry.js';
import { SceneWatcher } from '../../scene/spatial/scene-watcher.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import { childrenOf, preOrder } from '../../scene/spatial/traversal.js';
import type { Batch } from './batch.js';
import { BatchSet } from './batch-set.js';
import { type Dependent, Dependents } from './dependents.js';
import { Item } from './item.js';
import { AncestryCheck, enterScope, type Scope, scopeOf } from './scope.js';

/** Keeps an item for each geometry of some scenes, grouped into batches. Only what an edit touched is regrouped. */
export class BatchIndex extends SceneWatcher {
  readonly items = new Map<Spatial, Item>();
  readonly batches: BatchSet;
  readonly #device: Device;
  readonly #forcing: Forcing;
  readonly #ancestry = new AncestryCheck();
  /** Subtrees to assign to batches again. */
  readonly #pending = new Set<Spatial>();
  /** Geometries for which the application's code threw. They are tried again in the next pass. */
  readonly #failed = new Set<Spatial>();
  /** Geometries that may belong to another batch. */
  readonly #misplaced = new Set<Spatial>();
  /** Geometries that the pass's filter or technique left out, each registered with the material that it had then. */
  readonly #refused = new Map<Spatial, Dependent<Spatial>>();
  /** The surface that each material last got without overrides. Most geometries need no other, nor its key. */
  readonly #plainSurfaces = new WeakMap<Material, Surface | undefined>();
  readonly #note = (): void => this.#device.changes.note();
  readonly #report = (error: unknown): void => this.#device.report(error);
  readonly #byMaterial = new Dependents<Material, Spatial>(this.#note);
  readonly #bySurface = new Dependents<Surface, Spatial>(this.#note);
  readonly #reflections = new Watcher(Change.Structure, (_, __, geometry) => {
    if (this.items.has(geometry as Spatial)) this.#misplaced.add(geometry as Spatial);
  });
  #boundedAt = 0;
  #seenMoves = 0;

  /** `isSettled` asks for a batch's pipeline, and tells whether that is here or has failed. */
  constructor(device: Device, forcing: Forcing, isSettled: (batch: Batch) => boolean) {
    super();
    this.batches = new BatchSet(device, forcing.allowsStandIns, isSettled, this.#retryBound);
    this.#device = device;
    this.#forcing = forcing;
    this.#reflections.follow([device.objects]);
  }

  /** Call `transforms.update()` and `shading.update()` first. */
  update(scenes: readonly Spatial[]): void {
    if (this.watch(scenes)) this.batches.memberChanges++;
    for (let i = 0; i < scenes.length; i++) if (this.#ancestry.hasChanged(scenes[i])) this.#pending.add(scenes[i]);
    const { edited } = this.batches.watcher;
    for (let i = 0; i < edited.length; i++) {
      const { recipe, drawKind, items } = edited[i];
      if (recipe.mesh.drawKind !== drawKind) for (const item of items) this.#pending.add(item.geometry);
    }
    // A filter may have asked about the material. Without one, the material can only choose another bucket or technique.
    this.#byMaterial.drain(this.#forcing.filter ? this.#fileLater : this.#placeLater);
    this.#bySurface.drain(this.#placeLater);
    if (this.#failed.size > 0) drain(this.#failed, this.#fileLater);
    if (this.#pending.size > 0) this.#filePending();
    if (this.#misplaced.size > 0) drain(this.#misplaced, this.#placeAgain);
    this.batches.followHandovers();
  }

  /** Brings the batches' bounds up to date. Returns whether any changed. */
  updateBounds(): boolean {
    const { objects, changes } = this.#device;
    let changed = this.batches.watcher.followMeshes();
    const moves = objects.moves - this.#seenMoves;
    if (moves === 0) return changed;
    // Looking up what moved costs more for each than scanning the batches, so it pays only when they are few.
    if (moves < this.items.size / 16) changed = this.#placeMoved() || changed;
    else for (const batch of this.batches.byKey.values()) if (batch.updateBounds(this.#boundedAt)) changed = true;
    this.#boundedAt = changes.look();
    this.#seenMoves = objects.moves;
    return changed;
  }

  protected changed(subtree: Spatial, change: number): void {
    if (change === Change.Attached || change === Change.Structure) this.#pending.add(subtree);
    this.#note();
  }

  /** Done at once, because by the next frame the detached subtree may have lost members without notice. */
  protected removed(subtree: Spatial): void {
    for (const spatial of preOrder(subtree)) {
      this.#pending.delete(spatial);
      this.#failed.delete(spatial);
      this.#misplaced.delete(spatial);
      this.#replace(spatial, undefined);
    }
    this.#note();
  }

  readonly #fileLater = (geometry: Spatial): void => void this.#pending.add(geometry);

  readonly #placeLater = (geometry: Spatial): void => {
    const needsSurface = this.items.get(geometry)?.surface.superseded ?? true;
    (needsSurface ? this.#pending : this.#misplaced).add(geometry);
  };

  readonly #placeAgain = (geometry: Spatial): void => {
    const item = this.items.get(geometry);
    if (item && !(item.batch?.suits(item) ?? !item.surface.look)) this.batches.place(item);
  };

  #placeMoved(): boolean {
    const { chunkStamps, stamps, geometries } = this.#device.objects;
    const since = this.#boundedAt;
    let found = false;
    for (let chunk = 0; chunk < chunkStamps.length; chunk++) {
      if (chunkStamps[chunk] <= since) continue;
      const end = Math.min((chunk + 1) << CHUNK_SHIFT, geometries.length);
      for (let address = chunk << CHUNK_SHIFT; address < end; address++) {
        const item = stamps.at[address] > since ? this.items.get(geometries[address] as Spatial) : undefined;
        if (!item?.batch) continue;
        item.batch.place(item.index);
        found = true;
      }
    }
    return found;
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
        const children = childrenOf(spatial);
        for (let i = children.length - 1; i >= 0; i--) {
          spatials.push(children[i]);
          scopes.push(scope);
        }
      }
    }
  }

  /** A pass's filter, a deformer and a subclass of `Geometry` are the application's code, and may throw. */
  #file(geometry: Geometry, scope: Scope): void {
    try {
      const { material } = geometry;
      const shown = material && !geometry.isBatched && scope.hints.cull !== 'Always';
      const accepted = shown && this.#accepts(geometry);
      const item = accepted ? this.#createItem(geometry, material, scope) : undefined;
      this.#replace(geometry, item);
      if (!shown || item) return;
      this.#refused.set(geometry, this.#byMaterial.add(material, geometry));
    } catch (error) {
      this.#replace(geometry, undefined);
      this.#failed.add(geometry);
      this.#report(error);
    }
  }

  #accepts(geometry: Geometry): boolean {
    const { filter } = this.#forcing;
    const answer = !filter || filter(geometry);
    reportRejection(answer, this.#report);
    return answer;
  }

  #createItem(geometry: Geometry, material: Material, scope: Scope): Item | undefined {
    const { lights, objects } = this.#device;
    const { mesh, deformer } = geometry;
    const overrides = deformer ? [...scope.overrides, ...deformer.overrides] : scope.overrides;
    const surface = this.#acquireSurface(material, mesh.drawKind, overrides, scope.section);
    return (
      surface &&
      new Item(
        geometry,
        material,
        scope,
        surface,
        lights.acquire(scope.lights, this.#forcing.origin),
        objects.acquire(geometry),
      )
    );
  }

  #acquireSurface(
    material: Material,
    drawKind: DrawKind,
    overrides: Scope['overrides'],
    section: Scope['section'],
  ): Surface | undefined {
    const plain = drawKind === 'batched' && overrides.length === 0 && !section;
    const known = plain ? this.#plainSurfaces.get(material) : undefined;
    // One without users may have been destroyed.
    if (known && known.users > 0 && !known.superseded) {
      known.users++;
      return known;
    }
    const surface = this.#device.shading.acquire(material, drawKind, overrides, this.#forcing, section);
    if (plain) this.#plainSurfaces.set(material, surface);
    return surface;
  }

  /** Forgets all that it had for a spatial, in favour of a new item if there is one. */
  #replace(spatial: Spatial, item: Item | undefined): void {
    const old = this.items.get(spatial);
    // The new item goes in before the old one leaves, so that a batch which they share is not made anew.
    if (item) {
      this.batches.place(item, old);
      const { surface, ownMaterial } = item;
      item.ofSurface = this.#bySurface.add(surface, spatial, surface.material);
      const covered = ownMaterial === surface.material && !this.#forcing.filter;
      if (!covered) item.ofMaterial = this.#byMaterial.add(ownMaterial, spatial);
      this.items.set(spatial, item);
    }
    if (this.#refused.size > 0) {
      this.#byMaterial.delete(this.#refused.get(spatial));
      this.#refused.delete(spatial);
    }
    if (old) {
      const { shading, lights, objects } = this.#device;
      this.batches.remove(old);
      this.#byMaterial.delete(old.ofMaterial);
      this.#bySurface.delete(old.ofSurface);
      shading.surfaces.release(old.surface);
      lights.sets.release(old.lights);
      objects.release(old.address);
      if (!item) this.items.delete(spatial);
    }
  }

  readonly #retryBound = ({ geometry }: Item, error: unknown): void => {
    this.#failed.add(geometry);
    this.#report(error);
  };
}

function drain(spatials: Set<Spatial>, visit: (spatial: Spatial) => void): void {
  for (const spatial of spatials) visit(spatial);
  spatials.clear();
}
