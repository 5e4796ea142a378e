import type { AssetInfo } from '@engine/core';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { BGRA, BGRA_5551, BGRX } from './packed-pixels.js';
import { SHARED_EXPONENT } from './shared-exponent.js';
import { masked, native, rgbFloats, type StoredFormat, unorm16 } from './stored-format.js';
import { checkShape, extentOf, type ImageShape, type StoredImage } from './stored-image.js';

/** Each format with its DXGI numbers, and its older names and numbers in quotes. */
const FORMATS: [StoredFormat, ...(number | string)[]][] = [
  [native('bc1-rgba-unorm'), 70, 71, 72, 'DXT1'],
  [native('bc2-rgba-unorm'), 73, 74, 75, 'DXT2', 'DXT3'],
  [native('bc3-rgba-unorm'), 76, 77, 78, 'DXT4', 'DXT5'],
  [native('bc4-r-unorm'), 79, 80, 'ATI1', 'BC4U'],
  [native('bc5-rg-unorm'), 82, 83, 'ATI2', 'BC5U'],
  [native('bc6h-rgb-ufloat'), 94, 95],
  [native('bc7-rgba-unorm'), 97, 98, 99],
  [native('rgba8unorm'), 27, 28, 29],
  [native('rg8unorm'), 49],
  [native('r8unorm'), 61],
  [native('r16float'), 54, '111'],
  [native('rg16float'), 34, '112'],
  [native('rgba16float'), 10, '113'],
  [native('r32float'), 41, '114'],
  [native('rg32float'), 16, '115'],
  [native('rgba32float'), 2, '116'],
  [native('rg11b10ufloat'), 26],
  [rgbFloats(32), 6],
  [SHARED_EXPONENT, 67],
  [unorm16('r'), 56],
  [unorm16('rg'), 35],
  [unorm16('rgba'), 11, '36'],
  [masked(BGRA), 87, 90, 91],
  [masked(BGRX), 88, 92, 93],
  [masked(BGRA_5551), 86],
  [masked({ bytes: 4, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] }), 24],
  [masked({ bytes: 2, masks: [0xf800, 0x7e0, 0x1f, 0] }), 85, '23'],
  [masked({ bytes: 2, masks: [0xf00, 0xf0, 0xf, 0xf000] }), 115],
  [masked({ bytes: 1, masks: [0, 0, 0, 0xff] }), 65],
];

const [HAS_ALPHA, FOUR_CC, RGB, LUMINANCE] = [0x3, 0x4, 0x40, 0x20000];
const [CUBE, ALL_FACES, VOLUME] = [0x200, 0xfc00, 0x200000];
const [DX10_VOLUME, DX10_CUBE] = [4, 0x4];
const [SIZE_AT, PIXEL_FORMAT_AT, CAPS_AT, HEADER_END] = [12, 80, 112, 128];

export function readDds(file: AssetInfo): StoredImage {
  const reader = new BinaryReader(file.bytes, file.path);
  if (!startsWith(file.bytes, 'DDS ')) reader.fail('This is not a DDS image: it does not start with "DDS ".');
  const [height, width, , depth, levelCount] = reader.seek(SIZE_AT).array(Uint32Array, 5);
  const [flags, code, bits, ...masks] = reader.seek(PIXEL_FORMAT_AT).array(Uint32Array, 7);
  const name = code < 256 ? String(code) : reader.seek(PIXEL_FORMAT_AT + 4).text(4);
  const caps = reader.seek(CAPS_AT).uint32();
  const extended = (flags & FOUR_CC) > 0 && name === 'DX10';
  const [dxgi, resource, miscellany, arraySize] = reader.seek(HEADER_END).array(Uint32Array, extended ? 5 : 0);

  const id = extended ? dxgi : name;
  const stored =
    (flags & FOUR_CC ? FORMATS.find((entry) => entry.includes(id))?.[0] : fromMasks(flags, bits, masks)) ??
    reader.fail(`Its pixel format, ${flags & FOUR_CC ? id : `of ${bits} bits`}, is not supported. Use BC7 or RGBA8.`);
  let shape: ImageShape = { dimension: arraySize > 1 ? '2d-array' : '2d', width, height, layers: arraySize || 1 };
  if (caps & CUBE || miscellany & DX10_CUBE) {
    if (!extended && (caps & ALL_FACES) !== ALL_FACES) reader.fail('The cube map lacks some of its six faces.');
    if (arraySize > 1) file.warn(`only the first of its ${arraySize} cube maps is loaded.`);
    shape = { ...shape, dimension: 'cube', layers: 6 };
  } else if ((caps & VOLUME || resource === DX10_VOLUME) && depth > 1) {
    shape = { ...shape, dimension: '3d', layers: depth };
  }
  checkShape(file, shape, stored.format, levelCount);
  const levels = readLevels(reader, shape, stored, levelCount || 1).map(stored.convert);
  return { ...shape, format: stored.format, levels, topFirst: true };
}

function fromMasks(flags: number, bits: number, [red, green, blue, alpha]: number[]): StoredFormat | undefined {
  if (![8, 16, 24, 32].includes(bits) || !(flags & (RGB | LUMINANCE | HAS_ALPHA))) return undefined;
  // Some tools write the masks of wider pixels for grey ones.
  const grey = red % 2 ** bits || 0xff;
  const colors = flags & LUMINANCE ? [grey, grey, grey] : flags & RGB ? [red, green, blue] : [0, 0, 0];
  const opacity = alpha < 2 ** bits ? alpha : 0xff << (bits - 8);
  return masked({ bytes: bits / 8, masks: [...colors, flags & HAS_ALPHA ? opacity : 0] });
}

/** The file holds each layer with all its levels, and the engine each level with all its layers. */
function readLevels(reader: BinaryReader, shape: ImageShape, stored: StoredFormat, count: number): Uint8Array[] {
  const chains = shape.dimension === '3d' ? 1 : shape.layers;
  const sizes = Array.from({ length: count }, (_, level) => stored.sizeOf(extentOf(shape, level)) / chains);
  reader.checkCount(chains * sizes.reduce((sum, size) => sum + size), 1, 'bytes of texels');
  if (chains === 1) return sizes.map((size) => reader.take(size));
  const levels = sizes.map((size) => new Uint8Array(size * chains));
  for (let layer = 0; layer < chains; layer++) {
    for (const [level, size] of sizes.entries()) levels[level].set(reader.take(size), layer * size);
  }
  return levels;
}
