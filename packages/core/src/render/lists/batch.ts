import type { BoundingVolume } from '../../math/bounding-volume.js';
import type { Mesh } from '../../mesh/mesh.js';
import { transforms, WORLD_SIZE } from '../../scene/transform-store.js';
import { resized } from '../../typed-arrays.js';
import type { DrawState } from '../shading/draw-state.js';
import type { LightSet } from '../tables/light-table.js';
import { BatchBinding } from './batch-binding.js';
import type { Item } from './item.js';

/** Words in a member's record: its slot, its material's row, its lights' row, and flags. */
export const RECORD_SIZE = 4;
/** Floats in a bound: centre, then extents. */
export const BOUND_SIZE = 6;
const NEVER_CULLED = 1;
const UNPLACED = 2;

/** What the members of a batch have in common. */
export interface BatchRecipe {
  readonly key: string;
  readonly state: DrawState;
  readonly mesh: Mesh;
  readonly lodLevel: number;
  readonly mirrored: boolean;
  readonly bucket: string;
  /** Present for jME's light modes, which draw again for further lights. */
  readonly lights: LightSet | undefined;
}

let lastId = 0;

/** Geometries that can be one instanced draw, with their records and world bounds in flat arrays. */
export class Batch {
  readonly id = ++lastId;
  readonly recipe: BatchRecipe;
  readonly binding: BatchBinding;
  readonly items: Item[] = [];
  records = new Uint32Array(RECORD_SIZE);
  bounds = new Float32Array(BOUND_SIZE);
  /** The mesh's kind when the members chose their shader. */
  readonly drawKind: Mesh['drawKind'];
  readonly #meshBound = [Number.NaN, 0, 0, 0, 0, 0];
  #hasUnplaced = false;
  #seen = 0;

  constructor(recipe: BatchRecipe) {
    this.recipe = recipe;
    this.binding = new BatchBinding(recipe);
    this.drawKind = recipe.state.variant.host.drawKind;
  }

  /** How many times each member is drawn. */
  get passes(): number {
    const { lights, state } = this.recipe;
    if (state.renderState.faceCull === 'FrontAndBack') return 0;
    return lights ? Math.max(1, Math.ceil(lights.count / state.variant.host.lightBatchSize)) : 1;
  }

  add(item: Item): void {
    const index = this.items.push(item) - 1;
    if (index * RECORD_SIZE === this.records.length) {
      this.records = resized(this.records, this.records.length * 2);
      this.bounds = resized(this.bounds, this.bounds.length * 2);
    }
    item.batch = this;
    item.index = index;
    const at = index * RECORD_SIZE;
    this.records[at] = item.geometry.slot;
    this.records[at + 1] = item.surface.address;
    this.records[at + 2] = item.lights.address;
    this.records[at + 3] = UNPLACED | (item.scope.hints.cull === 'Never' ? NEVER_CULLED : 0);
    this.#hasUnplaced = true;
  }

  remove(item: Item): void {
    const last = this.items.pop() as Item;
    const { index } = item;
    item.batch = undefined;
    if (last === item) return;
    this.records.copyWithin(index * RECORD_SIZE, last.index * RECORD_SIZE, (last.index + 1) * RECORD_SIZE);
    this.bounds.copyWithin(index * BOUND_SIZE, last.index * BOUND_SIZE, (last.index + 1) * BOUND_SIZE);
    this.items[index] = last;
    last.index = index;
  }

  /** Recomputes the world bounds of members that moved, or of all if the mesh's did. Returns whether any did. */
  updateBounds(): boolean {
    const seen = this.#readMeshBound(this.recipe.mesh.bound) ? -1 : this.#seen;
    if (seen === transforms.clock && !this.#hasUnplaced) return false;
    this.#seen = transforms.clock;
    this.#hasUnplaced = false;

    const { records, bounds } = this;
    const { world, changedAt } = transforms;
    const local = this.#meshBound;
    let moved = false;
    for (let i = 0, count = this.items.length; i < count; i++) {
      const slot = records[i * RECORD_SIZE];
      const flags = records[i * RECORD_SIZE + 3];
      if (changedAt[slot] <= seen && !(flags & UNPLACED)) continue;
      records[i * RECORD_SIZE + 3] = flags & NEVER_CULLED;
      moved = true;
      const growth = flags & NEVER_CULLED ? Infinity : 0;
      for (let axis = 0, row = slot * WORLD_SIZE, to = i * BOUND_SIZE; axis < 3; axis++, row += 4, to++) {
        const x = world[row];
        const y = world[row + 1];
        const z = world[row + 2];
        bounds[to] = x * local[0] + y * local[1] + z * local[2] + world[row + 3];
        bounds[to + 3] = Math.abs(x) * local[3] + Math.abs(y) * local[4] + Math.abs(z) * local[5] + growth;
      }
    }
    return moved;
  }

  /** Writes the indices of the members that no plane shuts out, and returns how many there are. */
  cull(planes: ArrayLike<number>, visible: Uint32Array): number {
    const { bounds } = this;
    let found = 0;
    for (let i = 0, at = 0, count = this.items.length; i < count; i++, at += BOUND_SIZE) {
      let plane = 0;
      for (; plane < planes.length; plane += 4) {
        const x = planes[plane];
        const y = planes[plane + 1];
        const z = planes[plane + 2];
        const distance = x * bounds[at] + y * bounds[at + 1] + z * bounds[at + 2] + planes[plane + 3];
        if (distance >= 0) continue;
        const reach = Math.abs(x) * bounds[at + 3] + Math.abs(y) * bounds[at + 4] + Math.abs(z) * bounds[at + 5];
        // Infinite extents may give NaN, which must count as visible.
        if (distance + reach < 0) break;
      }
      if (plane === planes.length) visible[found++] = i;
    }
    return found;
  }

  /** A bound that was set by hand can be edited in place, so its numbers are compared. */
  #readMeshBound(bound: BoundingVolume): boolean {
    const local = this.#meshBound;
    let changed = false;
    for (let axis = 0; axis < 3; axis++) {
      const center = bound.center[axis];
      const extent = bound.extentAlong(+(axis === 0), +(axis === 1), +(axis === 2));
      changed ||= center !== local[axis] || extent !== local[axis + 3];
      local[axis] = center;
      local[axis + 3] = extent;
    }
    return changed;
  }
}
