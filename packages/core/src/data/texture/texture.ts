import { announce, Change } from '../../base/changes.js';
import { DisposedError, InvalidArgumentError } from '../../base/errors.js';
import type { TextureDimension } from '../../driver/descriptors.js';
import {
  changeSampling,
  DEFAULT_SAMPLING,
  type MagFilter,
  type MinFilter,
  type SamplerOptions,
  type Sampling,
  type ShadowCompareMode,
  type WrapMode,
} from './sampling.js';
import { TextureImage, type TextureImageOptions } from './texture-image.js';
import { labelOfImage } from './texture-region.js';

/** Either an image to share, or what a new one is made from. */
export interface TextureOptions extends SamplerOptions, TextureImageOptions {
  readonly image?: TextureImage;
}

/** An image and the way to sample it. Textures that share an image share its memory on the device. */
export abstract class Texture {
  readonly image: TextureImage;
  /** @internal Replaced by each change, so its identity serves as a version. */
  sampling: Sampling;
  #disposed = false;

  protected constructor(dimension: TextureDimension, options: TextureOptions, layers?: number) {
    if (options.image && (options.data || options.source)) {
      throw new InvalidArgumentError('A texture takes either an image, or the data or source to make one from.');
    }
    const image = options.image ?? new TextureImage({ ...options, dimension, layers });
    if (image.dimension !== dimension) {
      throw new InvalidArgumentError(`A ${dimension} texture needs a ${dimension} TextureImage as its image.`);
    }
    const still = image.levelData[0] !== undefined || (image.sources.length > 0 && !image.live);
    const minFilter = options.minFilter ?? (still || image.levels > 1 ? 'Trilinear' : undefined);
    this.image = image;
    this.sampling = changeSampling(DEFAULT_SAMPLING, { ...options, minFilter }, labelOfImage(image));
  }

  get dimension(): TextureDimension {
    return this.image.dimension;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  get wrapS(): WrapMode {
    return this.sampling.wrapS;
  }

  set wrapS(wrapS: WrapMode) {
    this.setSampling({ wrapS });
  }

  get wrapT(): WrapMode {
    return this.sampling.wrapT;
  }

  set wrapT(wrapT: WrapMode) {
    this.setSampling({ wrapT });
  }

  get wrapR(): WrapMode {
    return this.sampling.wrapR;
  }

  set wrapR(wrapR: WrapMode) {
    this.setSampling({ wrapR });
  }

  get minFilter(): MinFilter {
    return this.sampling.minFilter;
  }

  set minFilter(minFilter: MinFilter) {
    this.setSampling({ minFilter });
  }

  get magFilter(): MagFilter {
    return this.sampling.magFilter;
  }

  set magFilter(magFilter: MagFilter) {
    this.setSampling({ magFilter });
  }

  get anisotropicFilter(): number {
    return this.sampling.anisotropicFilter;
  }

  set anisotropicFilter(anisotropicFilter: number) {
    this.setSampling({ anisotropicFilter });
  }

  get shadowCompareMode(): ShadowCompareMode {
    return this.sampling.shadowCompareMode;
  }

  set shadowCompareMode(shadowCompareMode: ShadowCompareMode) {
    this.setSampling({ shadowCompareMode });
  }

  /** Sets the wrap mode of all three axes. */
  setWrap(wrap: WrapMode): this {
    return this.setSampling({ wrap });
  }

  /** Changes the settings that are given, or none if one is wrong. */
  setSampling(options: SamplerOptions): this {
    checkTextureAlive(this);
    this.sampling = changeSampling(this.sampling, options, labelOfImage(this.image));
    announce(this, Change.Structure);
    return this;
  }

  /** A texture with the same image and its own sampling. */
  clone(): this {
    checkTextureAlive(this);
    const Kind = this.constructor as new (options: TextureOptions) => this;
    return new Kind({ image: this.image, ...this.sampling });
  }

  /** Each engine frees the image's device memory once no texture that it has drawn with is left. */
  dispose(): void {
    this.#disposed = true;
    announce(this, Change.Disposed);
  }
}

/** An ordinary flat texture, which a shader reads as a `sampler2D`. */
export class Texture2D extends Texture {
  constructor(options: TextureOptions) {
    super('2d', options);
  }
}

/** A volume of `depth` slices, which a shader reads as a `sampler3D`. */
export class Texture3D extends Texture {
  constructor(options: TextureOptions & { readonly depth?: number }) {
    super('3d', options, options.depth);
  }
}

/** Several flat layers of one size, which a shader reads as a `sampler2DArray`. */
export class TextureArray extends Texture {
  constructor(options: TextureOptions & { readonly layers?: number }) {
    super('2d-array', options, options.layers);
  }
}

/** Its faces are the layers +X, -X, +Y, -Y, +Z, -Z. */
export class TextureCubeMap extends Texture {
  constructor(options: TextureOptions) {
    super('cube', { ...options, height: options.height ?? options.width });
  }
}

export function checkTextureAlive(texture: Texture): void {
  if (texture.disposed) throw new DisposedError(`${labelOfImage(texture.image)} was disposed. Make or load another.`);
}
