import {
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
import { loadEmbeddedTexture } from '../shared/embedded-texture.js';
import { decodeDataUri, isDataUri } from './data-uri.js';
import type { GltfDocument } from './document.js';

/** Those that give a texture another image, the preferred first. */
const IMAGE_EXTENSIONS = ['KHR_texture_basisu', 'EXT_texture_webp'];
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
    const { id, image, sampling } = this.#describe(index);
    if (!image) return this.#placeholder(`${id} has no image in a supported format.`);
    return this.#textures.get(`${id} ${colorSpace}`, async () => {
      const shared = await this.#images.get(`${image.place} ${colorSpace}`, () => this.#readImage(image, colorSpace));
      return shared.clone().setSampling(sampling);
    });
  }

  areAlike(index: JsonField, other: JsonField): boolean {
    return this.#describe(index).id === this.#describe(other).id;
  }

  /** The id follows the content: exporters repeat textures, and only materials with the same texture object batch. */
  #describe(index: JsonField): { id: string; image?: JsonField; sampling: SamplerOptions } {
    const document = this.#document;
    const texture = document.resolve(index, 'textures');
    const sampler = texture.get('sampler');
    const sampling = readSampler(sampler.present ? document.resolve(sampler, 'samplers') : sampler);
    const alternatives = IMAGE_EXTENSIONS.map((name) => texture.get('extensions').get(name).get('source'));
    const plain = texture.get('source');
    // Without the loader for Basis, the plain image is better than a placeholder.
    if (plain.present && !document.file.assets.getLoader('.ktx2')) alternatives.shift();
    const source = alternatives.find(({ present }) => present) ?? plain;
    if (!source.present) return { id: texture.place, sampling };
    const image = document.resolve(source, 'images');
    return { id: `${image.place} ${Object.values(sampling)}`, image, sampling };
  }

  async #readImage(image: JsonField, colorSpace: ColorSpace | undefined): Promise<Texture> {
    const document = this.#document;
    const { file } = document;
    // glTF has v = 0 at the top of a picture, as that is stored.
    const options = { flipY: false, exifOrientation: false, colorSpace };
    const uri = image.get('uri');
    if (uri.string('').trim() && !isDataUri(uri.string())) return file.loadTexture(uri.string(), options);
    const view = image.get('bufferView');
    if (!view.present && !isDataUri(uri.string(''))) return this.#placeholder(`${image.place} names no file.`);
    const bytes = view.present ? document.bytesOf(document.resolve(view, 'bufferViews')) : decodeDataUri(uri);
    return loadEmbeddedTexture(file, image.place, bytes, options);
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
