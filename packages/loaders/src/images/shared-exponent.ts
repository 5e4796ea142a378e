import { HALF_ONE, halfTable } from '../decoders/half-table.js';
import { converted, type StoredFormat } from './stored-format.js';

/** By the exponent in the high five bits, and a mantissa in the low nine. */
let halves: Uint16Array | undefined;

/** Five bits of exponent, shared by three mantissas of nine. */
export const SHARED_EXPONENT: StoredFormat = converted('rgba16float', 4, (bytes) => {
  halves ??= halfTable(2 ** 14, (index) => (index & 511) * 2 ** ((index >> 9) - 24));
  const words = new Uint32Array(new Uint8Array(bytes).buffer);
  const texels = new Uint16Array(words.length * 4).fill(HALF_ONE);
  for (let i = 0; i < words.length; i++) {
    const row = (words[i] >>> 27) << 9;
    for (let channel = 0; channel < 3; channel++) {
      texels[i * 4 + channel] = halves[row | ((words[i] >> (channel * 9)) & 511)];
    }
  }
  return new Uint8Array(texels.buffer);
});
