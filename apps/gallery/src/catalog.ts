import type { Example } from './example.js';

export interface Entry {
  readonly example: Example;
  readonly fileName: string;
  loadSource(): Promise<string>;
}

export const OPENING_EXAMPLE = 'lit-scene';

const examples = import.meta.glob<Example>('./examples/*.ts', { import: 'default', eager: true });
const sources = import.meta.glob<string>('./examples/*.ts', { import: 'default', query: '?raw' });

/** Every example by name: the opening one, then the rest in the order of their titles. */
export const catalog: ReadonlyMap<string, Entry> = new Map(
  Object.entries(examples)
    .map(([path, example]): [string, Entry] => {
      const fileName = path.slice('./examples/'.length);
      return [fileName.replace(/\.ts$/, ''), { example, fileName, loadSource: sources[path] }];
    })
    .sort(([, a], [, b]) => a.example.title.localeCompare(b.example.title))
    .sort(([a], [b]) => Number(b === OPENING_EXAMPLE) - Number(a === OPENING_EXAMPLE)),
);
