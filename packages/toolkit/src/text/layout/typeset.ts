import type { LineWrapMode } from '../../gui/text-layout.js';
import type { VectorFont } from '../fonts/vector-font.js';
import type { Glyph } from '../glyphs/glyph.js';
import { areOneRun, type Cluster, glyphOf, merge, toGraphemes } from './clusters.js';
import { inVisualOrder, levelsOf } from './direction.js';
import { breaksOf } from './line-breaks.js';

const PARAGRAPH = /([^\n\r\u0085\u2028\u2029]*)(\r\n|.|$)/gs;
const BREAKING_SPACE = /^[ \t\u1680\u2000-\u2006\u2008-\u200a\u3000]$/;
const SOFT_HYPHEN = '\u00ad';
const SPACES_PER_TAB = 4;

export interface SetGlyph {
  readonly glyph: Glyph;
  /** The place of its first character in the string. */
  readonly index: number;
  /** Of its pen, from the line's left end. */
  readonly x: number;
}

export interface SetLine {
  /** In the order of reading, without spaces. */
  readonly glyphs: readonly SetGlyph[];
  readonly width: number;
}

/**
 * Shapes text, breaks it into lines no wider than `limit`, and orders each. Lengths are in ems. Without a font it uses
 * the built-in and fallback fonts. Fonts and code that have not arrived are requested, and left out for now.
 */
export function typeset(text: string, font: VectorFont | undefined, limit: number, mode: LineWrapMode): SetLine[] {
  // Sizes are divided to get the limit, and text must fit a box of its own measured width.
  const room = limit + 1e-6;
  const lines: SetLine[] = [];
  for (const { 1: paragraph, 2: ending, index } of text.matchAll(PARAGRAPH)) {
    const levels = levelsOf(paragraph);
    const graphemes = toGraphemes(paragraph, font, levels);
    const whole = toLine(graphemes, index);
    if (whole.width <= room || mode === 'NoWrap') lines.push(whole);
    else if (mode === 'Clip') lines.push(toLine(graphemes.slice(0, fitting(graphemes, 0, room)), index));
    else for (const line of wrap(paragraph, graphemes, room, mode)) lines.push(toLine(line, index));
    if (ending === '') break;
  }
  return lines;
}

function toLine(graphemes: readonly Cluster[], offset: number): SetLine {
  // The spaces that end a line hang outside it, whichever side that is.
  const clusters = merge(graphemes.slice(0, graphemes.findLastIndex(({ text }) => !BREAKING_SPACE.test(text)) + 1));
  const glyphs: SetGlyph[] = [];
  let x = 0;
  let left: Cluster | undefined;
  for (const cluster of inVisualOrder(clusters)) {
    const glyph = glyphOf(cluster);
    if (left && areOneRun(left, cluster)) {
      const { face, text, level } = cluster;
      x += level % 2 === 1 ? face.kerning(text, left.text) : face.kerning(left.text, text);
    }
    if (glyph.ink) glyphs.push({ glyph, index: offset + cluster.start, x });
    const tab = SPACES_PER_TAB * glyph.advance;
    x += cluster.text === '\t' && tab > 0 ? tab - (x % tab) : glyph.advance;
    left = cluster;
  }
  return { glyphs: glyphs.sort((a, b) => a.index - b.index), width: x };
}

/** Where the longest stretch from `start` that fits ends. Letters change their width as they join, so each try is shaped. */
function fitting(graphemes: readonly Cluster[], start: number, room: number): number {
  const fits = (end: number): boolean => toLine(graphemes.slice(start, end), 0).width <= room;
  let [low, high] = [start, start + 1];
  while (high <= graphemes.length && fits(high)) [low, high] = [high, 2 * high - start];
  for (high = Math.min(high, graphemes.length + 1); high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function wrap(paragraph: string, graphemes: readonly Cluster[], room: number, mode: LineWrapMode): Cluster[][] {
  const breaks = mode === 'Word' ? breaksOf(paragraph) : undefined;
  const mayBreakAt = (at: number): boolean => at === graphemes.length || !!breaks?.has(graphemes[at].start);
  const between = (start: number, end: number): Cluster[] => {
    const last = graphemes[end - 1];
    const isHyphenated = end < graphemes.length && paragraph[last.end] === SOFT_HYPHEN;
    return [...graphemes.slice(start, end), ...(isHyphenated ? [{ ...last, text: '-', start: last.end }] : [])];
  };
  const lines: Cluster[][] = [];
  for (let start = 0, end = 0; start < graphemes.length; start = end) {
    const most = fitting(graphemes, start, room);
    const suits = (at: number): boolean => mayBreakAt(at) && toLine(between(start, at), 0).width <= room;
    // A joined word can be narrower than its beginning, so the next break is tried too.
    end = most + 1;
    while (end < most + 4 && end < graphemes.length && !mayBreakAt(end)) end++;
    end = Math.min(end, graphemes.length);
    while (end > start && !suits(end)) end--;
    if (end === start) end = Math.max(most, start + 1);
    while (end < graphemes.length && BREAKING_SPACE.test(graphemes[end].text)) end++;
    lines.push(between(start, end));
  }
  return lines;
}
