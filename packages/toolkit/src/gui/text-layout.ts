import type { BitmapCharacter, BitmapFont, Texture } from '@engine/core';

/** The share of the spare room that goes before the text. */
export const ACROSS = { Left: 0, Center: 0.5, Right: 1 } as const;
/** The share of the spare height that goes above the text. */
export const DOWN = { Top: 0, Center: 0.5, Bottom: 1 } as const;

export const LINE_WRAP_MODES = ['Word', 'Character', 'NoWrap', 'Clip'] as const;
/** `Word` breaks inside a word only if it is wider than the box. `Clip` leaves out the glyphs that do not fit. */
export type LineWrapMode = (typeof LINE_WRAP_MODES)[number];

export interface LineGlyph {
  readonly character: BitmapCharacter;
  /** Its place in the string. */
  readonly index: number;
  /** The pen's position from the start of the line, in the font's units. */
  x: number;
  /** The font's units in one of the character's, if that is not 1. */
  readonly texel?: number;
}

interface Glyph extends LineGlyph {
  readonly code: number;
  advance: number;
}

/** The texture of a page of glyphs, and what its texels mean. */
export interface PageSource {
  readonly texture: Texture | undefined;
  readonly width: number;
  readonly height: number;
  readonly distanceRange: number | undefined;
  /** False for emoji, which the text's colour only fades. */
  readonly isTinted: boolean;
}

export interface TextLine {
  readonly glyphs: readonly LineGlyph[];
  /** Without the spaces at its end. */
  readonly width: number;
}

const TAB = 9;
const SPACE = 32;
const SPACES_PER_TAB = 4;
const REPLACEMENTS = [0xfffd, 0x25a1, 0x3f];
/** A letter with its accents, a line break, or any other one character. */
const CLUSTER = /\r\n|\P{M}\p{M}*|\p{M}/gu;
const LINE_BREAK = /^[\n\r\u2028\u2029]/;
const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const BREAKING_SPACE = /[ \t\u2000-\u2006\u2008-\u200b\u3000]/;
/** Scripts that are written without spaces may break after any character. */
const BREAK_AFTER = /[-\u2013\u2014\u3001\u3002\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

const BLANK: BitmapCharacter = {
  page: 0,
  x: 0,
  y: 0,
  width: 0,
  height: 0,
  xOffset: 0,
  yOffset: 0,
  xAdvance: 0,
  kerning: new Map(),
};
/** The page of a character for which the font has no glyph and no replacement. It is drawn as a plain block. */
export const NO_PAGE = -1;

const is = (pattern: RegExp, { code }: Glyph): boolean => pattern.test(String.fromCodePoint(code));

/** Whether the font has a glyph for all that shows of the text. */
export function covers({ characters }: BitmapFont, text: string): boolean {
  const isKnown = (letter: string): boolean =>
    characters.has(letter.codePointAt(0) as number) || /\s/.test(letter) || INVISIBLE.test(letter);
  return /^[ -~]*$/.test(text) || [...text.normalize()].every(isKnown);
}

/** Breaks text into lines no wider than `limit`, in the font's units. */
export function layOut(text: string, font: BitmapFont, limit: number, mode: LineWrapMode): TextLine[] {
  // Sizes are divided to get the limit, and text must fit a box of its own measured width.
  const room = limit + 1e-6;
  return toParagraphs(text, font).flatMap((glyphs) => {
    if (mode === 'Word' || mode === 'Character') return wrap(glyphs, room, mode === 'Word');
    for (let i = 0; i < glyphs.length; i++) place(glyphs, i, 0);
    return toLine(mode === 'Clip' ? glyphs.filter((glyph) => glyph.x + glyph.advance <= room) : glyphs);
  });
}

function toParagraphs(text: string, { characters, size, base }: BitmapFont): Glyph[][] {
  const space = { ...BLANK, xAdvance: size / 4, ...characters.get(SPACE), width: 0 };
  const block = {
    page: NO_PAGE,
    width: 0.4 * size,
    height: 0.6 * size,
    xOffset: 0.1 * size,
    yOffset: base - 0.6 * size,
  };
  const replacement = REPLACEMENTS.map((code) => characters.get(code)).find(Boolean) ?? {
    ...BLANK,
    ...block,
    xAdvance: 0.6 * size,
  };
  const paragraphs: Glyph[][] = [[]];
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    if (LINE_BREAK.test(cluster)) {
      paragraphs.push([]);
      continue;
    }
    // Fonts hold accented letters whole, however the text spells them.
    for (const letter of cluster.length > 1 ? cluster.normalize() : cluster) {
      const code = letter.codePointAt(0) as number;
      let character = code === TAB || code === SPACE ? space : characters.get(code);
      if (/\p{Zs}/u.test(letter)) character ??= space;
      else if (code !== TAB && INVISIBLE.test(letter)) character = BLANK;
      character ??= replacement;
      paragraphs[paragraphs.length - 1].push({ character, code, index, x: 0, advance: character.xAdvance });
    }
  }
  return paragraphs;
}

/** Puts a glyph after the one before it, on a line that begins with the glyph at `start`. */
function place(glyphs: readonly Glyph[], index: number, start: number): Glyph {
  const glyph = glyphs[index];
  const before = index > start ? glyphs[index - 1] : undefined;
  glyph.x = before ? before.x + before.advance + (before.character.kerning.get(glyph.code) ?? 0) : 0;
  const tab = SPACES_PER_TAB * glyph.character.xAdvance;
  if (glyph.code === TAB && tab > 0) glyph.advance = tab - (glyph.x % tab);
  return glyph;
}

function wrap(glyphs: readonly Glyph[], room: number, byWords: boolean): TextLine[] {
  const lines: TextLine[] = [];
  let start = 0;
  let opportunity = 0;
  for (let i = 0; i < glyphs.length; i++) {
    const glyph = place(glyphs, i, start);
    const isSpace = is(BREAKING_SPACE, glyph);
    if (!isSpace && i > start && glyph.x + glyph.advance > room) {
      const end = byWords && opportunity > start ? opportunity : i;
      lines.push(toLine(glyphs.slice(start, end)));
      start = end;
      i = end - 1;
    } else if (isSpace || is(BREAK_AFTER, glyph)) opportunity = i + 1;
  }
  return [...lines, toLine(glyphs.slice(start))];
}

function toLine(glyphs: readonly Glyph[]): TextLine {
  const last = glyphs.findLast((glyph) => !is(BREAKING_SPACE, glyph));
  return { glyphs, width: last ? last.x + last.advance : 0 };
}
