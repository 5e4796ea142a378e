import type { Engine, MappableBuffer } from '@engine/core';
import { type BlockKernel, countBlocks, createFold, dispatchBlocks } from './blocks.js';
import { checkBuffers, checkChoice, checkRoom, checkWhole, lengthOf, SCALARS, type ScalarElement } from './checks.js';
import { Scratch } from './scratch.js';

/** What `Reduction.create` takes. */
export interface ReductionOptions {
  /** `sum` by default. */
  readonly operation?: 'sum' | 'min' | 'max';
  /** `float` by default. Vectors are reduced component by component. */
  readonly type?: ScalarElement | 'vec2' | 'vec4';
}

/** What a `Reduction` works on. */
export interface ReductionInput {
  readonly values: MappableBuffer;
  /** Receives the result in one element. Its other elements are unchanged. */
  readonly result: MappableBuffer;
  /** The index in `result` that is written. 0 by default. */
  readonly resultIndex?: number;
  /** How many values are read. All by default. */
  readonly count?: number;
}

const JOINS = { sum: 'a + b', min: 'min(a, b)', max: 'max(a, b)' };

/** The sum, the least or the greatest of a buffer's elements, found on the GPU. */
export class Reduction {
  readonly #fold: BlockKernel;
  readonly #elementBytes: number;
  readonly #scratch = new Scratch();

  private constructor(fold: BlockKernel, elementBytes: number) {
    this.#fold = fold;
    this.#elementBytes = elementBytes;
  }

  static async create(
    engine: Engine,
    { operation = 'sum', type = 'float' }: ReductionOptions = {},
  ): Promise<Reduction> {
    checkChoice('Reduction: operation', operation, ['sum', 'min', 'max']);
    checkChoice('Reduction: type', type, [...SCALARS, 'vec2', 'vec4']);
    const fold = await createFold(engine, { TYPE: type, JOIN: JOINS[operation] });
    const [max, min] =
      type === 'uint' ? [0, 2 ** 32 - 1] : type === 'int' ? [-(2 ** 31), 2 ** 31 - 1] : [-Infinity, Infinity];
    const components = type === 'vec4' ? 4 : type === 'vec2' ? 2 : 1;
    fold.kernel.set('Neutral', Array(components).fill({ sum: 0, min, max }[operation]));
    return new Reduction(fold, 4 * components);
  }

  /** Runs in order with other dispatches, draws and reads. */
  dispatch({ values, result, resultIndex = 0, count }: ReductionInput): void {
    const fold = this.#fold;
    const bytes = this.#elementBytes;
    checkBuffers('Reduction', { values, result });
    checkRoom('Reduction', 'result', result, checkWhole('Reduction: resultIndex', resultIndex, 0, 2 ** 30) + 1, bytes);
    let room = lengthOf(values, bytes);
    let left = checkRoom('Reduction', 'values', values, count ?? room, bytes);
    fold.kernel.set('Values', values).set('First', 0);
    for (let level = 0; left > fold.blockSize; level++) {
      room = countBlocks(fold, room);
      const totals = this.#scratch.get(values, level, room * bytes);
      fold.kernel.set('Results', totals);
      dispatchBlocks(fold, left);
      fold.kernel.set('Values', totals);
      left = countBlocks(fold, left);
    }
    fold.kernel.set('Results', result).set('First', resultIndex);
    dispatchBlocks(fold, left);
  }

  /** Frees its programs and working buffers. */
  dispose(): void {
    this.#fold.kernel.dispose();
    this.#scratch.dispose();
  }
}
