import { type BitmapCharacter, type BitmapFont, Texture2D } from '@engine/core';
import { drawSegment, type Segment, trace } from './pen.js';
import { ACCENTS, KERNING, LETTERS } from './strokes.js';

// In the units of the strokes.
const SIZE = 21;
const LINE_HEIGHT = 26.25;
const BASE = 20;
const PEN_RADIUS = 0.85;
const SIDE_BEARING = 1.95;
const SPACE = 5.6;
const DIGIT_WIDTH = 7.4;
const CAPITAL_RAISE = 3.8;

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

interface Shape {
  readonly segments: readonly Segment[];
  readonly width: number;
}

function extent(segments: readonly Segment[], axis: 0 | 1): [least: number, most: number] {
  const values = segments.flatMap((segment) => [segment[axis], segment[axis + 2]]);
  return [Math.min(...values), Math.max(...values)];
}

function traceShapes(): Map<string, Shape> {
  const shapes = new Map<string, Shape>();
  for (const [letter, path] of Object.entries(LETTERS)) {
    const segments = trace(path);
    // Digits are equally wide, so that a changing number does not tremble.
    shapes.set(letter, { segments, width: /\d/.test(letter) ? DIGIT_WIDTH : extent(segments, 0)[1] });
  }
  for (let code = 0xc0; code < 0x180; code++) {
    const letter = String.fromCharCode(code);
    const [plain, mark] = letter.normalize('NFD');
    if (!ACCENTS[mark]) continue;
    const accent = trace(ACCENTS[mark]);
    const above = extent(accent, 1)[0] > 0;
    const { segments, width } = shapes.get(plain === 'i' && above ? 'ı' : plain) as Shape;
    const [x, y] = [width / 2, above && extent(segments, 1)[1] > 12 ? CAPITAL_RAISE : 0];
    const moved = accent.map(([x0, y0, x1, y1]): Segment => [x0 + x, y0 + y, x1 + x, y1 + y]);
    shapes.set(letter, { segments: [...segments, ...moved], width });
  }
  return shapes;
}

function kerningOf(letter: string): Map<number, number> {
  const pairs = KERNING.filter(([first]) => first.includes(letter));
  return new Map(
    pairs.flatMap(([, second, by]) => [...second].map((next) => [next.charCodeAt(0), -by * TEXELS_PER_UNIT])),
  );
}

function drawFont(): BitmapFont {
  const scale = TEXELS_PER_UNIT;
  const margin = PEN_RADIUS * scale + DISTANCE_RANGE / 2;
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
      drawSegment(data, PAGE_WIDTH, texels, PEN_RADIUS * scale, DISTANCE_RANGE);
    }
    characters.set(letter.charCodeAt(0), {
      ...{ page: 0, channel: 0, x, y, width, height },
      xOffset: (SIDE_BEARING + left) * scale - margin,
      yOffset: (BASE - PEN_RADIUS - top) * scale - margin,
      xAdvance: (shape.width + 2 * SIDE_BEARING) * scale,
      kerning: kerningOf(letter),
    });
    x += width;
  }
  characters.set(32, { ...(characters.get(46) as BitmapCharacter), width: 0, height: 0, xAdvance: SPACE * scale });

  const size = { width: PAGE_WIDTH, height: PAGE_HEIGHT };
  const page = new Texture2D({
    name: 'default font',
    ...size,
    format: 'r8unorm',
    data,
    minFilter: 'BilinearNoMipMaps',
  });
  return {
    name: 'Default',
    size: SIZE * scale,
    lineHeight: LINE_HEIGHT * scale,
    base: BASE * scale,
    pageWidth: PAGE_WIDTH,
    pageHeight: PAGE_HEIGHT,
    distanceRange: DISTANCE_RANGE,
    pages: [page],
    characters,
  };
}
