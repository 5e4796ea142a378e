import {
  createPlaceholderTexture,
  type MagFilter,
  type MinFilter,
  type SamplerOptions,
  stackImages,
  type Texture,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
  TextureImage,
  type WrapMode,
} from '@engine/core';
import { type Fallback, loadFallback } from '../block-fallback.js';
import type { StoredObject } from '../container/stored-object.js';
import { findTexture } from '../find-asset.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { IMAGE_FORMATS } from './image-formats.js';

type Dimension = TextureImage['dimension'];

const KINDS = { '2d': Texture2D, '3d': Texture3D, '2d-array': TextureArray, cube: TextureCubeMap };

/** A buffer for each layer, which holds all its levels. A volume may be one buffer. */
function createImage(input: Input, dimension: Dimension): TextureImage | undefined {
  const formatName = input.readString('format', 'RGBA8');
  const known = IMAGE_FORMATS.get(formatName);
  const [width, height] = [input.readNumber('width', 0), input.readNumber('height', 0)];
  const buffers = input.readList('data', Uint8Array);
  const { format, bytes, blockSize = 1, convert = (source: Uint8Array): Uint8Array => source } = known ?? { bytes: 0 };
  if (!format || buffers.length === 0 || width % blockSize !== 0 || height % blockSize !== 0) {
    input.warn(
      `a placeholder stands in for a ${width}×${height} image of the format ${formatName}, which cannot be read.`,
    );
    return undefined;
  }
  const slices = dimension === '3d' && buffers.length === 1 ? input.readNumber('depth', 1) : 1;
  const most = dimension === '3d' ? 1 : 32 - Math.clz32(Math.max(width, height));
  const levelCount = Math.min(input.readArray('mipMapSizes').length || 1, most);
  let offset = 0;
  const [data, ...mipmaps] = Array.from({ length: levelCount }, (_, level) => {
    const across = (side: number): number => Math.ceil(Math.max(side >> level, 1) / blockSize);
    const start = offset;
    offset += across(width) * across(height) * slices * bytes;
    if (!(offset > start) || buffers.some(({ length }) => length < offset)) input.fail('it has too few texels');
    return buffers.map((buffer) => convert(buffer.subarray(start, offset)));
  });
  // Without a stated colour space, jME decides by the material parameter, as this engine does for an sRGB image.
  const colorSpace = input.readString('colorSpace', 'sRGB') === 'Linear' ? 'Linear' : 'sRGB';
  const layers = slices * buffers.length;
  return new TextureImage({
    dimension,
    format,
    width,
    height,
    layers,
    colorSpace,
    mipmaps,
    fallback: input.loaded as Fallback,
    data: slices > 1 ? data[0] : data,
  });
}

function readSampling(input: Input): SamplerOptions {
  const wrap = (axis: string): WrapMode => {
    const mode = input.readString(`wrap${axis}`, 'EdgeClamp');
    return mode.endsWith('Clamp') ? 'EdgeClamp' : (mode as WrapMode);
  };
  return {
    wrapS: wrap('S'),
    wrapT: wrap('T'),
    wrapR: wrap('R'),
    minFilter: input.readString('minificationFilter', 'BilinearNoMipMaps') as MinFilter,
    magFilter: input.readString('magnificationFilter', 'Bilinear') as MagFilter,
    anisotropicFilter: Math.max(input.readNumber('anisotropicFilter', 1), 1),
  };
}

/** Textures can share an image. */
const images = new WeakMap<StoredObject, TextureImage | undefined>();

function embeddedImage(input: Input, dimension: Dimension): TextureImage | undefined {
  const part = input.part('image');
  if (!part) {
    input.warn('a placeholder stands in for a texture that has neither a key nor an image.');
    return undefined;
  }
  if (!images.has(part.stored)) images.set(part.stored, createImage(part, dimension));
  return images.get(part.stored);
}

const textureReader = (dimension: Dimension): Reader<Texture> => ({
  async load(input) {
    // Models that were converted from other formats keep the keys of images that were inside those.
    const key = input.part('image') ? undefined : input.part('key');
    return key && findTexture(input.file, key.readString('name', ''), { flipY: key.readBoolean('flip_y', false) });
  },
  create(input) {
    let image = (input.loaded as Texture | undefined)?.image ?? embeddedImage(input, dimension);
    if (!image || image.name === 'placeholder') return createPlaceholderTexture();
    if (image.dimension === '2d' && (dimension === '3d' || dimension === '2d-array'))
      image = stackImages(dimension, [image]);
    return new KINDS[image.dimension]({ image, ...readSampling(input) });
  },
});

export const textureReaders: Readers = {
  'com.jme3.texture.Texture2D': textureReader('2d'),
  'com.jme3.texture.Texture3D': textureReader('3d'),
  'com.jme3.texture.TextureArray': textureReader('2d-array'),
  'com.jme3.texture.TextureCubeMap': textureReader('cube'),
  'com.jme3.texture.Image': {
    load: (input) => loadFallback(IMAGE_FORMATS.get(input.readString('format', ''))?.format),
    create: (input) => createImage(input, '2d'),
  },
};
