import type { TextureFormat } from '@engine/core';

/** One of jME's formats, and what it becomes. */
export interface ImageFormat {
  readonly format: TextureFormat;
  /** Of one texel or, if `blockSize` is 4, one block. */
  readonly bytes: number;
  readonly blockSize?: number;
  convert?(source: Uint8Array): Uint8Array;
}

const ONES: Record<string, readonly number[]> = {
  '8unorm': [0xff],
  '16float': [0, 0x3c],
  '32float': [0, 0, 0x80, 0x3f],
};

/** Widens to four channels. `picks` names the source's channel for each, or is `1` for full intensity. */
function channels(kind: '8unorm' | '16float' | '32float', order: string, picks: string): ImageFormat {
  const one = ONES[kind];
  const size = one.length;
  const bytes = order.length * size;
  const places = [...picks].map((pick) => order.indexOf(pick));
  const convert = (source: Uint8Array): Uint8Array => {
    const target = new Uint8Array((source.length / bytes) * 4 * size);
    for (let from = 0, to = 0; from < source.length; from += bytes) {
      for (const place of places)
        for (let i = 0; i < size; i++) target[to++] = place < 0 ? one[i] : source[from + place * size + i];
    }
    return target;
  };
  return { format: `rgba${kind}`, bytes, convert: order === picks ? undefined : convert };
}

/** For texels that are one little-endian word. */
function packed(format: 'rgba8unorm' | 'rgba32float', bytes: 2 | 4, unpack: (word: number) => number[]): ImageFormat {
  const convert = (source: Uint8Array): Uint8Array => {
    const count = source.length / bytes;
    const target = new (format === 'rgba8unorm' ? Uint8ClampedArray : Float32Array)(count * 4);
    const view = new DataView(source.buffer, source.byteOffset);
    for (let i = 0; i < count; i++)
      target.set(unpack(bytes === 2 ? view.getUint16(i * 2, true) : view.getUint32(i * 4, true)), i * 4);
    return new Uint8Array(target.buffer);
  };
  return { format, bytes, convert };
}

const bits = (word: number, shift: number, count: number): number => (word >>> shift) & (2 ** count - 1);
const byte = (word: number, shift: number, count: number): number =>
  (255 * bits(word, shift, count)) / (2 ** count - 1);
const blocks = (format: TextureFormat, bytes: number): ImageFormat => ({ format, bytes, blockSize: 4 });

export const IMAGE_FORMATS: ReadonlyMap<string, ImageFormat> = new Map(
  Object.entries<ImageFormat>({
    RGBA8: channels('8unorm', 'rgba', 'rgba'),
    ABGR8: channels('8unorm', 'abgr', 'rgba'),
    ARGB8: channels('8unorm', 'argb', 'rgba'),
    BGRA8: channels('8unorm', 'bgra', 'rgba'),
    RGB8: channels('8unorm', 'rgb', 'rgb1'),
    BGR8: channels('8unorm', 'bgr', 'rgb1'),
    Alpha8: channels('8unorm', 'a', '111a'),
    Intensity8: channels('8unorm', 'i', 'iiii'),
    Luminance8: channels('8unorm', 'l', 'lll1'),
    Luminance8Alpha8: channels('8unorm', 'la', 'llla'),
    Luminance16F: channels('16float', 'l', 'lll1'),
    Luminance16FAlpha16F: channels('16float', 'la', 'llla'),
    Luminance32F: channels('32float', 'l', 'lll1'),
    RGB16F: channels('16float', 'rgb', 'rgb1'),
    RGB16F_to_RGB111110F: channels('16float', 'rgb', 'rgb1'),
    RGB16F_to_RGB9E5: channels('16float', 'rgb', 'rgb1'),
    RGBA16F: channels('16float', 'rgba', 'rgba'),
    RGB32F: channels('32float', 'rgb', 'rgb1'),
    RGBA32F: channels('32float', 'rgba', 'rgba'),
    R16F: { format: 'r16float', bytes: 2 },
    R32F: { format: 'r32float', bytes: 4 },
    RG16F: { format: 'rg16float', bytes: 4 },
    RG32F: { format: 'rg32float', bytes: 8 },
    RGB111110F: { format: 'rg11b10ufloat', bytes: 4 },
    RGB565: packed('rgba8unorm', 2, (word) => [byte(word, 11, 5), byte(word, 5, 6), byte(word, 0, 5), 255]),
    RGB5A1: packed('rgba8unorm', 2, (word) => [
      byte(word, 11, 5),
      byte(word, 6, 5),
      byte(word, 1, 5),
      byte(word, 0, 1),
    ]),
    RGB9E5: packed('rgba32float', 4, (word) => [
      ...[0, 9, 18].map((shift) => bits(word, shift, 9) * 2 ** (bits(word, 27, 5) - 24)),
      1,
    ]),
    DXT1: blocks('bc1-rgba-unorm', 8),
    DXT1A: blocks('bc1-rgba-unorm', 8),
    DXT3: blocks('bc2-rgba-unorm', 16),
    DXT5: blocks('bc3-rgba-unorm', 16),
    RGTC1: blocks('bc4-r-unorm', 8),
    RGTC2: blocks('bc5-rg-unorm', 16),
    BC6H_UF16: blocks('bc6h-rgb-ufloat', 16),
    BC7_UNORM: blocks('bc7-rgba-unorm', 16),
    BC7_UNORM_SRGB: blocks('bc7-rgba-unorm', 16),
    ETC1: blocks('etc2-rgb8unorm', 8),
  }),
);
