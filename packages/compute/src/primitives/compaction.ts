import type { Engine, MappableBuffer } from '@engine/core';
import { Kernel } from '../kernel.js';
import { checkBuffers, checkRoom, checkWhole, isNative, lengthOf } from './checks.js';
import { Scanner } from './scanner.js';
import { Scratch } from './scratch.js';

/** What a `Compaction` works on. All elements are `uint`s. */
export interface CompactionInput {
  /** One for each element. Any value but 0 keeps it. */
  readonly flags: MappableBuffer;
  /** Gets the indices of the kept elements in rising order, and keeps what lies after them. It needs room for `count`. */
  readonly indices: MappableBuffer;
  /** Gets how many were kept, and keeps its other elements. */
  readonly total: MappableBuffer;
  /** The index in `total` that receives the count. 0 by default; 1 is the instance count of an indirect draw. */
  readonly totalIndex?: number;
  /** How many flags are read. All by default. */
  readonly count?: number;
}

/** `ranks[i]` is how many are kept up to and with `i`. */
const RANKS = /* glsl */ `
  layout(local_size_x = 256) in;
  layout(std430) readonly buffer m_Ranks { uint ranks[]; };
  layout(std430) writeonly buffer m_Indices { uint indices[]; };
  layout(std430) writeonly buffer m_Total { uint total[]; };
  uniform uint m_Count, m_TotalIndex;
  uint keptBefore(uint i) { return i == 0u ? 0u : ranks[i - 1u]; }`;

const SCATTER = /* glsl */ `${RANKS}
  void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i == 0u) total[m_TotalIndex] = keptBefore(m_Count);
    if (i < m_Count && ranks[i] > keptBefore(i)) indices[ranks[i] - 1u] = i;
  }`;

const GATHER = /* glsl */ `${RANKS}
  void main() {
    uint place = gl_GlobalInvocationID.x, kept = keptBefore(m_Count);
    if (place == 0u) total[m_TotalIndex] = kept;
    if (place >= kept) return;
    uint low = place, high = place + m_Count - kept;
    while (low < high) {
      uint middle = (low + high) >> 1;
      if (ranks[middle] > place) high = middle;
      else low = middle + 1u;
    }
    indices[place] = low;
  }`;

/** Lists the elements that are flagged, without gaps, on the GPU. */
export class Compaction {
  readonly #scanner: Scanner;
  readonly #place: Kernel;
  readonly #scratch = new Scratch();

  private constructor(scanner: Scanner, place: Kernel) {
    this.#scanner = scanner;
    this.#place = place;
  }

  static async create(engine: Engine): Promise<Compaction> {
    const source = isNative(engine) ? SCATTER : GATHER;
    const parts = await Promise.all([
      Scanner.create(engine, 'flags'),
      Kernel.create(engine, { name: 'compaction', source }),
    ]);
    return new Compaction(...parts);
  }

  /** Runs in order with other dispatches, draws and reads. */
  dispatch({ flags, indices, total, totalIndex = 0, count }: CompactionInput): void {
    checkBuffers('Compaction', { flags, indices, total });
    const length = checkRoom('Compaction', 'flags', flags, count ?? lengthOf(flags));
    checkRoom('Compaction', 'indices', indices, length);
    checkRoom('Compaction', 'total', total, checkWhole('Compaction: totalIndex', totalIndex, 0, 2 ** 30) + 1);
    const ranks = this.#scratch.get(flags, 0, flags.size);
    this.#scanner.dispatch(flags, ranks, length, true);
    this.#place.set('Ranks', ranks).set('Indices', indices).set('Total', total);
    this.#place.set('Count', length).set('TotalIndex', totalIndex).dispatchFor(Math.max(length, 1));
  }

  /** Frees its programs and working buffers. */
  dispose(): void {
    this.#scanner.dispose();
    this.#place.dispose();
    this.#scratch.dispose();
  }
}
