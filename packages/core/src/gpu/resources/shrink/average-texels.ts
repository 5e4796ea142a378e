import { decodeSrgb, encodeSrgb } from '../../../base/srgb.js';
import { fromHalf, toHalf } from '../../../data/struct/component-format.js';
import { byteSizeOf, type Extent, type TexelData, viewTexels } from '../../../data/texture/texel-data.js';
import type { TextureImage } from '../../../data/texture/texture-image.js';
import type { TextureRegion } from '../../../driver/descriptors.js';

type Conversion = (value: number, channel: number) => number;

/** The first of `large` texels that goes into one of `small`. */
const firstIn = (texel: number, large: number, small: number): number => Math.floor((texel * large) / small);

/** The texels of a smaller copy that a change to the image reaches. */
export function regionCovering(change: TextureRegion, image: Extent, size: Extent): TextureRegion {
  const span = (start: number, length: number, large: number, small: number): number[] => {
    const first = Math.floor((start * small) / large);
    return [first, Math.min(Math.ceil(((start + length) * small) / large), small) - first];
  };
  const [x, width] = span(change.x, change.width, image.width, size.width);
  const [y, height] = span(change.y, change.height, image.height, size.height);
  const [layer, layers] = span(change.layer, change.layers, image.layers, size.layers);
  return { level: 0, x, y, layer, width, height, layers };
}

/** A region of a smaller copy of an uncompressed image, tightly packed. Each texel is the mean of those that it covers. */
export function averageTexels(image: TextureImage, size: Extent, region: TextureRegion, srgb: boolean): TexelData {
  const { format, width, height, layers } = image;
  const source = image.getData();
  const result = viewTexels(format, new Uint8Array(byteSizeOf(format, region)));
  const channels = source.length / (width * height * layers);
  const [decode, encode] = conversionsOf(format, srgb);
  // Its three channels share one word, so one texel stands for the others.
  const packed = format === 'rg11b10ufloat';
  const sum = new Float64Array(channels);
  const bounds = (texel: number, large: number, small: number): [number, number] => {
    const first = firstIn(texel, large, small);
    return [first, packed ? first + 1 : firstIn(texel + 1, large, small)];
  };
  const columns = Array.from({ length: region.width }, (_, x) => bounds(region.x + x, width, size.width));
  let to = 0;
  for (let layer = region.layer; layer < region.layer + region.layers; layer++) {
    const [front, back] = bounds(layer, layers, size.layers);
    for (let row = region.y; row < region.y + region.height; row++) {
      const [bottom, top] = bounds(row, height, size.height);
      for (const [left, right] of columns) {
        for (let z = front; z < back; z++) {
          for (let y = bottom; y < top; y++) {
            const start = (z * height + y) * width;
            for (let at = (start + left) * channels; at < (start + right) * channels; at += channels) {
              for (let channel = 0; channel < channels; channel++)
                sum[channel] += decode(source[at + channel], channel);
            }
          }
        }
        const count = (back - front) * (top - bottom) * (right - left);
        for (let channel = 0; channel < channels; channel++) {
          result[to++] = encode(sum[channel] / count, channel);
          sum[channel] = 0;
        }
      }
    }
  }
  return result;
}

function conversionsOf(format: string, srgb: boolean): [decode: Conversion, encode: Conversion] {
  const same = (value: number): number => value;
  if (format.endsWith('16float')) return [fromHalf, toHalf];
  if (!srgb) return [same, format.includes('8unorm') ? Math.round : same];
  const linear = Float64Array.from({ length: 256 }, (_, byte) => decodeSrgb(byte / 255));
  return [
    (byte, channel): number => (channel < 3 ? linear[byte] : byte),
    (value, channel): number => Math.round(channel < 3 ? 255 * encodeSrgb(value) : value),
  ];
}
