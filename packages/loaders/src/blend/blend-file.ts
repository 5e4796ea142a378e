import type { AssetInfo } from '@engine/core';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { decompress } from '../shared/decompress.js';
import { Allowance } from '../shared/limits.js';
import { BlendStruct } from './blend-struct.js';
import { type DnaStruct, readDna } from './dna.js';

/** A piece of Blender's memory. */
export interface Block {
  readonly code: string;
  readonly start: number;
  readonly length: number;
  readonly structIndex: number;
  /** The data of the object, mesh or other item that it belongs to, by address. From 5.0, items may reuse addresses. */
  readonly scope: ReadonlyMap<bigint, Block>;
}

/** The longer form came with 5.0. */
const HEADER = /^BLENDER(?:([_-])([vV])(\d{3})|17-01v(\d{4}))/;
/** The memory that unpacking may take. An empty scene compresses about tenfold, and plain images inside it far more. */
const PACKED_ALLOWANCE = 256 * 2 ** 20;

/** The blocks of a .blend file, and the description of their structs. */
export class BlendFile {
  readonly reader: BinaryReader;
  /** 279 for 2.79, and 405 for 4.5. */
  readonly version: number;
  readonly pointerSize: number;
  readonly #structs: readonly DnaStruct[];
  readonly #structsByName: ReadonlyMap<string, DnaStruct>;
  readonly #items = new Map<bigint, Block>();
  readonly #blocks: Block[] = [];

  static async unpack({ bytes, path }: AssetInfo): Promise<Uint8Array> {
    const compression = startsWith(bytes, '\x1f\x8b') ? 'gzip' : startsWith(bytes, '\x28\xb5\x2f\xfd') && 'zstd';
    const allowance = new Allowance(path, bytes.length, PACKED_ALLOWANCE);
    return compression ? decompress(bytes, compression, allowance, { path, what: 'The data' }) : bytes;
  }

  constructor(reader: BinaryReader) {
    const [header, pointerMark, orderMark, version, longVersion] =
      HEADER.exec(String.fromCharCode(...reader.bytes.subarray(0, 17))) ??
      reader.fail('This is not a .blend file of Blender 2.4 to 5: its header is unknown.');
    this.reader = reader;
    this.version = Number(version ?? longVersion);
    this.pointerSize = pointerMark === '_' ? 4 : 8;
    reader.littleEndian = orderMark !== 'V';
    reader.seek(header.length);

    let scope = new Map<bigint, Block>();
    for (let code = reader.text(4); code !== 'ENDB'; code = reader.text(4)) {
      const first = reader.int32();
      const address = this.readPointer();
      const [length, structIndex] = longVersion ? [reader.uint64(), first] : [first, reader.int32()];
      const start = reader.skip(longVersion ? 8 : 4).offset;
      reader.skip(length);
      if (code !== 'DATA') scope = new Map();
      const block = { code: code.replaceAll('\0', ''), start, length, structIndex, scope };
      (code === 'DATA' ? scope : this.#items).set(address, block);
      if (code !== 'DATA') this.#blocks.push(block);
    }
    const dna =
      this.#blocks.find(({ code }) => code === 'DNA1') ?? reader.fail('It has no description of its structs.');
    this.#structs = readDna(new BinaryReader(this.bytesOf(dna), reader.path, reader.littleEndian), this.pointerSize);
    this.#structsByName = new Map(this.#structs.map((struct) => [struct.name, struct]));
  }

  readPointer(): bigint {
    return this.pointerSize === 8 ? this.reader.int64() : BigInt(this.reader.uint32());
  }

  /** The items with a code, such as `OB` for objects. */
  all(code: string): BlendStruct[] {
    return this.#blocks.filter((block) => block.code === code).map((block) => this.structIn(block));
  }

  /** What a pointer in a block points at. Pointers to what Blender did not save lead nowhere. */
  follow(from: Block, address: bigint): Block | undefined {
    return address === 0n ? undefined : (from.scope.get(address) ?? this.#items.get(address));
  }

  bytesOf({ start, length }: Block): Uint8Array {
    return this.reader.bytes.subarray(start, start + length);
  }

  /** `type` is for blocks that were saved as plain bytes. */
  structIn(block: Block, type?: string): BlendStruct {
    const struct =
      (block.structIndex === 0 && type && this.#structsByName.get(type)) || this.#structs[block.structIndex];
    return new BlendStruct(this, struct ?? this.reader.fail(`The block at byte ${block.start} is corrupt.`), block);
  }

  structNamed(name: string): DnaStruct | undefined {
    return this.#structsByName.get(name);
  }
}
