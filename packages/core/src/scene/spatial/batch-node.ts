import { Change } from '../../base/changes.js';
import type { Material } from '../../data/material/material.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import { Batch } from './batch.js';
import type { Cloner } from './cloner.js';
import type { Control } from './control.js';
import { Geometry } from './geometry.js';
import { type Hints, INHERITED_HINTS, inheritHints } from './hints.js';
import { mergeKey } from './merged-mesh.js';
import { Node } from './node.js';
import { announceInScene, SceneWatcher } from './scene-watcher.js';
import type { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { linksOf, slotOf } from './transformable.js';
import { childrenOf } from './traversal.js';

interface Group {
  /** Those set below the batch node. The rest are inherited from it. */
  readonly hints: Hints;
  readonly members: Geometry[];
}

/**
 * A node that draws the geometries below it as one mesh for each material. The originals stay in the graph, to be
 * picked, moved, changed and removed; the merged meshes follow them before the next frame is drawn.
 */
export class BatchNode extends Node {
  /** The geometries that were below it at the last `batch()`. */
  #chosen = new WeakSet<Geometry>();
  #batches: readonly Batch[] = [];
  #keeper?: BatchKeeper;

  /** The merged geometries, which are children of this node. They are its own: read them, but do not edit them. */
  get batches(): readonly Geometry[] {
    return this.#batches;
  }

  /** Merges what is below it now. A geometry that is attached later is drawn on its own until the next call. */
  batch(): this {
    const keeper = this.#start();
    if (!keeper.spatial) this.addControl(keeper);
    return this;
  }

  /** Frees the merged meshes, and draws the originals again. */
  unbatch(): this {
    this.#chosen = new WeakSet();
    this.#regroup();
    if (this.#keeper) this.removeControl(this.#keeper);
    this.#keeper?.watch([]);
    this.#keeper = undefined;
    return this;
  }

  override createClone(_cloner: Cloner): BatchNode {
    return new BatchNode();
  }

  #start(): BatchKeeper {
    this.#chosen = new WeakSet([...this].filter((spatial) => spatial instanceof Geometry));
    this.#regroup();
    this.#keeper ??= new BatchKeeper(
      this,
      (edited) => this.#catchUp(edited),
      (clone) => (clone as BatchNode).#start(),
    );
    return this.#keeper;
  }

  #catchUp(edited: boolean): void {
    transforms.update();
    let intact = !edited;
    for (let i = 0; intact && i < this.#batches.length; i++) {
      const batch = this.#batches[i];
      intact = !batch.stale && batch.follow();
    }
    if (!intact) this.#regroup();
  }

  /** Builds the batches whose members changed, and keeps the rest. Nothing changes if a mesh proves invalid. */
  #regroup(): void {
    transforms.update();
    const former = new Map(this.#batches.map((batch) => [batch.members[0], batch]));
    const batches = this.#findGroups().map(({ members, hints }) => {
      const batch = former.get(members[0]);
      const reusable = batch?.holds(members) && sameHints(linksOf(batch).hints, hints) && batch.follow();
      return batch && reusable ? batch : new Batch(this, members, hints);
    });

    const merged = new Set(batches.flatMap((batch) => batch.members));
    const [before, now] = [new Set(this.#batches), new Set(batches)];
    for (const batch of before) {
      if (now.has(batch)) continue;
      for (const member of batch.members) if (!merged.has(member) && this.#governs(member)) setBatched(member, false);
      batch.removeFromParent();
      batch.mesh.dispose();
    }
    for (const member of merged) setBatched(member, true);
    for (const batch of batches) {
      if (!before.has(batch)) batch.start();
      this.attachChild(batch);
    }
    this.#batches = batches;
  }

  /** False once the geometry has left, after which another batch node may have merged it. */
  #governs(geometry: Geometry): boolean {
    let at = geometry.parent;
    while (at && !(at instanceof BatchNode)) at = at.parent;
    return at === this;
  }

  #findGroups(): Group[] {
    const groups = new Map<Material, Map<string, Group>>();
    const meshKeys = new Map<Mesh, string | undefined>();
    const allowed = this.batchHint;
    const pending = childrenOf(this).map((child): [Spatial, Hints] => [child, INHERITED_HINTS]);
    for (const [spatial, above] of pending) {
      // A merged mesh hangs from this node, so it would miss the lights and overrides of anything below.
      const shadedApart = spatial.localLights.length > 0 || spatial.localMatParamOverrides.length > 0;
      if (shadedApart || linksOf(spatial).section || spatial instanceof BatchNode) continue;
      const hints = inheritHints(linksOf(spatial).hints, above);
      for (const child of childrenOf(spatial)) pending.push([child, hints]);

      if (!(spatial instanceof Geometry) || !this.#chosen.has(spatial) || linksOf(spatial).standIn) continue;
      const { mesh, material } = spatial;
      if (
        !material ||
        spatial.ignoreTransform ||
        spatial.deformer ||
        (hints.batch === 'Inherit' ? allowed : hints.batch) === 'Never'
      )
        continue;
      if (!meshKeys.has(mesh)) meshKeys.set(mesh, mergeKey(mesh));
      if (!meshKeys.get(mesh)) continue;

      const key = `${describe(hints)} ${meshKeys.get(mesh)}`;
      const byKey = groups.get(material) ?? new Map<string, Group>();
      const group = byKey.get(key) ?? { hints, members: [] };
      group.members.push(spatial);
      groups.set(material, byKey.set(key, group));
    }
    return [...groups.values()].flatMap((byKey) => [...byKey.values()]);
  }
}

/** Notes edits below a batch node, and has it catch up once every control has run. */
class BatchKeeper extends SceneWatcher implements Control {
  spatial: Spatial | null = null;
  readonly transient = true;
  readonly cloneForSpatial: (clone: Spatial) => Control;
  readonly #catchUp: (edited: boolean) => void;
  #edited = false;

  constructor(node: BatchNode, catchUp: (edited: boolean) => void, startClone: (clone: Spatial) => Control) {
    super();
    this.#catchUp = catchUp;
    this.cloneForSpatial = startClone;
    this.watch([node]);
  }

  protected changed(_subtree: Spatial, change: number): void {
    this.#edited ||= change !== Change.Controls;
  }

  /** What leaves is let go at once, because it may be drawn elsewhere before this node next runs. */
  protected removed(subtree: Spatial): void {
    this.#edited = true;
    const pending = [subtree];
    for (const spatial of pending) {
      if (spatial instanceof Geometry) setBatched(spatial, false);
      else if (!(spatial instanceof BatchNode)) for (const child of childrenOf(spatial)) pending.push(child);
    }
  }

  afterUpdate(): void {
    this.#catchUp(this.#edited);
    this.#edited = false;
  }
}

function setBatched(geometry: Geometry, batched: boolean): void {
  if (batched === geometry.isBatched) return;
  linksOf(geometry).batched = batched;
  if (!batched) transforms.announceMovesOn(slotOf(geometry), undefined);
  announceInScene(geometry, Change.Structure);
}

function describe({ cull, bucket, shadow }: Hints): string {
  return `${cull} ${shadow} ${bucket}`;
}

function sameHints(a: Hints, b: Hints): boolean {
  return describe(a) === describe(b);
}
