import { extent, type Segment, trace } from './pen.js';
import { ACCENTS, KERNING, LETTERS } from './strokes.js';

/** In the units of the strokes. `base` is from the top of a line to its baseline. */
export const METRICS = { size: 21, lineHeight: 26.25, base: 20, penRadius: 0.85, sideBearing: 1.95, space: 5.6 };
const DIGIT_WIDTH = 7.4;
const CAPITAL_RAISE = 3.8;

export interface Shape {
  readonly segments: readonly Segment[];
  readonly width: number;
}

export function traceShapes(): Map<string, Shape> {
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

export const kerningBetween = (first: string, second: string): number =>
  -(KERNING.findLast(([firsts, seconds]) => firsts.includes(first) && seconds.includes(second))?.[2] ?? 0);
