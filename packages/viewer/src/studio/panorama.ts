import { Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

const HEIGHT = 128;
const WIDTH = 2 * HEIGHT;

/** Round lamps: where each is seen from the model, its radius in radians, and its brightness. */
const LAMPS: readonly (readonly [ReadonlyVec3, number, number])[] = [
  [[0.55, 0.65, 0.55], 0.25, 4],
  [[-0.85, 0.25, 0.45], 0.3, 2],
  [[-0.15, 0.55, -0.8], 0.22, 2],
];

/**
 * Walls that brighten upwards, and three soft lamps. With the studio's lights, a face that is turned up or to the front gets
 * about 1 of white light, so a product keeps its colours.
 */
export function paintPanorama(): Texture2D {
  const data = new Float32Array(4 * WIDTH * HEIGHT);
  const direction = vec3.create();
  for (let row = 0, at = 0; row < HEIGHT; row++) {
    const fromBelow = (Math.PI * (row + 0.5)) / HEIGHT;
    for (let column = 0; column < WIDTH; column++, at += 4) {
      const around = (2 * Math.PI * (column + 0.5)) / WIDTH;
      const level = Math.sin(fromBelow);
      vec3.set(direction, level * Math.cos(around), -Math.cos(fromBelow), level * Math.sin(around));
      let light = 0.42 + 0.08 * Math.tanh(3 * direction[1]);
      for (const [place, radius, brightness] of LAMPS) {
        light += brightness / (1 + Math.exp(40 * (vec3.angle(direction, place) - radius)));
      }
      data.fill(light, at, at + 3)[at + 3] = 1;
    }
  }
  return new Texture2D({ width: WIDTH, height: HEIGHT, format: 'rgba16float', data, wrapS: 'Repeat' });
}
