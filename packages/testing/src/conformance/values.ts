import { getFloat16 } from '@petamoriken/float16';

/** Colours as shaders and clears take them. */
export const BLACK = [0, 0, 0, 1];
export const RED = [1, 0, 0, 1];
export const GREEN = [0, 1, 0, 1];
export const BLUE = [0, 0, 1, 1];
export const WHITE = [1, 1, 1, 1];

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** One value for each pixel, row 0 first. */
export function grid<T>(width: number, height: number, make: (x: number, y: number) => T): T[] {
  return times(width * height, (index) => make(index % width, Math.floor(index / width)));
}

export function toBytes(...colors: (readonly number[])[]): number[] {
  return colors.flat().map((value) => Math.round(255 * Math.min(1, Math.max(0, value))));
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function decodeSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function encodeSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Applies a transfer function to RGBA values. Alpha is always linear. */
export function mapColor(values: readonly number[], transfer: (value: number) => number): number[] {
  return values.map((value, index) => (index % 4 === 3 ? value : transfer(value)));
}

export function decodeHalf(bits: number): number {
  return getFloat16(new DataView(Uint16Array.of(bits).buffer), 0, true);
}

/** A seeded source of whole numbers below a limit. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
