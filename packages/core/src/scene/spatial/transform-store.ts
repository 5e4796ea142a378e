import { announce, Change } from '../../base/changes.js';
import { resized } from '../../base/typed-arrays.js';

/** Numbers in a local transform: translation, rotation, scale. */
export const LOCAL_SIZE = 10;
export const ROTATION = 3;
export const SCALE = 7;
/** Numbers in a world transform: the top three rows of its matrix, which is also how shaders read it. */
export const WORLD_SIZE = 12;

const NONE = -1;
const DIRTY = 1;
const MIRRORED = 2;
const IGNORED = 4;
/** More than its translation changed, so the first three columns of its world transform are stale too. */
const TURNED = 8;
/** It or an ancestor was turned or scaled in the last `update`, which its children must know. */
const JUST_TURNED = 16;
const IDENTITY = [0, 0, 0, 0, 0, 0, 1, 1, 1, 1];
const IDENTITY_ROWS = /* @__PURE__ */ Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);

/**
 * The transforms and hierarchy of every spatial, in flat arrays of doubles. It holds no reference to a spatial.
 *
 * It announces `Moving` at the first edit after an update, `Moved` after each update, and `Structure` about a slot that
 * turned into or out of a reflection.
 */
export class TransformStore {
  local = new Float64Array(0);
  world = new Float64Array(0);
  /** The slots that the last update computed. One of which more than the translation may differ is given as `~slot`. */
  moved = new Int32Array(0);
  movedCount = 0;
  /** One more than the highest slot ever used. */
  size = 0;

  #flags = new Uint8Array(0);
  #parent = new Int32Array(0);
  #firstChild = new Int32Array(0);
  #next = new Int32Array(0);
  #previous = new Int32Array(0);
  #dirty = new Int32Array(0);
  #dirtyCount = 0;
  #hasSpeaker = new Uint8Array(0);
  readonly #speakers = new Map<number, object>();
  readonly #free: number[] = [];
  readonly #path: number[] = [];
  readonly #owners = new FinalizationRegistry<number>((slot) => this.#release(slot));

