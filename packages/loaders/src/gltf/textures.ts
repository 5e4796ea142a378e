import {
  AssetLoadError,
  AssetNotFoundError,
  type ColorSpace,
  createPlaceholderTexture,
  type MagFilter,
  type MinFilter,
  type SamplerOptions,
  type Texture,
  type WrapMode,
} from '@engine/core';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { decodeEmbeddedTexture, loadEmbeddedTexture } from '../shared/embedded-texture.js';
import { decodeDataUri, isDataUri } from './data-uri.js';
import type { GltfDocument } from './document.js';

/** Those that give a texture another image, the preferred first. */
const IMAGE_EXTENSIONS = ['KHR_texture_basisu', 'EXT_texture_avif', 'EXT_texture_webp'];
const WRAP_MODES: Record<number, WrapMode> = { 10497: 'Repeat', 33071: 'EdgeClamp', 33648: 'MirroredRepeat' };
const MAG_FILTERS: Record<number, MagFilter> = { 9728: 'Nearest', 9729: 'Bilinear' };
const MIN_FILTERS: Record<number, MinFilter> = {
  9728: 'NearestNoMipMaps',
  9729: 'BilinearNoMipMaps',
  9984: 'NearestNearestMipMap',
  9985: 'BilinearNearestMipMap',
  9986: 'NearestLinearMipMap',
  9987: 'Trilinear',
};

/** Decodes each image once, and only if a material uses it. */
export class TextureReader {
  readonly #document: GltfDocument;
  readonly #images = new Memo<Promise<Texture>>();
  readonly #textures = new Memo<Promise<Texture>>();

  constructor(document: GltfDocument) {
    this.#document = document;
  }

  async read(index: JsonField, colorSpace?: ColorSpace): Promise<Texture> {
    const { id, images, sampling } = this.#describe(index);
    if (images.length === 0) return this.#placeholder(`${id} has no image in a supported format.`);
    return this.#textures.get(`${id} ${colorSpace}`, async () => {
      const key = `${images.map(({ place }) => place)} ${colorSpace}`;
      const shared = await this.#images.get(key, () => this.#readFirst(images, colorSpace));
      return shared.clone().setSampling(sampling);
    });
  }

  areAlike(index: JsonField, other: JsonField): boolean {
    return this.#describe(index).id === this.#describe(other).id;
  }

  /** The id follows the content: exporters repeat textures, and only materials with the same texture object batch. */
  #describe(index: JsonField): { id: string; images: JsonField[]; sampling: SamplerOptions } {
    const document = this.#document;
    const texture = document.resolve(index, 'textures');
    const sampler = texture.get('sampler');
    const sampling = readSampler(sampler.present ? document.resolve(sampler, 'samplers') : sampler);
    const alternatives = IMAGE_EXTENSIONS.map((name) => texture.get('extensions').get(name).get('source'));
    const plain = texture.get('source');
    // Without the loader for Basis, the plain image is better than a placeholder.
    if (plain.present && !document.file.assets.getLoader('.ktx2')) alternatives.shift();
    const images = [...alternatives, plain].flatMap((source) =>
      source.present ? document.resolve(source, 'images') : [],
    );
    const id = images.length > 0 ? `${images.map(({ place }) => place)} ${Object.values(sampling)}` : texture.place;
    return { id, images, sampling };
  }

  /** Only trying tells whether a browser decodes a format. */
  async #readFirst([image, ...fallbacks]: JsonField[], colorSpace: ColorSpace | undefined): Promise<Texture> {
    try {
      return await this.#readImage(image, colorSpace, fallbacks.length === 0);
    } catch (error) {
      if (fallbacks.length === 0 || !(error instanceof AssetLoadError || error instanceof AssetNotFoundError))
        throw error;
      this.#document.warnOnce(`${fallbacks[0].place} stands in for ${image.place}. ${error.message}`);
      return this.#readFirst(fallbacks, colorSpace);
    }
  }

  /** An unreadable image is an error, unless it is the last resort. Then it is a placeholder. */
  async #readImage(image: JsonField, colorSpace: ColorSpace | undefined, isLast: boolean): Promise<Texture> {
    const document = this.#document;
    const { file } = document;
    // glTF has v = 0 at the top of a picture, as that is stored.
    const options = { flipY: false, exifOrientation: false, colorSpace };
    const uri = image.get('uri');
    if (uri.string('').trim() && !isDataUri(uri.string())) {
      if (isLast) return file.loadTexture(uri.string(), options);
      return file.find(uri.string(), (path) => file.assets.loadTexture(path, options));
    }
    const view = image.get('bufferView');
    if (!view.present && !isDataUri(uri.string(''))) return this.#placeholder(`${image.place} names no file.`);
    const bytes = view.present ? document.bytesOf(document.resolve(view, 'bufferViews')) : decodeDataUri(uri);
    return (isLast ? loadEmbeddedTexture : decodeEmbeddedTexture)(file, image.place, bytes, options);
  }

  #placeholder(reason: string): Texture {
    this.#document.warnOnce(`a placeholder stands in for a texture. ${reason}`);
    return createPlaceholderTexture();
  }
}

function readSampler(sampler: JsonField): SamplerOptions {
  return {
    wrapS: sampler.get('wrapS').choose(WRAP_MODES, 10497),
    wrapT: sampler.get('wrapT').choose(WRAP_MODES, 10497),
    magFilter: sampler.get('magFilter').choose(MAG_FILTERS, 9729),
    minFilter: sampler.get('minFilter').choose(MIN_FILTERS, 9987),
  };
}
