import type { Texture } from '../data/texture/texture.js';

/** Glyphs on texture pages. Lengths are in texels, and y runs down, as in an AngelCode file. */
export interface BitmapFont {
  readonly name: string;
  /** The font size at which one texel is one unit. */
  readonly size: number;
  readonly lineHeight: number;
  /** From the top of a line to its baseline. */
  readonly base: number;
  readonly pageWidth: number;
  readonly pageHeight: number;
  /** Each has its top row at v = 0. */
  readonly pages: readonly Texture[];
  /** By code point. */
  readonly characters: ReadonlyMap<number, BitmapCharacter>;
  /** Set if the pages are distance fields: the distance in texels between the values 0 and 1. */
  readonly distanceRange?: number;
}

/** One glyph of a `BitmapFont`: its rectangle on a page and its spacing, in texels. */
export interface BitmapCharacter {
  /** An index into the font's `pages`. */
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the pen, at the top of the line, to the rectangle's top left corner. */
  readonly xOffset: number;
  readonly yOffset: number;
  /** How far the pen moves after this glyph. */
  readonly xAdvance: number;
  /** Set if one channel alone holds the glyph: 0 is red and 3 is alpha. */
  readonly channel?: number;
  /** What is added to the advance, by the code point that follows. */
  readonly kerning: ReadonlyMap<number, number>;
}
