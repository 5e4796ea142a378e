import { DisposedError } from '../../../base/errors.js';
import { hasPicture, isBitmap } from '../../../data/texture/image-source.js';
import { describeExtent, type Extent } from '../../../data/texture/texel-data.js';
import { checkSourceSizes, TextureImage, type TextureImageOptions } from '../../../data/texture/texture-image.js';
import { labelOfImage, wholeLevel } from '../../../data/texture/texture-region.js';
import { scratchContext } from '../../../driver/scratch-context.js';
import { averageTexels, regionCovering } from './average-texels.js';

export interface ShrinkerHost {
  await(work: Promise<unknown>): void;
  warn(message: string): void;
}

interface Copy {
  /** Absent while the browser scales its bitmaps. */
  small?: TextureImage;
  /** The image's version when the copy was last made or updated. */
  version: number;
}

/** Makes and keeps copies of images that are too large for one device. A copy has the size of one of the mipmaps. */
export class Shrinker {
  readonly #host: ShrinkerHost;
  /** Two copies for each image: one averaged as stored, and one in linear light. */
  readonly #copies = new WeakMap<TextureImage, (Copy | undefined)[]>();

  constructor(host: ShrinkerHost) {
    this.#host = host;
  }

  /** The up-to-date copy, or the image itself if it cannot have one. If it returns nothing, it calls `ready` later. */
  fit(image: TextureImage, maxSide: number, asColor: boolean, ready: () => void): TextureImage | undefined {
    let level = 1;
    while (!fits(image, wholeLevel(image, level), maxSide)) level++;
    const size = wholeLevel(image, level);
    const { blockSize } = image.info;
    const hasLevel = level < image.levels && size.width % blockSize === 0 && size.height % blockSize === 0;
    if (blockSize > 1 && !hasLevel) {
      return image.standIn === image ? image : this.fit(image.standIn, maxSide, asColor, ready);
    }

    if (!this.#copies.has(image)) {
      this.#copies.set(image, []);
      this.#host.warn(
        `${labelOfImage(image)} is ${describeExtent(image)}, but this device allows at most ${maxSide} texels a side. ` +
          `It is shown at ${describeExtent(size)}.`,
      );
    }
    const copies = this.#copies.get(image) as Copy[];
    const srgb = image.sources.length === 0 && image.storageFormat(asColor).endsWith('-srgb');
    copies[Number(srgb)] ??= { version: -1 };
    const copy = copies[Number(srgb)];
    if (copy.version !== image.version) {
      checkSourceSizes(image);
      if (hasLevel) copy.small = dropLevels(image, level);
      else if (image.sources.length === 0) copy.small = averageData(image, size, srgb, copy);
      else if (!image.sources.every(isBitmap)) copy.small = drawSources(image, size, copy.small);
      else if (!copy.small) this.#scaleBitmaps(image, size, copy, ready);
      copy.version = image.version;
    }
    if (!copy.small) return undefined;
    // An upload tells what has changed by the version, and may go from the copy to the image as a canvas is resized.
    copy.small.version = image.version;
    if (copy.small.colorSpace !== image.colorSpace) copy.small.colorSpace = image.colorSpace;
    return copy.small;
  }

  /** A canvas would multiply colours by alpha, which ruins a map that keeps something else there. */
  #scaleBitmaps(image: TextureImage, { width, height }: Extent, copy: Copy, ready: () => void): void {
    checkOpen(image);
    // compat createImageBitmap.options_resizeQuality_parameter: without it, the browser uses a plainer filter.
    const scaled = image.sources.map((source) =>
      createImageBitmap(source, {
        resizeWidth: width,
        resizeHeight: height,
        resizeQuality: 'medium',
        premultiplyAlpha: 'none',
        colorSpaceConversion: 'none',
      }),
    );
    const keep = (source: ImageBitmap[]): void => {
      copy.small = like(image, { source });
      ready();
    };
    this.#host.await(Promise.all(scaled).then(keep));
  }
}

function fits({ dimension }: TextureImage, { width, height, layers }: Extent, maxSide: number): boolean {
  return Math.max(width, height, dimension === '3d' ? layers : 1) <= maxSide;
}

function like({ name, dimension, format }: TextureImage, options: TextureImageOptions): TextureImage {
  return new TextureImage({ name, dimension, format, ...options });
}

function checkOpen(image: TextureImage): void {
  if (image.live || image.sources.every(hasPicture)) return;
  throw new DisposedError(`${labelOfImage(image)}: its source was closed. Keep it open while the texture is in use.`);
}

function dropLevels(image: TextureImage, count: number): TextureImage {
  const small = like(image, { ...wholeLevel(image, count), levels: image.levels - count });
  small.levelData.splice(0, 1, ...image.levelData.slice(count));
  return small;
}

/** Averages again only what has changed since the last copy. */
function averageData(image: TextureImage, size: Extent, srgb: boolean, { small, version }: Copy): TextureImage {
  const changes = image.changesSince(version);
  if (!small || !changes || image.levels > 1) {
    const whole = { ...size, level: 0, x: 0, y: 0, layer: 0 };
    return like(image, { ...size, data: image.levelData[0] && averageTexels(image, size, whole, srgb) });
  }
  for (const change of changes) {
    const region = regionCovering(change, image, size);
    small.write(averageTexels(image, size, region, srgb), region);
  }
  return small;
}

/** Canvases and videos, which may change in every frame. */
function drawSources(image: TextureImage, { width, height }: Extent, last?: TextureImage): TextureImage {
  checkOpen(image);
  const small =
    last?.width === width && last.height === height
      ? last
      : like(image, { source: image.sources.map(() => scratchContext(width, height).canvas), flipY: image.flipY });
  for (const [layer, source] of image.sources.entries()) {
    const context = (small.sources[layer] as HTMLCanvasElement).getContext('2d') as CanvasRenderingContext2D;
    context.globalCompositeOperation = 'copy';
    // compat CanvasRenderingContext2D.imageSmoothingQuality: without it, the browser uses a plainer filter.
    context.imageSmoothingQuality = 'medium';
    if (hasPicture(source)) context.drawImage(source, 0, 0, width, height);
  }
  return small;
}
