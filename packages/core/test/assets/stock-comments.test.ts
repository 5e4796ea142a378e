import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { stripGlslComments } from '../../scripts/strip-glsl-comments.js';
import { BORROWED_BUNDLES } from '../../src/stock/borrowed/bundles.js';
import { STOCK_BUNDLES } from '../../src/stock/stock-assets.js';

const textsOf = async (bundles) =>
  Object.assign({}, ...(await Promise.all(bundles.map(async ({ load }) => (await load()).files))));
const codeOf = (text) => text.split('\n').map((line) => line.replace(/\/\/.*/, '').trimEnd());

test('the build drops comments from stock files, and nothing else: every line keeps its code and its number', async () => {
  const source = (path) => JSON.stringify(join(import.meta.dirname, '../../src/stock', path));
  const entry = `export * from ${source('stock-assets.ts')}; export * from ${source('borrowed/bundles.ts')};`;
  const page = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? entry : null),
  };
  const bundle = await rolldown({ input: 'entry', plugins: [page, stripGlslComments], logLevel: 'silent' });
  const { output } = await bundle.generate({ format: 'iife', name: 'stock', codeSplitting: false });
  const built = new Function(`${output[0].code}; return stock;`)();

  const before = await textsOf([...STOCK_BUNDLES, ...BORROWED_BUNDLES]);
  const after = await textsOf([...built.STOCK_BUNDLES, ...built.BORROWED_BUNDLES]);
  for (const [path, text] of Object.entries(before)) {
    if (path.includes('/ShaderNodes/')) expect(after[path], path).toBe(text);
    else expect(codeOf(after[path]), path).toEqual(codeOf(text));
  }
  const lights = 'Common/ShaderLib/Lights.glsllib';
  expect(after[lights].split('//').length).toBeLessThan(before[lights].split('//').length / 5);
});
