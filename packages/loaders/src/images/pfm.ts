import type { AssetInfo } from '@engine/core';
import { BinaryReader } from '../shared/binary-reader.js';
import { lineAt, parseNumber, quote } from '../shared/text.js';
import { type Place, refuse, Warnings } from '../shared/warnings.js';
import { checkShape, flatShape, type StoredImage } from './stored-image.js';

/** The kind, the width, the height and the scale. Comments may stand between them. */
const WORDS = 4;

interface Word extends Place {
  readonly text: string;
}

export function readPfm(file: AssetInfo): StoredImage {
  const reader = new BinaryReader(file.bytes, file.path);
  const warnings = new Warnings(file);
  const { words, length } = readHeader(reader);
  const [kind, width, height, scale] = words;
  const shape = flatShape(sideOf(width), sideOf(height));
  checkShape(file, shape, 'rgba32float');
  const channels = kind.text[1] === 'F' ? 3 : 1;
  const count = shape.width * shape.height;
  // The size of the scale only names a unit. Its sign gives the byte order.
  if (Number.isNaN(parseNumber(scale.text))) refuse(scale, `The scale ${quote(scale.text)} is not a number.`);
  reader.littleEndian = scale.text.startsWith('-');
  const values = reader.skip(length).array(Float32Array, count * channels);
  if (reader.remaining > 0)
    warnings.add(width, `the file is longer than this size needs, by ${reader.remaining} bytes, so it may be misread.`);
  const texels = new Float32Array(count * 4).fill(1);
  for (let i = 0; i < count; i++) {
    for (let channel = 0; channel < 3; channel++) texels[i * 4 + channel] = values[i * channels + (channel % channels)];
  }
  return { ...shape, format: 'rgba32float', levels: [new Uint8Array(texels.buffer)], topFirst: false };
}

function readHeader(reader: BinaryReader): { words: Word[]; length: number } {
  const start = String.fromCharCode(...reader.bytes.subarray(0, 1024));
  const found = [...start.matchAll(/#.*|\S+/g)].filter(([text]) => !text.startsWith('#')).slice(0, WORDS);
  if (!/^pf\s/i.test(start) || found.length < WORDS)
    reader.fail('This is not a PFM image, or its header is truncated.');
  const end = found[WORDS - 1].index + found[WORDS - 1][0].length;
  // The first bytes of the texels may look like blanks, so no more than the rest of the line is passed over.
  const [separator] = /^([ \t]*(\r\n?|\n)|\s|)/.exec(start.slice(end)) as RegExpExecArray;
  return {
    words: found.map(({ 0: text, index }) => ({ text, path: reader.path, line: lineAt(start, index) })),
    length: end + separator.length,
  };
}

function sideOf(word: Word): number {
  return /^\d+$/.test(word.text)
    ? Number(word.text)
    : refuse(word, `The side ${quote(word.text)} is not a whole number.`);
}
