import { announce, Change, Watcher } from '../../base/changes.js';
import { resized } from '../../base/typed-arrays.js';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import type { Geometry } from '../../scene/spatial/geometry.js';
import { transforms, WORLD_SIZE } from '../../scene/spatial/transform-store.js';
import { slotOf } from '../../scene/spatial/transformable.js';
import { type DeviceChanges, RowStamps } from '../device-changes.js';

/** Addresses share a stamp in chunks of 2 to this power, so that a reader can skip what stood still. */
export const CHUNK_SHIFT = 5;
const PAGE_SHIFT = 10;
const PAGE_MASK = (1 << PAGE_SHIFT) - 1;
const ROW_BYTES = 4 * WORLD_SIZE;
const NONE = -1;

/**
 * The world transforms of the geometries that one device draws, twelve floats at each address. A geometry keeps its
 * address for as long as any draw list has it. All passes share the table, so culling and sorting never move a matrix.
 *
 * It announces a change of `Structure` about a geometry that turned into or out of a reflection.
 */
export class ObjectTable {
  readonly buffer = new MappableBuffer(ROW_BYTES << CHUNK_SHIFT, { usage: BufferUsage.Storage });
  /** By address. */
  readonly geometries: (Geometry | undefined)[] = [];
  /** When each geometry last moved or was deformed, and when any in each chunk did. */
  readonly stamps = new RowStamps();
  chunkStamps = new Float64Array(1);
  /** Counts those moves. */
  moves = 0;
  readonly #changes: DeviceChanges;
  /** The address for each slot of the transform store, in pages, for most slots may be other engines'. */
  readonly #pages: (Int32Array | undefined)[] = [];
  readonly #users: number[] = [];
  readonly #released: number[] = [];
  readonly #free: number[] = [];
  readonly #watcher = new Watcher(Change.Moved | Change.Structure, (_, change, about) => {
    if (change === Change.Moved) this.#copyMoved();
    else this.#passOnReflection(about as number);
  });

  constructor(changes: DeviceChanges) {
    this.#changes = changes;
    this.#watcher.follow([transforms]);
  }

  /** The table's contents. Replaced when it grows. */
  get rows(): Float32Array {
    return this.buffer.memory.floats;
  }

  /** Returns the geometry's address, which the caller releases. */
  acquire(geometry: Geometry): number {
    let address = this.#addressOf(slotOf(geometry));
    if (address === NONE) address = this.#add(geometry);
    this.#users[address]++;
    return address;
  }

  release(address: number): void {
    if (--this.#users[address] === 0) this.#released.push(address);
  }

  /** Frees the addresses that have had no user since their release. Call it between frames. */
  collect(): void {
    for (let address = this.#released.pop(); address !== undefined; address = this.#released.pop()) {
      const geometry = this.geometries[address];
      if (!geometry || this.#users[address] > 0) continue;
      this.#setAddress(slotOf(geometry), NONE);
      this.geometries[address] = undefined;
      this.#free.push(address);
    }
  }

  #addressOf(slot: number): number {
    return this.#pages[slot >> PAGE_SHIFT]?.[slot & PAGE_MASK] ?? NONE;
  }

  #setAddress(slot: number, address: number): void {
    const pages = this.#pages;
    while (pages.length <= slot >> PAGE_SHIFT) pages.push(undefined);
    const page = pages[slot >> PAGE_SHIFT] ?? new Int32Array(PAGE_MASK + 1).fill(NONE);
    page[slot & PAGE_MASK] = address;
    pages[slot >> PAGE_SHIFT] = page;
  }

  #add(geometry: Geometry): number {
    const address = this.#free.pop() ?? this.geometries.length;
    if (address * ROW_BYTES === this.buffer.size) {
      this.buffer.resize(2 * this.buffer.size);
      this.chunkStamps = resized(this.chunkStamps, 2 * this.chunkStamps.length);
    }
    const slot = slotOf(geometry);
    this.#setAddress(slot, address);
    this.geometries[address] = geometry;
    this.#users[address] = 0;
    copyRows(transforms.world, slot * WORLD_SIZE, this.rows, address * WORLD_SIZE);
    this.buffer.memory.mark(address * ROW_BYTES);
    this.stamps.set(address, this.#changes.now);
    return address;
  }

  /** This is most of what a moving object costs, hence the one flat loop. */
  #copyMoved(): void {
    const { world, moved, movedCount } = transforms;
    const { rows, chunkStamps, geometries } = this;
    const { memory } = this.buffer;
    const { now } = this.#changes;
    const stamps = this.stamps.at;
    let count = 0;
    for (let i = 0; i < movedCount; i++) {
      const turned = moved[i] < 0;
      const slot = turned ? ~moved[i] : moved[i];
      const address = this.#addressOf(slot);
      if (address === NONE) continue;
      const differs = turned
        ? copyRows(world, slot * WORLD_SIZE, rows, address * WORLD_SIZE)
        : copyTranslation(world, slot * WORLD_SIZE, rows, address * WORLD_SIZE);
      if (differs) memory.mark(address * ROW_BYTES);
      // `markDeformed` comes as a move to the same place.
      else if (!geometries[address]?.deformer) continue;
      stamps[address] = chunkStamps[address >> CHUNK_SHIFT] = now;
      count++;
    }
    if (count === 0) return;
    this.moves += count;
    this.#changes.note();
  }

  #passOnReflection(slot: number): void {
    const address = this.#addressOf(slot);
    if (address !== NONE) announce(this, Change.Structure, this.geometries[address]);
  }
}

/** Returns whether any number was different. */
function copyRows(source: Float32Array, from: number, target: Float32Array, to: number): boolean {
  let same = 0;
  while (same < WORLD_SIZE && source[from + same] === target[to + same]) same++;
  if (same === WORLD_SIZE) return false;
  for (let i = 0; i < WORLD_SIZE; i += 4) {
    target[to + i] = source[from + i];
    target[to + i + 1] = source[from + i + 1];
    target[to + i + 2] = source[from + i + 2];
    target[to + i + 3] = source[from + i + 3];
  }
  return true;
}

function copyTranslation(source: Float32Array, from: number, target: Float32Array, to: number): boolean {
  const x = source[from + 3];
  const y = source[from + 7];
  const z = source[from + 11];
  if (x === target[to + 3] && y === target[to + 7] && z === target[to + 11]) return false;
  target[to + 3] = x;
  target[to + 7] = y;
  target[to + 11] = z;
  return true;
}
