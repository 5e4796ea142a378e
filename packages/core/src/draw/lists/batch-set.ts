import type { Device } from '../../gpu/device.js';
import type { DrawState } from '../../gpu/shading/draw-state.js';
import type { Look } from '../../gpu/shading/look.js';
import { idOf } from '../../gpu/shared.js';
import { Batch, loadCullTree, TREE_MEMBERS } from './batch.js';
import { BatchWatcher } from './batch-watcher.js';
import { Handovers } from './handovers.js';
import type { Item } from './item.js';

/** The batches of one draw list. It puts each item in the one that suits it, and makes and drops them as needed. */
export class BatchSet {
  readonly byKey = new Map<string, Batch>();
  readonly watcher: BatchWatcher;
  readonly handovers: Handovers;
  /** Counts changes to the members of any batch or to their order in the scenes, and to the set of batches. */
  memberChanges = 0;
  batchChanges = 0;
  readonly #device: Device;
  readonly #allowsStandIns: boolean;
  readonly #isSettled: (batch: Batch) => boolean;
  readonly #onBadDeformer: (item: Item, error: unknown) => void;
  #wantsTrees = false;

  constructor(
    device: Device,
    allowsStandIns: boolean,
    isSettled: (batch: Batch) => boolean,
    onBadDeformer: (item: Item, error: unknown) => void,
  ) {
    this.watcher = new BatchWatcher(() => device.changes.note());
    this.handovers = new Handovers(device.shading.looks);
    this.#device = device;
    this.#allowsStandIns = allowsStandIns;
    this.#isSettled = isSettled;
    this.#onBadDeformer = onBadDeformer;
  }

  /** `before` is the geometry's previous entry. If that was drawn, it keeps its old look until the new one is ready. */
  place(item: Item, before: Item = item): void {
    const { look, material, error } = item.surface;
    const { look: oldLook, batch: oldBatch } = before;
    item.wasShown = !error && (before.wasShown || oldBatch?.binding.isReady === true);
    const awaited = this.handovers.end(before);
    if (error && material.disposed) this.#device.report(error);
    const next = look && this.#batchFor(item, look.state);
    const fits = item.wasShown && oldBatch?.hasShapeOf(item);
    // After two edits at once, the old batch may be new too.
    if (fits && !oldBatch?.binding.isReady && oldLook?.canDraw) this.#isSettled(oldBatch as Batch);
    const works = fits && oldBatch?.binding.isReady;
    const samePipeline = works && oldLook?.state.pipelineKey === look?.state.pipelineKey;
    const waits = item.wasShown && !samePipeline && !(next && this.#isSettled(next));
    const standIn = waits && works && this.#allowsStandIns && oldLook?.canDraw ? oldLook : undefined;
    if (waits) this.handovers.begin(item, standIn, next);

    if (item.batch) this.memberChanges++;
    item.batch?.remove(item);
    if (standIn) this.#join(this.#batchFor(item, standIn.state), item, standIn);
    else if (next) this.#join(next, item, look as Look);
    if (before === item) this.#dropIfUnused(oldBatch);
    this.#dropIfUnused(awaited);
  }

  remove(item: Item): void {
    const { batch } = item;
    this.#dropIfUnused(this.handovers.end(item));
    if (!batch) return;
    batch.remove(item);
    this.memberChanges++;
    this.#dropIfUnused(batch);
  }

  followHandovers(): void {
    if (this.handovers.byItem.size > 0) for (const item of this.handovers.due(this.#isSettled)) this.place(item);
  }

  #batchFor(item: Item, state: DrawState): Batch {
    const { geometry, bucket, mirrored } = item;
    const { mesh, lodLevel } = geometry;
    const { lightMode, rewrite } = state.variant.host;
    const lights = lightMode === 'Disable' || rewrite ? undefined : item.lights;
    const alone = item.scope.hints.batch === 'Never' ? item.address : '';
    const key = `${state.id} ${idOf(mesh)} ${lodLevel} ${mirrored} ${lights ? idOf(lights) : ''} ${alone} ${bucket}`;
    let batch = this.byKey.get(key);
    if (!batch) {
      batch = new Batch(this.#device, { key, state, mesh, lodLevel, mirrored, bucket, lights }, this.#onBadDeformer);
      this.byKey.set(key, batch);
      this.watcher.add(batch);
      this.batchChanges++;
    }
    return batch;
  }

  #join(batch: Batch, item: Item, look: Look): void {
    batch.add(item, look);
    if (batch.items.length === TREE_MEMBERS && !this.#wantsTrees) {
      this.#wantsTrees = true;
      this.#device.await(loadCullTree());
    }
    this.memberChanges++;
  }

  #dropIfUnused(batch: Batch | undefined): void {
    if (!batch || batch.isUsed || this.byKey.get(batch.recipe.key) !== batch) return;
    this.byKey.delete(batch.recipe.key);
    this.watcher.delete(batch);
    this.batchChanges++;
  }
}
