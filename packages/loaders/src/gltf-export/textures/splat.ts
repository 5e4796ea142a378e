import { readPlane } from './bake.js';
import type { Texels } from './decode-file.js';
import { ALPHA, BLUE, GREEN, type MapInput, RED, type Term } from './map-plan.js';

/** A picture that is repeated across a terrain, over the layers before it. */
export interface Layer {
  readonly color: MapInput;
  /** How often it repeats along each side. Infinity gives its mean colour. */
  readonly repeats: number;
  /** How much of it shows. */
  readonly share: Term | number;
}

const SIDE = 1024;

interface Plane {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
}

/** The linear colours of a terrain, across its coordinates from 0 to 1. */
export async function splat(layers: readonly Layer[], read: (input: MapInput) => Promise<Texels>): Promise<Texels> {
  const data = new Float32Array(SIDE * SIDE * 4);
  for (let at = ALPHA; at < data.length; at += 4) data[at] = 1;
  for (const { color, repeats, share } of layers) {
    const shares =
      typeof share === 'number'
        ? new Float32Array(SIDE * SIDE).fill(share)
        : spread(planeOf(await read(share[0]), share[1], false), 1, false);
    const texels = await read(color);
    for (const channel of [RED, GREEN, BLUE]) {
      const values = spread(planeOf(texels, channel, color.decoded), repeats, true);
      for (let i = 0, at = channel; i < values.length; i++, at += 4) data[at] += shares[i] * (values[i] - data[at]);
    }
  }
  return { width: SIDE, height: SIDE, data };
}

function planeOf(texels: Texels, channel: number, decoded: boolean): Plane {
  return { values: readPlane(texels, channel, decoded), width: texels.width, height: texels.height };
}

/** Lays a plane across the result some number of times, filtered as a GPU would. */
function spread(whole: Plane, repeats: number, wraps: boolean): Float32Array {
  const { values, width, height } = shrink(whole, Math.max(Math.floor(SIDE / Math.abs(repeats)), 1));
  const tapsAlong = (size: number): [before: number, after: number, share: number][] =>
    Array.from({ length: SIDE }, (_, at) => {
      const place = size > 1 ? ((at + 0.5) / SIDE) * repeats * size - 0.5 : 0;
      const inside = (i: number): number => (wraps ? ((i % size) + size) % size : Math.min(Math.max(i, 0), size - 1));
      return [inside(Math.floor(place)), inside(Math.floor(place) + 1), place - Math.floor(place)];
    });
  const columns = tapsAlong(width);
  const result = new Float32Array(SIDE * SIDE);
  for (const [y, [below, above, up]] of tapsAlong(height).entries()) {
    for (let x = 0; x < SIDE; x++) {
      const [left, right, across] = columns[x];
      const lower = values[below * width + left] * (1 - across) + values[below * width + right] * across;
      const upper = values[above * width + left] * (1 - across) + values[above * width + right] * across;
      result[y * SIDE + x] = lower + up * (upper - lower);
    }
  }
  return result;
}

/** Averages texels until no side is longer than `side`. */
function shrink(plane: Plane, side: number): Plane {
  const [width, height] = [Math.min(plane.width, side), Math.min(plane.height, side)];
  const [sums, counts] = [new Float64Array(width * height), new Uint32Array(width * height)];
  for (let y = 0, from = 0; y < plane.height; y++) {
    for (let x = 0; x < plane.width; x++) {
      const to = Math.floor((y * height) / plane.height) * width + Math.floor((x * width) / plane.width);
      sums[to] += plane.values[from++];
      counts[to]++;
    }
  }
  return { values: Float32Array.from(sums, (sum, at) => sum / counts[at]), width, height };
}
