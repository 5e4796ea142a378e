import { checkIndex, checkRange, checkWholeNumber } from '../memory/errors.js';
import type { BoundStruct } from '../struct/bound-struct.js';
import { Cursor } from '../struct/cursor.js';
import type { StructDefinition, StructFields } from '../struct/definition.js';
import { createFields, resetFields } from '../struct/field-tree.js';
import { ElementMapping } from './element-mapping.js';
import type { MappableBuffer } from './mappable-buffer.js';

/** Where a row of structs lies in a buffer. */
export interface StructPlacement {
  /** Where the first struct starts, in bytes. */
  readonly offset?: number;
  /** Bytes from one struct to the next; by default, its size. */
  readonly stride?: number;
}

/** A buffer seen as a row of structs. Writes take effect, and are staged for upload, at once. */
export class StructMapping<Definition extends StructDefinition = StructDefinition> extends ElementMapping {
  readonly #buffer: MappableBuffer;
  readonly #cursor: Cursor;
  readonly #fields: Readonly<Record<string, unknown>>;
  #open = true;

  /** @internal */
  constructor(buffer: MappableBuffer, struct: BoundStruct, { offset = 0, stride = struct.size }: StructPlacement) {
    super();
    const { memory } = buffer;
    const { spareCursor } = buffer.mappedLayout;
    memory.checkAlive();
    checkRange(offset, 0, memory.size, 'bytes');
    checkWholeNumber(stride, 'The stride', struct.size);
    this.#buffer = buffer;

    const cursor = new Cursor(memory, struct, offset, stride).open();
    const reusable = spareCursor?.struct === struct && spareCursor.aligned === cursor.aligned;
    buffer.mappedLayout.spareCursor = undefined;
    cursor.inner = reusable ? spareCursor : new Cursor(memory, struct, offset, stride);
    cursor.inner.memory = memory;
    cursor.moveTo(0);
    this.#cursor = cursor;
    this.#fields = createFields(cursor, struct, 0);
  }

  get count(): number {
    return this.#cursor.count;
  }

  /** The struct's fields: always the same object, which follows `sample`, `increment` and iteration. */
  get(): StructFields<Definition> {
    if (this.#cursor.memory.size === 0) this.checkOpen();
    return this.#fields as StructFields<Definition>;
  }

  /** Gives every field of the current struct its default, or zero. */
  reset(): void {
    this.checkOpen();
    checkIndex(this.index, this.count, 'the mapping');
    resetFields(this.#fields, this.#cursor.struct);
  }

  close(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#cursor.close();
    this.#buffer.mappedLayout.spareCursor = this.#cursor.inner;
  }

  /** @internal */
  moveWithin(index: number): boolean {
    if (!this.#cursor.holds(index)) return false;
    this.#cursor.moveTo(index);
    return true;
  }

  /** @internal */
  moveTo(index: number): void {
    // Once closed, the inner cursor may be serving another mapping.
    if (this.#open) this.#cursor.moveTo(index);
  }

  /** @internal */
  checkOpen(): void {
    this.#cursor.checkOpen();
  }
}
