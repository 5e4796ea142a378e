// BC1 to BC5. Each function writes the 16 RGBA texels of the block at `at`.

const palette = new Uint8Array(16);
const ramp = new Uint8Array(8);

/** Only BC1 has the mode with three colours and transparent black. */
export function decodeColors(bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array, cutOut = true): void {
  const first = bytes[at] | (bytes[at + 1] << 8);
  const second = bytes[at + 2] | (bytes[at + 3] << 8);
  const threeColors = cutOut && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const shift = channel === 0 ? 11 : channel === 1 ? 5 : 0;
    const most = channel === 1 ? 63 : 31;
    const a = (((first >> shift) & most) * 255) / most;
    const b = (((second >> shift) & most) * 255) / most;
    palette[channel] = a + 0.5;
    palette[4 + channel] = b + 0.5;
    palette[8 + channel] = (threeColors ? (a + b) / 2 : (2 * a + b) / 3) + 0.5;
    palette[12 + channel] = threeColors ? 0 : (a + 2 * b) / 3 + 0.5;
  }
  for (let i = 0; i < 16; i++) {
    const index = (bytes[at + 4 + (i >> 2)] >> ((i & 3) * 2)) & 3;
    for (let channel = 0; channel < 3; channel++) out[i * 4 + channel] = palette[index * 4 + channel];
    out[i * 4 + 3] = threeColors && index === 3 ? 0 : 255;
  }
}

export function decodeExplicitAlpha(bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array): void {
  for (let i = 0; i < 16; i++) out[i * 4 + 3] = ((bytes[at + (i >> 1)] >> ((i & 1) * 4)) & 15) * 17;
}

export function decodeChannel(bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array, channel: number): void {
  const a = bytes[at];
  const b = bytes[at + 1];
  const steps = a > b ? 7 : 5;
  ramp[0] = a;
  ramp[1] = b;
  ramp[6] = 0;
  ramp[7] = 255;
  for (let i = 1; i < steps; i++) ramp[i + 1] = a + ((b - a) * i) / steps + 0.5;
  for (let i = 0; i < 16; i++) {
    const byte = at + 2 + ((i * 3) >> 3);
    out[i * 4 + channel] = ramp[((bytes[byte] | (bytes[byte + 1] << 8)) >> ((i * 3) & 7)) & 7];
  }
}
