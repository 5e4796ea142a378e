import { parseNumber, quote } from '../shared/text.js';
import type { Place } from '../shared/warnings.js';

/** A statement such as `map_Kd -s 2 2 wood.png`. */
export interface MtlMap {
  readonly place: Place;
  readonly reference: string;
  /** By the option's name, without its dash. Words are in lower case. */
  readonly options: ReadonlyMap<string, readonly (number | string)[]>;
}

const ON_OR_OFF = /^(on|off)$/;
/** For each option, the most numbers that it takes, or the one word. */
const OPTIONS = new Map<string, number | RegExp>(
  Object.entries({
    bm: 1,
    boost: 1,
    texres: 1,
    mm: 2,
    o: 3,
    s: 3,
    t: 3,
    blendu: ON_OR_OFF,
    blendv: ON_OR_OFF,
    cc: ON_OR_OFF,
    clamp: ON_OR_OFF,
    imfchan: /^[rgbmlz]$/,
    type: /^(sphere|cube_\w+)$/,
    colorspace: /./,
  }),
);
const HAS_EXTENSION = /\.[a-z]\w*"?$/i;

/** The file's name may have spaces, and may start with a number. Some tools write the options after it. */
export function parseMap(text: string, place: Place, warn: (message: string) => void): MtlMap {
  const found = [...text.matchAll(/\S+/g)];
  const words = found.map(([word]) => word);
  const options = new Map<string, (number | string)[]>();
  const isOption = (at: number): boolean => /^-[a-z]+$/i.test(words[at] ?? '');
  let at = 0;

  const readOptions = (end: number): void => {
    while (at < end && isOption(at)) {
      const option = words[at++];
      const name = option.slice(1).toLowerCase();
      const takes = OPTIONS.get(name);
      const values: (number | string)[] = [];
      if (takes instanceof RegExp) {
        const word = at < end ? words[at++].toLowerCase() : '';
        if (takes.test(word)) values.push(word);
      } else {
        while (at < end && values.length < (takes ?? 3) && !Number.isNaN(parseNumber(words[at])))
          values.push(parseNumber(words[at++]));
      }
      if (takes === undefined) warn(`the map option ${quote(option)} is unknown, and is ignored.`);
      else if (values.length === 0) warn(`the map option ${option} lacks a valid value, and is ignored.`);
      else options.set(name, values);
    }
  };

  // The last word is left for the name.
  readOptions(words.length - 1);
  const first = at++;
  while (at < words.length && !(HAS_EXTENSION.test(words[at - 1]) && (isOption(at) || words[at][0] === '#'))) at++;
  const reference = text.slice(found[first]?.index, found[at]?.index).trimEnd();
  if (words.slice(first + 1, at).some((word) => word[0] === '-' && OPTIONS.has(word.slice(1).toLowerCase())))
    warn(`${quote(words[first])} is no value for an option, so the map's name is taken to start there.`);
  readOptions(words.length);
  if (at < words.length && words[at][0] !== '#') warn(`${quote(words[at])} after a map's name is ignored.`);
  return { place, reference: reference.replace(/^"(.*)"$/, '$1'), options };
}
