import { resized } from '../../base/typed-arrays.js';
import type { DrawKind, Mesh } from '../../data/mesh/mesh.js';
import { isMapped } from '../../data/mesh/mesh-memories.js';
import type { Device } from '../../gpu/device.js';
import type { DrawState } from '../../gpu/shading/draw-state.js';
import type { Look } from '../../gpu/shading/look.js';
import type { LightSet } from '../../gpu/tables/light-set.js';
import type { ObjectTable } from '../../gpu/tables/object-table.js';
import type { Deformer } from '../../scene/spatial/deformer.js';
import { WORLD_SIZE } from '../../scene/spatial/transform-store.js';
import { BatchBinding } from './batch-binding.js';
import { BOUND_SIZE, BOX_SIZE, emptyBox, enclose, fitBox, isVisible, narrow, OUTSIDE } from './cull.js';
import type { CullTree } from './cull-tree.js';
import type { Item } from './item.js';
import { RECORD_SIZE, type RecordStream } from './record-stream.js';
import { fitOrigins, greatestStretch } from './rough-box.js';

const NEVER_CULLED = 1;
const DEFORMED = 2;
export const TREE_MEMBERS = 1024;
const CALM_CULLS = 4;
/** Below this many members, exact bounds cost no more than an approximate ("rough") box. */
const ROUGH_MEMBERS = 32;
/** After a rough box proved too coarse, this many updates use exact bounds. */
const ROUGH_PAUSE = 30;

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
const cuttingPlanes: number[] = [];
const deformedBound = [Number.NaN, 0, 0, 0, 0, 0];

let Tree: typeof CullTree | undefined;

/** Until this is done, large batches are culled member by member. */
export async function loadCullTree(): Promise<void> {
  Tree ??= (await import('./cull-tree.js')).CullTree;
}

/** Geometries that can be one instanced draw, with their records and world bounds in flat arrays. */
export class Batch {
  readonly id = ++lastId;
  readonly recipe: BatchRecipe;
  readonly binding: BatchBinding;
  readonly items: Item[] = [];
  /** How many geometries wait for its pipeline to join it. */
  awaited = 0;
  records = new Uint32Array(RECORD_SIZE);
  bounds = new Float64Array(BOUND_SIZE);
  /** The mesh's kind when the members chose their shader. */
  readonly drawKind: DrawKind;
  readonly #device: Device;
  readonly #objects: ObjectTable;
  readonly #onBadDeformer: (item: Item, error: unknown) => void;
  readonly #meshBound = [Number.NaN, 0, 0, 0, 0, 0];
  #meshThrew = false;
  /** Holds every member. It shrinks only when all are looked at. */
  readonly #box = new Float64Array(BOX_SIZE);
  /** Set while the box is rough: members' moves after this time are not yet in `bounds`. */
  #roughSince: number | undefined;
  /** The updates to wait before a rough box is tried. */
  #roughPause = 0;
  /** Negative when it must be measured again. */
  #stretch = -1;
  #hasDeformed = false;
  #whollyInView = false;
  #tree: CullTree | undefined;
  /** Members moved since the last cull, and the number of consecutive culls in which few had moved. */
  #moves = 0;
  #calmCulls = 0;
  /** Where in its list's stream, and in which round, all of the present members were last appended. */
  #appendedAt = -1;
  #appendedIn = 0;

