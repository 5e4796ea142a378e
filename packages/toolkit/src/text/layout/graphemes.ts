// compat Intl.Segmenter: Firefox before 125 lacks it, and then takes a character with its marks and joined emoji.

/** What can share a grapheme with its neighbour. Most text has none, and needs no segmenter. */
const COMBINING =
  /[\p{M}\p{Cf}\p{RI}\p{Emoji_Modifier}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]/u;
const ROUGH_GRAPHEME = /(?:\p{RI}{2}|.)(?:\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}?)*/gsu;
/** Some engines copy the whole text for each segment, so it is given in pieces. This also bounds a grapheme's length. */
const PIECE = 256;

const segmenters: Partial<Record<'grapheme' | 'word', Intl.Segmenter>> = {};

/** Splits text as the platform does. Undefined where it cannot. */
export function segment(text: string, granularity: 'grapheme' | 'word'): string[] | undefined {
  if (!Intl.Segmenter) return undefined;
  segmenters[granularity] ??= new Intl.Segmenter('en', { granularity });
  const parts: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = start + PIECE + Number((text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff);
    const found = Array.from(segmenters[granularity].segment(text.slice(start, end)), (part) => part.segment);
    // The last ones may turn out differently with what follows.
    if (end < text.length) found.length = Math.max(found.length - 3, 1);
    parts.push(...found);
    for (const part of found) start += part.length;
  }
  return parts;
}

/** What a reader takes for single characters. */
export function graphemesOf(text: string): string[] {
  return COMBINING.test(text) ? (segment(text, 'grapheme') ?? text.match(ROUGH_GRAPHEME) ?? []) : [...text];
}
