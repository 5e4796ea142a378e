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
// Bundlers inline an exported number, which keeps the loop over moved objects fast.
export const PAGE_SHIFT = 10;
export const PAGE_MASK = 1023;
const NONE = -1;

type Rows = Float32Array | Float64Array;

/** How a large world's table differs: it keeps doubles, and gives shaders a longer row that it makes from them. */
export interface PreciseRows {
  readonly rowBytes: number;
  write(rows: Float64Array, address: number, floats: Float32Array): void;
}

/**
 * The world transforms of the geometries that one device draws, twelve numbers at each address. A geometry keeps its
 * address for as long as any draw list has it. All passes share the table, so culling and sorting never move a matrix.
 *
 * It announces a change of `Structure` about a geometry that turned into or out of a reflection, and `Attached`
 * about an address that has a new owner.
 */
export class ObjectTable {
  readonly buffer: MappableBuffer;
  readonly rowBytes: number;
  /** By address. */
  readonly geometries: (Geometry | undefined)[] = [];
  /** When each geometry last moved or was deformed, and when any in each chunk did. */
  readonly stamps = new RowStamps();
  chunkStamps = new Float64Array(1);
  /** Counts those moves. */
  moves = 0;
  /** When any geometry was last turned or scaled. */
  turnedAt = 0;
  readonly #changes: DeviceChanges;
  readonly #precise: PreciseRows | undefined;
  #doubles: Float64Array | undefined;
  /** The address for each slot of the transform store, in pages, for most slots may be other engines'. */
  readonly #pages: Int32Array[] = [];
  readonly #emptyPage = new Int32Array(PAGE_MASK + 1).fill(NONE);
  readonly #users: number[] = [];
  readonly #released: number[] = [];
  readonly #free: number[] = [];
  readonly #watcher = new Watcher(Change.Moved | Change.Structure, (_, change, about) => {
    if (change === Change.Moved) this.#copyMoved();
    else this.#passOnReflection(about as number);
  });

  constructor(changes: DeviceChanges, precise?: PreciseRows) {
    this.#precise = precise;
    this.#doubles = precise && new Float64Array(WORLD_SIZE << CHUNK_SHIFT);
    this.rowBytes = precise?.rowBytes ?? 4 * WORLD_SIZE;
    this.buffer = new MappableBuffer(this.rowBytes << CHUNK_SHIFT, { usage: BufferUsage.Storage });
    this.#changes = changes;
    this.#watcher.follow([transforms]);
  }

  /** The table's contents. Replaced when it grows. */
  get rows(): Rows {
    return this.#doubles ?? this.buffer.memory.floats;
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
    while (pages.length <= slot >> PAGE_SHIFT) pages.push(this.#emptyPage);
    if (pages[slot >> PAGE_SHIFT] === this.#emptyPage) pages[slot >> PAGE_SHIFT] = this.#emptyPage.slice();
    pages[slot >> PAGE_SHIFT][slot & PAGE_MASK] = address;
  }

  #add(geometry: Geometry): number {
    const address = this.#free.pop() ?? this.geometries.length;
    if (address * this.rowBytes === this.buffer.size) {
      this.buffer.resize(2 * this.buffer.size);
      this.#doubles &&= resized(this.#doubles, 2 * this.#doubles.length);
      this.chunkStamps = resized(this.chunkStamps, 2 * this.chunkStamps.length);
    }
    const slot = slotOf(geometry);
    this.#setAddress(slot, address);
    this.geometries[address] = geometry;
    this.#users[address] = 0;
    const { rows } = this;
    for (let i = 0; i < WORLD_SIZE; i++) rows[address * WORLD_SIZE + i] = transforms.world[slot * WORLD_SIZE + i];
    this.#precise?.write(rows as Float64Array, address, this.buffer.memory.floats);
    this.buffer.memory.mark(address * this.rowBytes);
    this.stamps.set(address, this.#changes.now);
    announce(this, Change.Attached, address);
    return address;
  }

  /** This is much of the cost of a moving object, so it is one flat loop. */
  #copyMoved(): void {
    const { world, moved, movedCount } = transforms;
    const { rows, rowBytes, chunkStamps, geometries } = this;
    const precise = this.#precise;
    const { memory } = this.buffer;
    const { now } = this.#changes;
    const stamps = this.stamps.at;
    let page: Int32Array = this.#emptyPage;
    let pageNumber = -1;
    let count = 0;
    let turned = false;
    for (let i = 0; i < movedCount; i++) {
      const entry = moved[i];
      const slot = entry < 0 ? ~entry : entry;
      if (slot >> PAGE_SHIFT !== pageNumber) {
        pageNumber = slot >> PAGE_SHIFT;
        page = pageNumber < this.#pages.length ? this.#pages[pageNumber] : this.#emptyPage;
      }
      const address = page[slot & PAGE_MASK];
      if (address < 0) continue;
      const from = slot * WORLD_SIZE;
      const to = address * WORLD_SIZE;
      const x = rows[to + 3];
      const y = rows[to + 7];
      const z = rows[to + 11];
      // Compared once it is stored, and so rounded as the table rounds.
      rows[to + 3] = world[from + 3];
      rows[to + 7] = world[from + 7];
      rows[to + 11] = world[from + 11];
      const stayed = x === rows[to + 3] && y === rows[to + 7] && z === rows[to + 11];
      if (stayed && (entry >= 0 || sameRows(world, from, rows, to, precise !== undefined))) {
        // `markDeformed` comes as a move to the same place.
        if (!geometries[address]?.deformer) continue;
      } else {
        if (entry < 0) {
          copyAxes(world, from, rows, to);
          turned = true;
        }
        precise?.write(rows as Float64Array, address, memory.floats);
        memory.mark(address * rowBytes);
      }
      stamps[address] = chunkStamps[address >> CHUNK_SHIFT] = now;
      count++;
    }
    if (count === 0) return;
    this.moves += count;
    if (turned) this.turnedAt = now;
    this.#changes.note();
  }

  #passOnReflection(slot: number): void {
    const address = this.#addressOf(slot);
    if (address !== NONE) announce(this, Change.Structure, this.geometries[address]);
  }
}

function sameRows(source: Float64Array, from: number, target: Rows, to: number, exactly: boolean): boolean {
  for (let i = 0; i < WORLD_SIZE; i++) {
    if ((exactly ? source[from + i] : Math.fround(source[from + i])) !== target[to + i]) return false;
  }
  return true;
}

/** All but the translation. */
function copyAxes(source: Float64Array, from: number, target: Rows, to: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
  target[to + 4] = source[from + 4];
  target[to + 5] = source[from + 5];
  target[to + 6] = source[from + 6];
  target[to + 8] = source[from + 8];
  target[to + 9] = source[from + 9];
  target[to + 10] = source[from + 10];
}
