import { SIZE } from './renderers/renderer.js';

export type Pixels = Uint8ClampedArray<ArrayBuffer>;
export type Strip = readonly (readonly [label: string, pixels: Pixels])[];

/** Mid grey where the pictures agree, and four times their difference elsewhere. */
export function differenceOf(expected: Pixels, actual: Pixels): Pixels {
  return expected.map((value, i) => (i % 4 === 3 ? 255 : 128 + 4 * (actual[i] - value)));
}

/** Strips of labelled pictures, two in a row, as a PNG in a data URI. */
export function contactSheet(strips: readonly Strip[]): string {
  const width = SIZE * strips[0].length + 8;
  const size = { width: 2 * width, height: SIZE * Math.ceil(strips.length / 2) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const context = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
  Object.assign(context, { fillStyle: 'yellow', font: '11px sans-serif' });
  for (const [index, strip] of strips.entries()) {
    for (const [column, [label, pixels]] of strip.entries()) {
      const [x, y] = [width * (index % 2) + SIZE * column, SIZE * (index >> 1)];
      context.putImageData(new ImageData(pixels, SIZE), x, y);
      context.fillText(label, x + 3, y + 11, SIZE - 6);
    }
  }
  return canvas.toDataURL();
}
