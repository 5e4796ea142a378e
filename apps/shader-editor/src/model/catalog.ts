import type { AssetManager } from '@engine/core';
import {
  classicNodes,
  type GraphParameter,
  loadNodeDefinitions,
  type ShaderNodeDefinition,
  stockNodes,
} from '@engine/core/nodes';
import { labelOf } from './values.js';

interface EntryBase {
  readonly key: string;
  readonly title: string;
  readonly category: string;
  readonly documentation: string;
}

export interface NodeEntry extends EntryBase {
  readonly definition: ShaderNodeDefinition;
  readonly path: string;
}

export interface ParameterEntry extends EntryBase {
  readonly parameter: GraphParameter;
}

/** Something that the palette offers. */
export type Entry = NodeEntry | ParameterEntry;

export const CATEGORIES = [
  'Yours',
  'Parameter',
  'Input',
  'Pattern',
  'Color',
  'Math',
  'Vector',
  'UV',
  'Surface',
  'Output',
  'jME',
];

function parameterEntry(title: string, what: string, parameter: GraphParameter): ParameterEntry {
  const documentation = `${what} that each material can set for itself, or a program can change.`;
  return { key: parameter.type, title: `${title} Parameter`, category: 'Parameter', documentation, parameter };
}

export const TEXTURE_PARAMETER = parameterEntry('Texture', 'A picture', { name: 'Picture', type: 'Texture2D' });

const PARAMETERS = [
  parameterEntry('Color', 'A colour', { name: 'Tint', type: 'Color', value: '1 0.2 0.05 1' }),
  parameterEntry('Number', 'A slider', { name: 'Amount', type: 'Float', value: '0.5', range: [0, 1] }),
  TEXTURE_PARAMETER,
  parameterEntry('Vector', 'A point or a direction', { name: 'Direction', type: 'Vector3', value: '0 1 0' }),
  parameterEntry('Switch', 'An on or off', { name: 'Enabled', type: 'Boolean', value: 'true' }),
];

/** The stock output that a node is, if it is one: the name of its port and of its Global. */
export function globalOf(definition: string, path: string | undefined): string | undefined {
  return Object.values(stockNodes).find((type) => type.name === definition && type.path === path)?.global;
}

export function categoryOf(definition: string, path = ''): string {
  if (globalOf(definition, path)) return 'Output';
  return path.startsWith('Common/') ? (/\/Library\/(\w+)\./.exec(path)?.[1] ?? 'jME') : 'Yours';
}

/** The stock nodes, and those in the user's files. A file that does not load offers none. */
export async function loadCatalog(assets: AssetManager, userPaths: readonly string[]): Promise<Entry[]> {
  const paths = new Set([
    ...userPaths,
    ...[...Object.values(stockNodes), ...Object.values(classicNodes)].map(({ path }) => path),
  ]);
  const files = [...paths].map(async (path) =>
    (await loadNodeDefinitions(assets, path).catch(() => [])).map((definition): NodeEntry => {
      const { name, documentation } = definition;
      return {
        key: `${name}:${path}`,
        title: labelOf(name),
        category: categoryOf(name, path),
        documentation,
        definition,
        path,
      };
    }),
  );
  const entries = [...PARAMETERS, ...(await Promise.all(files)).flat()];
  return entries.sort((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category));
}

/** Those that mention every word: titles that start with the query first, then titles that hold it. */
export function search(entries: readonly Entry[], query: string): Entry[] {
  const plain = (text: string): string => text.toLowerCase().replaceAll('colour', 'color');
  const wanted = plain(query.trim());
  const rank = ({ title }: Entry): number =>
    plain(title).startsWith(wanted) ? 0 : plain(title).includes(wanted) ? 1 : 2;
  return entries
    .filter(({ title, category, documentation }) => {
      const text = plain(`${title} ${title.replaceAll(' ', '')} ${category} ${documentation}`);
      return wanted.split(/\s+/).every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b));
}
