import type { ScalarKind } from '@engine/shader';

type Channels = 'r' | 'rg' | 'rgba';
type Linear<Name extends string> = Name | `${Name}-srgb`;

/** The texture formats that hold depth. */
export type DepthFormat = 'depth16unorm' | 'depth24plus' | 'depth24plus-stencil8' | 'depth32float';

/** Only a driver whose `loadFloatDepth` has said so gets this format. No texture of the application's can have it. */
export const FLOAT_DEPTH_STENCIL = 'depth32float-stencil8' as TextureFormat;

/** The block-compressed texture formats. `Capabilities.formats` tells which a device has. */
export type CompressedFormat =
  | Linear<`bc${1 | 2 | 3 | 7}-rgba-unorm`>
  | 'bc4-r-unorm'
  | 'bc5-rg-unorm'
  | 'bc6h-rgb-ufloat'
  | Linear<`etc2-${'rgb8' | 'rgba8'}unorm`>
  | Linear<'astc-4x4-unorm'>;

/** How texels are stored, by WebGPU's names. `Capabilities.formats` tells which a device has. */
export type TextureFormat =
  | `${Channels}${'8unorm' | '16float' | '32float' | '8uint' | '32uint' | '32sint'}`
  | 'rgba8unorm-srgb'
  | 'rg11b10ufloat'
  | DepthFormat
  | CompressedFormat;

/** The result of `describeTextureFormat`. */
export interface TextureFormatInfo {
  /** Texels along each side of a block: 4 if compressed, else 1. */
  readonly blockSize: number;
  /** Bytes in a block, which is one texel unless the format is compressed. */
  readonly blockBytes: number;
  readonly scalar: ScalarKind;
  readonly srgb: boolean;
  readonly depth: boolean;
  readonly stencil: boolean;
}

/** A texture format's block size and kind of contents. */
export function describeTextureFormat(format: TextureFormat): TextureFormatInfo {
  const compressed = /^(bc|etc|astc)/.test(format);
  const plain = /^(r|rg|rgba)(8|16|32)/.exec(format);
  let blockBytes = format === 'depth16unorm' ? 2 : 4;
  if (compressed) blockBytes = /^(bc1|bc4|etc2-rgb8)/.test(format) ? 8 : 16;
  else if (plain) blockBytes = (plain[1].length * Number(plain[2])) / 8;
  return {
    blockSize: compressed ? 4 : 1,
    blockBytes,
    scalar: scalarOf(format),
    srgb: format.endsWith('-srgb'),
    depth: format.startsWith('depth'),
    stencil: format.endsWith('stencil8'),
  };
}

/** The formats that both APIs read alike. Core converts all others. */
export type VertexFormat =
  | `${'uint' | 'sint' | 'unorm' | 'snorm'}${8 | 16}x${2 | 4}`
  | `float16x${2 | 4}`
  | `${'float' | 'uint' | 'sint'}32${'' | 'x2' | 'x3' | 'x4'}`;

/** The result of `describeVertexFormat`. */
export interface VertexFormatInfo {
  readonly encoding: 'float' | 'uint' | 'sint' | 'unorm' | 'snorm';
  readonly componentBytes: number;
  readonly components: number;
  /** What a shader must declare to read it. */
  readonly scalar: ScalarKind;
}

/** Splits a vertex format's name into its encoding, and the size and number of its components. */
export function describeVertexFormat(format: VertexFormat): VertexFormatInfo {
  const [encoding, bits, components] = format.split(/(8|16|32)x?/);
  return {
    encoding: encoding as VertexFormatInfo['encoding'],
    componentBytes: Number(bits) / 8,
    components: Number(components || 1),
    scalar: scalarOf(format),
  };
}

function scalarOf(format: string): ScalarKind {
  if (format.includes('uint')) return 'uint';
  return format.includes('sint') ? 'int' : 'float';
}
