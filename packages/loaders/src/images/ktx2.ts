import { type AssetInfo, AssetLoadError } from '@engine/core';
import { KHR_DF_MODEL_ETC1S, KHR_DF_MODEL_UASTC, KHR_DF_TRANSFER_LINEAR, type KTX2Container, read } from 'ktx-parse';
import type { BasisTarget } from '../decoders/basis.js';
import { runJob } from '../decoders/run-job.js';
import { startsWith } from '../shared/binary-reader.js';
import { decompress } from '../shared/decompress.js';
import { BGR, BGRA, RGB } from './packed-pixels.js';
import { SHARED_EXPONENT } from './shared-exponent.js';
import { masked, native, rgbFloats, type StoredFormat, unorm16 } from './stored-format.js';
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
const MODEL_UASTC_HDR = 167;
const BASIS_MODELS = [KHR_DF_MODEL_ETC1S, KHR_DF_MODEL_UASTC, MODEL_UASTC_HDR];
const SUPERCOMPRESSION = { 2: 'zstd', 3: 'deflate' } as const;
/** The best first. BC7 leads because it can still be decoded for a second device that lacks it. */
const BLOCK_TARGETS: readonly BasisTarget[] = ['bc7-rgba-unorm', 'astc-4x4-unorm', 'etc2-rgba8unorm'];

function refuse(file: AssetInfo, reason: string): never {
  throw new AssetLoadError(file.path, reason);
}

function readContainer(file: AssetInfo): KTX2Container {
  const { bytes } = file;
  if (!startsWith(bytes, MARK)) refuse(file, 'This is not a KTX 2 image.');
  try {
    // Only the end of the buffer stops the library, and an image inside a model must not reach past its own end.
    return read(bytes.byteOffset + bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse(file, `The file is truncated or corrupt: its parts do not fit in its ${bytes.length} bytes.`);
  }
}

export async function readKtx2(file: AssetInfo): Promise<StoredImage> {
  const container = readContainer(file);
  const { vkFormat, levelCount, supercompressionScheme: scheme, faceCount: faces, layerCount: layers } = container;
  const { pixelWidth: width, pixelHeight: height, pixelDepth: depth } = container;
  const [{ colorModel, transferFunction }] = container.dataFormatDescriptor;
  if (Number(faces !== 1) + Number(layers > 1) + Number(depth > 1) > 1 || (faces !== 1 && faces !== 6)) {
    refuse(file, `An image of ${faces} faces, ${layers} layers and ${depth} slices is not supported.`);
  }
  const dimension = faces === 6 ? 'cube' : depth > 1 ? '3d' : layers > 1 ? '2d-array' : '2d';
  const shape: ImageShape = { dimension, width, height: height || 1, layers: Math.max(faces, layers, depth) };
  const image = {
    ...shape,
    topFirst: !String(container.keyValue.KTXorientation).startsWith('ru'),
    colorSpace: transferFunction === KHR_DF_TRANSFER_LINEAR ? 'Linear' : 'sRGB',
  } as const;

  if (BASIS_MODELS.includes(colorModel)) {
    const inBlocks = fitsBlocks(shape) && !needsFlip(file, image);
    const best = BLOCK_TARGETS.find((target) => inBlocks && file.assets.deviceFormats?.includes(target));
    const format = colorModel === MODEL_UASTC_HDR ? 'rgba16float' : (best ?? 'rgba8unorm');
    const allowance = checkShape(file, shape, format, levelCount);
    for (const level of container.levels) allowance.spend(level.uncompressedByteLength, 'A level');
    return { ...image, format, levels: await runJob('basis', { bytes: file.bytes, format }, file.signal) };
  }

  const stored =
    FORMATS.find((entry) => entry.includes(vkFormat))?.[0] ??
    refuse(file, `Its format, VkFormat ${vkFormat}, is not supported. Use Basis Universal or RGBA8.`);
  const compression = SUPERCOMPRESSION[scheme as 2 | 3];
  if (scheme !== 0 && !compression) refuse(file, `Its supercompression, number ${scheme}, is not supported.`);
  const allowance = checkShape(file, shape, stored.format, levelCount);
  const levels: Uint8Array[] = [];
  for (const [level, { levelData: bytes }] of container.levels.entries()) {
    const what = `Level ${level}`;
    const texels = compression ? await decompress(bytes, compression, allowance, { path: file.path, what }) : bytes;
    const size = stored.sizeOf(extentOf(shape, level));
    if (texels.length !== size) refuse(file, `${what} is corrupt: it has ${texels.length} bytes, but needs ${size}.`);
    levels.push(stored.convert(texels));
  }
  return { ...image, format: stored.format, levels };
}
