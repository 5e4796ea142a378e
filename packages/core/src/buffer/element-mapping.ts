import { Closeable } from '../closeable.js';
import type { Cursor } from '../struct/cursor.js';
import { checkIndex } from './errors.js';

/** How many elements of `size` bytes, `stride` apart, fit in `bytes`. */
export function countElements(bytes: number, size: number, stride: number): number {
  return bytes < size ? 0 : Math.floor((bytes - size) / stride) + 1;
}

/** A mapping whose fields point at one element of a buffer at a time. Iterating it visits every index. */
export abstract class ElementMapping extends Closeable implements Iterable<number> {
  #index = 0;

  /** The number of elements. */
  abstract get count(): number;

  /** The element that the fields point at. */
  get index(): number {
    return this.#index;
  }

  /** Points the fields at an element. */
  sample(index: number): void {
    if (!this.moveWithin(index)) this.#refuse(index);
    this.#index = index;
  }

  /** Points the fields at the next element. It may step just past the last, where they cannot be used. */
  increment(): void {
    if (!this.moveWithin(this.#index)) this.#refuse(this.#index);
    this.moveTo(++this.#index);
  }

  /** Samples each index in turn, and returns to the current one however the loop ends. */
  [Symbol.iterator](): Iterator<number> {
    this.checkOpen();
    const home = this.#index;
    const result = { value: -1, done: false };
    const finish = (): IteratorResult<number> => {
      this.#index = home;
      this.moveTo(home);
      result.done = true;
      return result as IteratorResult<number>;
    };
    const next = (): IteratorResult<number> => {
      if (this.moveWithin(++result.value)) {
        this.#index = result.value;
        return result as IteratorResult<number>;
      }
      this.checkOpen();
      return finish();
    };
    return { next, return: finish };
  }

  /** @internal Moves if the index is that of an element, and says whether it is. */
  protected abstract moveWithin(index: number): boolean;
  /** @internal */
  protected abstract moveTo(index: number): void;
  /** @internal */
  protected abstract checkOpen(): void;

  #refuse(index: number): void {
    this.checkOpen();
    checkIndex(index, this.count, 'the mapping');
  }
}

/** Evenly spaced elements of one buffer, and a cursor on them. */
export class Track {
  declare readonly cursor: Cursor;
  declare readonly offset: number;
  declare readonly size: number;
  declare readonly stride: number;

  constructor(cursor: Cursor, offset: number, size: number, stride: number) {
    this.cursor = cursor;
    this.offset = offset;
    this.size = size;
    this.stride = stride;
    this.moveTo(0);
  }

  get aligned(): boolean {
    return this.offset % 4 === 0 && this.stride % 4 === 0;
  }

  get count(): number {
    return countElements(this.cursor.memory.size - this.offset, this.size, this.stride);
  }

  holds(index: number): boolean {
    return index >>> 0 === index && this.offset + index * this.stride + this.size <= this.cursor.memory.size;
  }

  moveTo(index: number): void {
    this.cursor.base = this.cursor.inner.base = this.offset + index * this.stride;
  }
}
