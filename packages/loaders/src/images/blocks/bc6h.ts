import { bitsFrom, interpolate, isAnchor, subsetOf } from './bptc-tables.js';

/** By mode: the bits of the endpoints w, x, y and z, in the order stored. `rw0-9` is bits 0 to 9 of the red of w. */
const LAYOUTS: Record<number, string> = {
  0: 'gy4 by4 bz4 rw0-9 gw0-9 bw0-9 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  1: 'gy5 gz4-5 rw0-6 bz0-1 by4 gw0-6 by5 bz2 gy4 bw0-6 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5',
  2: 'rw0-9 gw0-9 bw0-9 rx0-4 rw10 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  6: 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 gz4 gy0-3 gx0-4 gw10 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-3 bz0 bz2 rz0-3 gy4 bz3',
  10: 'rw0-9 gw0-9 bw0-9 rx0-3 rw10 by4 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-4 bw10 by0-3 ry0-3 bz1-2 rz0-3 bz4-3',
  14: 'rw0-8 by4 gw0-8 gy4 bw0-8 bz4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  18: 'rw0-7 gz4 by4 gw0-7 bz2 gy4 bw0-7 bz3-4 rx0-5 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-5 rz0-5',
  22: 'rw0-7 bz0 by4 gw0-7 gy5-4 bw0-7 gz5 bz4 rx0-4 gz4 gy0-3 gx0-5 gz0-3 bx0-4 bz1 by0-3 ry0-4 bz2 rz0-4 bz3',
  26: 'rw0-7 bz1 by4 gw0-7 by5 gy4 bw0-7 bz5-4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-5 by0-3 ry0-4 bz2 rz0-4 bz3',
  30: 'rw0-5 gz4 bz0-1 by4 gw0-5 gy5 by5 bz2 gy4 bw0-5 gz5 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5',
  3: 'rw0-9 gw0-9 bw0-9 rx0-9 gx0-9 bx0-9',
  7: 'rw0-9 gw0-9 bw0-9 rx0-8 rw10 gx0-8 gw10 bx0-8 bw10',
  11: 'rw0-9 gw0-9 bw0-9 rx0-7 rw11-10 gx0-7 gw11-10 bx0-7 bw11-10',
  15: 'rw0-9 gw0-9 bw0-9 rx0-3 rw15-10 gx0-3 gw15-10 bx0-3 bw15-10',
};

/** A slot is `endpoint × 3 + channel`. */
function parseLayout(layout: string): { bits: { slot: number; bit: number }[]; widths: number[] } {
  const bits = layout.split(' ').flatMap((field) => {
    const slot = 'wxyz'.indexOf(field[1]) * 3 + 'rgb'.indexOf(field[0]);
    const [first, last = first] = field.slice(2).split('-').map(Number);
    const length = Math.abs(last - first) + 1;
    return Array.from({ length }, (_, i) => ({ slot, bit: first + i * Math.sign(last - first) }));
  });
  return { bits, widths: Array.from({ length: 12 }, (_, slot) => bits.filter((other) => other.slot === slot).length) };
}

const MODES = new Map(Object.entries(LAYOUTS).map(([mode, layout]) => [Number(mode), parseLayout(layout)]));
const HALF_ONE = 0x3c00;
const endpoints = new Int32Array(12);

/** Unsigned BC6H, to half floats. */
export function decodeBc6h(bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array): void {
  const read = bitsFrom(bytes, at);
  const low = read(2);
  const mode = MODES.get(low < 2 ? low : low + read(3) * 4);
  for (let i = 0; i < 64; i++) out[i] = i % 4 === 3 ? HALF_ONE : 0;
  if (!mode) return;
  const { bits, widths } = mode;
  endpoints.fill(0);
  for (const { slot, bit } of bits) endpoints[slot] |= read(1) << bit;

  const [precision] = widths;
  const most = (1 << precision) - 1;
  // Backwards, because narrower endpoints are signed differences from the first.
  for (let slot = 11; slot >= 0; slot--) {
    const spare = 32 - widths[slot];
    let value = endpoints[slot];
    if (widths[slot] < precision) value = (endpoints[slot % 3] + ((value << spare) >> spare)) & most;
    if (precision < 15 && value > 0) value = value === most ? 0xffff : ((value << 16) + 0x8000) >> precision;
    endpoints[slot] = value;
  }

  const subsets = widths[6] > 0 ? 2 : 1;
  const partition = subsets === 2 ? read(5) : 0;
  const indexBits = 5 - subsets;
  for (let i = 0; i < 16; i++) {
    const index = read(indexBits - Number(isAnchor(subsets, partition, i)));
    const from = subsetOf(subsets, partition, i) * 6;
    for (let channel = 0; channel < 3; channel++) {
      const value = interpolate(endpoints[from + channel], endpoints[from + 3 + channel], index, indexBits);
      out[i * 4 + channel] = (value * 31) >> 6;
    }
  }
}
