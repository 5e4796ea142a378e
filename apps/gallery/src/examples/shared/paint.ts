import { Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** A square, repeating texture. `colorAt` returns red, green and blue from 0 to 1. */
export function paint(size: number, colorAt: (u: number, v: number) => ReadonlyVec3): Texture2D {
  const data = new Uint8Array(size * size * 4).fill(255);
  for (let texel = 0; texel < size * size; texel++) {
    const color = colorAt(((texel % size) + 0.5) / size, (Math.floor(texel / size) + 0.5) / size);
    for (let channel = 0; channel < 3; channel++) data[4 * texel + channel] = Math.round(255 * color[channel]);
  }
  return new Texture2D({ width: size, height: size, data, wrap: 'Repeat' });
}

/** The normal map of a relief, whose heights are in units of the texture's width. */
export function paintNormals(size: number, heightAt: (u: number, v: number) => number): Texture2D {
  const step = 1 / size;
  return paint(size, (u, v) => {
    const normal: vec3 = [
      heightAt(u - step, v) - heightAt(u + step, v),
      heightAt(u, v - step) - heightAt(u, v + step),
      2 * step,
    ];
    return vec3.scaleAndAdd(normal, [0.5, 0.5, 0.5], vec3.normalize(normal, normal), 0.5);
  });
}
