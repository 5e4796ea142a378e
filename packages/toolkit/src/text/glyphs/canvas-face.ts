// compat CanvasRenderingContext2D.textRendering: it turns hinting off, and the browsers that lack it do not hint.
import { canvasSideFor, drawTile } from './draw-tile.js';
import type { Face } from './face.js';
import { type Frame, Glyph, type Ink, type Tile } from './glyph.js';

/** Glyphs are measured and drawn at this one size, and scaled, for some fonts change their shapes with their size. */
export const FONT_SIZE = 128;
/** A cache of glyphs or pairs is emptied at this size, so that memory does not grow as a page shows new words. */
const MOST_KEPT = 50_000;
const TOLERANCE = 0.002 * FONT_SIZE;
const NON_JOINER = '\u200c';
/** These stand on a fixed grid, and there are too many to measure in pairs. */
const IDEOGRAPH = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}]/u;

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= MOST_KEPT) cache.clear();
  cache.set(key, value);
  return value;
}

/** Glyphs as a 2D canvas shapes and draws them, with whatever fonts it falls back on. */
export class CanvasFace implements Face {
  readonly #context: CanvasRenderingContext2D;
  readonly #font: string;
  readonly #glyphs = new Map<string, Glyph>();
  readonly #kerning = new Map<string, number>();
  readonly #ligatures = new Map<string, boolean>();

  /** `font` is CSS, at `FONT_SIZE`. */
  constructor(context: CanvasRenderingContext2D, font: string) {
    this.#context = context;
    this.#font = font;
    this.#resize(128, 128);
  }

  glyph(text: string): Glyph {
    return this.#glyphs.get(text) ?? remember(this.#glyphs, text, this.#measure(text));
  }

  kerning(first: string, second: string): number {
    const key = `${first}\n${second}`;
    const known = this.#kerning.get(key);
    if (known !== undefined) return known;
    if (IDEOGRAPH.test(key)) return 0;
    const together = this.#context.measureText(first + second).width / FONT_SIZE;
    return remember(this.#kerning, key, together - this.glyph(first).advance - this.glyph(second).advance);
  }

  ligates(first: string, second: string): boolean {
    const key = `${first}\n${second}`;
    const known = this.#ligatures.get(key);
    if (known !== undefined) return known;
    if (IDEOGRAPH.test(key)) return false;
    // A non-joiner prevents a ligature and keeps kerning. Ligatures with an f are often exactly as wide as their
    // letters.
    const [joined, apart] = ['', NON_JOINER].map((between) => this.#context.measureText(first + between + second));
    const differ = (side: 'width' | `actualBoundingBox${'Left' | 'Right' | 'Ascent' | 'Descent'}`): boolean =>
      Math.abs(joined[side] - apart[side]) > TOLERANCE;
    const sides = (['Left', 'Right', 'Ascent', 'Descent'] as const).map((side) => `actualBoundingBox${side}` as const);
    return remember(this.#ligatures, key, /f\n[bfhijklt]/.test(key) || differ('width') || sides.some(differ));
  }

  #measure(text: string): Glyph {
    const measured = this.#context.measureText(text);
    const advance = measured.width / FONT_SIZE;
    // Not every browser gives the true sides of shaped text, so the box holds the advance too.
    const ink: Ink = [
      Math.min(-measured.actualBoundingBoxLeft / FONT_SIZE, 0),
      -measured.actualBoundingBoxDescent / FONT_SIZE,
      Math.max(measured.actualBoundingBoxRight / FONT_SIZE, advance),
      measured.actualBoundingBoxAscent / FONT_SIZE,
    ];
    const isBlank = /^\p{Zs}$/u.test(text) || !(ink[3] > ink[1]);
    return new Glyph(advance, isBlank ? undefined : ink, (frame) => this.#draw(text, frame));
  }

  #draw(text: string, frame: Frame): Tile {
    const [width, height] = canvasSideFor(frame);
    const { canvas } = this.#context;
    if (width > canvas.width || height > canvas.height) {
      this.#resize(Math.max(width, canvas.width), Math.max(height, canvas.height));
    }
    return drawTile(this.#context, FONT_SIZE, text, frame);
  }

  /** A new size resets the context. */
  #resize(width: number, height: number): void {
    const context = this.#context;
    Object.assign(context.canvas, { width, height });
    context.textRendering = 'geometricPrecision';
    context.direction = 'ltr';
    context.font = this.#font;
  }
}
