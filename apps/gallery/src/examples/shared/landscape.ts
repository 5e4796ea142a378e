import { Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

export const TO_SUN: ReadonlyVec3 = vec3.normalize([0, 0, 0], [-0.85, 0.45, 0.2]);

/** Smooth hills from 0 to 1, about one unit across, which repeat after `period` units. */
export function noise(x: number, y: number, period = 256): number {
  const lattice = (column: number, row: number): number => {
    const bits = Math.imul((column & (period - 1)) * 7919 + (row & (period - 1)) * 104729 + 17, 0x9e3779b1);
    return (Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24;
  };
  const blend = (a: number, b: number, t: number): number => a + (b - a) * t * t * (3 - 2 * t);
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const along = (at: number): number => blend(lattice(column, at), lattice(column + 1, at), x - column);
  return blend(along(row), along(row + 1), y - row);
}

/** Noise with finer and finer noise on top. */
export function fractal(x: number, y: number, period = 256): number {
  let sum = 0;
  for (let scale = 1; scale <= 16; scale *= 2) sum += noise(x * scale, y * scale, period * scale) / scale;
  return sum / 1.9375;
}

/** The light of an afternoon sky from one direction. The sun is far brighter than white. */
function skyLight(direction: ReadonlyVec3): vec3 {
  const up = Math.max(direction[1], 0);
  const light = vec3.lerp([0, 0, 0], [0.62, 0.68, 0.76], [0.08, 0.22, 0.62], 1 - Math.exp(-4 * up));
  const cloud = fractal((1.5 * direction[0]) / (up + 0.15), (1.5 * direction[2]) / (up + 0.15));
  vec3.lerp(light, light, [0.95, 0.92, 0.9], Math.min(Math.max(5 * (cloud - 0.55), 0), 1) * Math.min(8 * up, 1));
  const towards = vec3.dot(direction, TO_SUN) - 1;
  return vec3.scaleAndAdd(light, light, [1, 0.75, 0.45], 0.4 * Math.exp(25 * towards) + 20 * Math.exp(2500 * towards));
}

/** That sky as an equirectangular picture in half floats. */
export function paintSky(width = 512): Texture2D {
  const height = width / 2;
  const data = new Float32Array(4 * width * height).fill(1);
  for (let texel = 0; texel < width * height; texel++) {
    const turn = 2 * Math.PI * (((texel % width) + 0.5) / width - 0.5);
    const rise = Math.PI * ((Math.floor(texel / width) + 0.5) / height - 0.5);
    data.set(skyLight([-Math.cos(rise) * Math.cos(turn), Math.sin(rise), -Math.cos(rise) * Math.sin(turn)]), 4 * texel);
  }
  return new Texture2D({ width, height, format: 'rgba16float', data, wrapS: 'Repeat' });
}
