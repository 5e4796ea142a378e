import type { Example } from '../example.js';
import { GROUPS } from './groups.js';

export interface Entry {
  readonly name: string;
  readonly group: string;
  readonly example: Example;
  /** The address of the picture that its screenshot test expects. */
  readonly thumbnail: string | undefined;
}

const examples = import.meta.glob<Example>('./*.ts', { base: '../examples', import: 'default', eager: true });
const thumbnails = import.meta.glob<string>('./*.png', {
  base: '../../../../screenshot-tests/references',
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

const grouped = Object.values(GROUPS).flat();
const others = Object.keys(examples)
  .map((path) => path.slice('./'.length, -'.ts'.length))
  .filter((name) => !grouped.includes(name));

/** Every example by name, in the order of the list. A new one shows at the end until it is given a group. */
export const catalog: ReadonlyMap<string, Entry> = new Map(
  Object.entries({ ...GROUPS, More: others }).flatMap(([group, names]) =>
    names.map(
      (name) =>
        [name, { name, group, example: examples[`./${name}.ts`], thumbnail: thumbnails[`./${name}.png`] }] as const,
    ),
  ),
);

export const OPENING_EXAMPLE: string = grouped[0];
