import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from '../workspace.js';
import { listApi } from './listing.js';

const folder = join(repository, 'docs', 'api');
const pages = listApi();

// If the change is meant, and breaks no program, record it with `npm run api`.
test.each([...pages])('docs/api/%s lists the API as it is built', async (file, text) => {
  await expect(text).toMatchFileSnapshot(join(folder, file));
});

test('no entry point that was listed is gone', () => {
  expect([...pages.keys()]).toEqual(expect.arrayContaining(readdirSync(folder)));
});

test('the API has no `any`', () => {
  const code = [...pages.values()].join('').replace(/\/\*\*[\s\S]*?\*\/|'[^'\n]*'|"[^"\n]*"/g, '');
  expect(code).toContain('class Engine');
  expect(code.split('\n').filter((line) => /\bany\b(?!\??[:(])/.test(line))).toEqual([]);
});

test('every exported name has a doc comment', () => {
  const bare = [...pages.values()].flatMap((text) => [...text.matchAll(/^## (\S+)\n\n```ts\n(?!\/\*\*)/gm)]);
  expect(bare.map(([, name]) => name)).toEqual([]);
});
