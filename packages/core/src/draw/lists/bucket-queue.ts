import { reportRejection } from '../../base/guard.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { SceneWatcher } from '../../scene/spatial/scene-watcher.js';
import { dependsOnPlaceOnly } from '../comparators.js';
import type { DrawBucket } from '../draw-bucket.js';
import type { Batch } from './batch.js';
import { BOUND_SIZE } from './cull.js';
import type { Item } from './item.js';
import type { RecordStream } from './record-stream.js';
import { resort } from './sort.js';

/** Consecutive records of one batch: one instanced draw. */
export interface Run {
  batch: Batch;
  first: number;
  count: number;
  /** Whether it adds further lights to what an earlier run drew. */
  additive: boolean;
}

let visible = new Uint32Array(0);
let lastMark = 0;

/** One bucket of one draw list: culls its batches, orders what is left, and cuts that into runs. */
export class BucketQueue {
  readonly bucket: DrawBucket;
  batches: readonly Batch[] = [];
  /** Reused from frame to frame: only the first `runCount` count. */
  readonly runs: Run[] = [];
  runCount = 0;
  /** The visible items of a sorted bucket, in drawing order. */
  readonly sorted: Item[] = [];
  /** Whether the order matters, as of the last `followComparator`. */
  isSorted = false;
  #newestBatch = 0;
  readonly #compare: (a: Item, b: Item) => number;
  readonly #report: (error: unknown) => void;

  /** `scenes` gives the order of the scene graph, which decides ties. */
  constructor(bucket: DrawBucket, scenes: SceneWatcher, report: (error: unknown) => void) {
    this.bucket = bucket;
    this.#report = report;
    this.#compare = (a: Item, b: Item): number => {
      // Glass goes first, or it would wipe out a label that is blended onto it.
      if (a.refracts !== b.refracts) return a.refracts ? -1 : 1;
      const order = bucket.comparator.compare(a, b);
      // Return only the sign, because V8 would allocate for a fractional result.
      if (order > 0) return 1;
      if (order < 0) return -1;
      if (order !== 0) reportRejection(order, report);
      return scenes.compare(a.geometry, b.geometry) > 0 ? 1 : -1;
    };
  }

  /** Asks the comparator whether order matters. Returns whether the queue must be built again for its sake. */
  followComparator(): boolean {
    const { isSorted, bucket } = this;
    try {
      this.isSorted = !bucket.comparator.anyOrder;
    } catch (error) {
      this.#report(error);
    }
    // The application's comparator may depend on anything.
    return this.isSorted !== isSorted || (this.isSorted && !dependsOnPlaceOnly(bucket.comparator));
  }

  /** Takes its share of a list's batches, ordered so that neighbours share as much state as they can. */
  adopt(all: Iterable<Batch>): void {
    const batches = this.batches.filter(({ isUsed }) => isUsed);
    const known = this.#newestBatch;
    for (const batch of all) {
      if (batch.id <= known || batch.recipe.bucket !== this.bucket.name) continue;
      batches.push(batch);
      this.#newestBatch = Math.max(this.#newestBatch, batch.id);
    }
    // Those that stay are in order already, which makes this cheap.
    this.batches = batches.sort(byState);
    this.runs.length = this.runCount = 0;
    if (this.batches.length === 0) this.sorted.length = 0;
  }

  build(camera: Camera, stream: RecordStream): void {
    this.runCount = 0;
    if (this.isSorted) {
      this.sort(camera);
      for (const { batch, index } of this.sorted) {
        visible[0] = index;
        this.#emit(batch as Batch, 1, stream);
      }
      return;
    }
    const planes = camera.cullPlanes;
    for (const batch of this.batches) this.#emit(batch, cull(batch, planes), stream);
  }

  /** Fills `sorted`, starting from its last order. */
  sort(camera: Camera): void {
    const { sorted } = this;
    const { location, direction, cullPlanes } = camera;
    const listed = ++lastMark;
    const seen = ++lastMark;
    for (const item of sorted) item.mark = listed;
    for (const batch of this.batches) {
      batch.settleBounds();
      const { items, bounds } = batch;
      for (let i = 0, count = cull(batch, cullPlanes); i < count; i++) {
        const member = count === items.length ? i : visible[i];
        const item = items[member];
        const at = member * BOUND_SIZE;
        let distance = 0;
        for (let axis = 0; axis < 3; axis++) distance += (bounds[at + axis] - location[axis]) * direction[axis];
        item.distance = distance;
        item.refracts = batch.recipe.state.refracts;
        if (item.mark !== listed) sorted.push(item);
        item.mark = seen;
      }
    }
    let kept = 0;
    for (const item of sorted) if (item.mark === seen) sorted[kept++] = item;
    sorted.length = kept;
    try {
      resort(sorted, this.#compare);
    } catch (error) {
      // They are drawn all the same, in the order that they have now.
      this.#report(error);
    }
  }

  /** Appends all members, or the first `count` named in `visible`, and joins them to the last run if that is the same. */
  #emit(batch: Batch, count: number, stream: RecordStream): void {
    if (count === 0) return;
    const { records, passes } = batch;
    for (let pass = 0; pass < passes; pass++) {
      const additive = pass > 0;
      let run = this.runCount > 0 ? this.runs[this.runCount - 1] : undefined;
      if (run?.batch !== batch || run.additive !== additive) {
        this.runs[this.runCount] ??= { batch, first: 0, count: 0, additive };
        run = this.runs[this.runCount++];
        run.batch = batch;
        run.first = stream.next;
        run.count = 0;
        run.additive = additive;
      }
      run.count += count;
      if (count === batch.items.length) batch.appendAll(stream, pass);
      else for (let i = 0; i < count; i++) stream.push(records, visible[i], pass);
    }
  }
}

function cull(batch: Batch, planes: ArrayLike<number>): number {
  if (visible.length < batch.items.length) visible = new Uint32Array(batch.items.length * 2);
  return batch.cull(planes, visible);
}

/** None of these numbers depends on which file loaded first, so the order is the same in every run. */
function byState(a: Batch, b: Batch): number {
  const first = a.recipe.state;
  const second = b.recipe.state;
  return (
    first.variant.sourcesId - second.variant.sourcesId ||
    first.variant.id - second.variant.id ||
    first.id - second.id ||
    a.id - b.id
  );
}
