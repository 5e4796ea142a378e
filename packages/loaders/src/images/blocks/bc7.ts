import { bitsFrom, interpolate, isAnchor, subsetOf } from './bptc-tables.js';

/** Counts of bits, but for `subsets`. `shared` is how many endpoints share each extra low bit, if there are any. */
const MODES = [
  { subsets: 3, partition: 4, rotation: 0, selector: 0, color: 4, alpha: 0, shared: 1, index: 3, secondIndex: 0 },
  { subsets: 2, partition: 6, rotation: 0, selector: 0, color: 6, alpha: 0, shared: 2, index: 3, secondIndex: 0 },
  { subsets: 3, partition: 6, rotation: 0, selector: 0, color: 5, alpha: 0, shared: 0, index: 2, secondIndex: 0 },
  { subsets: 2, partition: 6, rotation: 0, selector: 0, color: 7, alpha: 0, shared: 1, index: 2, secondIndex: 0 },
  { subsets: 1, partition: 0, rotation: 2, selector: 1, color: 5, alpha: 6, shared: 0, index: 2, secondIndex: 3 },
  { subsets: 1, partition: 0, rotation: 2, selector: 0, color: 7, alpha: 8, shared: 0, index: 2, secondIndex: 2 },
  { subsets: 1, partition: 0, rotation: 0, selector: 0, color: 7, alpha: 7, shared: 1, index: 4, secondIndex: 0 },
  { subsets: 2, partition: 6, rotation: 0, selector: 0, color: 5, alpha: 5, shared: 1, index: 2, secondIndex: 0 },
];

const endpoints = new Uint8Array(6 * 4);
const indices = new Uint8Array(32);

export function decodeBc7(bytes: Uint8Array, at: number, out: Uint8Array | Uint16Array): void {
  const read = bitsFrom(bytes, at);
  const mode = MODES.find(() => read(1));
  if (!mode) {
    out.fill(0);
    return;
  }
  const { subsets, shared } = mode;
  const partition = read(mode.partition);
  const rotation = read(mode.rotation);
  const swapIndices = read(mode.selector) === 1;

  for (let channel = 0; channel < 4; channel++) {
    for (let i = 0; i < subsets * 2; i++) endpoints[i * 4 + channel] = read(channel < 3 ? mode.color : mode.alpha);
  }
  for (let i = 0, low = 0; i < subsets * 2; i++) {
    if (shared && i % shared === 0) low = read(1);
    for (let channel = 0; channel < 4; channel++) {
      const stored = channel < 3 ? mode.color : mode.alpha;
      const top = (endpoints[i * 4 + channel] * 2 + low) << (7 - stored);
      const value = stored === 8 ? endpoints[i * 4 + channel] : top;
      endpoints[i * 4 + channel] = stored ? value | (value >> (stored + (shared ? 1 : 0))) : 255;
    }
  }

  for (let i = 0; i < 16; i++) indices[i] = read(mode.index - Number(isAnchor(subsets, partition, i)));
  for (let i = 0; i < 16 && mode.secondIndex; i++) indices[16 + i] = read(mode.secondIndex - Number(i === 0));
  for (let i = 0; i < 16; i++) {
    const from = subsetOf(subsets, partition, i) * 8;
    for (let channel = 0; channel < 4; channel++) {
      const second = mode.secondIndex > 0 && (channel === 3) !== swapIndices;
      // A rotation swaps alpha with one of the colours.
      const place = channel === 3 ? (rotation + 3) % 4 : channel === rotation - 1 ? 3 : channel;
      out[i * 4 + place] = interpolate(
        endpoints[from + channel],
        endpoints[from + 4 + channel],
        indices[second ? 16 + i : i],
        second ? mode.secondIndex : mode.index,
      );
    }
  }
}
