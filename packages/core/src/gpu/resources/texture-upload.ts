import { DeviceLimitError, DisposedError, InvalidArgumentError } from '../../base/errors.js';
import { exactTwins, hasPicture, isLive } from '../../data/texture/image-source.js';
import { byteSizeOf, describeExtent } from '../../data/texture/texel-data.js';
import { checkSourceSizes, type TextureImage } from '../../data/texture/texture-image.js';
import { extractRegion, fullLevelCount, labelOfImage, wholeLevel } from '../../data/texture/texture-region.js';
import type { FormatSupport, TextureHandle, TextureRegion } from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import type { TextureFormat } from '../../driver/formats.js';
import type { RenderStats } from '../stats.js';

/** One image in one format on one device. It does not refer to the image, which must stay collectable. */
export class TextureUpload {
  readonly handle: TextureHandle;
  readonly format: TextureFormat;
  readonly support: FormatSupport;
  /** Counts the times that its texels were written or drawn to. */
  writes = 0;
  readonly #driver: Driver;
  readonly #stats: RenderStats;
  readonly #width: number;
  readonly #height: number;
  readonly #storage: boolean;
  readonly #mipmapped: boolean;
  readonly #canGenerate: boolean;
  #version = -1;

  constructor(driver: Driver, stats: RenderStats, image: TextureImage, format: TextureFormat, mipmapped: boolean) {
    const { dimension, width, height, layers, storage } = image;
    this.support = checkAgainstDevice(image, format, driver);
    checkSourceSizes(image);
    this.format = format;
    this.#driver = driver;
    this.#stats = stats;
    this.#width = width;
    this.#height = height;
    this.#storage = storage;
    this.#canGenerate =
      image.automaticLevels &&
      this.support.renderable &&
      image.info.scalar === 'float' &&
      !image.info.depth &&
      fullLevelCount(image) > 1;
    this.#mipmapped = mipmapped && this.#canGenerate;
    const levels = this.#mipmapped ? fullLevelCount(image) : image.levels;
    this.handle = driver.createTexture({ dimension, format, width, height, layers, levels, storage });
    stats.textures++;
  }

  /** Whether it has the image's present size, and mipmaps if they are wanted and can be had. */
  serves(image: TextureImage, mipmapped: boolean): boolean {
    if (mipmapped && this.#canGenerate && !this.#mipmapped) return false;
    return image.width === this.#width && image.height === this.#height && image.storage === this.#storage;
  }

  /** Sends what has changed since the last call. */
  update(image: TextureImage): void {
    if (this.#version === image.version) return;
    const sent = image.sources.length > 0 ? this.#sendSources(image) : this.#sendData(image);
    this.#version = image.version;
    this.#stats.uploadedBytes += sent;
    if (sent > 0) this.noteWrite();
  }

  /** Says that its texels changed on the device, so generated mipmaps must follow. */
  noteWrite(): void {
    this.writes++;
    if (this.#mipmapped) this.#driver.generateMipmaps(this.handle);
  }

  destroy(): void {
    this.#driver.destroyTexture(this.handle);
    this.#stats.textures--;
  }

  #sendData(image: TextureImage): number {
    const sizeOf = (regions: readonly TextureRegion[]): number =>
      regions.reduce((sum, region) => sum + byteSizeOf(image.format, region), 0);
    const held = ({ level }: TextureRegion): boolean => image.levelData[level] !== undefined;
    const everything = image.levelData.map((_, level) => wholeLevel(image, level)).filter(held);
    // Firefox refuses a write to part of an ASTC level.
    const changes = image.format.startsWith('astc') ? undefined : image.changesSince(this.#version)?.filter(held);
    // Sending everything would overwrite what was rendered, so there it is never the cheaper way.
    const regions = changes && (image.isRenderTarget || sizeOf(changes) < sizeOf(everything)) ? changes : everything;
    for (const region of regions) this.#driver.writeTexture(this.handle, region, extractRegion(image, region));
    return sizeOf(regions);
  }

  #sendSources(image: TextureImage): number {
    checkSourceSizes(image);
    let sent = 0;
    for (const [layer, source] of image.sources.entries()) {
      if (!hasPicture(source)) {
        if (isLive(source)) continue;
        throw new DisposedError(
          `${labelOfImage(image)}: its source was closed. Keep it open while the texture is in use.`,
        );
      }
      const region = { ...wholeLevel(image, 0), layer, layers: 1 };
      try {
        const twin = exactTwins.get(source);
        this.#driver.writeImage(this.handle, region, twin?.element ?? source, (twin ?? image).flipY);
      } catch (cause) {
        const { name } = cause as Error;
        // One API reads a canvas that has no context yet as empty, and the other refuses it.
        if (isLive(source) && (name === 'OperationError' || name === 'InvalidStateError')) continue;
        if (name !== 'SecurityError') throw cause;
        const reason = 'its source holds a picture from another origin. Load that with CORS (`crossOrigin`).';
        throw new InvalidArgumentError(`${labelOfImage(image)}: ${reason}`, { cause });
      }
      sent += byteSizeOf(image.format, region);
    }
    return sent;
  }
}

/** Undefined if the device cannot hold such an image in this format. */
export function supportFor(
  image: TextureImage,
  format: TextureFormat,
  { capabilities }: Driver,
): FormatSupport | undefined {
  const support = capabilities.formats[format];
  return image.dimension === '2d-array' && support?.arrays === false ? undefined : support;
}

export function maxSideOf({ dimension }: TextureImage, { capabilities, shortfalls }: Driver): number {
  if (dimension === '3d') return capabilities.maxTextureSize3D;
  return (dimension === 'cube' && shortfalls?.maxCubeSize) || capabilities.maxTextureSize;
}

export function longestSideOf({ width, height, layers, dimension }: TextureImage): number {
  return Math.max(width, height, dimension === '3d' ? layers : 1);
}

function checkAgainstDevice(image: TextureImage, format: TextureFormat, driver: Driver): FormatSupport {
  const { capabilities } = driver;
  const maxSide = maxSideOf(image, driver);
  const maxLayers = image.dimension === '3d' ? maxSide : capabilities.maxTextureLayers;
  const tooWide = longestSideOf(image) > maxSide;
  if (tooWide || image.layers > maxLayers) {
    const limit = tooWide ? `${maxSide} texels a side` : `${maxLayers} layers`;
    throw new DeviceLimitError(
      `${labelOfImage(image)} is ${describeExtent(image)}, but this device allows at most ${limit}. Make it smaller.`,
    );
  }
  const support = supportFor(image, format, driver);
  if (support) return support;
  const kind = capabilities.formats[format] ? 'arrays of the format' : 'the format';
  throw new DeviceLimitError(
    `${labelOfImage(image)}: this device lacks ${kind} "${format}". Use another, or decode it.`,
  );
}
