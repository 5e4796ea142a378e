import { BufferUsage } from '../../buffer/usage.js';
import { LIGHT_SIZE, type Light } from '../../light/light.js';
import { idOf, Shared, SharedCache } from '../shared.js';
import { CELL, RowTable } from './row-table.js';

const packed = new Float32Array(LIGHT_SIZE);

/** The lights of one subtree, as a row: a cell of ambient colour and count, then three cells for each other light. */
export class LightSet extends Shared {
  readonly address: number;
  /** The enabled lights other than ambient ones. */
  count = 0;
  readonly #table: RowTable;
  readonly #lights: readonly Light[];

  constructor(table: RowTable, lights: readonly Light[]) {
    super();
    this.#table = table;
    this.#lights = lights;
    this.address = table.allocate(this.#length);
    this.update();
  }

  /** Lights can be edited in place, so they are packed again and compared. Returns whether `count` changed. */
  update(): boolean {
    const before = this.count;
    let red = 0;
    let green = 0;
    let blue = 0;
    this.count = 0;
    for (const light of this.#lights) {
      if (!light.enabled) continue;
      const { color } = light;
      if (light.pack) {
        light.pack(setPacked(color[0], color[1], color[2]));
        this.#store(this.address + 1 + 3 * this.count++, LIGHT_SIZE);
      } else {
        red += color[0];
        green += color[1];
        blue += color[2];
      }
    }
    setPacked(red, green, blue)[3] = this.count;
    this.#store(this.address, 4);
    return this.count !== before;
  }

  destroy(): void {
    this.#table.free(this.address, this.#length);
  }

  get #length(): number {
    return 1 + 3 * this.#lights.length;
  }

  #store(address: number, length: number): void {
    const { buffer } = this.#table;
    const { floats } = buffer.memory;
    let changed = false;
    for (let i = 0; i < length; i++) {
      changed ||= floats[address * 4 + i] !== packed[i];
      floats[address * 4 + i] = packed[i];
    }
    if (changed) buffer.stage(address * CELL, length * 4);
  }
}

function setPacked(red: number, green: number, blue: number): Float32Array {
  packed.fill(0);
  packed[0] = red;
  packed[1] = green;
  packed[2] = blue;
  return packed;
}

/** Every distinct list of lights in use. An object carries its list's address, so lights never split a batch. */
export class LightTable {
  readonly rows = new RowTable(BufferUsage.Storage);
  readonly sets = new SharedCache<LightSet>();
  /** Counts the times that the number of lights in a set changed. */
  countChanges = 0;
  readonly #keys = new WeakMap<readonly Light[], string>();

  acquire(lights: readonly Light[]): LightSet {
    const key = this.#keys.get(lights) ?? lights.map(idOf).join();
    this.#keys.set(lights, key);
    return this.sets.acquire(key, () => new LightSet(this.rows, lights));
  }

  update(): void {
    for (const set of this.sets.values()) if (set.update()) this.countChanges++;
  }
}
