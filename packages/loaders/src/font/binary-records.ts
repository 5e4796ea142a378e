import { decodeText } from '@engine/core';
import { FontRecord } from './records.js';

type Reader = 'getUint8' | 'getInt16' | 'getUint16' | 'getInt32';
type Fields = Readonly<Record<string, readonly [offset: number, reader: Reader]>>;

const CHAR: Fields = {
  id: [0, 'getInt32'],
  x: [4, 'getUint16'],
  y: [6, 'getUint16'],
  width: [8, 'getUint16'],
  height: [10, 'getUint16'],
  xoffset: [12, 'getInt16'],
  yoffset: [14, 'getInt16'],
  xadvance: [16, 'getInt16'],
  page: [18, 'getUint8'],
  chnl: [19, 'getUint8'],
};
const KERNING: Fields = { first: [0, 'getInt32'], second: [4, 'getInt32'], amount: [8, 'getInt16'] };
const COMMON: Fields = {
  lineheight: [0, 'getUint16'],
  base: [2, 'getUint16'],
  scalew: [4, 'getUint16'],
  scaleh: [6, 'getUint16'],
};
/** The blocks that are tables, by their type. */
const TABLES: Readonly<Record<number, readonly [tag: string, entryBytes: number, fields: Fields]>> = {
  2: ['common', 15, COMMON],
  4: ['char', 20, CHAR],
  5: ['kerning', 10, KERNING],
};
const INFO = 1;
const PAGES = 3;
const FACE_OFFSET = 14;

/** Reads version 3 of the binary form into the records that the text form would give. */
export function readBinaryRecords(bytes: Uint8Array, path: string): FontRecord[] {
  if (bytes[3] !== 3) throw new Error(`This binary font is version ${bytes[3]}. Save it as version 3, or as text.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const records: FontRecord[] = [];
  const add = (tag: string, values: Record<string, string | number>): void => {
    records.push(new FontRecord(tag, new Map(Object.entries(values)), path));
  };
  const strings = (from: number, to: number): string[] => {
    const found: string[] = [];
    for (
      let at = from, zero = bytes.indexOf(0, at);
      zero >= 0 && zero < to;
      at = zero + 1, zero = bytes.indexOf(0, at)
    ) {
      found.push(decodeText(bytes.subarray(at, zero)));
    }
    return found;
  };

  for (let block = 4, end = 0; block < bytes.length; block = end) {
    const type = bytes[block];
    const start = block + 5;
    end = start > bytes.length ? Infinity : start + view.getUint32(block + 1, true);
    if (end > bytes.length) throw new Error(`The file is cut short: its block at byte ${block} runs past the end.`);
    if (type === INFO && end - start > FACE_OFFSET) {
      add('info', { size: view.getInt16(start, true), face: strings(start + FACE_OFFSET, end)[0] ?? '' });
    } else if (type === PAGES) {
      for (const [id, file] of strings(start, end).entries()) add('page', { id, file });
    } else if (TABLES[type]) {
      const [tag, size, fields] = TABLES[type];
      for (let at = start; at + size <= end; at += size) {
        const values = Object.entries(fields).map(([key, [offset, read]]) => [key, view[read](at + offset, true)]);
        add(tag, Object.fromEntries(values));
      }
    }
  }
  return records;
}
