import { type ColorInput, InvalidArgumentError, toLinearColor } from '@engine/core';
import type { vec4 } from 'gl-matrix';

/**
 * A colour for each point: a list of colours, or three or four numbers each in one flat array. Flat numbers are linear,
 * from 0 to 1, except in a `Uint8Array`, whose bytes are sRGB as in an image or a scan.
 */
export type ColorList = ArrayLike<number> | readonly ColorInput[];

export const WHITE = 0xffffffff;

// A colour is kept in one word, as sRGB bytes with red the lowest, because eight bits of linear light show bands.
export const COLORS_GLSL = /* glsl */ `
vec4 unpackBytes(uint word) { return vec4((uvec4(word) >> uvec4(0u, 8u, 16u, 24u)) & 255u) / 255.0; }
vec4 toLinear(vec4 color) {
  vec3 high = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
  return vec4(mix(color.rgb / 12.92, high, step(0.04045, color.rgb)), color.a);
}
`;

const toByte = (share: number): number => Math.round(255 * Math.min(Math.max(share, 0), 1));
const encode = (light: number): number =>
  toByte(light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
const decode = (share: number): number => (share < 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
const join = (red: number, green: number, blue: number, alpha: number): number =>
  (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;

export function packColor(color: ColorInput): number {
  const [red, green, blue, alpha] = toLinearColor(color);
  return join(encode(red), encode(green), encode(blue), toByte(alpha));
}

export function unpackColor(word: number): vec4 {
  const share = (shift: number): number => ((word >>> shift) & 255) / 255;
  return [decode(share(0)), decode(share(8)), decode(share(16)), share(24)];
}

export function isOpaque(word: number): boolean {
  return word >>> 24 === 255;
}

export function isFlat(list: ArrayLike<unknown>): list is ArrayLike<number> {
  return list.length === 0 || typeof list[0] === 'number';
}

/** Checks that the list has `count` colours, and returns a function that gives each one packed. */
export function readColors(list: ColorList, count: number): (index: number) => number {
  const size = list.length / count;
  if (!(isFlat(list) ? size === 3 || size === 4 || list.length + count === 0 : size === 1)) {
    throw new InvalidArgumentError(
      `${count} points need ${count} colours, or ${3 * count} or ${4 * count} numbers, but colors has ${list.length}.`,
    );
  }
  if (!isFlat(list)) {
    // Packed now, so that a bad one is found before anything is changed.
    const packed = Uint32Array.from(list, packColor);
    return (index) => packed[index];
  }
  if (list instanceof Uint8Array || list instanceof Uint8ClampedArray) {
    return (index) => {
      const at = index * size;
      return join(list[at], list[at + 1], list[at + 2], size === 4 ? list[at + 3] : 255);
    };
  }
  return (index) => {
    const at = index * size;
    return join(encode(list[at]), encode(list[at + 1]), encode(list[at + 2]), size === 4 ? toByte(list[at + 3]) : 255);
  };
}
