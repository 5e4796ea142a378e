import type { ImageFile } from '@engine/core';
import type { DecodedPng } from 'fast-png';
import { startsWith } from '../../shared/binary-reader.js';

/** RGBA, with the row at v = 0 first. Bytes stand for 0 to 1. */
export interface Texels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Float32Array;
}

const MARKS = { 'image/png': '\x89PNG', 'image/jpeg': '\xff\xd8', 'image/webp': 'RIFF' };
const [PNG_DEPTH_AT, PNG_INTERLACE_AT] = [24, 28];

/** Undefined unless glTF can hold the file. */
export function mimeTypeOf(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes.subarray(4), 'ftypavif')) return 'image/avif';
  return Object.entries(MARKS).find(([, mark]) => startsWith(bytes, mark))?.[0];
}

/** The library cannot read one that is interlaced and has under 8 bits a sample. */
export function isReadablePng(bytes: Uint8Array): boolean {
  return mimeTypeOf(bytes) === 'image/png' && (bytes[PNG_DEPTH_AT] >= 8 || bytes[PNG_INTERLACE_AT] === 0);
}

/** Decodes a PNG or JPEG with no help from the platform, the way round that it was loaded. */
export async function decodeFile(bytes: Uint8Array, { flipY, orientation = 1 }: ImageFile): Promise<Texels> {
  if (isReadablePng(bytes)) return orient(toRgba((await import('fast-png')).decode(bytes)), orientation, flipY);
  if (mimeTypeOf(bytes) !== 'image/jpeg') {
    throw new Error('Nothing has decoded it. In Node, load it after registerImageDecoder of @engine/node.');
  }
  const { default: jpeg } = await import('jpeg-js');
  const limits = { maxResolutionInMP: 2 ** 8 + 16, maxMemoryUsageInMB: 2 ** 12 };
  return orient(jpeg.decode(bytes, { useTArray: true, ...limits }), orientation, flipY);
}

function toRgba({ width, height, data: samples, depth, channels, palette, transparency }: DecodedPng): Texels {
  const data = new Uint8Array(width * height * 4);
  const largest = 2 ** depth - 1;
  // Browsers drop the low byte of 16 bits.
  const toByte = (sample: number): number => (depth === 16 ? sample >> 8 : (sample * 255) / largest);
  const rowLength = samples.length / height;
  const sampleAt = (row: number, i: number): number =>
    depth >= 8 ? samples[row + i] : (samples[row + ((i * depth) >> 3)] >> (8 - depth - ((i * depth) & 7))) & largest;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, row = y * rowLength; x < width; x++, to += 4) {
      if (palette && channels === 1) {
        data[to + 3] = 255;
        data.set(palette[sampleAt(row, x)] ?? [], to);
        continue;
      }
      let isKeyColor = transparency !== undefined;
      for (let i = 0; i < 3; i++) {
        const channel = channels < 3 ? 0 : i;
        const sample = sampleAt(row, x * channels + channel);
        data[to + i] = toByte(sample);
        isKeyColor &&= sample === transparency?.[channel];
      }
      data[to + 3] = channels % 2 === 0 ? toByte(sampleAt(row, (x + 1) * channels - 1)) : isKeyColor ? 0 : 255;
    }
  }
  return { width, height, data };
}

/** Turns stored rows by an Exif orientation, then puts the bottom row first if asked. */
function orient(stored: Texels, orientation: number, flipY: boolean): Texels {
  const sideways = orientation >= 5;
  const [width, height] = sideways ? [stored.height, stored.width] : [stored.width, stored.height];
  const backwardsX = [2, 3, 6, 7].includes(orientation);
  const backwardsY = [3, 4, 7, 8].includes(orientation) !== flipY;
  const from = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = from.map((_, at) => {
    const [column, row] = [at % width, Math.floor(at / width)];
    const [x, y] = [backwardsX ? width - 1 - column : column, backwardsY ? height - 1 - row : row];
    return from[sideways ? x * height + y : y * width + x];
  });
  return { width, height, data: new Uint8Array(to.buffer) };
}
