import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AssetManager, AssetNotFoundError } from '../../src/index.js';
import { STOCK_BUNDLES } from '../../src/stock/stock-assets.js';
import { holds } from '../../src/stock/stock-bundle.js';

/** Programs, material files and saved scenes name these. The list may grow, and must never shrink. */
const RELEASED = readFileSync(new URL('fixtures/released-stock-paths.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n');

test('every released path loads with core alone, as does each stock file that it names', async () => {
  const assets = new AssetManager();
  const paths = new Set(RELEASED);
  for (const path of paths) {
    const text = await assets.loadText(path);
    for (const [named] of text.matchAll(/Common\/[\w/.]+\.(vert|frag|glsllib|j3sn)\b/g)) paths.add(named);
  }
  expect(paths.size).toBeGreaterThanOrEqual(156);
});

test.each(RELEASED.filter((path) => path.endsWith('.j3md')))('%s parses without a warning', async (path) => {
  const assets = new AssetManager();
  const warnings = [];
  assets.on('warning', (message) => warnings.push(message));
  expect((await assets.loadMaterialDef(path)).getTechnique('Default').shaders).toBeDefined();
  expect(warnings).toEqual([]);
});

test('each bundle has the files that it lists, and each file is listed by exactly one', async () => {
  for (const { folder, names, load } of STOCK_BUNDLES) {
    const paths = Object.keys((await load()).files);
    if (names !== 'all') expect(paths).toEqual(expect.arrayContaining(names.map((name) => `${folder}/${name}`)));
    expect(paths.filter((path) => STOCK_BUNDLES.filter((each) => holds(each, path)).length !== 1)).toEqual([]);
  }
});

test.each(['Common/MatDefs/Misc/Sky.glsl', 'Common/MatDefs/ShaderNodes/None.j3sn', 'Common/ShaderLib'])(
  '%s is not found',
  (path) => expect(new AssetManager().loadText(path)).rejects.toThrow(AssetNotFoundError),
);
