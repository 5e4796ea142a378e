import { withoutComment } from '../shared/scanner.js';
import { LINE_BREAK, parseLeadingNumber, quote } from '../shared/text.js';
import { type Place, refuse, type Warnings } from '../shared/warnings.js';
import { type MtlMap, parseMap } from './parse-map.js';

/** A material's statements, by their keywords in lower case. */
export interface MtlMaterial {
  readonly numbers: Map<string, number[]>;
  readonly maps: Map<string, MtlMap>;
  /** Blender writes its normal maps as bump maps. */
  readonly fromBlender: boolean;
}

const COLORS = ['kd', 'ks', 'ke'];
const SCALARS = ['ns', 'd', 'tr', 'illum'];
/** Exporters write these for every material, and the Phong material has no use for them. */
const WITHOUT_EFFECT = /^(k[amrt]|ni|tf|sharpness|p[rms]|pcr?|anisor?)$/;
/** `map_Ka` is read only to be passed over, like `Ka`. */
const MAPS = /^(map_(k[adsen]|d|bump)|bump|norm)$/;

export function parseMtl(text: string, path: string, warnings: Warnings): Map<string, MtlMaterial> {
  const materials = new Map<string, MtlMaterial>();
  const fromBlender = /^#.*Blender/.test(text);
  let material: MtlMaterial | undefined;
  for (const [index, line] of text.split(LINE_BREAK).entries()) {
    const [, word, rest] = /^([^\s#]+)\s*(.*)/.exec(withoutComment(line)) ?? [];
    if (!word) continue;
    const keyword = word.toLowerCase();
    const place = { path, line: index + 1 };
    const warn = (message: string): void => warnings.add(place, message);
    if (keyword === 'newmtl') {
      material = { numbers: new Map(), maps: new Map(), fromBlender };
      materials.set(rest, material);
    } else if (!material) warn(`${quote(word)} comes before any newmtl, and is ignored.`);
    else if (MAPS.test(keyword)) {
      const map = parseMap(rest, place, warn);
      // Exporters write the bare keyword for a slot that is empty.
      if (map.reference) material.maps.set(keyword, map);
    } else if (COLORS.includes(keyword) || SCALARS.includes(keyword)) {
      const numbers = parseNumbers(word, rest, place, warn);
      if (numbers) material.numbers.set(keyword, numbers);
    } else if (!WITHOUT_EFFECT.test(keyword)) warn(`${quote(word)} statements are not supported, and are ignored.`);
  }
  return materials;
}

function parseNumbers(word: string, text: string, place: Place, warn: (message: string) => void): number[] | undefined {
  const words: string[] = text.split('#')[0].match(/\S+/g) ?? [''];
  if (/^spectral$/i.test(words[0])) return void warn(`a spectral ${word} is not supported, and is ignored.`);
  if (words.length > 1 && /^(xyz|-halo)$/i.test(words[0])) warn(`"${words.shift()}" in ${word} is ignored.`);
  const numbers = words.map((each) => Math.fround(parseLeadingNumber(each, warn)));
  if (numbers.some(Number.isNaN)) refuse(place, `${word} needs numbers, but has ${quote(text)}.`);
  const counts = COLORS.includes(word.toLowerCase()) ? [1, 3] : [1];
  if (!counts.includes(numbers.length))
    warn(`${word} has ${numbers.length} numbers, but takes ${counts.join(' or ')}.`);
  return numbers;
}
