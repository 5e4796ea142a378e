import { IndexOutOfRangeError } from '../buffer/errors.js';
import { Memory } from '../buffer/memory.js';
import { DisposedError } from '../errors.js';

const closed = /* @__PURE__ */ new Memory(0);

/** The place in a buffer that a set of fields reads and writes. Moving it moves them all. */
export class Cursor {
  memory: Memory;
  base = 0;
  /** The cursor of array elements, which outlive a mapping so that the next one need not build them again. */
  inner: Cursor = this;
  /** Elements made so far, by their array's offset. */
  readonly elements = new Map<number, unknown[]>();

  constructor(memory: Memory) {
    this.memory = memory;
  }

  /** The position in memory of a value to read. */
  locate(offset: number, size: number): number {
    const at = this.base + offset;
    // Closed and disposed memory is empty, so one comparison covers every way to go wrong.
    if (at + size > this.memory.size) this.#refuse();
    return at;
  }

  /** The position in memory of a value to write, which is staged. */
  claim(offset: number, size: number): number {
    const at = this.locate(offset, size);
    this.memory.stage(at, at + size);
    return at;
  }

  checkOpen(): void {
    if (this.memory === closed) throw new DisposedError('The mapping is closed. Map the buffer again to use it.');
    this.memory.checkAlive();
  }

  close(): void {
    this.memory = closed;
    this.inner.memory = closed;
  }

  #refuse(): never {
    this.checkOpen();
    throw new IndexOutOfRangeError(
      `The field lies past the end of the buffer's ${this.memory.size} bytes. Sample an earlier index, or resize the buffer.`,
    );
  }
}
