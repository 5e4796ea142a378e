import { Closeable } from '../../base/closeable.js';
import { indexError } from '../memory/errors.js';

/** A mapping whose fields point at one element of a buffer at a time. Iterating it visits every index. */
export abstract class ElementMapping extends Closeable implements Iterable<number> {
  /** @internal */
  position = 0;

  /** The number of elements. */
  abstract get count(): number;

  /** The element that the fields point at. */
  get index(): number {
    return this.position;
  }

  /** Points the fields at an element. */
  sample(index: number): void {
    if (!this.moveWithin(index)) throw this.#refusal(index);
    this.position = index;
  }

  /** Points the fields at the next element. It may step just past the last, where they cannot be used. */
  increment(): void {
    if (!this.moveWithin(this.position)) throw this.#refusal(this.position);
    this.moveTo(++this.position);
  }

  /** Samples each index in turn, and returns to the current one however the loop ends. */
  [Symbol.iterator](): Iterator<number> {
    this.checkOpen();
    return new Walk(this);
  }

  /** @internal Moves if the index is that of an element, and says whether it is. */
  abstract moveWithin(index: number): boolean;
  /** @internal */
  abstract moveTo(index: number): void;
  /** @internal */
  abstract checkOpen(): void;

  #refusal(index: number): Error {
    this.checkOpen();
    return indexError(index, this.count, 'the mapping');
  }
}

/** An iterator that is its own result, so that a loop allocates nothing for each element. */
class Walk implements Iterator<number> {
  value = -1;
  done = false;
  declare readonly mapping: ElementMapping;
  declare readonly home: number;

  constructor(mapping: ElementMapping) {
    this.mapping = mapping;
    this.home = mapping.position;
  }

  next(): IteratorResult<number> {
    const { mapping } = this;
    if (mapping.moveWithin(++this.value)) {
      mapping.position = this.value;
    } else {
      this.return();
      mapping.checkOpen();
    }
    return this as IteratorResult<number>;
  }

  return(): IteratorResult<number> {
    this.mapping.position = this.home;
    this.mapping.moveTo(this.home);
    this.done = true;
    return this as IteratorResult<number>;
  }
}
