import { type Engine, InvalidArgumentError, type MappableBuffer } from '@engine/core';
import {
  checkBuffers,
  checkChoice,
  checkRoom,
  checkWhole,
  isNative,
  lengthOf,
  SCALARS,
  type ScalarElement,
} from '../checks.js';
import { MergeSorter } from './merge-sorter.js';
import type { Sorter } from './order.js';
import { RadixSorter } from './radix-sorter.js';

/** What `KeySort.create` takes. */
export interface KeySortOptions {
  /** Of the keys. `uint` by default. */
  readonly type?: ScalarElement;
  /** Whether the greatest key comes first. */
  readonly descending?: boolean;
  /** For `uint` keys: only so many low bits are compared, which is faster on WebGPU. 32 by default. */
  readonly bits?: number;
  /** Whether it sorts keys that have no values. */
  readonly keysOnly?: boolean;
}

/** What a `KeySort` works on. Both buffers are sorted in place. */
export interface KeySortInput {
  readonly keys: MappableBuffer;
  /** A `uint` that goes with each key, usually an index. Leave it out with `keysOnly`. */
  readonly values?: MappableBuffer;
  /** How many pairs are sorted. Those after them stay. All by default. */
  readonly count?: number;
}

/** Sorts pairs of a key and a value on the GPU. Pairs with equal keys keep their order. */
export class KeySort {
  readonly #sorter: Sorter;
  readonly #keysOnly: boolean;

  private constructor(sorter: Sorter, keysOnly: boolean) {
    this.#sorter = sorter;
    this.#keysOnly = keysOnly;
  }

  static async create(engine: Engine, options: KeySortOptions = {}): Promise<KeySort> {
    const { type = 'uint', descending = false, bits = 32, keysOnly = false } = options;
    checkChoice('KeySort: type', type, SCALARS);
    if (checkWhole('KeySort: bits', bits, 1, 32) < 32 && type !== 'uint') {
      throw new InvalidArgumentError(`KeySort: all 32 bits of a key of the type ${type} count. Leave bits out.`);
    }
    const sorter = await (isNative(engine) ? RadixSorter : MergeSorter).create(engine, {
      type,
      descending,
      bits,
      keysOnly,
    });
    return new KeySort(sorter, keysOnly);
  }

  /** Runs in order with other dispatches, draws and reads. */
  dispatch({ keys, values, count }: KeySortInput): void {
    if (this.#keysOnly === (values !== undefined)) {
      throw new InvalidArgumentError('KeySort: give values, unless it was created with keysOnly, and then give none.');
    }
    checkBuffers('KeySort', values === undefined ? { keys } : { keys, values });
    const length = checkRoom('KeySort', 'keys', keys, count ?? lengthOf(keys));
    if (values) checkRoom('KeySort', 'values', values, length);
    if (length > 1) this.#sorter.dispatch(keys, values, length);
  }

  /** Frees its programs and working buffers. */
  dispose(): void {
    this.#sorter.dispose();
  }
}
