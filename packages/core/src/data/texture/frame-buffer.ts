import { announce, Change } from '../../base/changes.js';
import { DisposedError, InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import type { TargetFormat } from '../../driver/descriptors.js';
import type { DepthFormat, TextureFormat } from '../../driver/formats.js';
import { checkTextureAlive, Texture, Texture2D } from './texture.js';
import { markRenderTarget } from './texture-image.js';
import { checkWholeNumber, wholeLevel } from './texture-region.js';

/** One layer (a cube's face, a 3D texture's slice) of one level of a texture. */
export interface FrameBufferAttachment {
  readonly texture: Texture;
  readonly layer: number;
  readonly level: number;
}

type AttachmentOption = Texture | { readonly texture: Texture; readonly layer?: number; readonly level?: number };

/** The size and attachments of a new `FrameBuffer`. */
export interface FrameBufferOptions {
  /** In pixels. Width and height are taken from the attachments, if there are any. */
  readonly width?: number;
  readonly height?: number;
  /** In the order of the shader's outputs. Unless given, the frame buffer makes one RGBA8 texture. */
  readonly colors?: readonly AttachmentOption[];
  /** A texture, or storage that cannot be sampled: a format, or `true` (the default) for `depth24plus`. */
  readonly depth?: boolean | DepthFormat | AttachmentOption;
  /** With 4, the textures receive the resolved picture. */
  readonly samples?: 1 | 4;
}

const LABEL = 'FrameBuffer';
const DEPTH_FORMATS = ['depth16unorm', 'depth24plus', 'depth24plus-stencil8', 'depth32float'];

/** Textures to render into. Row 0 of each, at v = 0, is the bottom of the picture. */
export class FrameBuffer {
  readonly width: number;
  readonly height: number;
  readonly samples: TargetFormat['samples'];
  readonly colors: readonly FrameBufferAttachment[];
  /** Present if depth goes to a texture. */
  readonly depth: FrameBufferAttachment | undefined;
  readonly depthFormat: TextureFormat | undefined;
  readonly #ownTexture: Texture | undefined;
  #disposed = false;

  constructor(options: FrameBufferOptions) {
    const { depth = true, samples = 1 } = options;
    if (samples !== 1 && samples !== 4) refuse(`samples must be 1 or 4, but is ${samples}`);
    this.samples = samples;
    if (typeof depth === 'object') {
      this.depth = toAttachment(depth, 'depth');
      this.depthFormat = this.depth.texture.image.format;
    } else if (depth) {
      this.depthFormat = depth === true ? 'depth24plus' : depth;
    }
    if (this.depthFormat) checkOption(this.depthFormat, DEPTH_FORMATS, 'the format of depth', LABEL);

    const colors = options.colors?.map((color, index) => toAttachment(color, `colors[${index}]`));
    const first = colors?.[0] ?? this.depth;
    const size = first && wholeLevel(first.texture.image, first.level);
    this.width = options.width ?? (size?.width as number);
    this.height = options.height ?? (size?.height as number);
    checkWholeNumber(this.width, 'width', 1, Infinity, LABEL);
    checkWholeNumber(this.height, 'height', 1, Infinity, LABEL);
    if (!colors) this.#ownTexture = new Texture2D({ width: this.width, height: this.height });
    this.colors = colors ?? [toAttachment(this.#ownTexture as Texture, 'colors[0]')];

    if (this.colors.length === 0 && !this.depthFormat) refuse('it needs a colour texture or depth');
    for (const [index, color] of this.colors.entries()) this.#checkColor(color, index);
    if (this.depth) this.#checkSize(this.depth, 'depth');
    for (const attachment of [...this.colors, this.depth]) {
      if (attachment) markRenderTarget(attachment.texture.image);
    }
  }

  /** The first colour texture. */
  get texture(): Texture {
    return this.colors[0]?.texture ?? refuse('it has no colour texture');
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Frees its own storage. Textures that it was given stay usable, with what was drawn into them. */
  dispose(): void {
    this.#disposed = true;
    this.#ownTexture?.dispose();
    announce(this, Change.Disposed);
  }

  #checkSize({ texture, level }: FrameBufferAttachment, name: string): void {
    const { width, height } = wholeLevel(texture.image, level);
    if (width !== this.width || height !== this.height) {
      refuse(`${name} is ${width}×${height}, but the frame buffer is ${this.width}×${this.height}`);
    }
  }

  #checkColor(color: FrameBufferAttachment, index: number): void {
    const name = `colors[${index}]`;
    const { image } = color.texture;
    if (image.info.depth || image.info.blockSize > 1) refuse(`${name} cannot be "${image.format}"`);
    this.#checkSize(color, name);
    const twin = this.colors.findIndex(
      ({ texture, layer, level }) => texture.image === image && layer === color.layer && level === color.level,
    );
    if (twin < index) refuse(`${name} is the same layer and level as colors[${twin}]`);
    if (this.samples === 1) return;
    // WebGL2 cannot multisample integers; WebGPU resolves neither those, nor 32-bit floats, nor into a 3D texture.
    if (image.info.scalar !== 'float' || image.format.endsWith('32float')) {
      refuse(`${name} is "${image.format}", which cannot be multisampled. Use 1 sample, or 8-bit or half-float texels`);
    }
    if (image.dimension === '3d') refuse(`${name} is a 3D texture, which cannot be multisampled. Use 1 sample`);
  }
}

function refuse(reason: string): never {
  throw new InvalidArgumentError(`${LABEL}: ${reason}.`);
}

function toAttachment(option: AttachmentOption, name: string): FrameBufferAttachment {
  const { texture, layer = 0, level = 0 } = option instanceof Texture ? { texture: option } : { ...option };
  if (!(texture instanceof Texture)) refuse(`${name} must be a texture, or { texture, layer, level }`);
  checkTextureAlive(texture);
  const { image } = texture;
  if (image.sources.length > 0) refuse(`${name} comes from a canvas, video or bitmap. Use a blank texture`);
  if (level > 0 && image.automaticLevels) refuse(`${name} names level ${level}. Make its texture with \`levels\``);
  checkWholeNumber(level, `the level of ${name}`, 0, image.levels - 1, LABEL);
  checkWholeNumber(layer, `the layer of ${name}`, 0, wholeLevel(image, level).layers - 1, LABEL);
  return { texture, layer, level };
}

export function checkFrameBufferAlive(frameBuffer: FrameBuffer): void {
  if (frameBuffer.disposed) throw new DisposedError('The FrameBuffer was disposed. Make another.');
}
