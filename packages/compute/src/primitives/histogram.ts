import { type Engine, InvalidArgumentError, type MappableBuffer } from '@engine/core';
import { Kernel } from '../kernel.js';
import {
  checkBuffers,
  checkChoice,
  checkRoom,
  checkWhole,
  isNative,
  lengthOf,
  SCALARS,
  type ScalarElement,
} from './checks.js';
import { Scratch } from './scratch.js';
import { KeySort } from './sort/key-sort.js';

/** What `Histogram.create` takes. */
export interface HistogramOptions {
  /** Of the values. `uint` by default. */
  readonly type?: ScalarElement;
}

/** What a `Histogram` works on. */
export interface HistogramInput {
  readonly values: MappableBuffer;
  /** A `uint` for each bin, which gets how many values fall in it. A value that falls in none is left out. */
  readonly bins: MappableBuffer;
  /** Where the first bin starts. 0 by default. */
  readonly min?: number;
  /** Each bin goes from its start to just before the next one's. 1 by default, and whole for integers. */
  readonly binWidth?: number;
  /** How many values are read. All by default. */
  readonly count?: number;
}

const SHARED_BINS = 1024;
const GROUP = 128;
const EACH = 32;

const BINS = /* glsl */ `
  layout(std430) buffer m_Bins { uint bins[]; };
  uniform uint m_BinCount, m_Count;`;

const VALUES = /* glsl */ `
  layout(std430) readonly buffer m_Values { TYPE values[]; };
  uniform TYPE m_Min, m_Width;
  // m_BinCount for a value that is in none.
  uint binOf(TYPE value) {
    if (!(value >= m_Min)) return m_BinCount;
  #ifdef IS_FLOAT
    return uint(min((value - m_Min) / m_Width, float(m_BinCount)));
  #else
    return min((uint(value) - uint(m_Min)) / uint(m_Width), m_BinCount);
  #endif
  }`;

const CLEAR = /* glsl */ `${BINS}
  layout(local_size_x = 256) in;
  void main() { if (gl_GlobalInvocationID.x < m_BinCount) bins[gl_GlobalInvocationID.x] = 0u; }`;

/** The first bins are counted in shared memory, so that work groups seldom wait for one another. */
const TALLY = /* glsl */ `${BINS}${VALUES}
  layout(local_size_x = ${GROUP}) in;
  shared uint tallies[${SHARED_BINS}];
  void main() {
    uint lane = gl_LocalInvocationID.x, start = gl_WorkGroupID.x * ${GROUP * EACH}u;
    uint end = min(start + ${GROUP * EACH}u, m_Count), sharedBins = min(m_BinCount, ${SHARED_BINS}u);
    for (uint i = start + lane; i < end; i += ${GROUP}u) {
      uint bin = binOf(values[i]);
      if (bin < sharedBins) atomicAdd(tallies[bin], 1u);
      else if (bin < m_BinCount) atomicAdd(bins[bin], 1u);
    }
    barrier();
    for (uint bin = lane; bin < sharedBins; bin += ${GROUP}u) if (tallies[bin] > 0u) atomicAdd(bins[bin], tallies[bin]);
  }`;

const CLASSIFY = /* glsl */ `
  layout(local_size_x = 256) in;
  layout(std430) writeonly buffer m_Keys { uint keys[]; };
  uniform uint m_BinCount, m_Count;
  ${VALUES}
  void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < m_Count) keys[i] = binOf(values[i]);
  }`;

/** Once the values' bins are sorted, each bin's count is the length of a run. */
const MEASURE_RUNS = /* glsl */ `${BINS}
  layout(local_size_x = 256) in;
  layout(std430) readonly buffer m_Keys { uint keys[]; };
  uint countBelow(uint bin) {
    uint low = 0u, high = m_Count;
    while (low < high) {
      uint middle = (low + high) >> 1;
      if (keys[middle] < bin) low = middle + 1u;
      else high = middle;
    }
    return low;
  }
  void main() {
    uint bin = gl_GlobalInvocationID.x;
    if (bin < m_BinCount) bins[bin] = countBelow(bin + 1u) - countBelow(bin);
  }`;

/** Counts how many of a buffer's elements fall in each of a row of bins, on the GPU. */
export class Histogram {
  /** These run over the values, and over the bins. */
  readonly #ofValues: Kernel;
  readonly #ofBins: Kernel;
  /** Only where there are no atomics. */
  readonly #sort: KeySort | undefined;
  readonly #type: ScalarElement;
  readonly #scratch = new Scratch();

  private constructor(type: ScalarElement, ofValues: Kernel, ofBins: Kernel, sort: KeySort | undefined) {
    this.#type = type;
    this.#ofValues = ofValues;
    this.#ofBins = ofBins;
    this.#sort = sort;
  }

  static async create(engine: Engine, { type = 'uint' }: HistogramOptions = {}): Promise<Histogram> {
    const native = isNative(engine);
    const defines = { TYPE: checkChoice('Histogram: type', type, SCALARS), IS_FLOAT: type === 'float' };
    const parts = await Promise.all([
      Kernel.create(engine, { name: 'histogram', source: native ? TALLY : CLASSIFY, defines }),
      Kernel.create(engine, { name: 'histogram', source: native ? CLEAR : MEASURE_RUNS }),
      native ? undefined : KeySort.create(engine, { keysOnly: true }),
    ]);
    return new Histogram(type, ...parts);
  }

  /** Runs in order with other dispatches, draws and reads. */
  dispatch({ values, bins, min = 0, binWidth = 1, count }: HistogramInput): void {
    checkBuffers('Histogram', { values, bins });
    if (!(Number.isFinite(min) && binWidth > 0 && binWidth < Infinity)) {
      throw new InvalidArgumentError(`Histogram: min must be finite and binWidth above 0, not ${min} and ${binWidth}.`);
    }
    if (this.#type !== 'float') {
      const least = this.#type === 'int' ? -(2 ** 31) : 0;
      checkWhole('Histogram: min', min, least, least + 2 ** 32 - 1);
      checkWhole('Histogram: binWidth', binWidth, 1, 2 ** 32 - 1);
    }
    const length = checkRoom('Histogram', 'values', values, count ?? lengthOf(values));
    const binCount = lengthOf(bins);
    const ofValues = this.#ofValues.set('Values', values).set('Min', min).set('Width', binWidth);
    const ofBins = this.#ofBins.set('Bins', bins);
    for (const kernel of [ofValues, ofBins]) kernel.set('BinCount', binCount).set('Count', length);
    if (this.#sort) {
      const keys = this.#scratch.get(values, 0, values.size);
      ofValues.set('Keys', keys).dispatchFor(length);
      this.#sort.dispatch({ keys, count: length });
      ofBins.set('Keys', keys).dispatchFor(binCount);
    } else {
      ofBins.dispatchFor(binCount);
      ofValues.set('Bins', bins).dispatch(Math.ceil(length / (GROUP * EACH)));
    }
  }

  /** Frees its programs and working buffers. */
  dispose(): void {
    for (const part of [this.#ofValues, this.#ofBins, this.#sort, this.#scratch]) part?.dispose();
  }
}
