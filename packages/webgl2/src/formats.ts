import {
  type CompressedFormat,
  describeTextureFormat,
  FLOAT_DEPTH_STENCIL,
  type TextureFormat,
} from '@engine/core/driver';
import { getTypedArrayTypeForGLType } from 'twgl.js';
import type { Device, GlName } from './device.js';

export type TexelArray =
  | Uint8ArrayConstructor
  | Uint16ArrayConstructor
  | Uint32ArrayConstructor
  | Int32ArrayConstructor
  | Float32ArrayConstructor;

export interface GlFormat {
  readonly internal: GLenum;
  /** The `format` and `type` of an upload, and the array that GL wants for them. Compressed formats have only bytes. */
  readonly channels: GLenum;
  readonly type: GLenum;
  readonly array: TexelArray;
}

const S3TC = 'WEBGL_compressed_texture_s3tc';
const S3TC_SRGB = `${S3TC}_srgb`;
const RGTC = 'EXT_texture_compression_rgtc';
const BPTC = 'EXT_texture_compression_bptc';
const ETC = 'WEBGL_compressed_texture_etc';
const ASTC = 'WEBGL_compressed_texture_astc';

export const COMPRESSED_FORMATS: Record<CompressedFormat, [extension: string, internal: GLenum]> = {
  'bc1-rgba-unorm': [S3TC, 0x83f1],
  'bc2-rgba-unorm': [S3TC, 0x83f2],
  'bc3-rgba-unorm': [S3TC, 0x83f3],
  'bc1-rgba-unorm-srgb': [S3TC_SRGB, 0x8c4d],
  'bc2-rgba-unorm-srgb': [S3TC_SRGB, 0x8c4e],
  'bc3-rgba-unorm-srgb': [S3TC_SRGB, 0x8c4f],
  'bc4-r-unorm': [RGTC, 0x8dbb],
  'bc5-rg-unorm': [RGTC, 0x8dbd],
  'bc6h-rgb-ufloat': [BPTC, 0x8e8f],
  'bc7-rgba-unorm': [BPTC, 0x8e8c],
  'bc7-rgba-unorm-srgb': [BPTC, 0x8e8d],
  'etc2-rgb8unorm': [ETC, 0x9274],
  'etc2-rgb8unorm-srgb': [ETC, 0x9275],
  'etc2-rgba8unorm': [ETC, 0x9278],
  'etc2-rgba8unorm-srgb': [ETC, 0x9279],
  'astc-4x4-unorm': [ASTC, 0x93b0],
  'astc-4x4-unorm-srgb': [ASTC, 0x93d0],
};

/** Formats named by their channels and one of these encodings. */
export const ENCODINGS: Record<string, [suffix: string, type: GlName]> = {
  '8unorm': ['8', 'UNSIGNED_BYTE'],
  '16float': ['16F', 'HALF_FLOAT'],
  '32float': ['32F', 'FLOAT'],
  '8uint': ['8UI', 'UNSIGNED_BYTE'],
  '32uint': ['32UI', 'UNSIGNED_INT'],
  '32sint': ['32I', 'INT'],
};

type Names = [internal: GlName, channels: GlName, type: GlName];

export const IRREGULAR_FORMATS: Partial<Record<TextureFormat, Names>> = {
  'rgba8unorm-srgb': ['SRGB8_ALPHA8', 'RGBA', 'UNSIGNED_BYTE'],
  rg11b10ufloat: ['R11F_G11F_B10F', 'RGB', 'UNSIGNED_INT_10F_11F_11F_REV'],
  depth16unorm: ['DEPTH_COMPONENT16', 'DEPTH_COMPONENT', 'UNSIGNED_SHORT'],
  depth24plus: ['DEPTH_COMPONENT24', 'DEPTH_COMPONENT', 'UNSIGNED_INT'],
  'depth24plus-stencil8': ['DEPTH24_STENCIL8', 'DEPTH_STENCIL', 'UNSIGNED_INT_24_8'],
  depth32float: ['DEPTH_COMPONENT32F', 'DEPTH_COMPONENT', 'FLOAT'],
};

/** The last would be the type of an upload, which depth never has. */
const FLOAT_STENCIL_NAMES: Names = ['DEPTH32F_STENCIL8', 'DEPTH_STENCIL', 'FLOAT'];

export const FLOAT_EXTENSIONS = {
  render: 'EXT_color_buffer_float',
  renderHalf: 'EXT_color_buffer_half_float',
  filter: 'OES_texture_float_linear',
  blend: 'EXT_float_blend',
};

export function isFloatColor(format: TextureFormat): boolean {
  return format.startsWith('r') && format.endsWith('float');
}

/** Also turns on the extensions that the format needs. */
export function useFormat(device: Device, format: TextureFormat): GlFormat {
  if (format in COMPRESSED_FORMATS) {
    const [extension, internal] = COMPRESSED_FORMATS[format as CompressedFormat];
    device.extension(extension);
    return { internal, channels: 0, type: 0, array: Uint8Array };
  }
  if (isFloatColor(format)) for (const name of Object.values(FLOAT_EXTENSIONS)) device.extension(name);
  const { gl } = device;
  const [internal, channels, type] =
    format === FLOAT_DEPTH_STENCIL ? FLOAT_STENCIL_NAMES : (IRREGULAR_FORMATS[format] ?? regularNames(format));
  return { internal: gl[internal], channels: gl[channels], type: gl[type], array: arrayOf(gl[type]) };
}

function regularNames(format: TextureFormat): Names {
  const digit = format.search(/\d/);
  const channels = format.slice(0, digit).toUpperCase();
  const [suffix, type] = ENCODINGS[format.slice(digit)];
  const integer = describeTextureFormat(format).scalar === 'float' ? '' : '_INTEGER';
  return [(channels + suffix) as GlName, ((channels === 'R' ? 'RED' : channels) + integer) as GlName, type];
}

/** The array that GL wants for texels of a type. */
export function arrayOf(type: GLenum): TexelArray {
  // twgl declares a plain function where it returns a constructor.
  return getTypedArrayTypeForGLType(type) as unknown as TexelArray;
}

/** GL refuses data in an array of another type. This copies only where the bytes are not aligned for it. */
export function viewAs<A extends TexelArray>(array: A, data: ArrayBufferView): InstanceType<A> {
  if (data instanceof array) return data as InstanceType<A>;
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const { buffer, byteOffset } = data.byteOffset % array.BYTES_PER_ELEMENT === 0 ? bytes : bytes.slice();
  const length = Math.floor(data.byteLength / array.BYTES_PER_ELEMENT);
  return new array(buffer as ArrayBuffer, byteOffset, length) as InstanceType<A>;
}
