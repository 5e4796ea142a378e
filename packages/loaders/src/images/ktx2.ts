import type { AssetInfo } from '@engine/core';
import type { BasisTarget } from '../decoders/basis.js';
import { runJob } from '../decoders/run-job.js';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { decompress } from '../shared/decompress.js';
import { BGR, BGRA, RGB } from './packed-pixels.js';
import { masked, native, rgbFloats, SHARED_EXPONENT, type StoredFormat, unorm16 } from './stored-format.js';
import { checkShape, extentOf, fitsBlocks, type ImageShape, needsFlip, type StoredImage } from './stored-image.js';

/** Each format with its Vulkan numbers. */
const FORMATS: [StoredFormat, ...number[]][] = [
  [native('r8unorm'), 9, 15],
  [native('rg8unorm'), 16, 22],
  [masked(RGB), 23, 29],
  [masked(BGR), 30, 36],
  [native('rgba8unorm'), 37, 43],
  [masked(BGRA), 44, 50],
  [unorm16('r'), 70],
  [unorm16('rg'), 77],
  [unorm16('rgba'), 91],
  [native('r16float'), 76],
  [native('rg16float'), 83],
  [rgbFloats(16), 90],
  [native('rgba16float'), 97],
  [native('r32float'), 100],
  [native('rg32float'), 103],
  [rgbFloats(32), 106],
  [native('rgba32float'), 109],
  [native('rg11b10ufloat'), 122],
  [SHARED_EXPONENT, 123],
  [native('bc1-rgba-unorm'), 131, 132, 133, 134],
  [native('bc2-rgba-unorm'), 135, 136],
  [native('bc3-rgba-unorm'), 137, 138],
  [native('bc4-r-unorm'), 139],
  [native('bc5-rg-unorm'), 141],
  [native('bc6h-rgb-ufloat'), 143],
  [native('bc7-rgba-unorm'), 145, 146],
  [native('etc2-rgb8unorm'), 147, 148],
  [native('etc2-rgba8unorm'), 151, 152],
  [native('astc-4x4-unorm'), 157, 158],
];

const MARK = '\xabKTX 20\xbb\r\n\x1a\n';
const [ETC1S, UASTC, UASTC_HDR] = [163, 166, 167];
const LINEAR_TRANSFER = 1;
const SUPERCOMPRESSION = { 2: 'zstd', 3: 'deflate' } as const;
/** The best first. BC7 leads because it can still be decoded for a second device that lacks it. */
const BLOCK_TARGETS: readonly BasisTarget[] = ['bc7-rgba-unorm', 'astc-4x4-unorm', 'etc2-rgba8unorm'];

export async function readKtx2(file: AssetInfo): Promise<StoredImage> {
  const reader = new BinaryReader(file.bytes, file.path);
  if (!startsWith(file.bytes, MARK)) reader.fail('This is not a KTX 2 image.');
  const [vkFormat, , width, height, depth, layers, faces, levelCount, scheme, descriptorAt, , valuesAt, valuesLength] =
    reader.seek(MARK.length).array(Uint32Array, 17);
  const index = Array.from({ length: reader.checkCount(levelCount || 1, 24, 'levels') }, () => ({
    start: reader.uint64(),
    length: reader.uint64(),
    unpacked: reader.uint64(),
  }));
  const packed = index.map(({ start, length }) => reader.seek(start).take(length));
  const [model, , transfer] = reader.seek(descriptorAt + 12).take(3);
  const values = reader.seek(valuesAt).text(valuesLength);
  if (Number(faces !== 1) + Number(layers > 1) + Number(depth > 1) > 1 || (faces !== 1 && faces !== 6)) {
    reader.fail(`An image of ${faces} faces, ${layers} layers and ${depth} slices is not supported.`);
  }
  const dimension = faces === 6 ? 'cube' : depth > 1 ? '3d' : layers > 1 ? '2d-array' : '2d';
  const shape: ImageShape = { dimension, width, height: height || 1, layers: Math.max(faces, layers, depth) };
  const image = {
    ...shape,
    topFirst: !values.includes('KTXorientation\0ru'),
    colorSpace: transfer === LINEAR_TRANSFER ? 'Linear' : 'sRGB',
  } as const;

  if ([ETC1S, UASTC, UASTC_HDR].includes(model)) {
    const inBlocks = fitsBlocks(shape) && !needsFlip(file, image);
    const best = BLOCK_TARGETS.find((target) => inBlocks && file.assets.deviceFormats?.includes(target));
    const format = model === UASTC_HDR ? 'rgba16float' : (best ?? 'rgba8unorm');
    const allowance = checkShape(file, shape, format, levelCount);
    for (const { unpacked } of index) allowance.spend(unpacked, 'A level');
    return { ...image, format, levels: await runJob('basis', { bytes: file.bytes, format }, file.signal) };
  }

  const stored =
    FORMATS.find((entry) => entry.includes(vkFormat))?.[0] ??
    reader.fail(`Its format, VkFormat ${vkFormat}, is not supported. Use Basis Universal or RGBA8.`);
  const compression = SUPERCOMPRESSION[scheme as 2 | 3];
  if (scheme !== 0 && !compression) reader.fail(`Its supercompression, number ${scheme}, is not supported.`);
  const allowance = checkShape(file, shape, stored.format, levelCount);
  const levels: Uint8Array[] = [];
  for (const [level, bytes] of packed.entries()) {
    const what = `Level ${level}`;
    const texels = compression ? await decompress(bytes, compression, allowance, { path: file.path, what }) : bytes;
    const size = stored.sizeOf(extentOf(shape, level));
    if (texels.length !== size) reader.fail(`${what} is corrupt: it has ${texels.length} bytes, but needs ${size}.`);
    levels.push(stored.convert(texels));
  }
  return { ...image, format: stored.format, levels };
}
