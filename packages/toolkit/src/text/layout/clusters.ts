import { faceOf } from '../fonts/font-source.js';
import type { VectorFont } from '../fonts/vector-font.js';
import type { Face } from '../glyphs/face.js';
import type { Glyph } from '../glyphs/glyph.js';
import { StrokeFace } from '../glyphs/stroke-face.js';
import { mirrored, RIGHT_TO_LEFT } from './direction.js';
import { graphemesOf } from './graphemes.js';

/** The scripts whose graphemes keep their shape beside any other. In the rest, the platform shapes a word as a whole. */
const SEPARATE =
  /^[\p{sc=Common}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Hebrew}\p{sc=Thai}\p{sc=Lao}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Ethiopic}\p{sc=Yi}\p{sc=Cherokee}\p{sc=Canadian_Aboriginal}]/u;
const LETTER = /^[\p{L}\p{M}]/u;
const LATIN = /^\p{sc=Latin}/u;
const INVISIBLE = /^[\p{Cc}\p{Default_Ignorable_Code_Point}]+$/u;
const TATWEEL = '\u0640';
/** In code units. A longer word is cut between two syllables, and at twice this anywhere. */
const LONGEST_WORD = 40;
const LONGEST_LIGATURE = 4;

/** A stretch of a paragraph that is drawn as one glyph. */
export interface Cluster {
  text: string;
  /** Its place in the paragraph, and that of the next. */
  readonly start: number;
  end: number;
  level: number;
  face: Face;
}

let strokes: StrokeFace | undefined;

const isInvisible = (text: string): boolean => text !== '\t' && INVISIBLE.test(text);
export const glyphOf = ({ face, text }: Cluster): Glyph => face.glyph(text === '\t' ? ' ' : text);
const joins = (grapheme: string): boolean =>
  (LETTER.test(grapheme) && !SEPARATE.test(grapheme)) || grapheme[0] === TATWEEL;

/** One cluster for each grapheme that shows. Without a font, it uses the built-in one where that has the glyph. */
export function toGraphemes(
  paragraph: string,
  font: VectorFont | undefined,
  levels: Uint8Array | undefined,
): Cluster[] {
  strokes ??= new StrokeFace();
  const builtIn = strokes;
  let other: Face | undefined;
  const clusters: Cluster[] = [];
  let end = 0;
  for (const grapheme of graphemesOf(paragraph)) {
    const start = end;
    end += grapheme.length;
    if (isInvisible(grapheme)) continue;
    const level = levels?.[start] ?? 0;
    const text = level % 2 === 1 ? mirrored(grapheme) : grapheme;
    const composed = text.length > 1 ? text.normalize() : text;
    if (!font && (builtIn.has(composed) || text === '\t')) {
      clusters.push({ text: composed, start, end, level, face: builtIn });
    } else {
      other ??= faceOf(font, paragraph) ?? builtIn;
      clusters.push({ text, start, end, level, face: other });
    }
  }
  if (!font && other) keepWordsWhole(clusters, other);
  return clusters;
}

/** A Latin word with one letter that the built-in font lacks is all in the other font, which looks better than a mix. */
function keepWordsWhole(clusters: readonly Cluster[], other: Face): void {
  for (let start = 0, end = 0; start < clusters.length; start = ++end) {
    while (end < clusters.length && LATIN.test(clusters[end].text)) end++;
    const word = clusters.slice(start, end);
    if (word.some(({ face }) => face === other)) for (const cluster of word) cluster.face = other;
  }
}

/** Whether the platform, given the two alone, would put them in the order that they have in the paragraph. */
export function areOneRun(first: Cluster, second: Cluster): boolean {
  if (first.face !== second.face || first.level !== second.level || first.text === '\t' || second.text === '\t') {
    return false;
  }
  const isBackward = ({ text }: Cluster): boolean => RIGHT_TO_LEFT.test(text) && LETTER.test(text);
  return first.level % 2 === 1
    ? isBackward(first) && isBackward(second)
    : !RIGHT_TO_LEFT.test(first.text + second.text);
}

/** Merges the graphemes of one line that are shaped together: joining letters, syllables and ligatures. */
export function merge(graphemes: readonly Cluster[]): Cluster[] {
  const merged: Cluster[] = [];
  let last: Cluster | undefined;
  let wasJoining = false;
  for (const next of graphemes) {
    const isJoining = next.face !== strokes && joins(next.text);
    if (last && next.face !== strokes && areShapedTogether(last, next, wasJoining, isJoining)) {
      last.text += next.text;
      last.end = next.end;
    } else {
      last = { ...next };
      merged.push(last);
    }
    wasJoining = isJoining;
  }
  return merged;
}

function areShapedTogether(last: Cluster, next: Cluster, wasJoining: boolean, isJoining: boolean): boolean {
  if (last.face !== next.face || last.level !== next.level) return false;
  const { length } = last.text;
  if (wasJoining && isJoining) {
    const isMidSyllable = (): boolean => /\p{M}$/u.test(last.text) || /^\p{M}/u.test(next.text);
    return length < LONGEST_WORD || (length < 2 * LONGEST_WORD && isMidSyllable());
  }
  if (wasJoining || isJoining || length >= LONGEST_LIGATURE || /\s/.test(last.text + next.text)) return false;
  return last.end === next.start && areOneRun(last, next) && last.face.ligates(last.text, next.text);
}
