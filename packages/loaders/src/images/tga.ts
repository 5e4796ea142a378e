import type { AssetInfo } from '@engine/core';
import { BinaryReader } from '../shared/binary-reader.js';
import { BGR, BGRA, BGRA_5551, expandPixels, GREY, GREY_ALPHA, mirrorRows, type PixelMasks } from './packed-pixels.js';
import { checkShape, flatShape, type StoredImage } from './stored-image.js';

const [MAPPED, TRUE_COLOR, GREYSCALE, RUN_LENGTH] = [1, 2, 3, 8];
const [RIGHT_FIRST, TOP_FIRST, ALPHA_BITS] = [0x10, 0x20, 0x0f];
const BGR_555: PixelMasks = { bytes: 2, masks: [0x7c00, 0x3e0, 0x1f, 0] };
const LONGEST_RUN = 128;

export function readTga(file: AssetInfo): StoredImage {
  const reader = new BinaryReader(file.bytes, file.path);
  const [idLength, hasPalette, type] = reader.take(3);
  const [paletteStart, paletteLength, paletteBits] = [reader.uint16(), reader.uint16(), reader.uint8()];
  const shape = flatShape(reader.skip(4).uint16(), reader.uint16());
  const [bits, descriptor] = reader.take(2);
  const kind = type & ~RUN_LENGTH;
  if (hasPalette > 1 || ![MAPPED, TRUE_COLOR, GREYSCALE].includes(kind)) reader.fail('This is not a TGA image.');
  checkShape(file, shape, 'rgba8unorm');

  const unknown = (depth: number): never =>
    reader.fail(`A TGA image of type ${type} cannot have ${depth} bits a pixel.`);
  const hasAlphaBits = (descriptor & ALPHA_BITS) > 0;
  const colors = (depth: number): PixelMasks =>
    ({ 15: BGR_555, 16: hasAlphaBits ? BGRA_5551 : BGR_555, 24: BGR, 32: BGRA })[depth] ?? unknown(depth);
  const pixels = kind === TRUE_COLOR ? colors(bits) : ({ 8: GREY, 16: GREY_ALPHA }[bits] ?? unknown(bits));
  const palette = reader.skip(idLength).take(hasPalette * paletteLength * Math.ceil(paletteBits / 8));
  const count = shape.width * shape.height;
  const packed = type & RUN_LENGTH ? readRuns(reader, count, pixels.bytes) : reader.take(count * pixels.bytes);

  let texels: Uint8Array;
  if (kind === MAPPED) {
    const entries = new Uint32Array(expandPixels(palette, colors(paletteBits)).buffer);
    const words = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      const index = bits === 8 ? packed[i] : packed[i * 2] + packed[i * 2 + 1] * 256;
      words[i] =
        entries[index - paletteStart] ?? reader.fail(`The image uses colour ${index}, which its palette lacks.`);
    }
    texels = new Uint8Array(words.buffer);
  } else {
    texels = expandPixels(packed, pixels);
  }
  // Many tools write an alpha channel that they do not use as zeros.
  if (texels.every((value, i) => i % 4 < 3 || value === 0) && (!hasAlphaBits || bits === 16)) {
    for (let i = 3; i < texels.length; i += 4) texels[i] = 255;
  }
  if (descriptor & RIGHT_FIRST) mirrorRows(texels, shape.width, 4);
  return { ...shape, format: 'rgba8unorm', levels: [texels], topFirst: (descriptor & TOP_FIRST) > 0 };
}

function readRuns(reader: BinaryReader, count: number, size: number): Uint8Array {
  reader.checkCount(Math.ceil(count / LONGEST_RUN), 1 + size, 'runs of pixels');
  const { bytes } = reader;
  const pixels = new Uint8Array(count * size);
  for (let to = 0; to < pixels.length; ) {
    const code = reader.uint8();
    const length = Math.min(((code % LONGEST_RUN) + 1) * size, pixels.length - to);
    const stored = code >= LONGEST_RUN ? size : length;
    const from = reader.skip(stored).offset - stored;
    for (let i = 0; i < length; i++) pixels[to++] = bytes[from + (i % stored)];
  }
  return pixels;
}
