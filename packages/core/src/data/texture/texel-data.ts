import { InvalidArgumentError } from '../../base/errors.js';
import { describeTextureFormat, type TextureFormat } from '../../driver/formats.js';
import { toHalf } from '../struct/component-format.js';

/** Texels in the array type of their format, or as raw bytes. Half floats are given as their bits, or as floats. */
export type TexelData = Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | Int32Array | Float32Array;

export interface Extent {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

interface TexelArrayType {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TexelData;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

const FORMAT_NAME =
  /^((r|rg|rgba)(8unorm|16float|32float|8uint|32uint|32sint)|rg11b10ufloat|depth(16unorm|24plus(-stencil8)?|32float)|bc4-r-unorm|bc5-rg-unorm|bc6h-rgb-ufloat)$/;
const SRGB_CAPABLE = /^(rgba8unorm|bc[1237]-rgba-unorm|etc2-rgba?8unorm|astc-4x4-unorm)(-srgb)?$/;

export function checkFormatName(format: string, label: string): void {
  if (!FORMAT_NAME.test(format) && !SRGB_CAPABLE.test(format)) {
    throw new InvalidArgumentError(`${label}: "${format}" is no texture format. Use one such as "rgba8unorm".`);
  }
}

/** The format that holds the same bytes but is sRGB-decoded, or the format itself if there is none. */
export function srgbTwinOf(format: TextureFormat): TextureFormat {
  return SRGB_CAPABLE.test(format) && !format.endsWith('-srgb') ? (`${format}-srgb` as TextureFormat) : format;
}

export function byteSizeOf(format: TextureFormat, { width, height, layers }: Extent): number {
  const { blockSize, blockBytes } = describeTextureFormat(format);
  return Math.ceil(width / blockSize) * Math.ceil(height / blockSize) * layers * blockBytes;
}

export function bytesOf(data: ArrayBufferView): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

function arrayTypeOf(format: TextureFormat): TexelArrayType {
  if (format.endsWith('16float')) return Uint16Array;
  if (format.endsWith('32float')) return Float32Array;
  if (format.endsWith('32sint')) return Int32Array;
  return format.endsWith('32uint') || format === 'rg11b10ufloat' ? Uint32Array : Uint8Array;
}

/** Views bytes as the format's own array type. It copies only if they are misaligned. */
export function viewTexels(format: TextureFormat, bytes: Uint8Array): TexelData {
  const Type = arrayTypeOf(format);
  const aligned = bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Type(aligned.buffer, aligned.byteOffset, aligned.length / Type.BYTES_PER_ELEMENT);
}

/** Checks the type and length of a user's texels, and returns them in the format's own array type. */
export function acceptTexels(data: TexelData, format: TextureFormat, extent: Extent, label: string): TexelData {
  if (describeTextureFormat(format).depth) {
    throw new InvalidArgumentError(`${label}: a depth texture takes no data. Render into it, or use "r32float".`);
  }
  const Type = arrayTypeOf(format);
  const texels = Type === Uint16Array && data instanceof Float32Array ? Uint16Array.from(data, toHalf) : data;
  if (![Type, Uint8Array, Uint8ClampedArray].some((Accepted) => texels instanceof Accepted)) {
    const given = texels?.constructor?.name ?? texels;
    throw new InvalidArgumentError(`${label}: "${format}" takes a ${Type.name}, but got ${given}.`);
  }
  const needed = byteSizeOf(format, extent) / texels.BYTES_PER_ELEMENT;
  if (texels.length !== needed) {
    throw new InvalidArgumentError(
      `${label}: ${describeExtent(extent)} texels of "${format}" take ${needed} values, but got ${texels.length}.`,
    );
  }
  return viewTexels(format, bytesOf(texels));
}

export function describeExtent({ width, height, layers }: Extent): string {
  return layers === 1 ? `${width}×${height}` : `${width}×${height}×${layers}`;
}
