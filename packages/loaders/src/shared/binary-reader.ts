import { AssetLoadError } from '@engine/core';

interface NumberArrayType<T> {
  new (buffer: ArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

const utf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Reads a binary file from front to back. A read past its end is a named error, raised before anything is allocated. */
export class BinaryReader {
  readonly bytes: Uint8Array;
  readonly path: string;
  littleEndian: boolean;
  readonly #view: DataView;
  #offset = 0;

  constructor(bytes: Uint8Array, path: string, littleEndian = true) {
    this.bytes = bytes;
    this.path = path;
    this.littleEndian = littleEndian;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.bytes.length - this.#offset;
  }

  /** `reason` is a whole sentence. */
  fail(reason: string): never {
    throw new AssetLoadError(this.path, reason);
  }

  seek(offset: number): this {
    if (!(Number.isInteger(offset) && offset >= 0 && offset <= this.bytes.length)) {
      this.fail(`The file is truncated or corrupt: it points at byte ${offset} of ${this.bytes.length}.`);
    }
    this.#offset = offset;
    return this;
  }

  skip(length: number): this {
    this.#advance(length);
    return this;
  }

  /** Checks a count from the file against the bytes that are left, given the least that each item takes. */
  checkCount(count: number, bytesEach: number, what: string): number {
    if (Number.isInteger(count) && count >= 0 && count * bytesEach <= this.remaining) return count;
    return this.fail(`The file is truncated or corrupt: ${count} ${what} at byte ${this.#offset} do not fit in it.`);
  }

  int8(): number {
    return this.#view.getInt8(this.#advance(1));
  }

  uint8(): number {
    return this.bytes[this.#advance(1)];
  }

  int16(): number {
    return this.#view.getInt16(this.#advance(2), this.littleEndian);
  }

  uint16(): number {
    return this.#view.getUint16(this.#advance(2), this.littleEndian);
  }

  int32(): number {
    return this.#view.getInt32(this.#advance(4), this.littleEndian);
  }

  uint32(): number {
    return this.#view.getUint32(this.#advance(4), this.littleEndian);
  }

  int64(): bigint {
    return this.#view.getBigInt64(this.#advance(8), this.littleEndian);
  }

  /** For sizes and offsets: it is exact only up to 2⁵³. */
  uint64(): number {
    return Number(this.#view.getBigUint64(this.#advance(8), this.littleEndian));
  }

  float32(): number {
    return this.#view.getFloat32(this.#advance(4), this.littleEndian);
  }

  float64(): number {
    return this.#view.getFloat64(this.#advance(8), this.littleEndian);
  }

  /** A view of the file, not a copy. */
  take(length: number): Uint8Array {
    const start = this.#advance(length);
    return this.bytes.subarray(start, start + length);
  }

  /** UTF-8. */
  text(length: number): string {
    return utf8(this.take(length));
  }

  /** UTF-8 up to a terminating byte, which is passed over. */
  textUntil(terminator = 0): string {
    const end = this.bytes.indexOf(terminator, this.#offset);
    return utf8(this.take(end < 0 ? this.remaining + 1 : end + 1 - this.#offset).subarray(0, -1));
  }

  /** A copy, in this machine's byte order. */
  array<T>(Type: NumberArrayType<T>, count: number): T {
    const size = Type.BYTES_PER_ELEMENT;
    const copy = new Uint8Array(this.take(this.checkCount(count, size, 'values') * size));
    for (let start = 0; start < copy.length && !this.littleEndian && size > 1; start += size) {
      for (let low = start, high = start + size - 1; low < high; low++, high--) {
        const byte = copy[low];
        copy[low] = copy[high];
        copy[high] = byte;
      }
    }
    return new Type(copy.buffer);
  }

  #advance(length: number): number {
    const start = this.#offset;
    if (!(length >= 0 && length <= this.bytes.length - start && Number.isInteger(length))) {
      this.fail(`The file is truncated or corrupt: it needs ${length} bytes at byte ${start} of ${this.bytes.length}.`);
    }
    this.#offset += length;
    return start;
  }
}

/** Whether a file starts with these Latin-1 characters. */
export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));
}
