import { LIGHT_SIZE, type Light, PROBE } from '../../scene/light/light.js';
import { Shared } from '../shared.js';
import type { LightClusters } from './light-clusters.js';
import type { LightTable } from './light-table.js';
import { CELL } from './row-table.js';

const HEAD_CELLS = 4;
const LIGHT_CELLS = LIGHT_SIZE / 4;
/** Up to this many lights, a plain loop is as fast as a look-up. */
const FEW = 8;
/** How many lights shine while the code that clusters them is on its way. */
const MEANWHILE = 64;

const packed = new Float32Array(LIGHT_SIZE);

/**
 * The lights that a subtree adds, as a row that `Lights.glsllib` reads. After four cells come the lights, and from the
 * row's end backwards the probes. An address of -1 is none.
 *
 * 0. Ambient colour, and the number of other lights. Both include the outer sets'.
 * 1. The number of lights in the outer sets, the outer set, the first group, and whether shadows are received.
 * 2. The group of its own unclustered lights: -1, their number, the first one, and the next group.
 * 3. The number of its own probes, and the first one.
 */
export class LightSet extends Shared {
  readonly address: number;
  /** The enabled lights, its own and the outer sets', other than ambient ones and probes. */
  count = 0;
  readonly #table: LightTable;
  readonly #lights: readonly Light[];
  readonly #outer: LightSet | undefined;
  readonly #receivesShadows: boolean;
  #clusters: LightClusters | undefined;
  #firstGroup = -1;
  #ownCount = 0;

  constructor(table: LightTable, lights: readonly Light[], outer: LightSet | undefined, receivesShadows: boolean) {
    super();
    this.#table = table;
    this.#outer = outer;
    this.#receivesShadows = receivesShadows;
    // A light that was added above as well shines once.
    this.#lights = outer ? lights.filter((light) => !outer.#has(light)) : lights;
    this.address = table.rows.allocate(this.#length);
    this.update();
  }

  /** Lights can be edited in place, so they are packed again and compared. Returns whether `count` changed. */
  update(): boolean {
    const { address, count: before } = this;
    const outer = this.#outer;
    const { floats } = this.#table.rows.buffer.memory;
    let red = outer ? floats[outer.address * 4] : 0;
    let green = outer ? floats[outer.address * 4 + 1] : 0;
    let blue = outer ? floats[outer.address * 4 + 2] : 0;
    const first = address + HEAD_CELLS;
    let own = 0;
    let probes = 0;
    let changed = false;
    for (const light of this.#lights) {
      if (!light.enabled) continue;
      const { color } = light;
      if (!light.pack) {
        red += color[0];
        green += color[1];
        blue += color[2];
        continue;
      }
      for (let i = 0; i < LIGHT_SIZE; i++) packed[i] = i < 3 ? color[i] : 0;
      packed[12] = light.id;
      light.pack(packed);
      if (packed[3] === PROBE) this.#store(address + this.#length - LIGHT_CELLS * ++probes, LIGHT_SIZE);
      else if (this.#store(first + LIGHT_CELLS * own++, LIGHT_SIZE)) changed = true;
    }

    const inherited = outer?.count ?? 0;
    const outerGroup = outer ? outer.#firstGroup : -1;
    const clustered = this.#cluster(own, changed);
    this.count = inherited + own;
    this.#firstGroup = clustered ?? (own > 0 ? address + 2 : outerGroup);
    this.#storeCell(address, red, green, blue, this.count);
    this.#storeCell(address + 1, inherited, outer?.address ?? -1, this.#firstGroup, Number(this.#receivesShadows));
    this.#storeCell(address + 2, -1, clustered === undefined ? Math.min(own, MEANWHILE) : 0, first, outerGroup);
    this.#storeCell(address + 3, probes, address + this.#length - LIGHT_CELLS * probes, 0, 0);
    return this.count !== before;
  }

  destroy(): void {
    this.#clusters?.free();
    this.#table.rows.free(this.address, this.#length);
    this.#table.sets.release(this.#outer);
  }

  get #length(): number {
    return HEAD_CELLS + LIGHT_CELLS * this.#lights.length;
  }

  #has(light: Light): boolean {
    return this.#lights.includes(light) || (this.#outer ? this.#outer.#has(light) : false);
  }

  /** Returns the first group of the clusters, if they are in use. */
  #cluster(count: number, changed: boolean): number | undefined {
    const stale = changed || count !== this.#ownCount || !this.#clusters;
    this.#ownCount = count;
    if (count <= FEW) return undefined;
    this.#clusters ??= this.#table.createClusters();
    if (stale) this.#clusters?.build(this.address + HEAD_CELLS, count, this.address + 2);
    return this.#clusters?.address;
  }

  #storeCell(address: number, x: number, y: number, z: number, w: number): void {
    packed[0] = x;
    packed[1] = y;
    packed[2] = z;
    packed[3] = w;
    this.#store(address, 4);
  }

  #store(address: number, length: number): boolean {
    const { buffer } = this.#table.rows;
    const { floats } = buffer.memory;
    let changed = false;
    for (let i = 0; i < length; i++) {
      changed ||= floats[address * 4 + i] !== packed[i];
      floats[address * 4 + i] = packed[i];
    }
    if (changed) buffer.stage(address * CELL, length * 4);
    return changed;
  }
}
