import type { Bidi } from 'bidi-js';
import { lazyLibrary } from '../fonts/loads.js';

/** The blocks of the scripts that run from right to left. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefe\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const DIRECTION_CONTROL = /[\u200f\u202b\u202e\u2067]/;
/** By bidirectional type. */
const STAND_INS: Record<string, string> = {
  R: '\u05d0\u05d0',
  AL: '\u0627\u0627',
  AN: '\u0660\u0660',
  EN: '00',
  ET: '%%',
  ON: '!!',
  NSM: '\u0300\u0300',
  BN: '\u200b\u200b',
};

const library = lazyLibrary('bidi-js', async () => {
  // The library's type declarations describe the wrong module format.
  const { default: create } = (await import('bidi-js')) as unknown as { default: () => Bidi };
  return create();
});

/**
 * For each place in a paragraph, how deep Unicode's bidirectional algorithm nests it; odd is from right to left.
 * Undefined if all runs from left to right, or until the library has arrived.
 */
export function levelsOf(paragraph: string): Uint8Array | undefined {
  const bidi = RIGHT_TO_LEFT.test(paragraph) || DIRECTION_CONTROL.test(paragraph) ? library() : undefined;
  if (!bidi) return undefined;
  // The library reads code units, so each surrogate pair is replaced with two characters of its direction.
  const standIn = (character: string): string => STAND_INS[bidi.getBidiCharTypeName(character)] ?? 'aa';
  return bidi.getEmbeddingLevels(paragraph.replace(/[\u{10000}-\u{10ffff}]/gu, standIn)).levels;
}

/** A bracket or the like, as it is drawn in text that runs from right to left. */
export const mirrored = (grapheme: string): string =>
  (library()?.getMirroredCharacter(grapheme[0]) ?? grapheme[0]) + grapheme.slice(1);

/** From the order of reading to that on the line: each stretch is reversed once for every level that it is nested in. */
export function inVisualOrder<T extends { readonly level: number }>(items: readonly T[]): readonly T[] {
  const deepest = items.reduce((most, { level }) => Math.max(most, level), 0);
  if (deepest === 0) return items;
  const order = [...items];
  for (let level = deepest; level > 0; level--) {
    for (let start = 0, end = 0; start < order.length; start = ++end) {
      while (end < order.length && order[end].level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) [order[i], order[j]] = [order[j], order[i]];
    }
  }
  return order;
}
