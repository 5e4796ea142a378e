import type { Engine, MappableBuffer } from '@engine/core';
import { checkBuffers, checkChoice, checkRoom, lengthOf, SCALARS, type ScalarElement } from './checks.js';
import { Scanner } from './scanner.js';

/** What `PrefixSum.create` takes. */
export interface PrefixSumOptions {
  /** `uint` by default. */
  readonly type?: ScalarElement;
  /** Whether each sum includes its own element. By default it covers only those before it, so the first is 0. */
  readonly inclusive?: boolean;
}

/** What a `PrefixSum` works on. */
export interface PrefixSumInput {
  readonly values: MappableBuffer;
  /** Gets `count` sums, and keeps its other elements. */
  readonly sums: MappableBuffer;
  /** How many values are read. All by default. */
  readonly count?: number;
}

/** The running sums of a buffer's elements, found on the GPU. It is also known as a scan. */
export class PrefixSum {
  readonly #scanner: Scanner;
  readonly #inclusive: boolean;

  private constructor(scanner: Scanner, inclusive: boolean) {
    this.#scanner = scanner;
    this.#inclusive = inclusive;
  }

  static async create(engine: Engine, { type = 'uint', inclusive = false }: PrefixSumOptions = {}): Promise<PrefixSum> {
    return new PrefixSum(await Scanner.create(engine, checkChoice('PrefixSum: type', type, SCALARS)), inclusive);
  }

  /** Runs in order with other dispatches, draws and reads. */
  dispatch({ values, sums, count }: PrefixSumInput): void {
    checkBuffers('PrefixSum', { values, sums });
    const length = checkRoom('PrefixSum', 'values', values, count ?? lengthOf(values));
    this.#scanner.dispatch(values, sums, checkRoom('PrefixSum', 'sums', sums, length), this.#inclusive);
  }

  /** Frees its programs and working buffers. */
  dispose(): void {
    this.#scanner.dispose();
  }
}
