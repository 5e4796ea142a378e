import type { Example } from './example.js';

export interface Entry {
  readonly example: Example;
  readonly fileName: string;
  loadSource(): Promise<string>;
}

const SHOWPIECES = ['coast', 'sunlit-lounge', 'wristwatch'];
export const OPENING_EXAMPLE: string = SHOWPIECES[0];

const placeOf = (name: string): number => (SHOWPIECES.includes(name) ? SHOWPIECES.indexOf(name) : SHOWPIECES.length);

const examples = import.meta.glob<Example>('./examples/*.ts', { import: 'default', eager: true });
const sources = import.meta.glob<string>('./examples/*.ts', { import: 'default', query: '?raw' });

/** Every example by name: the showpieces, then the rest in the order of their titles. */
export const catalog: ReadonlyMap<string, Entry> = new Map(
  Object.entries(examples)
    .map(([path, example]): [string, Entry] => {
      const fileName = path.slice('./examples/'.length);
      return [fileName.replace(/\.ts$/, ''), { example, fileName, loadSource: sources[path] }];
    })
    .sort(
      ([nameA, a], [nameB, b]) => placeOf(nameA) - placeOf(nameB) || a.example.title.localeCompare(b.example.title),
    ),
);
