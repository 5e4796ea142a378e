import { announce, Change } from '../../base/changes.js';
import { DeviceLimitError, InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import type { ImageSource, TextureDimension, TextureRegion } from '../../driver/descriptors.js';
import { describeTextureFormat, type TextureFormat, type TextureFormatInfo } from '../../driver/formats.js';
import {
  hasPicture,
  heightOf,
  isBitmap,
  isImageSource,
  isLive,
  isVideo,
  picturesShown,
  widthOf,
} from './image-source.js';
import {
  acceptTexels,
  byteSizeOf,
  bytesOf,
  checkFormatName,
  describeExtent,
  srgbTwinOf,
  type TexelData,
  viewTexels,
} from './texel-data.js';
import {
  checkWholeNumber,
  fullLevelCount,
  labelOfImage,
  resolveRegion,
  storeRegion,
  wholeLevel,
} from './texture-region.js';

/** Whether texels are sRGB-encoded colours, or linear values such as normals or roughness. */
export type ColorSpace = 'sRGB' | 'Linear';

/** One level: all its layers in one array, or an array for each layer. */
export type LevelData = TexelData | readonly TexelData[];

/** A PNG, JPEG or the like that a layer was decoded from. A bitmap cannot be read back exactly, so saving keeps this. */
export interface ImageFile {
  readonly blob: Blob;
  /** Whether its bottom row was put at v = 0. */
  readonly flipY: boolean;
  /** The Exif orientation, from 2 to 8, by which it was turned or mirrored before that. */
  readonly orientation?: number;
}

/** The size, format and contents of a new `TextureImage`. */
export interface TextureImageOptions {
  /** For error messages. */
  readonly name?: string;
  /** In texels. Width and height are taken from `source`, if there is one. */
  readonly width?: number;
  readonly height?: number;
  /** `rgba8unorm` unless given. */
  readonly format?: TextureFormat;
  /** By default `sRGB` if the format has an sRGB form, and otherwise `Linear`. */
  readonly colorSpace?: ColorSpace;
  /** The first row is v = 0. A single array is kept, not copied. Without data or a source the image is all zeros. */
  readonly data?: LevelData;
  /** The levels below `data`, largest first. Without them, mipmaps are generated when a filter needs them. */
  readonly mipmaps?: readonly LevelData[];
  /** The number of levels, for an image whose levels you write or render yourself. */
  readonly levels?: number;
  /** A canvas, video, video frame or bitmap; one for each layer. */
  readonly source?: ImageSource | readonly ImageSource[];
  /** Puts the bottom row of `source` at v = 0. On unless it is a bitmap, which is taken as it is, or a cube's face. */
  readonly flipY?: boolean;
  /** Makes the same picture in another format, for a device that lacks this one. */
  readonly fallback?: (image: TextureImage) => TextureImage;
  /** The files that the layers were decoded from, one for each. */
  readonly files?: readonly ImageFile[];
}

const MAX_BYTES = 2 ** 31 - 1;
/** An engine that is further behind than this uploads the whole image. */
const REMEMBERED_CHANGES = 64;

const renderTargets = /* @__PURE__ */ new WeakSet<TextureImage>();

/** The texels of one or more textures. It belongs to no engine, and each engine that shows it sees every change. */
export class TextureImage {
  readonly name: string | undefined;
  readonly dimension: TextureDimension;
  readonly format: TextureFormat;
  /** Array layers, the depth of a 3D image, or 6 for a cube. */
  readonly layers: number;
  /** The levels that the image holds itself. Generated mipmaps are not counted. */
  readonly levels: number;
  /** Empty unless the texels come from canvases, videos or bitmaps. */
  readonly sources: readonly ImageSource[];
  readonly flipY: boolean;
  /** Whether mipmaps may be generated, because the user supplies none. */
  readonly automaticLevels: boolean;

  /** @internal */
  readonly info: TextureFormatInfo;
  /** @internal Whether a source is a canvas or a video. */
  readonly live: boolean;
  /** @internal A level that nobody has touched is absent. */
  readonly levelData: (TexelData | undefined)[];
  /** @internal */
  version = 0;
  /** @internal Whether a kernel stores to it. */
  storage = false;

  #width: number;
  #height: number;
  #colorSpace: ColorSpace = 'Linear';
  #videoTime = 0;
  #videoPictures = 0;
  #standIn: { image: TextureImage; version: number } | undefined;
  readonly #fallback: TextureImageOptions['fallback'];
  readonly #files: readonly ImageFile[];
  readonly #srgbFormat: TextureFormat;
  readonly #changes: TextureRegion[] = [];

  constructor(options: TextureImageOptions & { readonly dimension?: TextureDimension; readonly layers?: number }) {
    const { data, mipmaps = [], dimension = '2d', format = 'rgba8unorm' } = options;
    this.name = options.name;
    this.#files = options.files ?? [];
    const label = labelOfImage(this);
    checkOption(dimension, ['2d', '2d-array', '3d', 'cube'], 'dimension', label);
    checkFormatName(format, label);
    this.dimension = dimension;
    this.format = format;
    this.info = describeTextureFormat(format);
    this.#fallback = options.fallback;
    this.#srgbFormat = srgbTwinOf(format);
    this.colorSpace = options.colorSpace ?? (this.#srgbFormat.endsWith('-srgb') ? 'sRGB' : 'Linear');

    this.sources = [options.source ?? []].flat();
    if (!this.sources.every(isImageSource)) {
      throw new InvalidArgumentError(
        `${label}: a source is a canvas, video, VideoFrame or ImageBitmap. Pass others through createImageBitmap().`,
      );
    }
    const [source] = this.sources;
    this.live = this.sources.some(isLive);
    this.flipY = options.flipY ?? (source !== undefined && dimension !== 'cube' && !this.sources.some(isBitmap));
    this.#width = source ? widthOf(source) || 1 : (options.width as number);
    this.#height = source ? heightOf(source) || 1 : (options.height as number);
    const givenLayers = isLayered(data) ? data.length : this.sources.length;
    this.layers = options.layers ?? (dimension === 'cube' ? 6 : givenLayers || 1);
    this.levels = options.levels ?? 1 + mipmaps.length;
    this.automaticLevels = options.levels === undefined && mipmaps.length === 0;

    this.#checkShape();
    if (source) this.#checkSources(data !== undefined || this.levels > 1);
    else if (this.flipY) throw new InvalidArgumentError(`${label}: flipY is for sources. Give data with v = 0 first.`);
    checkWholeNumber(mipmaps.length, 'the number of mipmaps', 0, this.levels - 1, label);
    this.levelData = [data, ...mipmaps].map((level, index) => level && this.#acceptLevel(level, index));
  }

  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#height;
  }

  /** What its layers were decoded from. Empty if they were not, or have changed since. */
  get files(): readonly ImageFile[] {
    return this.version === 0 ? this.#files : [];
  }

  /** Whether its texels have been written, or said to have changed, since it was made. */
  get edited(): boolean {
    return this.version > 0;
  }

  /** Whether a frame buffer or a kernel draws into it. What is drawn exists only on the device. */
  get isRenderTarget(): boolean {
    return renderTargets.has(this);
  }

  /** With gamma correction, an 8-bit RGBA or compressed `sRGB` image is decoded wherever it is used as a colour. */
  get colorSpace(): ColorSpace {
    return this.#colorSpace;
  }

  set colorSpace(value: ColorSpace) {
    this.#colorSpace = checkOption(value, ['sRGB', 'Linear'], 'colorSpace', labelOfImage(this));
    announce(this, Change.Structure);
  }

  /** The kept texels of a level, without what was rendered into it. After changing them, call `setUpdateNeeded`. */
  getData(level = 0): TexelData {
    if (this.sources.length > 0 || this.info.depth) {
      const kind = this.info.depth ? 'is a depth texture' : 'comes from a canvas, video or bitmap';
      throw new InvalidArgumentError(`${labelOfImage(this)} ${kind}, so it has no texels to read or write.`);
    }
    checkWholeNumber(level, 'level', 0, this.levels - 1, labelOfImage(this));
    this.levelData[level] ??= this.#blankLevel(level);
    return this.levelData[level];
  }

  /** Copies tightly packed texels into a region: all of level 0, unless told otherwise. Only that much is uploaded. */
  write(data: TexelData, region: Partial<TextureRegion> = {}): void {
    const resolved = resolveRegion(this, region);
    storeRegion(this, resolved, acceptTexels(data, this.format, resolved, labelOfImage(this)));
    this.#record(resolved);
  }

  /** Says that the data or a canvas has changed: everywhere, or in one region. A video needs no such call. */
  setUpdateNeeded(region?: Partial<TextureRegion>): void {
    if (region) {
      this.#record(resolveRegion(this, region));
    } else {
      this.#changes.length = 0;
      this.version++;
      announce(this, Change.Values);
    }
  }

  /** @internal The fallback image, for a device that lacks the format. */
  get standIn(): TextureImage {
    if (!this.#fallback) return this;
    const { version } = this;
    if (this.#standIn?.version !== version) this.#standIn = { image: this.#fallback(this), version };
    const { image } = this.#standIn;
    image.version = version;
    image.#colorSpace = this.#colorSpace;
    return image;
  }

  /** @internal The format that a device stores it in. */
  storageFormat(asColor: boolean): TextureFormat {
    return asColor && this.#colorSpace === 'sRGB' ? this.#srgbFormat : this.format;
  }

  /** @internal The regions changed since a version, or nothing if the whole image must be sent. */
  changesSince(version: number): readonly TextureRegion[] | undefined {
    const first = this.#changes.length - (this.version - version);
    return first < 0 ? undefined : this.#changes.slice(first);
  }

  /** @internal Notices a new size of a canvas or video, and a video's next picture. */
  pollSources(): void {
    const { sources } = this;
    let videoTime = 0;
    let videoPictures = 0;
    for (let i = 0; i < sources.length; i++) {
      const source = sources[i];
      if (!hasPicture(source) || (isVideo(source) && source.seeking)) return;
      if (!isVideo(source)) continue;
      // Adding 1 distinguishes the first frame from no frame.
      videoTime += 1 + source.currentTime;
      videoPictures += picturesShown(source);
    }
    const width = widthOf(sources[0]);
    const height = heightOf(sources[0]);
    const samePicture = videoTime === this.#videoTime && videoPictures === this.#videoPictures;
    if (samePicture && width === this.#width && height === this.#height) return;
    this.#videoTime = videoTime;
    this.#videoPictures = videoPictures;
    this.#width = width;
    this.#height = height;
    this.setUpdateNeeded();
  }

  #record(region: TextureRegion): void {
    if (this.#changes.push(region) > REMEMBERED_CHANGES) this.#changes.shift();
    this.version++;
    announce(this, Change.Values);
  }

  #checkShape(): void {
    const { dimension, format, width, height, layers, info } = this;
    const label = labelOfImage(this);
    const fixedLayers = { '2d': 1, cube: 6 }[dimension as string];
    checkWholeNumber(width, 'width', 1, Infinity, label);
    checkWholeNumber(height, 'height', 1, Infinity, label);
    checkWholeNumber(layers, 'the number of layers', fixedLayers ?? 1, fixedLayers ?? Infinity, label);
    const size = describeExtent(this);
    if (byteSizeOf(format, this) > MAX_BYTES) {
      throw new DeviceLimitError(`${label}: ${size} texels of "${format}" take 2 GiB or more. Make it smaller.`);
    }
    checkWholeNumber(this.levels, 'the number of levels', 1, fullLevelCount(this), label);
    if (dimension === 'cube' && width !== height) {
      throw new InvalidArgumentError(`${label}: the faces of a cube must be square, but are ${width}×${height}.`);
    }
    if (dimension === '3d' && (info.depth || info.blockSize > 1)) {
      throw new InvalidArgumentError(`${label}: a 3D texture cannot be "${format}". Use a TextureArray.`);
    }
    if (width % info.blockSize !== 0 || height % info.blockSize !== 0) {
      throw new InvalidArgumentError(`${label}: "${format}" needs sides that are multiples of 4, but got ${size}.`);
    }
  }

  #checkSources(hasData: boolean): void {
    const refuse = (reason: string): never => {
      throw new InvalidArgumentError(`${labelOfImage(this)}: ${reason}.`);
    };
    if (hasData) refuse('a source cannot be combined with data, mipmaps or levels');
    if (this.dimension === '3d') refuse('a 3D texture takes data, not sources');
    if (!this.format.startsWith('rgba8unorm')) refuse(`a source needs the format "rgba8unorm", not "${this.format}"`);
    if (this.sources.length !== this.layers) refuse(`it needs ${this.layers} sources, but got ${this.sources.length}`);
    if (this.flipY && this.sources.some(isBitmap)) {
      refuse(`a bitmap is taken as it is. Flip it with createImageBitmap(image, { imageOrientation: 'flipY' })`);
    }
    if (this.sources.every(hasPicture)) checkSourceSizes(this);
  }

  #blankLevel(level: number): TexelData {
    return viewTexels(this.format, new Uint8Array(byteSizeOf(this.format, wholeLevel(this, level))));
  }

  #acceptLevel(data: LevelData, level: number): TexelData {
    const whole = wholeLevel(this, level);
    const label = level === 0 ? labelOfImage(this) : `${labelOfImage(this)}, level ${level}`;
    if (!isLayered(data)) {
      return acceptTexels(data, this.format, whole, label);
    }
    if (data.length !== whole.layers) {
      throw new InvalidArgumentError(`${label}: it needs data for ${whole.layers} layers, but got ${data.length}.`);
    }
    const layers = data.map((layer) => acceptTexels(layer, this.format, { ...whole, layers: 1 }, label));
    const joined = this.#blankLevel(level);
    for (const [index, layer] of layers.entries()) bytesOf(joined).set(bytesOf(layer), index * layer.byteLength);
    return joined;
  }
}

function isLayered(data: LevelData | undefined): data is readonly TexelData[] {
  return Array.isArray(data) && typeof data[0] !== 'number';
}

/** Canvases and videos can change size, so this is asked again before each upload. */
export function checkSourceSizes(image: TextureImage): void {
  const wanted = describeExtent({
    width: image.width,
    height: image.dimension === 'cube' ? image.width : image.height,
    layers: 1,
  });
  for (const [layer, source] of image.sources.entries()) {
    const size = describeExtent({ width: widthOf(source), height: heightOf(source), layers: 1 });
    if (hasPicture(source) && size !== wanted) {
      throw new InvalidArgumentError(
        `${labelOfImage(image)}: every source must be ${wanted}, but source ${layer} is ${size}.`,
      );
    }
  }
}

/** Says that a frame buffer draws into it, so each device must hold exactly one copy. */
export function markRenderTarget(image: TextureImage): void {
  renderTargets.add(image);
  announce(image, Change.Structure);
}
