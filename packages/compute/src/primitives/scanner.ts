import type { Engine, MappableBuffer } from '@engine/core';
import { type BlockKernel, countBlocks, createFold, createScan, dispatchBlocks } from './blocks.js';
import { lengthOf, type ScalarElement } from './checks.js';
import { Scratch } from './scratch.js';

/** The prefix sum behind `PrefixSum`, compaction and the radix sort. It trusts its input. */
export class Scanner {
  readonly #fold: BlockKernel;
  readonly #scan: BlockKernel;
  readonly #ofFlags: boolean;
  readonly #scratch = new Scratch();

  private constructor(fold: BlockKernel, scan: BlockKernel, ofFlags: boolean) {
    this.#fold = fold;
    this.#scan = scan;
    this.#ofFlags = ofFlags;
  }

  /** `flags` are `uint`s of which each that is not 0 counts as 1. */
  static async create(engine: Engine, type: ScalarElement | 'flags'): Promise<Scanner> {
    const FLAGS = type === 'flags';
    const defines = { TYPE: FLAGS ? 'uint' : type, JOIN: 'a + b', FLAGS };
    const [fold, scan] = await Promise.all([createFold(engine, defines), createScan(engine, defines)]);
    return new Scanner(fold, scan, FLAGS);
  }

  dispatch(values: MappableBuffer, sums: MappableBuffer, count: number, inclusive: boolean): void {
    if (count > 0) this.#scanLevel(values, 0, values, sums, count, inclusive);
  }

  dispose(): void {
    this.#fold.kernel.dispose();
    this.#scan.kernel.dispose();
    this.#scratch.dispose();
  }

  /** A block starts from the sum of all blocks before it, which is a prefix sum of their totals. */
  #scanLevel(
    input: MappableBuffer,
    level: number,
    values: MappableBuffer,
    sums: MappableBuffer,
    count: number,
    inclusive: boolean,
  ): void {
    const fold = this.#fold;
    const scan = this.#scan;
    // A single block reads no offset, so any buffer will do.
    let offsets = values;
    if (count > scan.blockSize) {
      const bytes = 4 * countBlocks(fold, lengthOf(values));
      const totals = this.#scratch.get(input, 2 * level, bytes);
      offsets = this.#scratch.get(input, 2 * level + 1, bytes);
      this.#dispatchLevel(fold, level, values, totals, count);
      this.#scanLevel(input, level + 1, totals, offsets, countBlocks(fold, count), false);
    }
    scan.kernel.set('Offsets', offsets).set('Inclusive', inclusive);
    this.#dispatchLevel(scan, level, values, sums, count);
  }

  #dispatchLevel(
    step: BlockKernel,
    level: number,
    values: MappableBuffer,
    results: MappableBuffer,
    count: number,
  ): void {
    if (this.#ofFlags) step.kernel.set('AreFlags', level === 0);
    step.kernel.set('Values', values).set('Results', results);
    dispatchBlocks(step, count);
  }
}
