import type { Engine, MappableBuffer } from '@engine/core';
import { Kernel } from '../../kernel.js';
import { lengthOf } from '../checks.js';
import { Scanner } from '../scanner.js';
import { Scratch } from '../scratch.js';
import { type Order, orderGlsl, type Sorter } from './order.js';

const DIGIT_BITS = 4;
const DIGITS = 2 ** DIGIT_BITS;
const GROUP = 64;
const EACH = 32;
const TILE = GROUP * EACH;

/** A work group takes a tile of keys, and each of its lanes a run of that. Lanes count apart, so equal digits keep their order. */
const TILES = /* glsl */ `
  layout(local_size_x = ${GROUP}) in;
  layout(std430) readonly buffer m_Keys { KEY keys[]; };
  uniform uint m_Shift;
  shared uint table[${DIGITS * (GROUP + 1)}];
  // The odd length of a row spreads a column over the banks of shared memory.
  uint cell(uint digit, uint lane) { return digit * ${GROUP + 1}u + lane; }
  uint digitOf(KEY key) { return (rankOf(bitsOf(key)) >> m_Shift) & ${DIGITS - 1}u; }`;

const COUNT = /* glsl */ `${TILES}
  layout(std430) writeonly buffer m_Counts { uint counts[]; };
  void main() {
    uint lane = gl_LocalInvocationID.x, start = gl_WorkGroupID.x * ${TILE}u, end = min(start + ${TILE}u, m_Count);
    for (uint i = start + lane; i < end; i += ${GROUP}u) table[cell(digitOf(keys[i]), lane)]++;
    barrier();
    if (lane >= ${DIGITS}u) return;
    uint total = 0u;
    for (uint other = 0u; other < ${GROUP}u; other++) total += table[cell(lane, other)];
    counts[lane * gl_NumWorkGroups.x + gl_WorkGroupID.x] = total;
  }`;

const SCATTER = /* glsl */ `${TILES}
  layout(std430) readonly buffer m_Starts { uint starts[]; };
  layout(std430) writeonly buffer m_NextKeys { KEY nextKeys[]; };
  layout(std430) readonly buffer m_Values { uint values[]; };
  layout(std430) writeonly buffer m_NextValues { uint nextValues[]; };
  void main() {
    uint lane = gl_LocalInvocationID.x, start = gl_GlobalInvocationID.x * ${EACH}u, end = min(start + ${EACH}u, m_Count);
    for (uint i = start; i < end; i++) table[cell(digitOf(keys[i]), lane)]++;
    barrier();
    if (lane < ${DIGITS}u) {
      uint place = starts[lane * gl_NumWorkGroups.x + gl_WorkGroupID.x];
      for (uint other = 0u; other < ${GROUP}u; other++) {
        uint count = table[cell(lane, other)];
        table[cell(lane, other)] = place;
        place += count;
      }
    }
    barrier();
    for (uint i = start; i < end; i++) {
      KEY key = keys[i];
      uint at = cell(digitOf(key), lane), place = table[at];
      table[at] = place + 1u;
      nextKeys[place] = key;
    #ifdef HAS_VALUES
      nextValues[place] = values[i];
    #endif
    }
  }`;

/** Sorts by each digit in turn, from the lowest: count it in each tile, find from that where each tile's keys go, and move them. */
export class RadixSorter implements Sorter {
  readonly #count: Kernel;
  readonly #scatter: Kernel;
  readonly #scanner: Scanner;
  readonly #passes: number;
  readonly #scratch = new Scratch();

  private constructor(count: Kernel, scatter: Kernel, scanner: Scanner, bits: number) {
    this.#count = count;
    this.#scatter = scatter;
    this.#scanner = scanner;
    // Passes swap between two buffers, so an even number leaves the result in the input.
    this.#passes = 2 * Math.ceil(bits / DIGIT_BITS / 2);
  }

  static async create(engine: Engine, order: Order): Promise<RadixSorter> {
    const create = (body: string): Promise<Kernel> =>
      Kernel.create(engine, { name: 'radix sort', source: orderGlsl(order) + body });
    return new RadixSorter(
      ...(await Promise.all([create(COUNT), create(SCATTER), Scanner.create(engine, 'uint')])),
      order.bits,
    );
  }

  dispatch(keys: MappableBuffer, values: MappableBuffer | undefined, count: number): void {
    const scratch = this.#scratch;
    const tiles = Math.ceil(count / TILE);
    const tableBytes = 4 * DIGITS * Math.ceil(lengthOf(keys) / TILE);
    const counts = scratch.get(keys, 0, tableBytes);
    const starts = scratch.get(keys, 1, tableBytes);
    const keyPair = [keys, scratch.get(keys, 2, keys.size)];
    const valuePair = values && [values, scratch.get(keys, 3, keys.size)];
    const counter = this.#count.set('Count', count).set('Counts', counts);
    const scatter = this.#scatter.set('Count', count).set('Starts', starts);
    for (let pass = 0; pass < this.#passes; pass++) {
      const from = pass % 2;
      counter
        .set('Keys', keyPair[from])
        .set('Shift', pass * DIGIT_BITS)
        .dispatch(tiles);
      this.#scanner.dispatch(counts, starts, DIGITS * tiles, false);
      if (valuePair) scatter.set('Values', valuePair[from]).set('NextValues', valuePair[1 - from]);
      scatter.set('Keys', keyPair[from]).set('NextKeys', keyPair[1 - from]);
      scatter.set('Shift', pass * DIGIT_BITS).dispatch(tiles);
    }
  }

  dispose(): void {
    for (const part of [this.#count, this.#scatter, this.#scanner, this.#scratch]) part.dispose();
  }
}
