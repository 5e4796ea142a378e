import type { Glyph } from './glyph.js';

/** A source of glyphs. Texts are in the order of reading, and lengths are in ems. */
export interface Face {
  glyph(text: string): Glyph;
  /** What is added between two glyphs. */
  kerning(first: string, second: string): number;
  /** Whether the two look different together, and so must be one glyph. */
  ligates(first: string, second: string): boolean;
}
