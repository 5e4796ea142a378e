import { resized } from '../../base/typed-arrays.js';
import type { Device } from '../../gpu/device.js';
import { dependsOnPlaceOnly } from '../comparators.js';
import type { DrawBucket } from '../draw-bucket.js';
import type { BucketQueue, Run } from './bucket-queue.js';
import { RECORD_SIZE } from './record-stream.js';
import { hasStockHooks } from './stock-hooks.js';

/** What is remembered of a member: the survey that last saw it, its batch, its two rows, and its place if that counts. */
const MEMBER_SIZE = 5;

/** Tells whether drawing a list again would give the same picture, by looking at what is visible and nothing else. */
export class Picture {
  readonly #device: Device;
  #version = 0;
  #lookedAt = 0;
  #rebuilt = true;
  /** The buckets that had something to draw. */
  readonly #buckets: DrawBucket[] = [];
  /** By address in the object table. */
  #members = new Uint32Array(0);
  #memberCount = 0;
  #survey = 1;
  /** What the visible members' shaders read, as of that survey. */
  #usesRows = false;
  #usesLights = false;

  constructor(device: Device) {
    this.#device = device;
  }

  /** Notes that the runs were rebuilt. They may well be the same as before. */
  noteRebuild(): void {
    this.#rebuilt = true;
  }

  version(queues: readonly BucketQueue[], cameraChangedAt: number): number {
    const { changes, shading, lights } = this.#device;
    const since = this.#lookedAt;
    let changed = this.#haveRunsChanged(queues, since) || (cameraChangedAt > since && this.#buckets.length > 0);
    // Any move of a member rebuilds the runs.
    const edited =
      (this.#usesRows && shading.rowStamps.latest > since) || (this.#usesLights && lights.stamps.latest > since);
    if (this.#rebuilt || edited) changed = this.#haveMembersChanged(queues, since) || changed;
    this.#rebuilt = false;
    this.#lookedAt = changes.look();
    return changed ? ++this.#version : this.#version;
  }

  #haveRunsChanged(queues: readonly BucketQueue[], since: number): boolean {
    const timePassed = this.#device.timer.changedAt > since;
    const buckets = this.#buckets;
    let changed = false;
    let drawn = 0;
    for (let at = 0; at < queues.length; at++) {
      const { bucket, runs, runCount, isSorted } = queues[at];
      if (runCount === 0) continue;
      changed ||= bucket !== buckets[drawn];
      buckets[drawn++] = bucket;
      // The application's hooks and comparators may depend on anything.
      changed ||= !hasStockHooks(bucket) || (isSorted && !dependsOnPlaceOnly(bucket.comparator));
      for (let i = 0; i < runCount && !changed; i++) {
        const { binding, recipe } = runs[i].batch;
        changed = binding.changedAt > since || (timePassed && recipe.state.variant.usesTimer);
      }
    }
    if (buckets.length > drawn) buckets.length = drawn;
    return changed;
  }

  #haveMembersChanged(queues: readonly BucketQueue[], since: number): boolean {
    const needed = this.#device.objects.geometries.length * MEMBER_SIZE;
    if (needed > this.#members.length) this.#members = resized(this.#members, 2 * needed);
    this.#survey++;
    this.#usesRows = this.#usesLights = false;
    let changed = false;
    let count = 0;
    for (let at = 0; at < queues.length; at++) {
      const { runs, runCount, isSorted } = queues[at];
      for (let i = 0; i < runCount; i++) {
        // It draws the members of the run before it again, for further lights.
        if (runs[i].additive) continue;
        if (this.#surveyRun(runs[i], isSorted ? count : -1, since)) changed = true;
        count += runs[i].count;
      }
    }
    changed ||= count !== this.#memberCount;
    this.#memberCount = count;
    return changed;
  }

  /** `firstPlace` is -1 in a bucket where any order gives the same picture. */
  #surveyRun({ batch, first, count }: Run, firstPlace: number, since: number): boolean {
    const { instances, objects, shading, lights } = this.#device;
    const { variant } = batch.recipe.state;
    const records = instances.buffer.memory.ints;
    const members = this.#members;
    const survey = this.#survey;
    const usesRow = variant.row.length > 0;
    this.#usesRows ||= usesRow;
    this.#usesLights ||= variant.usesLights;
    let changed = false;
    for (let i = 0; i < count; i++) {
      const from = (first + i) * RECORD_SIZE;
      const address = records[from];
      const row = records[from + 1];
      const lightSet = variant.usesLights ? records[from + 2] : 0;
      const place = firstPlace < 0 ? 0 : firstPlace + i;
      const at = address * MEMBER_SIZE;
      changed ||=
        members[at] !== survey - 1 ||
        members[at + 1] !== batch.id ||
        members[at + 2] !== row ||
        members[at + 3] !== lightSet ||
        members[at + 4] !== place ||
        objects.stamps.at[address] > since ||
        (usesRow && shading.rowStamps.at[row] > since) ||
        (variant.usesLights && lights.stamps.at[lightSet] > since);
      members[at] = survey;
      members[at + 1] = batch.id;
      members[at + 2] = row;
      members[at + 3] = lightSet;
      members[at + 4] = place;
    }
    return changed;
  }
}
