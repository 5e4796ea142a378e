import { announce, Change } from '../../base/changes.js';
import { DisposedError } from '../../base/errors.js';
import { IndexOutOfRangeError } from '../memory/errors.js';
import { MAX_SIZE, Memory } from '../memory/memory.js';
import type { BoundStruct } from './bound-struct.js';

const closed = /* @__PURE__ */ new Memory(0);

/** How many elements of `size` bytes, `stride` apart, fit in `bytes`. */
export function countElements(bytes: number, size: number, stride: number): number {
  return bytes < size ? 0 : Math.floor((bytes - size) / stride) + 1;
}

/** The struct, among evenly spaced ones in a buffer, that a set of fields reads and writes. */
export class Cursor {
  // Declared only: a class field would first store undefined, and cost the JavaScript engine its knowledge of the type.
  declare memory: Memory;
  declare readonly struct: BoundStruct;
  declare readonly origin: number;
  declare readonly stride: number;
  /** The bytes that a struct needs, without its runtime-sized array. */
  declare readonly extent: number;
  /** Where the current struct starts. */
  declare base: number;
  /** The cursor for array elements. It outlives a mapping, so that the next one need not build the elements again. */
  inner: Cursor = this;
  /** Elements made so far, by their array's offset. */
  readonly elements = new Map<number, unknown[]>();

  constructor(memory: Memory, struct: BoundStruct, origin: number, stride: number) {
    this.memory = memory;
    this.struct = struct;
    this.origin = origin;
    // A runtime-sized array reaches to the end of the buffer, so no second struct follows.
    this.stride = struct.runtimeArray ? MAX_SIZE + 1 : stride;
    this.extent = struct.runtimeArray?.offset ?? struct.size;
    this.base = origin;
  }

  /** Whether it only ever rests on multiples of 4 bytes. */
  get aligned(): boolean {
    return this.origin % 4 === 0 && (this.stride % 4 === 0 || this.stride > MAX_SIZE);
  }

  get count(): number {
    return countElements(this.memory.size - this.origin, this.extent, this.stride);
  }

  holds(index: number): boolean {
    return index >>> 0 === index && this.origin + index * this.stride + this.extent <= this.memory.size;
  }

  moveTo(index: number): void {
    this.base = this.inner.base = this.origin + index * this.stride;
  }

  /** The position in memory of a value to read. The `reach` bytes from the struct's start must exist. */
  locate(offset: number, reach: number): number {
    // Closed and disposed memory is empty, so one comparison covers every way to go wrong.
    if (this.base + reach > this.memory.size) throw this.#refusal();
    return this.base + offset;
  }

  /** The position in memory of a value to write, which takes `size` bytes and is staged. */
  claim(offset: number, reach: number, size: number): number {
    const { memory, base } = this;
    if (base + reach > memory.size) throw this.#refusal();
    memory.mark(base + offset, size);
    return base + offset;
  }

  checkOpen(): void {
    if (this.memory === closed) throw closedMappingError();
    this.memory.checkAlive();
  }

  /** A mapping calls this for each cursor that it will close. */
  open(): this {
    announce(this.memory, Change.Values);
    this.memory.cursors++;
    return this;
  }

  close(): void {
    if (this.memory !== closed) this.memory.cursors--;
    this.memory = closed;
    this.inner.memory = closed;
  }

  #refusal(): Error {
    this.checkOpen();
    return new IndexOutOfRangeError(
      `The element lies past the end of the buffer's ${this.memory.size} bytes. Sample an earlier one, or resize the buffer.`,
    );
  }
}

export function closedMappingError(): Error {
  return new DisposedError('The mapping is closed. Map the buffer again to use it.');
}
