import { Closeable } from '../../base/closeable.js';
import { checkRange } from '../memory/errors.js';
import type { Memory } from '../memory/memory.js';
import { closedMappingError } from '../struct/cursor.js';

/** A typed array class, such as `Float32Array`. */
export interface TypedArrayConstructor<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
}

/** A buffer's raw bytes. Unlike struct writes, these reach the GPU only once they are staged. */
export class BufferMapping extends Closeable {
  #open: Memory | undefined;

  /** @internal */
  constructor(memory: Memory) {
    super();
    memory.checkAlive();
    this.#open = memory;
  }

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.as(Uint8Array);
  }

  get floats(): Float32Array<ArrayBuffer> {
    return this.#memory.floats;
  }

  get ints(): Int32Array<ArrayBuffer> {
    return this.#memory.ints;
  }

  get view(): DataView<ArrayBuffer> {
    return this.#memory.view;
  }

  /** Views the contents as any typed array. Like every view, it is stale after the buffer is resized. */
  as<View>(Type: TypedArrayConstructor<View>): View {
    const { bytes, size } = this.#memory;
    return new Type(bytes.buffer, 0, Math.floor(size / Type.BYTES_PER_ELEMENT));
  }

  /** Marks bytes for upload; by default, all of them. */
  stage(byteOffset = 0, byteLength: number = this.#memory.size - byteOffset): void {
    const memory = this.#memory;
    checkRange(byteOffset, byteLength, memory.size, 'bytes');
    if (byteLength > 0) memory.stage(byteOffset, byteOffset + byteLength);
  }

  close(): void {
    this.#open = undefined;
  }

  get #memory(): Memory {
    if (!this.#open) throw closedMappingError();
    this.#open.checkAlive();
    return this.#open;
  }
}
