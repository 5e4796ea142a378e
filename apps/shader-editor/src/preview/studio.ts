import { Texture2D } from '@engine/core';

const WIDTH = 128;
const HEIGHT = 64;

/** A panorama of a dim room with three soft boxes, so that metal and gloss have something to reflect. */
export function paintStudio(): Texture2D {
  const data = new Uint8Array(4 * WIDTH * HEIGHT);
  const ease = (t: number): number => Math.min(Math.max(t, 0), 1);
  for (let texel = 0; texel < WIDTH * HEIGHT; texel++) {
    const u = (texel % WIDTH) / WIDTH;
    const v = Math.floor(texel / WIDTH) / HEIGHT;
    const box = ease(6 * (Math.cos(6 * Math.PI * u) - 0.55)) * ease(30 * (0.09 - Math.abs(v - 0.66)));
    const level = 45 + 75 * ease(3 * (v - 0.4));
    data.set([0.92, 0.96, 1.08].map((tint) => level * tint + (255 - level * tint) * box).concat(255), 4 * texel);
  }
  return new Texture2D({ width: WIDTH, height: HEIGHT, data, wrapS: 'Repeat' });
}
