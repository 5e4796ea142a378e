import { AssetLoadError } from '@engine/core';
import { withoutComment } from './scanner.js';

export interface MtlMap {
  readonly reference: string;
  /** By the option's name, without its dash. */
  readonly options: ReadonlyMap<string, string[]>;
}

/** A material's statements, by their keywords in lower case. */
export interface MtlMaterial {
  /** The file that defines it. */
  readonly library: string;
  readonly numbers: Map<string, number[]>;
  readonly maps: Map<string, MtlMap>;
  /** Blender writes its normal maps as bump maps. */
  readonly fromBlender: boolean;
}

const NUMERIC = ['kd', 'ks', 'ke', 'ns', 'd', 'tr', 'illum'];
/** An option of a map, with its values. What follows the options is the file's name, which may have spaces. */
const OPTION =
  /^-(?:(blendu|blendv|cc|clamp|imfchan|type|colorspace)\s+(\S+)|(\w+)((?:\s+[-+]?[\d.]+(?:e[-+]?\d+)?(?=\s)){1,3}))\s+/i;

export function parseMtl(text: string, library: string): Map<string, MtlMaterial> {
  const materials = new Map<string, MtlMaterial>();
  const fromBlender = /^#.*Blender/.test(text);
  let material: MtlMaterial | undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const [, word = '', rest = ''] = /^(\w+)\s*(.*)/.exec(withoutComment(line)) ?? [];
    const keyword = word.toLowerCase();
    if (keyword === 'newmtl') {
      material = { library, numbers: new Map(), maps: new Map(), fromBlender };
      materials.set(rest, material);
    } else if (/^(map_|bump$|norm$)/.test(keyword)) {
      const map = parseMap(rest);
      if (map.reference) material?.maps.set(keyword, map);
    } else if (NUMERIC.includes(keyword) && !/^spectral/i.test(rest)) {
      const words = rest.replace(/^(xyz|-halo)\s+|#.*/gi, '').match(/\S+/g) ?? [''];
      const numbers = words.map((value) => Math.fround(Number.parseFloat(value.replace(',', '.'))));
      if (!numbers.every(Number.isFinite)) {
        throw new AssetLoadError(library, `${word} needs numbers, but has "${rest.slice(0, 40)}".`, {
          line: index + 1,
        });
      }
      material?.numbers.set(keyword, numbers);
    }
  }
  return materials;
}

function parseMap(text: string): MtlMap {
  const options = new Map<string, string[]>();
  let rest = text;
  for (let match = OPTION.exec(rest); match; match = OPTION.exec(rest)) {
    options.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).trim().split(/\s+/));
    rest = rest.slice(match[0].length);
  }
  return { reference: rest.replace(/^"(.*)"$/, '$1'), options };
}
