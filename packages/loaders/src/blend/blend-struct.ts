import { decodeText } from '@engine/core';
import type { BlendFile, Block } from './blend-file.js';
import type { DnaField, DnaStruct } from './dna.js';

const READERS = {
  char: 'uint8',
  uchar: 'uint8',
  int8_t: 'int8',
  short: 'int16',
  ushort: 'uint16',
  int: 'int32',
  uint: 'uint32',
  float: 'float32',
  double: 'float64',
} as const;

/** One struct of a file. Fields come and go with versions, so one that is absent reads as nothing. */
export class BlendStruct {
  /** The block that holds it, which also identifies a struct that a pointer leads to. */
  readonly block: Block;
  readonly #file: BlendFile;
  readonly #dna: DnaStruct;
  readonly #start: number;

  constructor(file: BlendFile, dna: DnaStruct, block: Block, start = block.start) {
    this.#file = file;
    this.#dna = dna;
    this.block = block;
    this.#start = start;
  }

  get type(): string {
    return this.#dna.name;
  }

  /** The name of an item such as an object, without its two-letter type prefix. */
  get name(): string {
    return (this.part('id') ?? this).text('name').slice(2);
  }

  has(name: string): boolean {
    return this.#dna.fields.has(name);
  }

  /** What is not finite counts as absent. */
  number(name: string, fallback = 0): number {
    return this.numbers(name, [fallback])[0];
  }

  /** Reads as many numbers as the fallback has. */
  numbers(name: string, fallback: readonly number[]): number[] {
    const field = this.#dna.fields.get(name);
    if (!field || field.length < fallback.length) return [...fallback];
    const read = this.#readerOf(field);
    const reader = this.#file.reader.seek(this.#start + field.offset);
    const values = fallback.map(() => reader[read]());
    return values.every(Number.isFinite) ? values : [...fallback];
  }

  /** Of an array of characters, or of a pointer to them. */
  text(name: string): string {
    const field = this.#dna.fields.get(name);
    if (!field) return '';
    const bytes = field.isPointer
      ? this.bytes(name)
      : this.#file.reader.seek(this.#start + field.offset).take(field.length);
    return bytes ? decodeText(bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : undefined)) : '';
  }

  /** A struct inside this one. */
  part(name: string): BlendStruct | undefined {
    const field = this.#dna.fields.get(name);
    const dna = field && this.#file.structNamed(field.type);
    return dna && new BlendStruct(this.#file, dna, this.block, this.#start + field.offset);
  }

  /** The block that a pointer leads to. */
  target(name: string, index = 0): Block | undefined {
    const field = this.#dna.fields.get(name);
    if (!field?.isPointer || index >= field.length) return undefined;
    return this.#follow(this.#start + field.offset + index * this.#file.pointerSize);
  }

  bytes(name: string): Uint8Array | undefined {
    const block = this.target(name);
    return block && this.#file.bytesOf(block);
  }

  /** The struct that a pointer, or one of an array of them, leads to. */
  ref(name: string, { index = 0, type = this.#dna.fields.get(name)?.type } = {}): BlendStruct | undefined {
    const block = this.target(name, index);
    return block && this.#file.structIn(block, type);
  }

  /** One of the structs of a pointer to pointers. */
  refAt(name: string, index: number): BlendStruct | undefined {
    const array = this.target(name);
    const offset = index * this.#file.pointerSize;
    const block = array && index >= 0 && offset < array.length && this.#follow(array.start + offset);
    return block ? this.#file.structIn(block) : undefined;
  }

  /** The items of a linked list. */
  list(name: string): BlendStruct[] {
    const blocks = new Set<Block>();
    // Every item starts with its pointer to the next.
    for (let block = this.part(name)?.target('first'); block; block = this.#follow(block.start)) {
      if (blocks.has(block)) this.#file.reader.fail(`The list "${name}" of a ${this.type} is a cycle.`);
      blocks.add(block);
    }
    return [...blocks].map((block) => this.#file.structIn(block));
  }

  /** The structs of the array that starts with this one. */
  array(count: number): BlendStruct[] {
    return Array.from({ length: this.#checkCount(count) }, (_, index) => this.at(index));
  }

  at(index: number): BlendStruct {
    return new BlendStruct(this.#file, this.#dna, this.block, this.#start + index * this.#dna.size);
  }

  /** One field of each struct of the array that starts with this one. */
  column<Values extends Float32Array | Int32Array>(
    Type: new (length: number) => Values,
    name: string,
    count: number,
    components = 1,
  ): Values {
    const values = new Type(this.#checkCount(count) * components);
    const field = this.#dna.fields.get(name);
    if (!field) return values;
    const { reader } = this.#file;
    const read = this.#readerOf(field);
    for (let i = 0, to = 0; i < count; i++) {
      reader.seek(this.#start + i * this.#dna.size + field.offset);
      for (let component = 0; component < components; component++) values[to++] = reader[read]();
    }
    return values;
  }

  #checkCount(count: number): number {
    if (Number.isInteger(count) && count >= 0 && count * (this.#dna.size || 1) <= this.block.length) return count;
    return this.#file.reader.fail(`The block at byte ${this.block.start} is too short for ${count} of ${this.type}.`);
  }

  #follow(offset: number): Block | undefined {
    this.#file.reader.seek(offset);
    return this.#file.follow(this.block, this.#file.readPointer());
  }

  #readerOf({ type }: DnaField): (typeof READERS)[keyof typeof READERS] {
    if (Object.hasOwn(READERS, type)) return READERS[type as keyof typeof READERS];
    return this.#file.reader.fail(`A ${this.type} has a field of type "${type}" where a number is expected.`);
  }
}
