import {
  type AssetManager,
  type ColorSpace,
  type SamplerOptions,
  type Texture,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
  type TextureFormat,
  TextureImage,
  TextureKey,
  type TextureKeyOptions,
  type TextureOptions,
} from '@engine/core';
import { type Fallback, loadFallback } from '../../j3o/block-fallback.js';
import { findTexture } from '../../j3o/find-asset.js';
import type { Input } from '../../j3o/input.js';
import { loadEmbeddedTexture } from '../../shared/embedded-texture.js';
import { type Codec, type Codecs, writeProperties } from '../codec.js';
import type { Output } from '../output.js';
import { readSources } from '../read-sources.js';
import { readBytes } from './values.js';

const WORDS = ['wrapS', 'wrapT', 'wrapR', 'minFilter', 'magFilter', 'shadowCompareMode'] as const;
const SHAPE = ['name', 'dimension', 'format', 'width', 'height', 'layers', 'colorSpace'] as const;

export const isAsLoaded = (image: TextureImage): boolean => !image.edited && !image.isRenderTarget;

/** The options of the key under which a manager has the image, if it has, and the image is still as in its file. */
function findLink(image: TextureImage, assets: AssetManager | undefined): TextureKeyOptions | undefined {
  if (!assets || !image.name?.trim() || !isAsLoaded(image)) return undefined;
  const keys = [true, false].flatMap((flipY) =>
    ([undefined, 'sRGB', 'Linear'] as const).flatMap((colorSpace) =>
      [true, false].map((exifOrientation) => ({ flipY, colorSpace, exifOrientation })),
    ),
  );
  return keys.find((options) => assets.getFromCache(new TextureKey(image.name as string, options))?.image === image);
}

function writeTexels(image: TextureImage, output: Output): void {
  if (image.isRenderTarget) output.warn('what was rendered into the texture is left out, for only the device has it.');
  if (!image.automaticLevels) output.write('levels', image.levels);
  if (image.sources.length > 0) output.writeBytes('level0', readSources(image, output));
  else if (!image.format.startsWith('depth')) {
    for (let level = 0; level < image.levels; level++) {
      const { buffer, byteOffset, byteLength } = image.getData(level);
      const bytes = new Uint8Array(buffer, byteOffset, byteLength);
      if (bytes.some(Boolean)) output.writeBytes(`level${level}`, bytes);
    }
  }
}

async function decodeFiles(input: Input): Promise<TextureImage[]> {
  const flips = input.readArray('fileFlips');
  const turns = input.has('fileTurns') ? input.readArray('fileTurns') : [];
  const decode = async (bytes: Uint8Array, layer: number): Promise<TextureImage> => {
    const name = input.readString('name', '') || 'image';
    const options = { flipY: flips[layer] === true, exifOrientation: turns[layer] === true };
    return (await loadEmbeddedTexture(input.file, name, bytes, options)).image;
  };
  return Promise.all(input.parts('files').map((file, layer) => decode(readBytes(file, 'bytes'), layer)));
}

async function loadLink(input: Input): Promise<TextureImage> {
  const options = { flipY: input.readBoolean('flipY'), colorSpace: input.readString('colorSpace') as ColorSpace };
  const load = async (exifOrientation: boolean): Promise<TextureImage> =>
    (await findTexture(input.file, input.readString('path'), { ...options, exifOrientation })).image;
  if (input.has('exifOrientation')) return load(input.readBoolean('exifOrientation'));
  // A link without this field means no Exif rotation. If the image has none anyway, share the application's copy.
  const shared = await load(true);
  return shared.files[0]?.orientation ? load(false) : shared;
}

const image: Codec<TextureImage> = {
  type: TextureImage,
  samples: () => [new TextureImage({ width: 1, height: 1 })],
  write(image, output) {
    writeProperties(image, SHAPE, output);
    const link = findLink(image, output.exporter.options.linkTextures);
    if (link) {
      output.write('path', image.name);
      output.write('flipY', link.flipY);
      output.write('exifOrientation', link.exifOrientation);
    } else if (image.files.length > 0 && !image.isRenderTarget) {
      output.writeList(
        'files',
        image.files.map(({ blob }) => blob),
      );
      output.writeList(
        'fileFlips',
        image.files.map(({ flipY }) => flipY),
      );
      const turns = image.files.map(({ orientation }) => orientation !== undefined);
      if (turns.includes(true)) output.writeList('fileTurns', turns);
    } else writeTexels(image, output);
  },
  async load(input) {
    if (!input.has('path')) return input.has('files') ? decodeFiles(input) : loadFallback(input.readString('format'));
    return [await loadLink(input)];
  },
  create(input) {
    const loaded = input.loaded as TextureImage[];
    if (input.has('path')) return loaded[0];
    const shape = {
      name: input.has('name') ? input.readString('name') : undefined,
      dimension: input.readString('dimension') as TextureImage['dimension'],
      format: input.readString('format') as TextureFormat,
      width: input.readNumber('width'),
      height: input.readNumber('height'),
      layers: input.readNumber('layers'),
      colorSpace: input.readString('colorSpace') as ColorSpace,
    };
    if (input.has('files')) {
      const placeholder = loaded.find(({ files }) => files.length === 0);
      const source = loaded.flatMap(({ sources }) => sources);
      // Outside a browser, files are decoded to texels.
      const layers = placeholder || source.length > 0 ? [] : loaded.map((layer) => layer.getData());
      const data = layers.length > 1 ? layers : layers[0];
      return placeholder ?? new TextureImage({ ...shape, source, data, files: loaded.flatMap(({ files }) => files) });
    }
    const levels = input.has('levels') ? input.readNumber('levels') : undefined;
    const image = new TextureImage({
      ...shape,
      levels,
      fallback: input.loaded as Fallback,
      data: input.has('level0') ? readBytes(input, 'level0') : undefined,
    });
    for (let level = 1; level < image.levels; level++) {
      if (input.has(`level${level}`)) image.write(readBytes(input, `level${level}`), { level });
    }
    return image;
  },
};

const blob: Codec<Blob> = {
  type: Blob,
  samples: () => [new Blob([])],
  write(blob, output) {
    output.writeUnless('type', blob.type, '');
    output.exporter.pending.push(async () => output.writeBytes('bytes', new Uint8Array(await blob.arrayBuffer())));
  },
  create: (input) => new Blob([readBytes(input, 'bytes')], { type: input.readString('type', '') }),
};

const textureCodec = (type: new (options: TextureOptions) => Texture): Codec<Texture> => ({
  type,
  samples: () => [new type({ width: 1, height: 1 })],
  write(texture, output) {
    if (texture.disposed) throw new Error('The texture was disposed.');
    writeProperties(texture, ['image', 'anisotropicFilter', ...WORDS], output);
  },
  create(input) {
    const sampling: SamplerOptions = Object.fromEntries(WORDS.map((word) => [word, input.readString(word)]));
    const image = input.require('image', TextureImage);
    // A placeholder is flat.
    const Kind = image.dimension === '2d' ? Texture2D : type;
    return new Kind({ image, anisotropicFilter: input.readNumber('anisotropicFilter'), ...sampling });
  },
});

export const textureCodecs: Codecs = {
  'engine.TextureImage': image,
  'engine.Blob': blob,
  'engine.Texture2D': textureCodec(Texture2D),
  'engine.Texture3D': textureCodec(Texture3D),
  'engine.TextureArray': textureCodec(TextureArray),
  'engine.TextureCubeMap': textureCodec(TextureCubeMap),
};
