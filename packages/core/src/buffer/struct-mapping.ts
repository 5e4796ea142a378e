import type { BoundStruct } from '../struct/bound-struct.js';
import { Cursor } from '../struct/cursor.js';
import type { StructDefinition, StructFields } from '../struct/definition.js';
import { createFields, resetFields } from '../struct/field-tree.js';
import { ElementMapping, Track } from './element-mapping.js';
import { checkIndex, checkRange, checkWholeNumber } from './errors.js';
import type { MappableBuffer } from './mappable-buffer.js';

export interface StructPlacement {
  /** Where the first struct starts, in bytes. */
  readonly offset?: number;
  /** Bytes from one struct to the next; by default, its size. */
  readonly stride?: number;
}

/** The array elements that a buffer's last mapping built. */
export interface SpareElements {
  readonly struct: BoundStruct;
  readonly track: Track;
}

/** A buffer seen as a row of structs. Writes take effect, and are staged for upload, at once. */
export class StructMapping<Definition extends StructDefinition = StructDefinition> extends ElementMapping {
  readonly #buffer: MappableBuffer;
  readonly #struct: BoundStruct;
  readonly #track: Track;
  readonly #fields: Readonly<Record<string, unknown>>;
  #open = true;

  /** @internal */
  constructor(buffer: MappableBuffer, struct: BoundStruct, { offset = 0, stride = struct.size }: StructPlacement) {
    super();
    const { memory, spareElements } = buffer;
    memory.checkAlive();
    checkRange(offset, 0, memory.size, 'bytes');
    checkWholeNumber(stride, 'The stride', struct.size);
    this.#buffer = buffer;
    this.#struct = struct;

    const cursor = new Cursor(memory);
    // A struct with a runtime-sized array reaches to the end of the buffer, so no second one follows.
    this.#track = struct.runtimeArray
      ? new Track(cursor, offset, struct.sizeFor(0), 2 ** 31)
      : new Track(cursor, offset, struct.size, stride);
    const reusable = spareElements?.struct === struct && spareElements.track.aligned === this.#track.aligned;
    buffer.spareElements = undefined;
    cursor.inner = reusable ? spareElements.track.cursor.inner : new Cursor(memory);
    cursor.inner.memory = memory;
    this.#track.moveTo(0);
    this.#fields = createFields(cursor, struct, 0, this.#track.aligned);
  }

  get count(): number {
    return this.#track.count;
  }

  /** The struct's fields: always the same object, which follows `sample`, `increment` and iteration. */
  get(): StructFields<Definition> {
    if (this.#track.cursor.memory.size === 0) this.checkOpen();
    return this.#fields as StructFields<Definition>;
  }

  /** Gives every field of the current struct its default, or zero. */
  reset(): void {
    this.checkOpen();
    checkIndex(this.index, this.count, 'the mapping');
    resetFields(this.#fields, this.#struct);
  }

  close(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#track.cursor.close();
    this.#buffer.spareElements = { struct: this.#struct, track: this.#track };
  }

  /** @internal */
  protected moveWithin(index: number): boolean {
    if (!this.#track.holds(index)) return false;
    this.#track.moveTo(index);
    return true;
  }

  /** @internal */
  protected moveTo(index: number): void {
    // Once closed, the inner cursor may be serving another mapping.
    if (this.#open) this.#track.moveTo(index);
  }

  /** @internal */
  protected checkOpen(): void {
    this.#track.cursor.checkOpen();
  }
}
