/** A repeatable generator of numbers from 0 to below 1. It scrambles a counter with MurmurHash3's finaliser. */
export function seededRandom(counter: Int32Array): () => number {
  return (): number => {
    counter[0] += 0x9e3779b9;
    let bits = Math.imul(counter[0] ^ (counter[0] >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
