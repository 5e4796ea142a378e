import type { ReadonlyVec2 } from 'gl-matrix';

/**
 * The first `count` points of Sobol's sequence, around the middle of a pixel. `count` is a power of two. Any 4, 8 or 16
 * in a row that start at a multiple of that number are spread evenly too.
 */
export function jitterCycle(count: number): ReadonlyVec2[] {
  return Array.from({ length: count }, (_, index) => {
    let x = 0;
    let y = 0;
    for (let bit = 1, direction = count / 2; bit < count; bit *= 2, direction ^= direction >> 1) {
      if (!(index & bit)) continue;
      x ^= count / 2 / bit;
      y ^= direction;
    }
    return [(x + 0.5) / count - 0.5, (y + 0.5) / count - 0.5];
  });
}
