import { BinaryReader } from '../shared/binary-reader.js';
import { decompress } from '../shared/decompress.js';
import { type Allowance, checkDepth } from '../shared/limits.js';
import type { Warnings } from '../shared/warnings.js';
import { FbxRecord, type NumberArray, type Value } from './record.js';

export const BINARY_MARK = 'Kaydara FBX Binary  \0';
const ITEM_SIZES: Record<string, number> = { f: 4, d: 8, i: 4, l: 8, b: 1, c: 1 };

/** A compressed array, and the value that it will become. */
interface Packed {
  readonly record: FbxRecord;
  readonly index: number;
  readonly type: string;
  readonly count: number;
  readonly bytes: Uint8Array;
}

export async function parseBinary(
  bytes: Uint8Array,
  path: string,
  allowance: Allowance,
  warnings: Warnings,
): Promise<FbxRecord> {
  const source = { path, warnings };
  const reader = new BinaryReader(bytes, path).skip(BINARY_MARK.length + 1);
  reader.littleEndian = reader.uint8() === 0;
  const wide = reader.uint32() >= 7500;
  const size = (): number => (wide ? reader.uint64() : reader.uint32());
  const packed: Packed[] = [];

  const readChildren = (parent: FbxRecord, end: number, depth: number): void => {
    checkDepth(depth, path, 'A record');
    while (reader.offset < end || depth === 0) {
      const [recordEnd, valueCount] = [size(), size(), size()];
      const record = new FbxRecord(reader.text(reader.uint8()), source);
      if (recordEnd === 0) return;
      reader.checkCount(valueCount, 2, 'values');
      while (record.values.length < valueCount) record.values.push(readValue(reader, record, packed));
      if (recordEnd < reader.offset || recordEnd > end) {
        reader.fail(
          `The file is truncated or corrupt: the record "${record.name}" ends at byte ${recordEnd} of ${end}.`,
        );
      }
      readChildren(record, recordEnd, depth + 1);
      reader.seek(recordEnd);
      parent.children.push(record);
    }
  };
  const root = new FbxRecord('', source);
  readChildren(root, bytes.length, 0);

  for (const { record, index, type, count, bytes: stream } of packed) {
    const unpacked = await decompress(stream, 'deflate', allowance, { path, what: `The array "${record.name}"` });
    record.values[index] = readArray(new BinaryReader(unpacked, path, reader.littleEndian), type, count);
  }
  return root;
}

function readValue(reader: BinaryReader, record: FbxRecord, packed: Packed[]): Value {
  const type = String.fromCharCode(reader.uint8());
  switch (type) {
    case 'B':
    case 'C':
    case 'Z': {
      // Version 6 also keeps letters here, such as the kind of an animation key.
      const byte = reader.uint8();
      return byte > 32 && type === 'C' ? String.fromCharCode(byte) : byte;
    }
    case 'Y':
      return reader.int16();
    case 'I':
      return reader.int32();
    case 'L':
      return Number(reader.int64());
    case 'F':
      return reader.float32();
    case 'D':
      return reader.float64();
    case 'R':
      return reader.take(reader.uint32());
    case 'S': {
      const bytes = reader.take(reader.uint32());
      if (record.name === 'Content') return bytes;
      // What ASCII writes as `Class::Name`.
      return new TextDecoder().decode(bytes).split('\0\x01').reverse().join('::');
    }
  }
  if (!ITEM_SIZES[type]) reader.fail(`The file is corrupt: a value at byte ${reader.offset} has an unknown type.`);
  const [count, encoding, length] = [reader.uint32(), reader.uint32(), reader.uint32()];
  const bytes = reader.take(length);
  if (encoding === 0) return readArray(new BinaryReader(bytes, reader.path, reader.littleEndian), type, count);
  packed.push({ record, index: record.values.length, type, count, bytes });
  return 0;
}

function readArray(reader: BinaryReader, type: string, count: number): NumberArray {
  if (type === 'l') return Float64Array.from(reader.array(BigInt64Array, count), Number);
  return reader.array<NumberArray>({ f: Float32Array, d: Float64Array, i: Int32Array }[type] ?? Uint8Array, count);
}
