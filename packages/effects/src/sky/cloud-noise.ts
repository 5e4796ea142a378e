import { Texture2D } from '@engine/core';
import { seededRandom } from '../particles/random.js';

const SIZE = 256;
let shared: Texture2D | undefined;

/** Gradient noise of five octaves that repeats, with a mean of a half. All skies share it. */
export function cloudNoise(): Texture2D {
  if (shared) return shared;
  const random = seededRandom(Int32Array.of(7));
  const sums = new Float32Array(SIZE * SIZE);
  for (let cells = 4, strength = 0.62; cells <= 64; cells *= 2, strength *= 0.55) {
    const angles = Float32Array.from({ length: cells * cells }, () => 2 * Math.PI * random());
    const [east, north] = [angles.map(Math.cos), angles.map(Math.sin)];
    for (let texel = 0; texel < sums.length; texel++) {
      const x = (((texel % SIZE) + 0.5) * cells) / SIZE;
      const y = ((Math.floor(texel / SIZE) + 0.5) * cells) / SIZE;
      for (let corner = 0; corner < 4; corner++) {
        const column = (x | 0) + (corner & 1);
        const row = (y | 0) + (corner >> 1);
        const at = (row % cells) * cells + (column % cells);
        const slope = east[at] * (x - column) + north[at] * (y - row);
        sums[texel] += strength * fade(x - column) * fade(y - row) * slope;
      }
    }
  }
  const data = Uint8Array.from(sums, (sum) => Math.min(Math.max(128 + 255 * sum, 0), 255));
  const sampling = { wrapS: 'Repeat', wrapT: 'Repeat', minFilter: 'Trilinear' } as const;
  shared = new Texture2D({ width: SIZE, height: SIZE, format: 'r8unorm', data, ...sampling });
  return shared;
}

const fade = (offset: number): number => 1 - offset * offset * (3 - 2 * Math.abs(offset));
