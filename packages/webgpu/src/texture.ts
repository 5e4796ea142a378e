import {
  describeTextureFormat,
  type ImageSource,
  type TextureDescriptor,
  type TextureFormatInfo,
  type TextureHandle,
  type TextureRegion,
} from '@engine/core/driver';
import { copyImage } from './copy-image.js';
import type { Device } from './device.js';

const COPY_ROW_ALIGNMENT = 256;

export class GpuTexture implements TextureHandle {
  readonly kind = 'texture';
  readonly native: GPUTexture;
  readonly descriptor: TextureDescriptor;
  readonly info: TextureFormatInfo;
  readonly volume: boolean;
  private sampled: GPUTextureView | undefined;

  constructor(
    private readonly device: Device,
    descriptor: TextureDescriptor,
    renderable: boolean,
  ) {
    const { dimension, format, width, height, layers, levels, storage } = descriptor;
    const { TEXTURE_BINDING, COPY_SRC, COPY_DST, RENDER_ATTACHMENT, STORAGE_BINDING } = GPUTextureUsage;
    this.descriptor = { ...descriptor };
    this.info = describeTextureFormat(format);
    this.volume = dimension === '3d';
    this.native = device.gpu.createTexture({
      dimension: this.volume ? '3d' : '2d',
      format,
      size: [width, height, layers],
      mipLevelCount: levels,
      usage:
        TEXTURE_BINDING | COPY_SRC | COPY_DST | (renderable ? RENDER_ATTACHMENT : 0) | (storage ? STORAGE_BINDING : 0),
    });
    if (this.info.depth) clearToFarDepth(device, this.native);
  }

  /** The whole texture, as a shader reads it. */
  get view(): GPUTextureView {
    const { dimension } = this.descriptor;
    this.sampled ??= this.native.createView({ dimension, aspect: this.info.depth ? 'depth-only' : 'all' });
    return this.sampled;
  }

  /** All layers of one level, as the blitter reads them. */
  levelView(level: number): GPUTextureView {
    return this.native.createView({
      dimension: this.volume ? '3d' : '2d-array',
      baseMipLevel: level,
      mipLevelCount: 1,
    });
  }

  /** One image to draw to. A view cannot select a 3D slice, so the attachment does. */
  attachment(level: number, layer: number): { view: GPUTextureView; depthSlice?: number } {
    if (!this.volume) return { view: imageView(this.native, level, layer) };
    return { view: this.native.createView({ baseMipLevel: level, mipLevelCount: 1 }), depthSlice: layer };
  }

  /** A place in the texture, as copies name it. */
  at({ level, x, y, layer }: Omit<TextureRegion, 'width' | 'height' | 'layers'>): GPUTexelCopyTextureInfo {
    return { texture: this.native, mipLevel: level, origin: [x, y, layer] };
  }

  write(region: TextureRegion, data: ArrayBufferView): void {
    const { blockSize, blockBytes } = this.info;
    const columns = Math.ceil(region.width / blockSize);
    const rows = Math.ceil(region.height / blockSize);
    const layout = { bytesPerRow: columns * blockBytes, rowsPerImage: rows };
    const size = [columns * blockSize, rows * blockSize, region.layers];
    this.device.flush().writeTexture(this.at(region), data as ArrayBufferView<ArrayBuffer>, layout, size);
  }

  writeImage(region: TextureRegion, source: ImageSource | HTMLImageElement, flipY: boolean): void {
    const { device, native } = this;
    const size = [region.width, region.height];
    if (!this.volume) {
      copyImage(device.flush(), source, flipY, this.at(region), size);
      return;
    }
    // Images can be copied to 2D textures only.
    const texture = device.gpu.createTexture({ format: native.format, size, usage: native.usage });
    copyImage(device.gpu.queue, source, flipY, { texture }, size);
    device.commands().copyTextureToTexture({ texture }, this.at(region), size);
    device.retire(texture);
  }

  async read(region: TextureRegion): Promise<Uint8Array> {
    const { device } = this;
    const { width, height } = region;
    const rowBytes = width * this.info.blockBytes;
    const bytesPerRow = Math.ceil(rowBytes / COPY_ROW_ALIGNMENT) * COPY_ROW_ALIGNMENT;
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = device.gpu.createBuffer({ size: bytesPerRow * height, usage });
    device.commands().copyTextureToBuffer(this.at(region), { buffer, bytesPerRow }, [width, height]);
    try {
      const padded = await device.map(buffer);
      const texels = new Uint8Array(rowBytes * height);
      for (let row = 0; row < height; row++) {
        texels.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + rowBytes), row * rowBytes);
      }
      return texels;
    } finally {
      buffer.destroy();
    }
  }
}

function imageView(texture: GPUTexture, baseMipLevel: number, baseArrayLayer: number): GPUTextureView {
  return texture.createView({ dimension: '2d', baseMipLevel, mipLevelCount: 1, baseArrayLayer, arrayLayerCount: 1 });
}

/** An attachment that keeps what the texture holds. */
export function depthAttachment(view: GPUTextureView, format: GPUTextureFormat): GPURenderPassDepthStencilAttachment {
  const stencil = format.endsWith('stencil8') && ({ stencilLoadOp: 'load', stencilStoreOp: 'store' } as const);
  return { view, depthLoadOp: 'load', depthStoreOp: 'store', depthClearValue: 1, ...stencil };
}

/** New depth is 1 in WebGL and 0 in WebGPU. This has its own encoder, because a pass may be open on the shared one. */
export function clearToFarDepth({ gpu }: Device, texture: GPUTexture): void {
  const encoder = gpu.createCommandEncoder();
  for (let level = 0; level < texture.mipLevelCount; level++) {
    for (let layer = 0; layer < texture.depthOrArrayLayers; layer++) {
      const depthStencilAttachment = depthAttachment(imageView(texture, level, layer), texture.format);
      depthStencilAttachment.depthLoadOp = 'clear';
      encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment }).end();
    }
  }
  gpu.queue.submit([encoder.finish()]);
}
