import { drawSegment, extent } from '../../gui/default-font/pen.js';
import { kerningBetween, METRICS, type Shape, traceShapes } from '../../gui/default-font/shapes.js';
import type { Face } from './face.js';
import { type Frame, Glyph, SPREAD, type Tile } from './glyph.js';

const { size, penRadius, sideBearing, space } = METRICS;

/** The built-in typeface, drawn at any resolution and alike on every machine. */
export class StrokeFace implements Face {
  readonly #shapes = traceShapes();
  readonly #glyphs = new Map<string, Glyph>();
  readonly #kerning = new Map<string, number>();

  has(text: string): boolean {
    return this.#shapes.has(text) || text === ' ' || text === '\u00a0';
  }

  glyph(text: string): Glyph {
    const isSpace = /^\p{Zs}/u.test(text);
    const letter = isSpace ? ' ' : this.has(text) ? text : '\ufffd';
    let glyph = this.#glyphs.get(letter);
    if (!glyph) {
      glyph = toGlyph(this.#shapes.get(letter) ?? { segments: [], width: space - 2 * sideBearing });
      this.#glyphs.set(letter, glyph);
    }
    return glyph;
  }

  kerning(first: string, second: string): number {
    if (!this.has(first) || !this.has(second)) return 0;
    const amount = this.#kerning.get(first + second) ?? kerningBetween(first, second) / size;
    this.#kerning.set(first + second, amount);
    return amount;
  }

  ligates(): boolean {
    return false;
  }
}

function toGlyph({ segments, width }: Shape): Glyph {
  const [[left, right], [bottom, top]] = [extent(segments, 0), extent(segments, 1)];
  // The pen's lower edge stands on the baseline.
  const [x, y] = [sideBearing, penRadius];
  const [x0, y0, x1, y1] = [x + left - penRadius, bottom, x + right + penRadius, y + top + penRadius];
  const draw = (frame: Frame): Tile => {
    const data = new Uint8Array(frame.width * frame.height);
    const scale = frame.resolution / size;
    const across = (value: number): number => (x + value) * scale - frame.left;
    const down = (value: number): number => frame.top - (y + value) * scale;
    for (const [fromX, fromY, toX, toY] of segments) {
      const texels = [across(fromX), down(fromY), across(toX), down(toY)] as const;
      drawSegment(data, frame.width, texels, penRadius * scale, 2 * SPREAD * frame.resolution);
    }
    return { ...frame, data, isColored: false };
  };
  const ink = segments.length > 0 ? ([x0 / size, y0 / size, x1 / size, y1 / size] as const) : undefined;
  return new Glyph((width + 2 * sideBearing) / size, ink, draw);
}
