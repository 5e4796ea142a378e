import { type BitmapCharacter, type BitmapFont, Texture2D } from '@engine/core';
import { drawSegment, extent, type Segment } from './pen.js';
import { METRICS, traceShapes } from './shapes.js';
import { KERNING } from './strokes.js';

const TEXELS_PER_UNIT = 1.6;
const DISTANCE_RANGE = 6;
const PAGE_WIDTH = 1024;
const PAGE_HEIGHT = 512;

let font: BitmapFont | undefined;

/** The built-in font: Latin letters, digits and common signs, as a distance field that is sharp at any size. */
export function defaultFont(): BitmapFont {
  if (!font || font.pages[0].disposed) font = drawFont();
  return font;
}

export const isDefaultFont = (other: BitmapFont): boolean => other === font;

function kerningOf(letter: string): Map<number, number> {
  const pairs = KERNING.filter(([first]) => first.includes(letter));
  return new Map(
    pairs.flatMap(([, second, by]) => [...second].map((next) => [next.charCodeAt(0), -by * TEXELS_PER_UNIT])),
  );
}

function drawFont(): BitmapFont {
  const { size, lineHeight, base, penRadius, sideBearing, space } = METRICS;
  const scale = TEXELS_PER_UNIT;
  const margin = penRadius * scale + DISTANCE_RANGE / 2;
  const data = new Uint8Array(PAGE_WIDTH * PAGE_HEIGHT);
  const characters = new Map<number, BitmapCharacter>();
  let [x, y, nextRow] = [0, 0, 0];
  for (const [letter, shape] of traceShapes()) {
    const [[left, right], [bottom, top]] = [extent(shape.segments, 0), extent(shape.segments, 1)];
    const [width, height] = [right - left, top - bottom].map((side) => Math.ceil(side * scale + 2 * margin));
    if (x + width > PAGE_WIDTH) [x, y] = [0, nextRow];
    nextRow = Math.max(nextRow, y + height);
    const [originX, originY] = [x + margin - left * scale, y + margin + top * scale];
    for (const [x0, y0, x1, y1] of shape.segments) {
      const texels: Segment = [originX + x0 * scale, originY - y0 * scale, originX + x1 * scale, originY - y1 * scale];
      drawSegment(data, PAGE_WIDTH, texels, penRadius * scale, DISTANCE_RANGE);
    }
    characters.set(letter.charCodeAt(0), {
      ...{ page: 0, channel: 0, x, y, width, height },
      xOffset: (sideBearing + left) * scale - margin,
      yOffset: (base - penRadius - top) * scale - margin,
      xAdvance: (shape.width + 2 * sideBearing) * scale,
      kerning: kerningOf(letter),
    });
    x += width;
  }
  characters.set(32, { ...(characters.get(46) as BitmapCharacter), width: 0, height: 0, xAdvance: space * scale });

  const page = new Texture2D({
    name: 'default font',
    width: PAGE_WIDTH,
    height: PAGE_HEIGHT,
    format: 'r8unorm',
    data,
    minFilter: 'BilinearNoMipMaps',
  });
  return {
    name: 'Default',
    size: size * scale,
    lineHeight: lineHeight * scale,
    base: base * scale,
    pageWidth: PAGE_WIDTH,
    pageHeight: PAGE_HEIGHT,
    distanceRange: DISTANCE_RANGE,
    pages: [page],
    characters,
  };
}