  /** `onBadDeformer` is told of a member whose deformer threw when it was asked for its bound. */
  constructor(device: Device, recipe: BatchRecipe, onBadDeformer: (item: Item, error: unknown) => void) {
    this.#device = device;
    this.#objects = device.objects;
    this.#onBadDeformer = onBadDeformer;
    this.recipe = recipe;
    emptyBox(this.#box, 0);
    this.binding = new BatchBinding(recipe);
    this.drawKind = recipe.state.variant.host.drawKind;
  }

  get isUsed(): boolean {
    return this.items.length + this.awaited > 0;
  }

  /** How many times each member is drawn. */
  get passes(): number {
    const { lights, state } = this.recipe;
    if (state.renderState.faceCull === 'FrontAndBack') return 0;
    return lights ? Math.max(1, Math.ceil(lights.count / state.variant.host.lightBatchSize)) : 1;
  }

  /** Whether its mesh's bound can change unannounced. One that was set by hand can be edited in place. */
  get isRestless(): boolean {
    const { mesh } = this.recipe;
    return mesh.hasFixedBound || this.#meshThrew || isMapped(mesh);
  }

  /** Whether a member still belongs here, with the record that it has. */
  suits({ look, surface, mirrored, bucket }: Item): boolean {
    const { recipe } = this;
    return look === surface.look && recipe.mirrored === mirrored && recipe.bucket === bucket;
  }

  /** Whether its pipeline could draw the geometry in its present state. */
  hasShapeOf({ geometry: { mesh }, mirrored }: Item): boolean {
    return mesh === this.recipe.mesh && mesh.drawKind === this.drawKind && mirrored === this.recipe.mirrored;
  }

  add(item: Item, look: Look): void {
    const index = this.items.push(item) - 1;
    if (index * RECORD_SIZE === this.records.length) {
      this.records = resized(this.records, this.records.length * 2);
      this.bounds = resized(this.bounds, this.bounds.length * 2);
    }
    this.#appendedAt = -1;
    item.batch = this;
    item.look = look;
    item.index = index;
    const at = index * RECORD_SIZE;
    this.records[at] = item.address;
    this.records[at + 1] = look.address;
    this.records[at + 2] = item.lights.address;
    this.records[at + 3] =
      (item.scope.hints.cull === 'Never' ? NEVER_CULLED : 0) | (item.geometry.deformer ? DEFORMED : 0);
    this.#hasDeformed ||= Boolean(item.geometry.deformer);
    this.place(index);
  }

  remove(item: Item): void {
    const last = this.items.pop() as Item;
    const { index } = item;
    this.#appendedAt = -1;
    item.batch = item.look = undefined;
    if (last === item) return;
    this.records.copyWithin(index * RECORD_SIZE, last.index * RECORD_SIZE, (last.index + 1) * RECORD_SIZE);
    this.bounds.copyWithin(index * BOUND_SIZE, last.index * BOUND_SIZE, (last.index + 1) * BOUND_SIZE);
    this.items[index] = last;
    last.index = index;
    this.#tree?.loosen(index);
  }

  /** Recomputes every member's world bound if the mesh's changed. Returns whether it did. */
  followMesh(): boolean {
    this.#meshThrew = false;
    try {
      return this.#readMeshBound() && this.updateBounds(-1);
    } catch (error) {
      // A subclass of `Mesh` or of a volume threw. The last bound serves until the next pass.
      this.#meshThrew = true;
      this.#device.report(error);
      return false;
    }
  }

  /** Follows the members that moved after `since`. Returns whether any did. */
  updateBounds(since: number): boolean {
    const count = this.items.length;
    const mayBeRough = this.#whollyInView && since >= 0 && count >= ROUGH_MEMBERS && !this.#hasDeformed;
    if (mayBeRough && this.#roughPause === 0) return this.#fitRoughly(since);
    if (this.#roughPause > 0) this.#roughPause--;
    this.#stretch = -1;
    return this.#fitExactly(since);
  }

  /** Makes `bounds` current, where only a rough box was kept. */
  settleBounds(): void {
    if (this.#roughSince === undefined) return;
    this.#roughPause = ROUGH_PAUSE;
    this.#fitExactly(this.#roughSince);
  }

  /** Recomputes one member's world bound. */
  place(member: number): void {
    this.#stretch = -1;
    this.#computeBounds(member, member + 1, -1);
    enclose(this.#box, 0, this.bounds, member);
  }

  /** Returns how many members are inside all the planes. Unless that is all of them, it writes their indices. */
  cull(planes: ArrayLike<number>, visible: Uint32Array): number {
    const { bounds } = this;
    const count = this.items.length;
    let cutting = narrow(planes, planes.length, this.#box, 0, cuttingPlanes);
    if (cutting > 0 && this.#roughSince !== undefined) {
      this.settleBounds();
      cutting = narrow(planes, planes.length, this.#box, 0, cuttingPlanes);
    }
    this.#whollyInView = cutting === 0;
    this.#keepTree(cutting > 0);
    if (cutting === OUTSIDE) return 0;
    if (cutting === 0) return count;
    if (this.#tree) return this.#tree.cull(cuttingPlanes, cutting, bounds, count, visible);
    let found = 0;
    for (let i = 0; i < count; i++) if (isVisible(cuttingPlanes, cutting, bounds, i)) visible[found++] = i;
    return found;
  }

  /** Appends the records of all members, which costs nothing where the stream's last round left them. */
  appendAll(stream: RecordStream, pass: number): void {
    const { next, round } = stream;
    const count = this.items.length;
    if (pass === 0 && this.#appendedAt === next && this.#appendedIn === round - 1) stream.next += count;
    else for (let i = 0; i < count; i++) stream.push(this.records, i, pass);
    if (pass > 0) return;
    this.#appendedAt = next;
    this.#appendedIn = round;
  }

  #fitExactly(since: number): boolean {
    const count = this.items.length;
    const moved = this.#computeBounds(0, count, Math.min(since, this.#roughSince ?? since));
    if (moved || this.#roughSince !== undefined) fitBox(this.#box, this.bounds, count);
    this.#roughSince = undefined;
    return moved;
  }

  #fitRoughly(since: number): boolean {
    const { records } = this;
    const objects = this.#objects;
    const movedAt = objects.stamps.at;
    const count = this.items.length;
    let first = 0;
    while (first < count && movedAt[records[first * RECORD_SIZE]] <= since) first++;
    if (first === count) return false;
    if (this.#stretch < 0 || objects.turnedAt > since) this.#stretch = greatestStretch(objects, records, count);
    const local = this.#meshBound;
    const reach = Math.max(Math.abs(local[0]) + local[3], Math.abs(local[1]) + local[4], Math.abs(local[2]) + local[5]);
    fitOrigins(this.#box, objects, records, count, reach * this.#stretch);
    this.#roughSince ??= since;
    return true;
  }

  /**
   * Returns whether any of these members moved after `since`. The maths is inlined, as it runs for every moving object.
   */
  #computeBounds(first: number, end: number, since: number): boolean {
    const { records, bounds } = this;
    const { rows, stamps } = this.#objects;
    const movedAt = stamps.at;
    const tree = this.#tree;
    let moves = 0;
    for (let member = first; member < end; member++) {
      const address = records[member * RECORD_SIZE];
      if (movedAt[address] <= since) continue;
      const flags = records[member * RECORD_SIZE + 3];
      const local = flags & DEFORMED ? this.#readDeformedBound(this.items[member]) : this.#meshBound;
      const x = local[0];
      const y = local[1];
      const z = local[2];
      const ex = local[3];
      const ey = local[4];
      const ez = local[5];
      const at = address * WORLD_SIZE;
      const to = member * BOUND_SIZE;
      let a = rows[at];
      let b = rows[at + 1];
      let c = rows[at + 2];
      bounds[to] = a * x + b * y + c * z + rows[at + 3];
      bounds[to + 3] = Math.abs(a) * ex + Math.abs(b) * ey + Math.abs(c) * ez;
      a = rows[at + 4];
      b = rows[at + 5];
      c = rows[at + 6];
      bounds[to + 1] = a * x + b * y + c * z + rows[at + 7];
      bounds[to + 4] = Math.abs(a) * ex + Math.abs(b) * ey + Math.abs(c) * ez;
      a = rows[at + 8];
      b = rows[at + 9];
      c = rows[at + 10];
      bounds[to + 2] = a * x + b * y + c * z + rows[at + 11];
      bounds[to + 5] = Math.abs(a) * ex + Math.abs(b) * ey + Math.abs(c) * ez;
      if (flags & NEVER_CULLED) bounds[to + 3] = bounds[to + 4] = bounds[to + 5] = Infinity;
      tree?.loosen(member);
      moves++;
    }
    this.#moves += moves;
    return moves > 0;
  }

  /** A tree pays only for a large batch that is culled again and again while most of it stands still. */
  #keepTree(wanted: boolean): void {
    const count = this.items.length;
    this.#calmCulls = this.#moves < count / 32 ? Math.min(this.#calmCulls + 1, CALM_CULLS) : 0;
    this.#moves = 0;
    if (!this.#tree?.serves(count)) this.#tree = undefined;
    if (Tree && wanted && count >= TREE_MEMBERS && this.#calmCulls === CALM_CULLS)
      this.#tree ??= new Tree(this.bounds, count);
  }

  #readDeformedBound(item: Item): number[] {
    try {
      const { center, extents } = (item.geometry.deformer as Deformer).bound;
      for (let axis = 0; axis < 3; axis++) {
        deformedBound[axis] = center[axis];
        deformedBound[axis + 3] = extents[axis];
      }
      return deformedBound;
    } catch (error) {
      this.#onBadDeformer(item, error);
      return this.#meshBound;
    }
  }

  #readMeshBound(): boolean {
    const { bound } = this.recipe.mesh;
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
