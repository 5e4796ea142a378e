import { DeviceLimitError, InvalidArgumentError } from '../../base/errors.js';
import {
  checkFrameBufferAlive,
  type FrameBuffer,
  type FrameBufferAttachment,
} from '../../data/texture/frame-buffer.js';
import type { Attachment, Capabilities, TargetFormat } from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import { describeTextureFormat, type TextureFormat } from '../../driver/formats.js';
import { formatKeyOf, type ResidentTarget } from './resident-target.js';
import { Residents } from './residents.js';
import type { TextureCache } from './texture-cache.js';
import type { TextureUpload } from './texture-upload.js';

/** WebGPU's guaranteed budget for the colour targets of one sample. */
const MAX_BYTES_PER_SAMPLE = 32;

/** Keeps frame buffers on one device. */
export class TargetCache {
  readonly #driver: Driver;
  readonly #textures: TextureCache;
  readonly #targets = new Residents<FrameBuffer, { resident: ResidentTarget }>(({ resident }) =>
    this.#driver.destroyTarget(resident.target),
  );

  constructor(driver: Driver, textures: TextureCache) {
    this.#driver = driver;
    this.#textures = textures;
  }

  /** The result is the same object until one of the frame buffer's textures is replaced on the device. */
  sync(frameBuffer: FrameBuffer): ResidentTarget {
    checkFrameBufferAlive(frameBuffer);
    const record = this.#targets.get(frameBuffer);
    if (!record) return this.#targets.add(frameBuffer, { resident: this.#create(frameBuffer) }).resident;
    if (!this.#isCurrent(frameBuffer, record.resident)) {
      const { target } = record.resident;
      record.resident = this.#create(frameBuffer);
      this.#driver.destroyTarget(target);
    }
    return record.resident;
  }

  /** Call it after a pass. It brings generated mipmaps up to date, and tells what reads the textures that they changed. */
  rendered({ colors, depth }: FrameBuffer): void {
    for (let i = 0; i < colors.length; i++) this.#upload(colors[i]).noteWrite();
    if (depth) this.#upload(depth).noteWrite();
  }

  /** Tightly packed texels in the attachment's own format, row 0 (the bottom) first. */
  async read(frameBuffer: FrameBuffer, colorIndex: number): Promise<Uint8Array> {
    const { colors, width, height } = this.sync(frameBuffer);
    const attachment = frameBuffer.colors[colorIndex];
    if (!attachment) {
      throw new InvalidArgumentError(`FrameBuffer: there is no colour ${colorIndex} to read; it has ${colors.length}.`);
    }
    const { layer, level } = attachment;
    return this.#driver.readTexture(colors[colorIndex], { level, x: 0, y: 0, layer, width, height, layers: 1 });
  }

  /** Frees what was disposed or garbage-collected. Call it between frames. */
  collect(): void {
    this.#targets.collect();
  }

  dispose(): void {
    this.#targets.clear();
  }

  #upload(attachment: FrameBufferAttachment): TextureUpload {
    return this.#textures.upload(attachment.texture, true);
  }

  #isCurrent({ colors, depth }: FrameBuffer, resident: ResidentTarget): boolean {
    for (let i = 0; i < colors.length; i++) {
      if (this.#upload(colors[i]).handle !== resident.colors[i]) return false;
    }
    return !depth || this.#upload(depth).handle === resident.depth;
  }

  #create(frameBuffer: FrameBuffer): ResidentTarget {
    const { width, height, samples, depthFormat } = frameBuffer;
    const formats = frameBuffer.colors.map((color) => this.#upload(color).format);
    const format: TargetFormat = { colors: formats, depth: depthFormat, samples };
    checkAgainstDevice(width, height, format, this.#driver.capabilities);
    const attach = (attachment: FrameBufferAttachment): Attachment => ({
      ...attachment,
      texture: this.#upload(attachment).handle,
    });
    const colors = frameBuffer.colors.map(attach);
    const depth = frameBuffer.depth && attach(frameBuffer.depth);
    return {
      target: this.#driver.createTarget({ width, height, format, colors, depth }),
      format,
      formatKey: formatKeyOf(format),
      colors: colors.map((color) => color.texture),
      depth: depth?.texture,
      width,
      height,
    };
  }
}

function checkAgainstDevice(width: number, height: number, format: TargetFormat, capabilities: Capabilities): void {
  const refuse = (reason: string): never => {
    throw new DeviceLimitError(`FrameBuffer: ${reason}.`);
  };
  const { maxTextureSize, maxColorTargets, formats } = capabilities;
  if (Math.max(width, height) > maxTextureSize) {
    refuse(`it is ${width}×${height}, but this device allows at most ${maxTextureSize} texels a side`);
  }
  if (format.colors.length > maxColorTargets) {
    refuse(`it has ${format.colors.length} colour textures, but this device allows at most ${maxColorTargets}`);
  }
  for (const name of format.depth ? [...format.colors, format.depth] : format.colors) {
    if (!formats[name]?.renderable) refuse(`this device cannot render to "${name}". Use another format`);
    if (format.samples > 1 && !formats[name]?.multisample) refuse(`this device cannot multisample "${name}"`);
  }
  const bytes = format.colors.reduce(addSampleCost, 0);
  if (bytes > MAX_BYTES_PER_SAMPLE) {
    refuse(
      `its colour textures cost ${bytes} bytes a sample, but the limit is ${MAX_BYTES_PER_SAMPLE} ` +
        '("rgba8unorm" and "rg11b10ufloat" count as 8). Use fewer or smaller ones',
    );
  }
}

/** WebGPU's rule: each target starts aligned to its components, and packed colours are counted unpacked. */
function addSampleCost(total: number, format: TextureFormat): number {
  const packedFloat = format === 'rg11b10ufloat';
  const alignment = packedFloat ? 4 : Number(/\d+/.exec(format)) / 8;
  const cost = packedFloat || format.startsWith('rgba8unorm') ? 8 : describeTextureFormat(format).blockBytes;
  return Math.ceil(total / alignment) * alignment + cost;
}
