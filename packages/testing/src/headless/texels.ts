import { describeTextureFormat, type TextureDescriptor, type TextureRegion } from '@engine/core/driver';
import { demand, isWithin } from './contract-violation.js';
import type { HeadlessTexture } from './handles.js';

/** The whole of one level. Compressed levels are rounded up to whole blocks. */
export function levelRegion(descriptor: TextureDescriptor, level: number): TextureRegion {
  const { blockSize } = describeTextureFormat(descriptor.format);
  const shrink = (size: number): number => Math.max(1, size >> level);
  const pad = (size: number): number => Math.ceil(size / blockSize) * blockSize;
  const layers = descriptor.dimension === '3d' ? shrink(descriptor.layers) : descriptor.layers;
  const [width, height] = [descriptor.width, descriptor.height].map((size) => pad(shrink(size)));
  return { level, x: 0, y: 0, layer: 0, width, height, layers };
}

export function regionBytes({ format }: TextureDescriptor, { width, height, layers }: TextureRegion): number {
  const { blockSize, blockBytes } = describeTextureFormat(format);
  return Math.ceil(width / blockSize) * Math.ceil(height / blockSize) * layers * blockBytes;
}

export function createTexture(descriptor: TextureDescriptor): HeadlessTexture {
  const levels: Uint8Array[] = [];
  return {
    kind: 'texture',
    descriptor: { ...descriptor },
    level(level: number): Uint8Array {
      levels[level] ??= new Uint8Array(regionBytes(descriptor, levelRegion(descriptor, level)));
      return levels[level];
    },
  };
}

export function checkRegion({ descriptor }: HeadlessTexture, region: TextureRegion): void {
  const whole = levelRegion(descriptor, region.level);
  demand(
    isWithin(region.level, 1, descriptor.levels) &&
      isWithin(region.x, region.width, whole.width) &&
      isWithin(region.y, region.height, whole.height) &&
      isWithin(region.layer, region.layers, whole.layers),
    `The region ${JSON.stringify(region)} is outside the texture ${JSON.stringify(descriptor)}.`,
  );
  const { blockSize } = describeTextureFormat(descriptor.format);
  demand(region.x % blockSize === 0 && region.y % blockSize === 0, 'A compressed region starts on a block.');
}

/** The rows of a region, as views of the texture's own bytes. */
export function regionRows(texture: HeadlessTexture, region: TextureRegion): Uint8Array[] {
  const { blockSize, blockBytes } = describeTextureFormat(texture.descriptor.format);
  const blocks = (texels: number): number => Math.ceil(texels / blockSize);
  const whole = levelRegion(texture.descriptor, region.level);
  const bytes = texture.level(region.level);
  const rows: Uint8Array[] = [];
  for (let layer = region.layer; layer < region.layer + region.layers; layer++) {
    for (let row = 0; row < blocks(region.height); row++) {
      const start = (layer * blocks(whole.height) + blocks(region.y) + row) * blocks(whole.width) + blocks(region.x);
      rows.push(bytes.subarray(start * blockBytes, (start + blocks(region.width)) * blockBytes));
    }
  }
  return rows;
}
