/** Where in a block the rows of indices start, and the bits that each row takes. */
const INDEX_ROWS: Record<string, readonly [start: number, bits: number][]> = {
  'bc1-rgba-unorm': [[4, 8]],
  'bc2-rgba-unorm': [
    [0, 16],
    [12, 8],
  ],
  'bc3-rgba-unorm': [
    [2, 12],
    [12, 8],
  ],
  'bc4-r-unorm': [[2, 12]],
  'bc5-rg-unorm': [
    [2, 12],
    [10, 12],
  ],
};

/** Rows must not move from one block to another. */
export function canFlipBlocks(format: string, height: number): boolean {
  return format in INDEX_ROWS && (height < 4 || height % 4 === 0);
}

/** Reverses the rows inside each block, in place. */
export function flipInsideBlocks(bytes: Uint8Array, format: string, blockBytes: number, height: number): void {
  const rows = Math.min(height, 4);
  for (const [start, bits] of INDEX_ROWS[format]) {
    const nibbles = bits / 4;
    for (let at = start * 2; at < bytes.length * 2; at += blockBytes * 2) {
      for (let top = 0, bottom = rows - 1; top < bottom; top++, bottom--) {
        for (let i = 0; i < nibbles; i++) swapNibbles(bytes, at + top * nibbles + i, at + bottom * nibbles + i);
      }
    }
  }
}

function swapNibbles(bytes: Uint8Array, a: number, b: number): void {
  const shiftA = (a & 1) * 4;
  const shiftB = (b & 1) * 4;
  const difference = ((bytes[a >>> 1] >> shiftA) ^ (bytes[b >>> 1] >> shiftB)) & 15;
  bytes[a >>> 1] ^= difference << shiftA;
  bytes[b >>> 1] ^= difference << shiftB;
}
