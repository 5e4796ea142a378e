import { type AssetInfo, decodeText } from '@engine/core';
import { quote } from '../../shared/text.js';
import { refuse, type Warnings } from '../../shared/warnings.js';

/** The order is that of `SIZES`. */
export enum Type {
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Uint32,
  Float32,
  Float64,
  Int64,
  Uint64,
}

export const SIZES: readonly number[] = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];
const SPELLINGS = [
  'char int8',
  'uchar uint8',
  'short int16',
  'ushort uint16',
  'int int32',
  'uint uint32',
  'float float32',
  'double float64',
  'int64',
  'uint64',
];
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;
/** docs/formats.md states this limit. */
const MOST_HEADER_BYTES = 2 ** 20;
const [LF, CR] = [10, 13];

export interface Property {
  /** In lower case. */
  readonly name: string;
  readonly type: Type;
  /** For a list, the type of its length. */
  readonly countType: Type | undefined;
}

export interface Element {
  /** In lower case. */
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

export interface Header {
  readonly format: (typeof FORMATS)[number];
  readonly elements: readonly Element[];
  readonly comments: readonly string[];
  /** All that follows it, and the line on which that starts. */
  readonly body: Uint8Array;
  readonly bodyLine: number;
}

export function readHeader(file: AssetInfo, warnings: Warnings): Header {
  const { path } = file;
  const isWide = file.bytes[0] >= 0xfe || file.bytes[0] === 0 || file.bytes[1] === 0;
  const bytes = isWide ? new TextEncoder().encode(file.text()) : file.bytes;
  const elements: Element[] = [];
  const comments: string[] = [];
  let format: Header['format'] | undefined;
  let started = false;
  let endsInCr = false;
  for (let at = 0, line = 1; at < bytes.length; line++) {
    const fail = (reason: string): never => refuse({ path, line }, reason);
    const start = at;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR && at <= MOST_HEADER_BYTES) at++;
    const text = decodeText(bytes.subarray(start, at)).trim();
    const [keyword, ...words] = text.toLowerCase().split(/\s+/);
    if (!started && keyword && keyword !== 'ply') fail('It is no PLY file: it does not start with "ply".');
    if (at > MOST_HEADER_BYTES) fail('The header is longer than 1 MiB, the limit. Does it lack "end_header"?');
    // Binary data may start with a byte that looks like the rest of a line's end, so the first line says what that is.
    if (keyword === 'ply') endsInCr = bytes[at] === CR && bytes[at + 1] !== LF;
    at += !endsInCr && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;

    if (keyword === 'ply') {
      started = true;
    } else if (keyword === 'format') {
      format =
        FORMATS.find((each) => each === words[0]) ??
        fail(`The format is ${quote(words[0])}, not ${FORMATS.join(' or ')}.`);
    } else if (keyword === 'comment' || keyword === 'obj_info') {
      comments.push(text.slice(keyword.length).trim());
    } else if (keyword === 'element') {
      if (!/^\+?\d{1,15}$/.test(words[1] ?? ''))
        fail(`An element needs a name and a count, but has ${quote(words.join(' '))}.`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    } else if (keyword === 'property') {
      (elements.at(-1) ?? fail('A property comes before any element.')).properties.push(readProperty(words, fail));
    } else if (keyword === 'end_header') {
      format ??= fail('The header does not name a format.');
      return { format, elements, comments, body: bytes.subarray(at), bodyLine: line + 1 };
    } else if (/^[-+.\d]/.test(keyword) && elements.length > 0) {
      fail('Numbers come before "end_header".');
    } else if (keyword && !keyword.startsWith('#')) {
      warnings.add({ path, line }, `${quote(text)} is not understood, and is ignored.`, 'header');
    }
  }
  return refuse(file, started ? 'The header has no "end_header". The file may be truncated.' : 'The file is empty.');
}

function readProperty(words: readonly string[], fail: (reason: string) => never): Property {
  const typeOf = (word: string): Type => {
    const type = SPELLINGS.findIndex((spellings) => spellings.split(' ').includes(word));
    return type >= 0 ? type : fail(`${quote(word)} is not a type, such as float or uchar.`);
  };
  const isList = words[0] === 'list';
  const [type, ...name] = words.slice(isList ? 2 : 0);
  if (name.length === 0) fail('A property needs a type and a name.');
  return { name: name.join(' '), type: typeOf(type), countType: isList ? typeOf(words[1]) : undefined };
}
