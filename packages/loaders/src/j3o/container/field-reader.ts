import { decodeText } from '@engine/core';
import type { BinaryReader } from '../../shared/binary-reader.js';
import { FieldCode } from './layout.js';
import type { StoredObject, StoredValue } from './stored-object.js';

const NULL = -1;

/** Reads the values of fields. */
export class FieldReader {
  readonly #reader: BinaryReader;
  readonly #resolve: (id: number) => StoredObject;
  readonly #utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

  constructor(reader: BinaryReader, resolve: (id: number) => StoredObject) {
    this.#reader = reader;
    this.#resolve = resolve;
  }

  read(code: number): StoredValue {
    const reader = this.#reader;
    switch (code) {
      case FieldCode.byte:
        return reader.int8();
      case FieldCode.int:
        return this.#compressed(4);
      case FieldCode.float:
        return reader.float32();
      case FieldCode.double:
        return reader.float64();
      case FieldCode.long:
        return this.#compressed(8);
      case FieldCode.short:
        return reader.int16();
      case FieldCode.boolean:
        return reader.uint8() !== 0;
      case FieldCode.object: {
        const id = this.#compressed(4);
        return id < 0 ? null : this.#resolve(id);
      }
    }
    const length = this.#compressed(4);
    return length === NULL ? null : this.#sequence(code, reader.checkCount(length, 1, 'values'));
  }

  #sequence(code: number, length: number): StoredValue {
    const reader = this.#reader;
    switch (code) {
      case FieldCode.string:
        return this.#text(reader.take(length));
      case FieldCode.byte + 1:
      case FieldCode.byteBuffer:
        return reader.array(Uint8Array, length);
      case FieldCode.float + 1:
        return reader.array(Float32Array, length);
      case FieldCode.double + 1:
        return reader.array(Float64Array, length);
      case FieldCode.floatBuffer:
        return this.#littleEndian(() => reader.array(Float32Array, length));
      case FieldCode.intBuffer:
        return this.#littleEndian(() => reader.array(Int32Array, length));
      case FieldCode.shortBuffer:
        return this.#littleEndian(() => reader.array(Int16Array, length));
      case FieldCode.bitSet:
        return this.#repeat(FieldCode.boolean, length);
      case FieldCode.list:
      case FieldCode.listArray:
      case FieldCode.listArray2D:
        return this.#repeat(code === FieldCode.list ? FieldCode.object : code - 1, length);
      case FieldCode.floatBufferList:
        return this.#repeat(FieldCode.floatBuffer, length);
      case FieldCode.byteBufferList:
        return this.#repeat(FieldCode.byteBuffer, length);
      case FieldCode.objectMap:
        return new Map(Array.from({ length }, () => this.#array(FieldCode.object, 2) as [StoredValue, StoredValue]));
      case FieldCode.stringMap:
      case FieldCode.intMap: {
        const keys = this.#array(code === FieldCode.intMap ? FieldCode.int : FieldCode.string, length);
        const values = this.#array(FieldCode.object, length);
        return new Map(keys.map((key, i) => [key, values[i]]));
      }
    }
    const isArray = code < FieldCode.list && code % 10 <= 2 && code - (code % 10) !== FieldCode.bitSet;
    return isArray ? this.#repeat(code - 1, length) : reader.fail(`The file is corrupt: ${code} is no type of field.`);
  }

  #repeat(code: number, length: number): StoredValue[] {
    const values: StoredValue[] = [];
    for (let i = 0; i < length; i++) values.push(this.read(code));
    return values;
  }

  /** One whose length is known already. */
  #array(element: number, length: number): StoredValue[] {
    if (this.#compressed(4) !== length) this.#reader.fail('The file is corrupt: a map has unequal keys and values.');
    return this.#repeat(element, length);
  }

  /** A count of bytes, then that many low bytes of the number. */
  #compressed(width: number): number {
    const reader = this.#reader;
    const count = reader.int8();
    if (count === -1 || count === -2) return count;
    if (count < 0 || count > width)
      reader.fail(`The file is corrupt: there is no number at byte ${reader.offset - 1}.`);
    let value = count === width ? reader.int8() : 0;
    for (let i = count === width ? 1 : 0; i < count; i++) value = value * 256 + reader.uint8();
    return value;
  }

  #text(bytes: Uint8Array): string {
    try {
      return this.#utf8.decode(bytes);
    } catch {
      // Early versions of jME wrote the platform's own encoding.
      return decodeText(bytes);
    }
  }

  #littleEndian<T>(read: () => T): T {
    this.#reader.littleEndian = true;
    const value = read();
    this.#reader.littleEndian = false;
    return value;
  }
}
