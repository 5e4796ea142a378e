import { HALF_ONE, halfTable } from './half-table.js';

export interface RgbeInput {
  /** The scanlines of a Radiance picture. */
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
}

/** By a pixel's exponent in the high byte, and a channel's mantissa in the low one. */
let halves: Uint16Array | undefined;

/** RGBA half floats, in the file's order. */
export function decodeRgbe({ bytes, width, height }: RgbeInput): Uint8Array {
  halves ??= halfTable(2 ** 16, (index) => (index & 255) * 2 ** ((index >> 8) - 136));
  const texels = new Uint16Array(width * height * 4);
  const row = new Uint8Array(width * 4);
  for (let y = 0, at = 0, to = 0; y < height; y++) {
    const byChannel = width >= 8 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
    if (byChannel && bytes[at + 2] * 256 + bytes[at + 3] !== width) at = Infinity;
    else at = byChannel ? readChannels(bytes, at + 4, row) : readPixels(bytes, at, row);
    if (at > bytes.length) throw new Error(`The image is truncated or corrupt in row ${y + 1} of ${height}.`);
    for (let x = 0; x < row.length; x += 4) {
      for (let channel = 0; channel < 3; channel++) texels[to++] = halves[(row[x + 3] << 8) | row[x + channel]];
      texels[to++] = HALF_ONE;
    }
  }
  return new Uint8Array(texels.buffer);
}

// Both return where the next row starts, which is past the end if this one is unsound.

function readChannels(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let at = start;
  for (let channel = 0; channel < 4; channel++) {
    for (let x = channel; x < row.length; ) {
      const code = bytes[at++];
      const isRun = code > 128;
      const end = x + (isRun ? code - 128 : code) * 4;
      if (!code || end > row.length + channel) return Infinity;
      for (; x < end; x += 4) row[x] = bytes[isRun ? at : at++];
      if (isRun) at++;
    }
  }
  return at;
}

/** Plain pixels. In old files, (1, 1, 1, n) repeats the one before. */
function readPixels(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let at = start;
  for (let x = 0, scale = 1; x < row.length && at <= bytes.length; at += 4) {
    if (x > 0 && bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1) {
      const end = x + bytes[at + 3] * scale * 4;
      if (!(end <= row.length)) return Infinity;
      for (; x < end; x++) row[x] = row[x - 4];
      scale *= 256;
    } else {
      for (let i = 0; i < 4; i++) row[x++] = bytes[at + i];
      scale = 1;
    }
  }
  return at;
}
