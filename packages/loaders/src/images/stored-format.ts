import type { TextureFormat } from '@engine/core';
import { expandPixels, type PixelMasks } from './packed-pixels.js';
import { byteSizeOf, type Extent } from './stored-image.js';

/** How a container holds texels, and how they become a format that the engine has. */
export interface StoredFormat {
  readonly format: TextureFormat;
  sizeOf(extent: Extent): number;
  convert(bytes: Uint8Array): Uint8Array;
}

export function native(format: TextureFormat): StoredFormat {
  return { format, sizeOf: (extent) => byteSizeOf(format, extent), convert: (bytes) => bytes };
}

export function converted(format: TextureFormat, texelBytes: number, convert: StoredFormat['convert']): StoredFormat {
  return { format, sizeOf: ({ width, height, layers }) => width * height * layers * texelBytes, convert };
}

export function masked(pixels: PixelMasks): StoredFormat {
  return converted('rgba8unorm', pixels.bytes, (bytes) => expandPixels(bytes, pixels));
}

/** 16-bit fractions, which only 32-bit floats hold without loss. */
export function unorm16(channels: 'r' | 'rg' | 'rgba'): StoredFormat {
  return converted(`${channels}32float`, channels.length * 2, (bytes) => {
    const floats = new Float32Array(bytes.length / 2);
    for (let i = 0; i < floats.length; i++) floats[i] = (bytes[i * 2] + bytes[i * 2 + 1] * 256) / 65535;
    return new Uint8Array(floats.buffer);
  });
}

/** Floats without alpha. */
export function rgbFloats(bits: 16 | 32): StoredFormat {
  const one = bits === 16 ? [0, 0x3c] : [0, 0, 0x80, 0x3f];
  const size = one.length * 3;
  return converted(`rgba${bits}float`, size, (bytes) => {
    const texels = new Uint8Array((bytes.length / 3) * 4);
    for (let at = 0, to = 0; at < bytes.length; ) {
      for (let i = 0; i < size; i++) texels[to++] = bytes[at++];
      for (const byte of one) texels[to++] = byte;
    }
    return texels;
  });
}
