import { DeviceLimitError, DisposedError } from '../../base/errors.js';
import { ChangeLog } from './change-log.js';
import { checkWholeNumber } from './errors.js';

/** Just under 1 GiB, which keeps every position a small integer to the JavaScript engine. */
export const MAX_SIZE = 2 ** 30 - 4;

/** A buffer's bytes, padded to a multiple of 4, in the views that fields use. */
export class Memory extends ChangeLog {
  declare bytes: Uint8Array<ArrayBuffer>;
  declare floats: Float32Array<ArrayBuffer>;
  declare ints: Int32Array<ArrayBuffer>;
  declare view: DataView<ArrayBuffer>;
  disposed = false;

  /** Takes a size, to start as zeros, or data to copy. */
  constructor(contents: number | ArrayBufferView) {
    super();
    if (!ArrayBuffer.isView(contents)) {
      this.#allocate(contents);
      return;
    }
    const bytes = new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
    // A copy that needs no padding is spared the clearing of new memory.
    if (bytes.length % 4 === 0 && bytes.length <= MAX_SIZE) this.adopt(new Uint8Array(bytes).buffer);
    else {
      this.#allocate(bytes.length);
      this.bytes.set(bytes);
    }
  }

  resize(size: number): void {
    this.checkAlive();
    if (size === this.size) return;
    const old = this.bytes;
    this.#allocate(size);
    this.bytes.set(old.subarray(0, size));
  }

  /** Uses memory that something else owns as the contents. That owner stages what it writes. */
  adopt(storage: ArrayBuffer, size: number = storage.byteLength): void {
    this.bytes = new Uint8Array(storage);
    this.floats = new Float32Array(storage);
    this.ints = new Int32Array(storage);
    this.view = new DataView(storage);
    this.restart(size);
  }

  dispose(): void {
    this.#allocate(0);
    this.disposed = true;
  }

  checkAlive(): void {
    if (this.disposed) throw new DisposedError('The buffer was disposed. Create a new one.');
  }

  #allocate(size: number): void {
    checkWholeNumber(size, "A buffer's size in bytes");
    if (size > MAX_SIZE)
      throw new DeviceLimitError(`A buffer of ${size} bytes is over the limit of ${MAX_SIZE}. Split it.`);
    this.adopt(new ArrayBuffer(Math.ceil(size / 4) * 4), size);
  }
}
