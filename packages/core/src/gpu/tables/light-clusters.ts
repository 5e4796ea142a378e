import { CellGrid, SPHERE_SIZE } from './cell-grid.js';
import { LIGHT_SIZE } from './pack-light.js';
import { CELL, type RowTable } from './row-table.js';

/** The most lights that one spatial can have. */
const MAX_LIGHTS = 4096;
/** Fewer lights of one size than this are not worth a grid. */
const SMALLEST_GRID = 4;
/** A grid takes radii that are within a factor of 4. Level 0 has the lights that every pixel visits. */
const LEVELS = 24;
/** The level of the lights that are left out. */
const UNSEEN = LEVELS;
const LEVEL_OF_RADIUS_1 = 10;
/** Further from the origin than this many radii, a float no longer tells a shader which cell it is in. */
const FARTHEST = 2 ** 17;

const spheres = new Float64Array(MAX_LIGHTS * SPHERE_SIZE);
const addresses = new Uint32Array(MAX_LIGHTS);
const levels = new Uint8Array(MAX_LIGHTS);
const populations = new Uint32Array(LEVELS + 1);
const grids: CellGrid[] = [];

/**
 * Files a set's lights in hashed grids of world space, one for each size of light. They serve every camera, and are
 * built again only when a light changes. Each is a group: a cell with the inverse of its spacing, its buckets' mask, the
 * word at which they start and the next group.
 */
export class LightClusters {
  /** The address of the first group. */
  address = 0;
  readonly #rows: RowTable;
  readonly #warn: (message: string) => void;
  readonly #farLevel: number;
  #capacity = 0;

  /** With `fromCamera`, positions are measured from near the camera, so a light that is very far off cannot be seen. */
  constructor(rows: RowTable, warn: (message: string) => void, fromCamera = false) {
    this.#farLevel = fromCamera ? UNSEEN : 0;
    this.#rows = rows;
    this.#warn = warn;
  }

  /** The last group leads on to `next`. */
  build(first: number, total: number, next: number): void {
    const count = this.#choose(first, total);
    sortIntoLevels(this.#rows.buffer.memory.floats, count, this.#farLevel);
    let used = 0;
    let length = 0;
    for (let level = 0; level < LEVELS; level++) {
      // There is always one group, if only an empty one.
      if (populations[level] === 0 && (level > 0 || populations[UNSEEN] < count)) continue;
      grids[used] ??= new CellGrid();
      grids[used].fill(spheres, addresses, levels, count, level);
      length += 1 + Math.ceil(grids[used++].words / 4);
    }
    this.#reserve(length);

    const { buffer } = this.#rows;
    const { floats } = buffer.memory;
    for (let i = 0, at = this.address; i < used; i++) {
      const grid = grids[i];
      const end = at + 1 + Math.ceil(grid.words / 4);
      floats[at * 4] = grid.density;
      floats[at * 4 + 1] = grid.mask;
      floats[at * 4 + 2] = at * 4 + 4;
      floats[at * 4 + 3] = i + 1 < used ? end : next;
      grid.write(floats, at * 4 + 4);
      at = end;
    }
    buffer.stage(this.address * CELL, length * CELL);
  }

  free(): void {
    if (this.#capacity > 0) this.#rows.free(this.address, this.#capacity);
  }

  #reserve(length: number): void {
    if (length <= this.#capacity) return;
    this.free();
    this.#capacity = 2 ** Math.ceil(Math.log2(length));
    this.address = this.#rows.allocate(this.#capacity);
  }

  /** Fills `addresses`, and returns how many lights shine. */
  #choose(first: number, total: number): number {
    const addressOf = (index: number): number => first + (index * LIGHT_SIZE) / 4;
    if (total <= MAX_LIGHTS) {
      for (let i = 0; i < total; i++) addresses[i] = addressOf(i);
      return total;
    }
    this.#warn(
      `One spatial has ${total} lights, and the limit is ${MAX_LIGHTS}. The weakest are left out. ` +
        'Add each light to the part of the scene that it shines on.',
    );
    const { floats } = this.#rows.buffer.memory;
    const all = Array.from({ length: total }, (_, i) => addressOf(i));
    addresses.set(all.sort((a, b) => importance(floats, b * 4) - importance(floats, a * 4)).slice(0, MAX_LIGHTS));
    return MAX_LIGHTS;
  }
}

/** Brightness times the area reached. A light that never fades outranks all that do. */
function importance(floats: Float32Array, at: number): number {
  const inverseReach = Math.max(floats[at + 7], 1e-30);
  return (Math.abs(floats[at]) + Math.abs(floats[at + 1]) + Math.abs(floats[at + 2])) / inverseReach ** 2;
}

function sortIntoLevels(floats: Float32Array, count: number, farLevel: number): void {
  populations.fill(0);
  for (let i = 0; i < count; i++) {
    const to = i * SPHERE_SIZE;
    enclose(floats, addresses[i] * 4, to);
    const radius = spheres[to + 3];
    const level = Math.floor(Math.log2(radius) / 2) + LEVEL_OF_RADIUS_1;
    const distance = Math.abs(spheres[to]) + Math.abs(spheres[to + 1]) + Math.abs(spheres[to + 2]);
    levels[i] = level > 0 && level < LEVELS ? (distance < radius * FARTHEST ? level : farLevel) : 0;
    populations[levels[i]]++;
  }
  for (let i = 0; i < count; i++) {
    if (levels[i] === 0 || levels[i] === UNSEEN || populations[levels[i]] >= SMALLEST_GRID) continue;
    populations[levels[i]]--;
    populations[0]++;
    levels[i] = 0;
  }
}

/** Writes the smallest sphere around all that a light reaches. Its radius is infinite if the light never fades. */
function enclose(floats: Float32Array, at: number, to: number): void {
  const reach = floats[at + 7] > 0 ? 1 / floats[at + 7] : Infinity;
  let ahead = 0;
  let radius = reach;
  if (floats[at + 3] === 2 && reach < Infinity) {
    const cosine = floats[at + 11] % 1;
    const narrow = cosine > Math.SQRT1_2;
    ahead = narrow ? reach / (2 * cosine) : reach * cosine;
    radius = narrow ? ahead : reach * Math.sqrt(1 - cosine * cosine);
  }
  for (let axis = 0; axis < 3; axis++) spheres[to + axis] = floats[at + 4 + axis] + floats[at + 8 + axis] * ahead;
  spheres[to + 3] = radius;
}
