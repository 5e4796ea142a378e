import {
  type AssetInfo,
  type ColorSpace,
  type Texture,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
  type TextureFormat,
  TextureImage,
  TextureKey,
} from '@engine/core';
import { describeTextureFormat } from '@engine/core/driver';
import { runJob } from '../decoders/run-job.js';
import { Allowance, MAX_IMAGE_SIDE } from '../shared/limits.js';
import { decodeBlocks, decodedFormatOf } from './blocks/decode-blocks.js';
import { canFlipBlocks, flipInsideBlocks } from './blocks/flip-blocks.js';

export interface Extent {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

export interface ImageShape extends Extent {
  readonly dimension: Texture['dimension'];
}

/** Texels as a file holds them. */
export interface StoredImage extends ImageShape {
  readonly format: TextureFormat;
  readonly colorSpace?: ColorSpace;
  /** Largest first, each with all its layers. */
  readonly levels: readonly Uint8Array[];
  readonly topFirst: boolean;
}

const KINDS = { '2d': Texture2D, '2d-array': TextureArray, '3d': Texture3D, cube: TextureCubeMap };
const IMAGE_ALLOWANCE = 512 * 2 ** 20;

export function flatShape(width: number, height: number): ImageShape {
  return { dimension: '2d', width, height, layers: 1 };
}

export function extentOf({ dimension, width, height, layers }: ImageShape, level: number): Extent {
  const shrink = (side: number): number => Math.max(side >> level, 1);
  return { width: shrink(width), height: shrink(height), layers: dimension === '3d' ? shrink(layers) : layers };
}

export function byteSizeOf(format: TextureFormat, { width, height, layers }: Extent): number {
  const { blockSize, blockBytes } = describeTextureFormat(format);
  return Math.ceil(width / blockSize) * Math.ceil(height / blockSize) * layers * blockBytes;
}

/** Refuses a header's sizes before anything is allocated for them, and returns what is left to spend. */
export function checkShape(file: AssetInfo, shape: ImageShape, format: TextureFormat, levels = 1): Allowance {
  const { dimension, width, height, layers } = shape;
  const size = [width, height, layers > 1 ? layers : []].flat().join('×');
  if (![width, height, layers].every((side) => side >= 1 && side <= MAX_IMAGE_SIDE)) {
    throw new Error(`The image is ${size}, but each side must be from 1 to ${MAX_IMAGE_SIDE}.`);
  }
  if (levels > 32 - Math.clz32(Math.max(width, height, dimension === '3d' ? layers : 1))) {
    throw new Error(`The image is ${size}, which is too small for its ${levels} levels.`);
  }
  const allowance = new Allowance(file.path, file.bytes.length, IMAGE_ALLOWANCE);
  allowance.spend(byteSizeOf(format, shape), `An image of ${size}`);
  return allowance;
}

/** Whether the rows must be reversed to give what the key asks for. A cube's faces always have their top row first. */
export function needsFlip({ key }: AssetInfo, { dimension, topFirst }: ImageShape & { topFirst: boolean }): boolean {
  const bottomFirst = dimension !== 'cube' && (!(key instanceof TextureKey) || key.flipY);
  return bottomFirst === topFirst;
}

/** Whether a GPU can take the image in blocks at all. */
export function fitsBlocks({ dimension, width, height }: ImageShape): boolean {
  return dimension !== '3d' && width % 4 === 0 && height % 4 === 0;
}

/** Compressed blocks stay compressed wherever that is possible, and are decoded for a device that lacks them. */
export async function toTexture(file: AssetInfo, stored: StoredImage): Promise<Texture> {
  const flip = needsFlip(file, stored);
  let { format, levels } = stored;
  const flippable = levels.every((_, level) => canFlipBlocks(format, extentOf(stored, level).height));
  if (describeTextureFormat(format).blockSize > 1 && (!fitsBlocks(stored) || (flip && !flippable))) {
    const decoded = decodedFormatOf(format);
    if (!decoded)
      throw new Error(`"${format}" needs sides that are multiples of 4, and to be loaded with flipY: false.`);
    levels = await Promise.all(
      levels.map((bytes, level) => runJob('blocks', { bytes, format, ...extentOf(stored, level) }, file.signal)),
    );
    format = decoded;
  }
  if (flip) levels = levels.map((bytes, level) => flipRows(bytes, format, extentOf(stored, level)));
  const { dimension, width, height, layers, colorSpace } = stored;
  const [data, ...mipmaps] = levels;
  const fallback = decodedFormatOf(format) && decodeImage;
  const shape = { dimension, width, height, layers };
  const image = new TextureImage({ name: file.path, ...shape, format, colorSpace, data, mipmaps, fallback });
  return new KINDS[dimension]({ image });
}

/** An uncompressed copy of an image in one of the BC formats. */
export function decodeImage(image: TextureImage): TextureImage {
  const { name, dimension, width, height, layers, colorSpace, levels } = image;
  const [data, ...mipmaps] = Array.from({ length: levels }, (_, level) =>
    decodeBlocks({ bytes: image.getData(level) as Uint8Array, format: image.format, ...extentOf(image, level) }),
  );
  const format = decodedFormatOf(image.format);
  // With `levels`, no mipmaps are generated that a device with the format would lack.
  return new TextureImage({ name, dimension, width, height, layers, format, colorSpace, levels, data, mipmaps });
}

function flipRows(bytes: Uint8Array, format: TextureFormat, { height, layers }: Extent): Uint8Array {
  const { blockSize, blockBytes } = describeTextureFormat(format);
  const rows = Math.ceil(height / blockSize);
  const length = bytes.length / layers / rows;
  const flipped = new Uint8Array(bytes.length);
  for (let row = 0; row < rows * layers; row++) {
    const opposite = row + rows - 1 - 2 * (row % rows);
    flipped.set(bytes.subarray(row * length, (row + 1) * length), opposite * length);
  }
  if (blockSize > 1) flipInsideBlocks(flipped, format, blockBytes, height);
  return flipped;
}
