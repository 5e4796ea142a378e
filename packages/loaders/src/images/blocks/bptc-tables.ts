// What BC6H and BC7 share: the tables of the Khronos Data Format Specification, and a reader of bits.

const hex = (text: string): number[] => text.split(/\s+/).map((word) => Number.parseInt(word, 16));

/** One bit a texel. */
const TWO_SUBSETS = hex(`cccc 8888 eeee ecc8 c880 feec fec8 ec80 c800 ffec fe80 e800 ffe8 ff00 fff0 f000
  f710 008e 7100 08ce 008c 7310 3100 8cce 088c 3110 6666 366c 17e8 0ff0 718e 399c
  aaaa f0f0 5a5a 33cc 3c3c 55aa 9696 a55a 73ce 13c8 324c 3bdc 6996 c33c 9966 0660
  0272 04e4 4e40 2720 c936 936c 39c6 639c 9336 9cc6 817e e718 ccf0 0fcc 7744 ee22`);

/** Two bits a texel. */
const THREE_SUBSETS = hex(`aa685050 6a5a5040 5a5a4200 5450a0a8 a5a50000 a0a05050 5555a0a0 5a5a5050
  aa550000 aa555500 aaaa5500 90909090 94949494 a4a4a4a4 a9a59450 2a0a4250
  a5945040 0a425054 a5a5a500 55a0a0a0 a8a85454 6a6a4040 a4a45000 1a1a0500
  0050a4a4 aaa59090 14696914 69691400 a08585a0 aa821414 50a4a450 6a5a0200
  a9a58000 5090a0a8 a8a09050 24242424 00aa5500 24924924 24499224 50a50a50
  500aa550 aaaa4444 66660000 a5a0a5a0 50a050a0 69286928 44aaaa44 66666600
  aa444444 54a854a8 95809580 96969600 a85454a8 80959580 aa141414 96960000
  aaaa1414 a05050a0 a0a5a5a0 96000000 40804080 a9a8a9a8 aaaaaa44 2a4a5254`);

/** By partition: the anchor of the second of two subsets, and of the second and third of three. */
const [SECOND_OF_TWO, SECOND_OF_THREE, THIRD_OF_THREE] = [
  'fffffffffffffffff282288f28228822ff6828ff28222ff66268ff22fffff22f',
  '33ff83ff88666533338f336a588685ff8f356a8ff3f5ffff3f55585a5a8dfc33',
  'f883ff38fffffff8f8f3f8f83f6affa8f3faa89a6f8f3668f3ffffffffff3ff8',
].map((digits) => hex([...digits].join(' ')));

export function subsetOf(subsets: number, partition: number, texel: number): number {
  if (subsets === 1) return 0;
  return subsets === 2 ? (TWO_SUBSETS[partition] >> texel) & 1 : (THREE_SUBSETS[partition] >>> (texel * 2)) & 3;
}

/** An anchor's index is stored without its top bit. */
export function isAnchor(subsets: number, partition: number, texel: number): boolean {
  if (texel === 0 || subsets === 1) return texel === 0;
  if (subsets === 2) return texel === SECOND_OF_TWO[partition];
  return texel === SECOND_OF_THREE[partition] || texel === THIRD_OF_THREE[partition];
}

export function interpolate(from: number, to: number, index: number, bits: number): number {
  const weight = Math.round((index * 64) / ((1 << bits) - 1));
  return (from * (64 - weight) + to * weight + 32) >> 6;
}

/** Reads up to 8 bits at a time, the lowest first. */
export function bitsFrom(bytes: Uint8Array, start: number): (count: number) => number {
  let position = 0;
  return (count) => {
    const at = start + (position >> 3);
    const value = (bytes[at] | (bytes[at + 1] << 8)) >> (position & 7);
    position += count;
    return value & ((1 << count) - 1);
  };
}