  /** The slot starts as the identity, and is freed when its owner is collected. */
  allocate(owner: object): number {
    const slot = this.#free.pop() ?? this.size++;
    if (slot === this.#flags.length) this.#grow();
    this.local.set(IDENTITY, slot * LOCAL_SIZE);
    this.#flags[slot] &= DIRTY;
    this.#parent[slot] = this.#firstChild[slot] = this.#next[slot] = this.#previous[slot] = NONE;
    this.markDirty(slot);
    this.#owners.register(owner, slot);
    return slot;
  }

  markDirty(slot: number): void {
    this.markShifted(slot);
    this.#flags[slot] |= TURNED;
  }

  /** For a change to the translation alone, which is much cheaper to follow. */
  markShifted(slot: number): void {
    if (this.#flags[slot] & DIRTY) return;
    this.#flags[slot] |= DIRTY;
    this.#dirty[this.#dirtyCount++] = slot;
    if (this.#dirtyCount === 1) announce(this, Change.Moving);
  }

  /**
   * Also announces a slot's moves on `speaker`, for a watcher of only a few slots. `speaker` must not refer to a
   * spatial.
   */
  announceMovesOn(slot: number, speaker: object | undefined): void {
    this.#hasSpeaker[slot] = speaker ? 1 : 0;
    if (speaker) this.#speakers.set(slot, speaker);
    else this.#speakers.delete(slot);
  }

  link(slot: number, parent: number): void {
    const next = this.#firstChild[parent];
    if (next !== NONE) this.#previous[next] = slot;
    this.#next[slot] = next;
    this.#firstChild[parent] = slot;
    this.#parent[slot] = parent;
    this.markDirty(slot);
  }

  unlink(slot: number): void {
    const parent = this.#parent[slot];
    if (parent === NONE) return;
    const next = this.#next[slot];
    const previous = this.#previous[slot];
    if (previous === NONE) this.#firstChild[parent] = next;
    else this.#next[previous] = next;
    if (next !== NONE) this.#previous[next] = previous;
    this.#parent[slot] = this.#next[slot] = this.#previous[slot] = NONE;
    this.markDirty(slot);
  }

  isMirrored(slot: number): boolean {
    return (this.#flags[slot] & MIRRORED) !== 0;
  }

  isIgnored(slot: number): boolean {
    return (this.#flags[slot] & IGNORED) !== 0;
  }

  /** The world transform of an ignored slot is the identity. */
  setIgnored(slot: number, ignored: boolean): void {
    this.#flags[slot] = ignored ? this.#flags[slot] | IGNORED : this.#flags[slot] & ~IGNORED;
    this.markDirty(slot);
  }

  /** Brings every world transform up to date, visiting only the subtrees that moved. */
  update(): void {
    if (this.#dirtyCount === 0) return;
    const { local, world, moved } = this;
    const flags = this.#flags;
    const parents = this.#parent;
    const firstChild = this.#firstChild;
    const dirty = this.#dirty;
    /** A slot whose world transform is known to be current. Siblings tend to move together. */
    let current = NONE;
    let movedCount = 0;
    for (let i = 0, count = this.#dirtyCount; i < count; i++) {
      const slot = dirty[i];
      const own = flags[slot];
      if (!(own & DIRTY)) continue;
      const parent = parents[slot];
      if (parent === current && parent !== NONE && !(own & (TURNED | IGNORED)) && firstChild[slot] === NONE) {
        shiftRows(world, parent * WORLD_SIZE, local, slot * LOCAL_SIZE, slot * WORLD_SIZE);
        flags[slot] = own & MIRRORED;
        moved[movedCount++] = slot;
        continue;
      }
      let top = slot;
      for (let above = parent; above !== NONE; above = parents[above]) if (flags[above] & DIRTY) top = above;
      movedCount = this.#updateSubtree(top, movedCount);
      current = parent;
    }
    this.movedCount = movedCount;
    this.#dirtyCount = 0;
    announce(this, Change.Moved);
    if (this.#speakers.size > 0) this.#announceOnSpeakers();
  }

  /** Brings one world transform up to date, at the cost of its depth, and leaves the rest to `update`. */
  updateOne(slot: number): void {
    if (this.#dirtyCount === 0) return;
    const path = this.#path;
    let stale = 0;
    for (let at = slot, depth = 0; at !== NONE; at = this.#parent[at]) {
      path[depth++] = at;
      if (this.#flags[at] & DIRTY) stale = depth;
    }
    while (stale > 0) this.#compose(path[--stale]);
  }

  #announceOnSpeakers(): void {
    for (let i = 0; i < this.movedCount; i++) {
      const slot = this.moved[i] < 0 ? ~this.moved[i] : this.moved[i];
      if (this.#hasSpeaker[slot]) announce(this.#speakers.get(slot) as object, Change.Moved, slot);
    }
  }

  /** Takes and returns the length of `moved`. */
  #updateSubtree(root: number, movedCount: number): number {
    let count = movedCount;
    const flags = this.#flags;
    const firstChild = this.#firstChild;
    for (let slot = root; ; ) {
      const parent = this.#parent[slot];
      const turned =
        flags[slot] & (TURNED | IGNORED) || parent === NONE || (slot !== root && flags[parent] & JUST_TURNED);
      if (turned) this.#compose(slot);
      else shiftRows(this.world, parent * WORLD_SIZE, this.local, slot * LOCAL_SIZE, slot * WORLD_SIZE);
      flags[slot] = (flags[slot] & (MIRRORED | IGNORED)) | (turned ? JUST_TURNED : 0);
      this.moved[count++] = turned ? ~slot : slot;
      if (firstChild[slot] !== NONE) {
        slot = firstChild[slot];
        continue;
      }
      while (slot !== root && this.#next[slot] === NONE) slot = this.#parent[slot];
      if (slot === root) return count;
      slot = this.#next[slot];
    }
  }

  #compose(slot: number): void {
    const { local, world } = this;
    const flags = this.#flags;
    const own = flags[slot];
    const from = slot * LOCAL_SIZE;
    const to = slot * WORLD_SIZE;
    const parent = this.#parent[slot];
    let mirrored = 0;
    if (own & IGNORED) {
      world.set(IDENTITY_ROWS, to);
    } else {
      if (local[from + SCALE] * local[from + SCALE + 1] * local[from + SCALE + 2] < 0) mirrored = MIRRORED;
      if (parent === NONE) composeRows(IDENTITY_ROWS, 0, local, from, world, to);
      else {
        composeRows(world, parent * WORLD_SIZE, local, from, world, to);
        mirrored ^= flags[parent] & MIRRORED;
      }
    }
    if (mirrored !== (own & MIRRORED)) {
      flags[slot] = own ^ MIRRORED;
      announce(this, Change.Structure, slot);
    }
  }

  /** Relatives are collected together but finalised in any order, so no link to a freed slot may remain. */
  #release(slot: number): void {
    this.unlink(slot);
    while (this.#firstChild[slot] !== NONE) this.unlink(this.#firstChild[slot]);
    this.announceMovesOn(slot, undefined);
    this.#free.push(slot);
  }

  #grow(): void {
    const capacity = Math.max(256, this.#flags.length * 2);
    this.local = resized(this.local, capacity * LOCAL_SIZE);
    this.world = resized(this.world, capacity * WORLD_SIZE);
    this.moved = resized(this.moved, capacity);
    this.#hasSpeaker = resized(this.#hasSpeaker, capacity);
    this.#flags = resized(this.#flags, capacity);
    this.#parent = resized(this.#parent, capacity);
    this.#firstChild = resized(this.#firstChild, capacity);
    this.#next = resized(this.#next, capacity);
    this.#previous = resized(this.#previous, capacity);
    this.#dirty = resized(this.#dirty, capacity);
  }
}

export const transforms: TransformStore = /* @__PURE__ */ new TransformStore();

/** Writes a parent's rows times a local transform, which stays in registers. */
function composeRows(
  parents: Float64Array,
  parent: number,
  local: Float64Array,
  from: number,
  world: Float64Array,
  to: number,
): void {
  const x = local[from + ROTATION];
  const y = local[from + ROTATION + 1];
  const z = local[from + ROTATION + 2];
  const w = local[from + ROTATION + 3];
  const sx = 2 * local[from + SCALE];
  const sy = 2 * local[from + SCALE + 1];
  const sz = 2 * local[from + SCALE + 2];
  const m00 = (0.5 - y * y - z * z) * sx;
  const m01 = (x * y - z * w) * sy;
  const m02 = (x * z + y * w) * sz;
  const m10 = (x * y + z * w) * sx;
  const m11 = (0.5 - x * x - z * z) * sy;
  const m12 = (y * z - x * w) * sz;
  const m20 = (x * z - y * w) * sx;
  const m21 = (y * z + x * w) * sy;
  const m22 = (0.5 - x * x - y * y) * sz;
  const tx = local[from];
  const ty = local[from + 1];
  const tz = local[from + 2];
  for (let row = 0; row < WORLD_SIZE; row += 4) {
    const a = parents[parent + row];
    const b = parents[parent + row + 1];
    const c = parents[parent + row + 2];
    world[to + row] = a * m00 + b * m10 + c * m20;
    world[to + row + 1] = a * m01 + b * m11 + c * m21;
    world[to + row + 2] = a * m02 + b * m12 + c * m22;
    world[to + row + 3] = a * tx + b * ty + c * tz + parents[parent + row + 3];
  }
}

/** Writes only the last column of what `composeRows` does. */
function shiftRows(world: Float64Array, parent: number, local: Float64Array, from: number, to: number): void {
  const x = local[from];
  const y = local[from + 1];
  const z = local[from + 2];
  world[to + 3] = world[parent] * x + world[parent + 1] * y + world[parent + 2] * z + world[parent + 3];
  world[to + 7] = world[parent + 4] * x + world[parent + 5] * y + world[parent + 6] * z + world[parent + 7];
  world[to + 11] = world[parent + 8] * x + world[parent + 9] * y + world[parent + 10] * z + world[parent + 11];
}
