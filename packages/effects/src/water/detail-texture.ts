import { Texture2D } from '@engine/core';
import { seededRandom } from '../particles/random.js';

export const DETAIL_SIZE = 256;

/** A function of a place in the texture, which repeats after 1. */
type Field = (u: number, v: number) => number;

let shared: Texture2D | undefined;

/** Red is the pattern of foam, green that of caustics, and blue soft noise. It is made on first use. */
export function detailTexture(): Texture2D {
  shared ??= paint();
  return shared;
}

function paint(): Texture2D {
  const random = seededRandom(Int32Array.of(11));
  const [coarse, medium, fine, net] = [7, 17, 43, 8].map((count) => cellWalls(count, random));
  const [bendU, bendV, hills, bumps, grain] = [12, 12, 4, 11, 64].map((count) => smoothNoise(count, random));
  const data = new Uint8ClampedArray(4 * DETAIL_SIZE ** 2).fill(255);
  for (let texel = 0; texel < DETAIL_SIZE ** 2; texel++) {
    const x = (texel % DETAIL_SIZE) / DETAIL_SIZE;
    const y = Math.floor(texel / DETAIL_SIZE) / DETAIL_SIZE;
    const u = x + 0.05 * bendU(x, y);
    const v = y + 0.05 * bendV(x, y);
    const lace = 0.36 * coarse(u, v) ** 3 + 0.3 * medium(u, v) ** 3 + 0.2 * fine(u, v) ** 2;
    data[4 * texel] = 255 * (lace + 0.12 * bumps(x, y) + 0.1 * grain(x, y));
    data[4 * texel + 1] = 255 * net(u, v) ** 5;
    data[4 * texel + 2] = 255 * (0.7 * hills(x, y) + 0.3 * bumps(x, y));
  }
  return new Texture2D({ width: DETAIL_SIZE, height: DETAIL_SIZE, data: new Uint8Array(data.buffer), wrap: 'Repeat' });
}

/** 0 at each of `count` × `count` scattered points, and 1 halfway between the nearest two. */
function cellWalls(count: number, random: () => number): Field {
  const points = Float32Array.from({ length: 2 * count * count }, random);
  return (u, v) => {
    const [x, y] = [(u + 1) * count, (v + 1) * count];
    let nearest = Infinity;
    let second = Infinity;
    for (let i = 0; i < 9; i++) {
      const column = Math.floor(x) + (i % 3) - 1;
      const row = Math.floor(y) + Math.floor(i / 3) - 1;
      const at = 2 * ((row % count) * count + (column % count));
      const square = (column + points[at] - x) ** 2 + (row + points[at + 1] - y) ** 2;
      second = Math.min(second, Math.max(nearest, square));
      nearest = Math.min(nearest, square);
    }
    return Math.sqrt(nearest / second);
  };
}

/** From 0 to 1, with `count` hills a side. */
function smoothNoise(count: number, random: () => number): Field {
  const values = Float32Array.from({ length: count * count }, random);
  const blend = (a: number, b: number, t: number): number => a + (b - a) * t * t * (3 - 2 * t);
  const at = (column: number, row: number): number => values[(row % count) * count + (column % count)];
  return (u, v) => {
    const [column, row] = [Math.floor(u * count), Math.floor(v * count)];
    const t = u * count - column;
    const below = blend(at(column, row), at(column + 1, row), t);
    return blend(below, blend(at(column, row + 1), at(column + 1, row + 1), t), v * count - row);
  };
}
