import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AssetManager, AssetNotFoundError } from '../../src/index.js';
import { BORROWED_BUNDLES } from '../../src/stock/borrowed/bundles.js';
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
  const bundles = [...STOCK_BUNDLES, ...BORROWED_BUNDLES];
  for (const { folder, names, load } of bundles) {
    const paths = Object.keys((await load()).files);
    if (names !== 'all') expect(paths).toEqual(expect.arrayContaining(names.map((name) => `${folder}/${name}`)));
    expect(paths.filter((path) => bundles.filter((each) => holds(each, path)).length !== 1)).toEqual([]);
  }
});

test.each([
  ['RedColor', 'Color', [1, 0, 0, 1]],
  ['WhiteColor', 'Color', [1, 1, 1, 1]],
  ['VertexColor', 'VertexColor', true],
])('Common/Materials/%s.j3m is unshaded', async (name, parameter, value) => {
  const material = await new AssetManager().loadMaterial(`Common/Materials/${name}.j3m`);
  expect([material.def.path, material.get(parameter)]).toEqual(['Common/MatDefs/Misc/Unshaded.j3md', value]);
});

test("the engine's usual materials import none of the files that are there for others", async () => {
  const assets = new AssetManager();
  const paths = new Set(RELEASED.filter((path) => path.endsWith('.j3md') && !path.includes('PBRTerrain')));
  for (const path of paths) {
    const text = await assets.loadText(path);
    for (const [named] of text.matchAll(/Common\/[\w/.]+\.(vert|frag|glsllib)\b/g)) paths.add(named);
  }
  expect([...paths].filter((path) => BORROWED_BUNDLES.some((each) => holds(each, path)))).toEqual([]);
});

test.each(['Common/MatDefs/Misc/Sky.glsl', 'Common/MatDefs/ShaderNodes/None.j3sn', 'Common/ShaderLib'])(
  '%s is not found',
  (path) => expect(new AssetManager().loadText(path)).rejects.toThrow(AssetNotFoundError),
);
