import type { BinaryReader } from '../shared/binary-reader.js';

export interface DnaField {
  readonly type: string;
  readonly offset: number;
  readonly isPointer: boolean;
  /** Of an array, over all its dimensions; otherwise 1. */
  readonly length: number;
}

export interface DnaStruct {
  readonly name: string;
  readonly size: number;
  readonly fields: ReadonlyMap<string, DnaField>;
}

/** Reads the block in which a file describes the layout of all its structs. */
export function readDna(reader: BinaryReader, pointerSize: number): DnaStruct[] {
  const begin = (section: string): void => {
    if (reader.skip(-reader.offset & 3).text(4) !== section) reader.fail('Its description of structs is corrupt.');
  };
  const readNames = (section: string): string[] => {
    begin(section);
    return Array.from({ length: reader.checkCount(reader.int32(), 1, 'names') }, () => reader.textUntil());
  };
  const pick = <T>(list: ArrayLike<T>, index: number): T =>
    list[index] ?? reader.fail('Its description of structs is corrupt.');

  begin('SDNA');
  // Such as `*next`, `(*callback)()` or `matrix[4][4]`.
  const declarations = readNames('NAME').map((text) => ({
    name: /\w+/.exec(text)?.[0] ?? '',
    isPointer: text.includes('*'),
    length: [...text.matchAll(/\[(\d+)\]/g)].reduce((product, [, side]) => product * Number(side), 1),
  }));
  const types = readNames('TYPE');
  begin('TLEN');
  const sizes = reader.array(Uint16Array, types.length);
  begin('STRC');
  return Array.from({ length: reader.checkCount(reader.int32(), 4, 'structs') }, () => {
    const own = reader.uint16();
    const fields = new Map<string, DnaField>();
    let offset = 0;
    for (let count = reader.uint16(); count > 0; count--) {
      const type = reader.uint16();
      const { name, isPointer, length } = pick(declarations, reader.uint16());
      fields.set(name, { type: pick(types, type), offset, isPointer, length });
      offset += length * (isPointer ? pointerSize : sizes[type]);
    }
    return { name: pick(types, own), size: sizes[own], fields };
  });
}
