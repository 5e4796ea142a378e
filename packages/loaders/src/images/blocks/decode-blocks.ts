import { decodeBc6h } from './bc6h.js';
import { decodeBc7 } from './bc7.js';
import { decodeChannel, decodeColors, decodeExplicitAlpha } from './s3tc.js';

type BlockDecoder = (bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array) => void;

const DECODERS: Record<string, BlockDecoder> = {
  'bc1-rgba-unorm': decodeColors,
  'bc2-rgba-unorm'(bytes, at, out) {
    decodeColors(bytes, at + 8, out, false);
    decodeExplicitAlpha(bytes, at, out);
  },
  'bc3-rgba-unorm'(bytes, at, out) {
    decodeColors(bytes, at + 8, out, false);
    decodeChannel(bytes, at, out, 3);
  },
  'bc4-r-unorm': (bytes, at, out) => decodeChannel(bytes, at, out, 0),
  'bc5-rg-unorm'(bytes, at, out) {
    decodeChannel(bytes, at, out, 0);
    decodeChannel(bytes, at + 8, out, 1);
  },
  'bc6h-rgb-ufloat': decodeBc6h,
  'bc7-rgba-unorm': decodeBc7,
};

/** What a format's blocks decode to, if there is a decoder for it. */
export function decodedFormatOf(format: string): 'rgba8unorm' | 'rgba16float' | undefined {
  if (!(format in DECODERS)) return undefined;
  return format === 'bc6h-rgb-ufloat' ? 'rgba16float' : 'rgba8unorm';
}

export interface BlocksInput {
  /** One level, with all its layers. */
  readonly bytes: Uint8Array;
  readonly format: string;
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

export function decodeBlocks({ bytes, format, width, height, layers }: BlocksInput): Uint8Array {
  const Texels = decodedFormatOf(format) === 'rgba16float' ? Uint16Array : Uint8Array;
  const texels = new Texels(width * height * layers * 4);
  // Channels that a format lacks read as on a GPU.
  const block = new Texels(64).map((_, i) => (i % 4 === 3 ? 255 : 0));
  const blockBytes = /^bc[14]/.test(format) ? 8 : 16;
  const decode = DECODERS[format];
  for (let layer = 0, at = 0; layer < layers; layer++) {
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4, at += blockBytes) {
        decode(bytes, at, block);
        const length = Math.min(4, width - left) * 4;
        for (let y = 0; y < 4 && top + y < height; y++) {
          const to = ((layer * height + top + y) * width + left) * 4;
          for (let i = 0; i < length; i++) texels[to + i] = block[y * 16 + i];
        }
      }
    }
  }
  return new Uint8Array(texels.buffer);
}
