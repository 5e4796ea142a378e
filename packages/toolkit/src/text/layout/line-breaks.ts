import { lazyLibrary } from '../fonts/loads.js';
import { segment } from './graphemes.js';

/** Scripts with no spaces between words, for which Unicode's rules leave the breaks to a dictionary. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,}/gu;

const library = lazyLibrary('linebreak', () => import('linebreak'));

/** The places in a paragraph at which a line may begin. Until the library has arrived, those after spaces. */
export function breaksOf(paragraph: string): Set<number> {
  const LineBreaker = library()?.LineBreaker;
  const breaks = new Set(
    LineBreaker
      ? Array.from(new LineBreaker(paragraph), ({ position }) => position)
      : Array.from(paragraph.matchAll(/ (?! )/g), ({ index }) => index + 1),
  );
  for (const { 0: stretch, index } of paragraph.matchAll(UNSPACED)) {
    let at = index;
    for (const word of segment(stretch, 'word') ?? []) {
      if (at > index && /^\p{L}/u.test(word)) breaks.add(at);
      at += word.length;
    }
  }
  return breaks;
}
