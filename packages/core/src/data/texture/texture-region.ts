import { InvalidArgumentError } from '../../base/errors.js';
import type { TextureRegion } from '../../driver/descriptors.js';
import { describeTextureFormat } from '../../driver/formats.js';
import { byteSizeOf, bytesOf, describeExtent, type TexelData, viewTexels } from './texel-data.js';
import type { TextureImage } from './texture-image.js';

export function checkWholeNumber(value: number, name: string, min: number, max: number, label: string): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new InvalidArgumentError(`${label}: ${name} must be a whole number ${range}, but is ${value}.`);
}

export function wholeLevel(image: TextureImage, level: number): TextureRegion {
  const shrink = (size: number): number => Math.max(1, Math.floor(size / 2 ** level));
  const layers = image.dimension === '3d' ? shrink(image.layers) : image.layers;
  return { level, x: 0, y: 0, layer: 0, width: shrink(image.width), height: shrink(image.height), layers };
}

/** The number of levels from the image's size down to one texel. */
export function fullLevelCount({ width, height, layers, dimension }: TextureImage): number {
  return 32 - Math.clz32(Math.max(width, height, dimension === '3d' ? layers : 1));
}

/** Fills in what a user left out of a region, and checks it. */
export function resolveRegion(image: TextureImage, region: Partial<TextureRegion>): TextureRegion {
  const label = labelOfImage(image);
  const { level = 0, x = 0, y = 0, layer = 0 } = region;
  checkWholeNumber(level, 'level', 0, image.levels - 1, label);
  const whole = wholeLevel(image, level);
  checkWholeNumber(x, 'x', 0, whole.width - 1, label);
  checkWholeNumber(y, 'y', 0, whole.height - 1, label);
  checkWholeNumber(layer, 'layer', 0, whole.layers - 1, label);
  const {
    width = whole.width - x,
    height = whole.height - y,
    layers = region.layer === undefined ? whole.layers : 1,
  } = region;
  checkWholeNumber(width, `width at x = ${x}`, 1, whole.width - x, label);
  checkWholeNumber(height, `height at y = ${y}`, 1, whole.height - y, label);
  checkWholeNumber(layers, `layers from layer ${layer}`, 1, whole.layers - layer, label);

  const { blockSize } = describeTextureFormat(image.format);
  const splitsBlock = (start: number, end: number, size: number): boolean =>
    start % blockSize !== 0 || (end % blockSize !== 0 && end !== size);
  if (splitsBlock(x, x + width, whole.width) || splitsBlock(y, y + height, whole.height)) {
    const area = describeExtent({ width, height, layers });
    throw new InvalidArgumentError(`${label}: ${area} at (${x}, ${y}) splits a 4×4 block of "${image.format}".`);
  }
  return { level, x, y, layer, width, height, layers };
}

/** Visits each row of a region, with its byte offsets in the level and in a tightly packed copy of the region. */
function forEachRow(
  image: TextureImage,
  region: TextureRegion,
  visit: (inLevel: number, inRegion: number, length: number) => void,
): void {
  const { blockSize, blockBytes } = describeTextureFormat(image.format);
  const blocks = (texels: number): number => Math.ceil(texels / blockSize);
  const whole = wholeLevel(image, region.level);
  const length = blocks(region.width) * blockBytes;
  let inRegion = 0;
  for (let layer = region.layer; layer < region.layer + region.layers; layer++) {
    const firstRow = layer * blocks(whole.height) + blocks(region.y);
    for (let row = firstRow; row < firstRow + blocks(region.height); row++) {
      visit((row * blocks(whole.width) + blocks(region.x)) * blockBytes, inRegion, length);
      inRegion += length;
    }
  }
}

export function storeRegion(image: TextureImage, region: TextureRegion, texels: TexelData): void {
  const level = bytesOf(image.getData(region.level));
  // The texels may be a view of the level itself.
  const source = texels.buffer === level.buffer ? bytesOf(texels).slice() : bytesOf(texels);
  forEachRow(image, region, (to, from, length) => level.set(source.subarray(from, from + length), to));
}

/** The region's texels, tightly packed. */
export function extractRegion(image: TextureImage, region: TextureRegion): TexelData {
  const data = image.getData(region.level);
  const size = byteSizeOf(image.format, region);
  if (size === data.byteLength) return data;
  const level = bytesOf(data);
  const packed = new Uint8Array(size);
  forEachRow(image, region, (from, to, length) => packed.set(level.subarray(from, from + length), to));
  return viewTexels(image.format, packed);
}

export function labelOfImage(image: TextureImage): string {
  return image.name ? `Texture "${image.name}"` : 'Texture';
}
