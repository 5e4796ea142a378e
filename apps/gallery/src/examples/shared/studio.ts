import { Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

const WIDTH = 512;
const HEIGHT = 256;

/** Longitude and latitude of the centre, half width and half height, all in radians, and the colour. */
const SOFT_BOXES: readonly (readonly [number, number, number, number, ReadonlyVec3])[] = [
  [-2.2, 0.75, 0.4, 0.22, [9, 8.5, 7.6]],
  [-0.5, 0.25, 0.16, 0.4, [3.6, 4.2, 5.2]],
  [1.4, 0.5, 0.5, 0.1, [6, 6, 6]],
];

/** A photographer's studio as a panorama in high dynamic range: a grey room with three soft boxes. */
export function paintStudio(): Texture2D {
  const data = new Float32Array(4 * WIDTH * HEIGHT).fill(1);
  const color = vec3.create();
  for (let texel = 0; texel < WIDTH * HEIGHT; texel++) {
    const longitude = (((texel % WIDTH) + 0.5) / WIDTH - 0.5) * 2 * Math.PI;
    const latitude = ((Math.floor(texel / WIDTH) + 0.5) / HEIGHT - 0.5) * Math.PI;
    vec3.lerp(color, [0.1, 0.09, 0.08], [0.34, 0.37, 0.43], 0.5 + 0.5 * Math.tanh(6 * latitude));
    for (const [x, y, halfWidth, halfHeight, light] of SOFT_BOXES) {
      const inside = Math.min(halfWidth - Math.abs(longitude - x), halfHeight - Math.abs(latitude - y));
      vec3.scaleAndAdd(color, color, light, Math.min(Math.max(inside / 0.05, 0), 1));
    }
    data.set(color, 4 * texel);
  }
  return new Texture2D({ width: WIDTH, height: HEIGHT, format: 'rgba16float', data, wrapS: 'Repeat' });
}
