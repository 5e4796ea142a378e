import { toDistanceField } from './distance-field.js';
import { type Frame, SPREAD, type Tile } from './glyph.js';

/** Up to this resolution, glyphs are drawn twice as large and averaged, which undoes most of a rasteriser's hinting. */
const OVERSAMPLED = 64;
/** Some browsers disturb what a canvas gives back by a few levels, against fingerprinting. That must not look like an edge. */
const NOISE = 3;

/** Draws text in the context's font, whose size is `fontSize`, and reads it back. */
export function drawTile(context: CanvasRenderingContext2D, fontSize: number, text: string, frame: Frame): Tile {
  const factor = frame.resolution <= OVERSAMPLED ? 2 : 1;
  const [width, height] = [frame.width * factor, frame.height * factor];
  const scale = (frame.resolution * factor) / fontSize;
  context.clearRect(0, 0, width, height);
  context.setTransform(scale, 0, 0, scale, -frame.left * factor, frame.top * factor);
  context.fillText(text, 0, 0);
  context.resetTransform();
  const { data: pixels } = context.getImageData(0, 0, width, height);

  const coverage = new Float32Array(frame.width * frame.height);
  // Text is drawn in black, so any other colour is the glyph's own.
  let isColored = false;
  const shift = factor - 1;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const alpha = pixels[at + 3];
      if (alpha <= NOISE) continue;
      coverage[(y >> shift) * frame.width + (x >> shift)] += alpha < 255 - NOISE ? alpha : 255;
      isColored ||= alpha > 127 && pixels[at] + pixels[at + 1] + pixels[at + 2] > 24;
    }
  }
  for (let at = 0; at < coverage.length; at++) coverage[at] /= 255 * factor * factor;
  const data = isColored
    ? toColors(pixels, factor, coverage, frame.width)
    : toDistanceField(coverage, frame.width, SPREAD * frame.resolution);
  return { ...frame, data, isColored };
}

/** The size of the canvas that a frame needs. */
export const canvasSideFor = ({ width, height, resolution }: Frame): [width: number, height: number] =>
  resolution <= OVERSAMPLED ? [2 * width, 2 * height] : [width, height];

function toColors(pixels: Uint8ClampedArray, factor: number, coverage: Float32Array, width: number): Uint8Array {
  const sums = new Float32Array(4 * coverage.length);
  for (let pixel = 0; pixel < pixels.length / 4; pixel++) {
    const [x, y] = [pixel % (width * factor), pixel / (width * factor)];
    const at = 4 * (Math.floor(y / factor) * width + Math.floor(x / factor));
    const alpha = pixels[4 * pixel + 3];
    for (let i = 0; i < 3; i++) sums[at + i] += pixels[4 * pixel + i] * alpha;
    sums[at + 3] += alpha;
  }
  // Clear texels take a neighbour's colour. Left black, they would darken the edge when they are filtered.
  for (const step of [4, -4, 4 * width, -4 * width]) {
    for (let at = step > 0 ? step : sums.length - 4 + step; at >= 0 && at < sums.length; at += 4 * Math.sign(step)) {
      if (sums[at + 3] === 0) for (let i = 0; i < 4; i++) sums[at + i] = sums[at - step + i];
    }
  }
  const colors = new Uint8ClampedArray(sums.length);
  for (let at = 0; at < sums.length; at += 4) {
    for (let i = 0; i < 3; i++) colors[at + i] = sums[at + i] / sums[at + 3];
    colors[at + 3] = 255 * coverage[at / 4];
  }
  return new Uint8Array(colors.buffer);
}
