import type { TextureResource } from '@engine/shader';
import { announce, Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import { describeSampler, type Sampling, usesMipmaps } from '../../data/texture/sampling.js';
import { checkTextureAlive, type Texture } from '../../data/texture/texture.js';
import { TextureImage } from '../../data/texture/texture-image.js';
import type { SamplerDescriptor, SamplerHandle, TextureHandle } from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import type { RenderStats } from '../stats.js';
import { Residents } from './residents.js';
import type { Shrinker, ShrinkerHost } from './shrink/shrinker.js';
import { longestSideOf, maxSideOf, supportFor, TextureUpload } from './texture-upload.js';

export interface ResidentTexture {
  readonly texture: TextureHandle;
  readonly sampler: SamplerHandle;
  /** Whether it can be filtered. If not, the sampler belongs in `createShader`'s `unfilterable`. */
  readonly filterable: boolean;
  readonly upload: TextureUpload;
}

interface ImageRecord {
  /** The image as it is, and as sRGB. The two are separate because their mipmaps differ. */
  readonly uploads: (TextureUpload | undefined)[];
  users: number;
}

interface TextureRecord {
  readonly image: ImageRecord;
  /** One for each use: as data, as colour, for comparison. */
  readonly bindings: (ResidentTexture & { readonly sampling: Sampling })[];
}

/** Keeps textures on one device. */
export class TextureCache {
  readonly #driver: Driver;
  readonly #stats: RenderStats;
  readonly #gammaCorrection: boolean;
  readonly #images = new WeakMap<TextureImage, ImageRecord>();
  readonly #textures = new Residents<Texture, TextureRecord>((record) => this.#release(record.image));
  readonly #samplers = new Map<string, SamplerHandle>();
  /** Replaced during this frame, whose earlier draws may still use them. */
  readonly #retired: TextureUpload[] = [];
  readonly #host: ShrinkerHost;
  /** Fetched for the first image that is too large. */
  #shrinker: Shrinker | undefined;
  #fetchError: unknown;

  constructor(driver: Driver, stats: RenderStats, gammaCorrection: boolean, host: ShrinkerHost) {
    this.#host = host;
    this.#driver = driver;
    this.#stats = stats;
    this.#gammaCorrection = gammaCorrection;
  }

  /** Uploads what has changed. The result is the same object until its texture or sampler differs. */
  sync(texture: Texture, resource: TextureResource, color: boolean): ResidentTexture {
    checkServes(texture.image, resource);
    const upload = this.upload(texture, color);
    const { bindings } = this.#record(texture);
    const use = resource.shadow ? 2 : Number(color);
    const { sampling } = texture;
    const known = bindings[use];
    if (known?.texture === upload.handle && known.sampling === sampling) return known;

    const filterable = resource.shadow || (upload.support.filterable && !texture.image.info.depth);
    const { maxAnisotropy } = this.#driver.capabilities;
    const sampler = this.#sampler(describeSampler(sampling, filterable, resource.shadow, maxAnisotropy));
    bindings[use] = { texture: upload.handle, sampler, filterable, upload, sampling };
    return bindings[use];
  }

  /** The up-to-date device copy of a texture's image. */
  upload(texture: Texture, color: boolean): TextureUpload {
    checkTextureAlive(texture);
    const supported = supportFor(texture.image, texture.image.storageFormat(this.#gammaCorrection), this.#driver);
    let image = supported ? texture.image : texture.image.standIn;
    if (image.live) image.pollSources();
    const maxSide = maxSideOf(image, this.#driver);
    // Whole numbers and depths mean nothing once they are averaged, and what is drawn to must keep its size.
    if (longestSideOf(image) > maxSide && image.info.scalar === 'float' && !image.info.depth && !image.isRenderTarget) {
      image = this.#shrink(texture.image, image, color, maxSide);
    }
    const { uploads } = this.#record(texture).image;
    const format = image.storageFormat(this.#gammaCorrection && (color || image.isRenderTarget));
    const slot = Number(format !== image.format);
    const mipmapped = usesMipmaps(texture.sampling);
    let upload = uploads[slot];
    if (!upload?.serves(image, mipmapped)) {
      const replacement = new TextureUpload(this.#driver, this.#stats, image, format, mipmapped);
      if (upload) {
        this.#retired.push(upload);
        // Another texture of the same image may have been bound to it.
        announce(texture.image, Change.Structure);
      }
      upload = uploads[slot] = replacement;
    }
    upload.update(image);
    return upload;
  }

  /** Frees what was disposed, garbage-collected or replaced. Call it between frames. */
  collect(): void {
    this.#textures.collect();
    while (this.#retired.length > 0) this.#retired.pop()?.destroy();
  }

  dispose(): void {
    this.#textures.clear();
    this.collect();
  }

  /** Returns a blank image until the smaller copy is ready, and then announces a change of `owner`. */
  #shrink(owner: TextureImage, image: TextureImage, color: boolean, maxSide: number): TextureImage {
    const ready = (): void => announce(owner, Change.Structure);
    if (!this.#shrinker) {
      if (this.#fetchError) throw this.#fetchError;
      const fetched = import('./shrink/shrinker.js').then(
        ({ Shrinker }) => (this.#shrinker ??= new Shrinker(this.#host)),
        (error) => (this.#fetchError = error),
      );
      this.#host.await(fetched.then(ready));
    }
    const { dimension, format, colorSpace } = image;
    const small = this.#shrinker?.fit(image, maxSide, color && this.#gammaCorrection, ready);
    // No image has this version, so whatever follows the blank is sent whole.
    return (
      small ?? Object.assign(new TextureImage({ dimension, format, colorSpace, width: 4, height: 4 }), { version: -1 })
    );
  }

  #record(texture: Texture): TextureRecord {
    const known = this.#textures.get(texture);
    if (known) return known;
    const image = this.#images.get(texture.image) ?? { uploads: [], users: 0 };
    this.#images.set(texture.image, image);
    image.users++;
    return this.#textures.add(texture, { image, bindings: [] });
  }

  #release(image: ImageRecord): void {
    if (--image.users > 0) return;
    for (const upload of image.uploads.splice(0)) upload?.destroy();
  }

  #sampler(descriptor: SamplerDescriptor): SamplerHandle {
    const key = JSON.stringify(descriptor);
    const sampler = this.#samplers.get(key) ?? this.#driver.createSampler(descriptor);
    this.#samplers.set(key, sampler);
    return sampler;
  }
}

function checkServes({ dimension, format, info, name }: TextureImage, resource: TextureResource): void {
  if (dimension === resource.dimension && info.scalar === resource.scalar && (info.depth || !resource.shadow)) return;
  const { file, line } = resource.position;
  const wanted = `${resource.dimension} ${resource.shadow ? 'depth' : resource.scalar} texture`;
  throw new InvalidArgumentError(
    `The sampler ${resource.name} (${file}:${line}) needs a ${wanted}, ` +
      `but ${name ? `"${name}"` : 'its texture'} is ${dimension} and "${format}".`,
  );
}
