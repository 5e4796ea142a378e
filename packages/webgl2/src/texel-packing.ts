import type { TexelArray } from './formats.js';
import type { GlTexture } from './texture.js';

/** Turns the four wide channels that GL reads into texels of the texture's own format. */
export function packTexels(rgba: InstanceType<TexelArray>, { descriptor, format, info }: GlTexture): Uint8Array {
  const count = rgba.length / 4;
  if (rgba.byteLength === count * info.blockBytes) return new Uint8Array(rgba.buffer);
  const channels = info.blockBytes / format.array.BYTES_PER_ELEMENT;
  const packed = new format.array(count * channels);
  const half = descriptor.format.endsWith('16float');
  for (let texel = 0; texel < count; texel++) {
    const at = texel * 4;
    if (descriptor.format === 'rg11b10ufloat') {
      packed[texel] =
        smallFloat(rgba[at], 6) | (smallFloat(rgba[at + 1], 6) << 11) | (smallFloat(rgba[at + 2], 5) << 22);
      continue;
    }
    for (let channel = 0; channel < channels; channel++) {
      packed[texel * channels + channel] = half ? halfFloat(rgba[at + channel]) : rgba[at + channel];
    }
  }
  return new Uint8Array(packed.buffer);
}

function halfFloat(value: number): number {
  return (value < 0 || Object.is(value, -0) ? 0x8000 : 0) | smallFloat(Math.abs(value), 10);
}

/** The bits of an unsigned float with a five-bit exponent. The value came from one, so nothing needs rounding. */
function smallFloat(value: number, mantissaBits: number): number {
  if (!Number.isFinite(value)) return (31 << mantissaBits) | Number(Number.isNaN(value));
  const exponent = Math.max(-14, Math.floor(Math.log2(value)));
  // The leading 1 of a normal number carries into the exponent field.
  return ((exponent + 14) << mantissaBits) + Math.round(value * 2 ** (mantissaBits - exponent));
}
