import { Texture2D } from '@engine/core';
import { seededRandom } from '../particles/random.js';

const SIZE = 256;
/** How many waves of the middle length fit across the pattern. */
export const WAVES_ACROSS = 16;
/** The texture holds values up to this many standard deviations. */
export const PATTERN_RANGE = 4;

/** The random waves of one octave, which run along u and repeat. */
export interface WavePattern {
  /**
   * Two complex numbers: the height, and its slope along v divided by the middle wave number. Turning their phase moves
   * every crest on, so one still picture serves for all times.
   */
  readonly texture: Texture2D;
  /** The height's complex number at a place, filtered as a shader would get it. */
  heightAt(u: number, v: number): [real: number, imaginary: number];
}

let shared: WavePattern | undefined;

/** It is made on first use, and is the same for all water. */
export function wavePattern(): WavePattern {
  shared ??= createPattern();
  return shared;
}

function createPattern(): WavePattern {
  const data = new Uint8Array(
    Uint8ClampedArray.from(sumWaves(), (value) => 127.5 * (1 + value / PATTERN_RANGE)).buffer,
  );
  const read = (u: number, v: number, channel: number): number => {
    const [x, y] = [u * SIZE - 0.5, v * SIZE - 0.5];
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const texel = (i: number, j: number): number => data[4 * ((j & (SIZE - 1)) * SIZE + (i & (SIZE - 1))) + channel];
    const along = (j: number): number => texel(column, j) + (texel(column + 1, j) - texel(column, j)) * (x - column);
    return PATTERN_RANGE * ((along(row) + (along(row + 1) - along(row)) * (y - row)) / 127.5 - 1);
  };
  return {
    texture: new Texture2D({ width: SIZE, height: SIZE, data, wrap: 'Repeat', minFilter: 'BilinearNoMipMaps' }),
    heightAt: (u, v) => [read(u, v, 0), read(u, v, 1)],
  };
}

/** How strong the wave with these numbers of crests along u and v is: most at the middle length, and down the wind. */
function strengthOf(alongU: number, alongV: number): number {
  const count = Math.hypot(alongU, alongV);
  const octaves = Math.log2(count / WAVES_ACROSS);
  return Math.abs(octaves) < 0.75 ? Math.exp(-3 * octaves ** 2) * (alongU / count) ** 1.5 : 0;
}

/** A Fourier sum, first along u and then along v. The height's standard deviation is 1. */
function sumWaves(): Float32Array {
  const random = seededRandom(Int32Array.of(7));
  const cosines = Float32Array.from({ length: SIZE }, (_, i) => Math.cos((2 * Math.PI * i) / SIZE));
  const sines = cosines.map((_, i) => Math.sin((2 * Math.PI * i) / SIZE));
  const sums = new Float32Array(4 * SIZE * SIZE);
  const [real, imaginary] = [new Float32Array(SIZE), new Float32Array(SIZE)];
  const most = Math.ceil(1.7 * WAVES_ACROSS);
  let variance = 0;
  for (let alongV = -most; alongV <= most; alongV++) {
    real.fill(0);
    imaginary.fill(0);
    for (let alongU = 1; alongU <= most; alongU++) {
      const strength = strengthOf(alongU, alongV);
      const phase = Math.floor(random() * SIZE);
      variance += strength ** 2 / 2;
      for (let x = 0; x < SIZE; x++) {
        real[x] += strength * cosines[(alongU * x + phase) & (SIZE - 1)];
        imaginary[x] += strength * sines[(alongU * x + phase) & (SIZE - 1)];
      }
    }
    const slant = alongV / WAVES_ACROSS;
    for (let y = 0, at = 0; y < SIZE; y++) {
      const cosine = cosines[(alongV * y) & (SIZE - 1)];
      const sine = sines[(alongV * y) & (SIZE - 1)];
      for (let x = 0; x < SIZE; x++, at += 4) {
        const a = real[x] * cosine - imaginary[x] * sine;
        const b = real[x] * sine + imaginary[x] * cosine;
        sums[at] += a;
        sums[at + 1] += b;
        sums[at + 2] -= slant * b;
        sums[at + 3] += slant * a;
      }
    }
  }
  const deviation = Math.sqrt(variance);
  return sums.map((sum) => sum / deviation);
}
