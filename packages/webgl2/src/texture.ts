import {
  describeTextureFormat,
  type ImageSource,
  type TextureDescriptor,
  type TextureDimension,
  type TextureFormatInfo,
  type TextureHandle,
  type TextureRegion,
} from '@engine/core/driver';
import type { Device, GlName } from './device.js';
import { clearToFarDepth } from './far-depth.js';
import { type GlFormat, useFormat, viewAs } from './formats.js';

const TARGETS: Record<TextureDimension, GlName> = {
  '2d': 'TEXTURE_2D',
  '2d-array': 'TEXTURE_2D_ARRAY',
  '3d': 'TEXTURE_3D',
  cube: 'TEXTURE_CUBE_MAP',
};

export class GlTexture implements TextureHandle {
  readonly kind = 'texture';
  readonly native: WebGLTexture;
  readonly target: GLenum;
  readonly descriptor: TextureDescriptor;
  readonly info: TextureFormatInfo;
  readonly format: GlFormat;
  wasMipmapped = false;
  /** Where its mipmaps are drawn first. */
  scratch: GlTexture | undefined;
  /** Whether GL addresses layers by a third coordinate. It takes a cube as six 2D images instead. */
  private readonly layered: boolean;

  constructor(
    private readonly device: Device,
    descriptor: TextureDescriptor,
  ) {
    const { gl } = device;
    const { dimension, format, width, height, layers, levels } = descriptor;
    this.descriptor = { ...descriptor };
    this.native = gl.createTexture();
    this.target = gl[TARGETS[dimension]];
    this.info = describeTextureFormat(format);
    this.format = useFormat(device, format);
    this.layered = dimension === '2d-array' || dimension === '3d';
    device.editTexture(this.target, this.native);
    if (this.layered) gl.texStorage3D(this.target, levels, this.format.internal, width, height, layers);
    else gl.texStorage2D(this.target, levels, this.format.internal, width, height);
    if (this.info.depth) clearToFarDepth(device, this);
  }

  write(region: TextureRegion, data: ArrayBufferView): void {
    const { gl } = this.device;
    const { level, x, y, layer, layers } = region;
    const { internal, channels, type, array } = this.format;
    const { blockSize, blockBytes } = this.info;
    // A compressed region may be given in whole blocks, but GL wants it to end where the level does.
    const width = Math.min(region.width, levelSize(this.descriptor.width, level) - x);
    const height = Math.min(region.height, levelSize(this.descriptor.height, level) - y);
    const layerBytes = Math.ceil(width / blockSize) * Math.ceil(height / blockSize) * blockBytes;
    const texels = viewAs(array, data);
    this.device.editTexture(this.target, this.native);
    if (this.layered) {
      const box = [this.target, level, x, y, layer, width, height, layers] as const;
      if (blockSize > 1) gl.compressedTexSubImage3D(...box, internal, texels, 0, layerBytes * layers);
      else gl.texSubImage3D(...box, channels, type, texels, 0);
      return;
    }
    for (let index = 0; index < layers; index++) {
      const rectangle = [this.imageTarget(layer + index), level, x, y, width, height] as const;
      const start = (index * layerBytes) / array.BYTES_PER_ELEMENT;
      if (blockSize > 1) gl.compressedTexSubImage2D(...rectangle, internal, texels, start, layerBytes);
      else gl.texSubImage2D(...rectangle, channels, type, texels, start);
    }
  }

  writeImage(
    { level, x, y, layer, width, height }: TextureRegion,
    image: ImageSource | HTMLImageElement,
    flipY: boolean,
  ): void {
    const { gl } = this.device;
    this.device.editTexture(this.target, this.native);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flipY);
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, 'naturalWidth' in image ? gl.NONE : gl.BROWSER_DEFAULT_WEBGL);
    try {
      const source = [gl.RGBA, gl.UNSIGNED_BYTE, image] as const;
      if (this.layered) gl.texSubImage3D(this.target, level, x, y, layer, width, height, 1, ...source);
      else gl.texSubImage2D(this.imageTarget(layer), level, x, y, width, height, ...source);
    } finally {
      // An image from another origin throws.
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    }
  }

  /** Attaches one image to the framebuffer that is bound to `binding`. */
  attach(binding: GLenum, point: GLenum, level: number, layer: number): void {
    const { gl } = this.device;
    if (this.layered) gl.framebufferTextureLayer(binding, point, this.native, level, layer);
    else gl.framebufferTexture2D(binding, point, this.imageTarget(layer), this.native, level);
  }

  delete(): void {
    this.device.gl.deleteTexture(this.native);
    this.scratch?.delete();
  }

  private imageTarget(layer: number): GLenum {
    return this.descriptor.dimension === 'cube' ? this.device.gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer : this.target;
  }
}

export function levelSize(size: number, level: number): number {
  return Math.max(1, size >> level);
}
