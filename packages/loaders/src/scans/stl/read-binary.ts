import type { AssetInfo } from '@engine/core';
import { srgbToLinear } from '../../shared/srgb.js';
import { refuse } from '../../shared/warnings.js';
import type { Solid } from './solid.js';

const TITLE_BYTES = 80;
const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const FLAG = 0x8000;
const GREY = 0.6;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Binary files may start with "solid" too, so it goes by the size, and then by bytes that no text has. */
export function isBinary(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  if (HEADER_BYTES + FACET_BYTES * viewOf(bytes).getUint32(TITLE_BYTES, true) === bytes.length) return true;
  const isWide = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  // No real count fills its last byte, and no text has a byte below a tab.
  return !isWide && bytes.subarray(TITLE_BYTES, HEADER_BYTES).some((byte) => byte < 9);
}

export function readBinary(file: AssetInfo): Solid {
  const { bytes } = file;
  const view = viewOf(bytes);
  const stated = view.getUint32(TITLE_BYTES, true);
  const held = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  // Programs that write as they go may never come back to fill in the count.
  const count = stated === 0 && Number.isInteger(held) ? held : stated;
  if (count > held) {
    refuse(
      file,
      `Its header promises ${stated} triangles, but it holds ${Math.floor(held)}. It is truncated, or no STL file.`,
    );
  }
  if (count !== stated) file.warn(`its header promises no triangles, but it holds ${count}, and they are read.`);
  else if (held - count >= 1) file.warn(`what follows its ${count} triangles is ignored.`);
  const positions = new Float32Array(9 * count);
  const extras = new Uint16Array(count);
  for (let facet = 0, at = HEADER_BYTES; facet < count; facet++, at += FACET_BYTES) {
    for (let i = 0; i < 9; i++) positions[9 * facet + i] = view.getFloat32(at + 12 + 4 * i, true);
    extras[facet] = view.getUint16(at + 48, true);
  }
  return { name: '', positions, colors: readColors(bytes.subarray(0, TITLE_BYTES), extras) };
}

/**
 * A triangle's two spare bytes may hold five bits for each channel. Magics has red lowest, a colour for the whole in the
 * title, and sets the top bit to ask for that. VisCAM and SolidView have blue lowest, and set the top bit where there is a colour.
 */
function readColors(title: Uint8Array, extras: Uint16Array): Float32Array | undefined {
  const mark = String.fromCharCode(...title.subarray(0, -3)).indexOf('COLOR=');
  const isMagics = mark >= 0;
  if (!isMagics && !extras.some((extra) => extra & FLAG)) return undefined;
  // Some writers name a colour for the whole, and leave the spare bytes at zero. They do not mean black.
  const areUsed = extras.some(Boolean);
  const whole = [0, 1, 2].map((i) => (isMagics ? srgbToLinear(title[mark + 6 + i] / 255) : GREY));
  const levels = Array.from({ length: 32 }, (_, level) => srgbToLinear(level / 31));
  const colors = new Float32Array(3 * extras.length);
  for (let facet = 0; facet < extras.length; facet++) {
    const hasOwn = areUsed && extras[facet] < FLAG === isMagics;
    for (let i = 0; i < 3; i++) {
      colors[3 * facet + i] = hasOwn ? levels[(extras[facet] >> (5 * (isMagics ? i : 2 - i))) & 31] : whole[i];
    }
  }
  return colors;
}
