import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { printUnshadedModules } from '../../scripts/unshaded-modules.js';
import { compileTechnique, reloadShader } from '../../src/authoring/index.js';
import { AssetManager, MaterialDef, MemoryLocator, Texture2D, ViewPortArea } from '../../src/index.js';
import { parseMaterialDef } from '../../src/material-files/j3md.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';
import { printedOf } from '../support/printed-program.js';

const FRAGMENT = 'Common/MatDefs/Misc/Unshaded.frag';
const RED = 'out vec4 color; void main() { color = vec4(1.0, 0.0, 0.0, 1.0); }';

async function createBox(options = {}) {
  const world = await createEngine(options);
  const loadEmitter = vi.spyOn(world.factory.driver, 'loadEmitter');
  const material = await world.engine.createMaterial(UNSHADED);
  const box = world.add('box', material.set('Color', [0, 0, 1, 1]));
  const programs = () => world.factory.driver.lastFrame.draws.map(({ pipeline }) => pipeline.shader.program);
  const drawPrograms = () => world.draw().then(programs);
  return { ...world, material, box, loadEmitter, programs, drawPrograms };
}

test('the built-in programs are up to date', async () => {
  for (const [name, text] of await printUnshadedModules()) {
    const committed = readFileSync(new URL(`../../src/stock/precompiled/${name}`, import.meta.url), 'utf8');
    expect(committed, 'Run `npm run shaders`').toBe(text);
  }
});

test('the built-in definition is what the parser gives, and is loaded like any other', async () => {
  const assets = new AssetManager();
  const heard = [];
  assets.on('loaded', ({ path }) => heard.push(path));
  assets.registerProcessor({ type: 'material definition', postProcess: (def) => void heard.push(def.name) });
  const def = await assets.loadMaterialDef(UNSHADED);
  expect({ ...def, assets: null }).toStrictEqual({
    ...(await parseMaterialDef(await assets.loadText(UNSHADED), UNSHADED, assets)),
    assets: null,
  });
  expect(await assets.loadMaterialDef(UNSHADED)).toBe(def);
  expect(heard).toEqual(['Unshaded', UNSHADED]);
});

test('a locator or a loader replaces it', async () => {
  const located = new AssetManager().registerLocator(new MemoryLocator({ [UNSHADED]: 'MaterialDef Mine { }' }));
  expect((await located.loadMaterialDef(UNSHADED)).name).toBe('Mine');
  const loaded = new AssetManager().registerLoader({ extensions: ['j3md'], load: (file) => file.text() });
  expect(await loaded.loadMaterialDef(UNSHADED)).toMatch(/^MaterialDef Unshaded/);
});

test.each([true, false])('with gamma correction %s, each is what the compiler gives', async (gammaCorrection) => {
  const { material, drawPrograms, loadEmitter, errors } = await createBox({ gammaCorrection });
  const def = await new AssetManager().loadMaterialDef(UNSHADED);
  const values = { Color: [1, 0, 0, 1], ColorMap: new Texture2D({ width: 1, height: 1 }), VertexColor: true };
  for (let bits = 0; bits < 8; bits++) {
    const names = Object.keys(values).filter((_, index) => bits & (1 << index));
    for (const [name, value] of Object.entries(values)) material.set(name, names.includes(name) ? value : null);
    const set = Object.fromEntries(names.map((name) => [name, true]));
    const { program } = await compileTechnique(def, def.getTechnique('Default'), set);
    expect((await drawPrograms()).map(printedOf)).toEqual([printedOf(program)]);
  }
  expect(loadEmitter).not.toHaveBeenCalled();
  expect(errors).toEqual([]);
});

test('they serve a canvas that the page shows through, blended or not', async () => {
  const { material, drawPrograms, loadEmitter } = await createBox({ alpha: true });
  expect(await drawPrograms()).toHaveLength(1);
  material.additionalRenderState.set({ blend: 'Alpha' });
  expect(await drawPrograms()).toHaveLength(1);
  expect(loadEmitter).not.toHaveBeenCalled();
});

test('a material that outgrows them is drawn as it was until the compiler is there', async () => {
  const { engine, material, programs, drawPrograms, loadEmitter } = await createBox();
  const [builtIn] = await drawPrograms();
  material.set('AlphaDiscardThreshold', 0.5);
  engine.renderFrame(0);
  expect(programs()).toEqual([builtIn]);
  const [compiled] = await drawPrograms();
  expect(printedOf(compiled).emitted.glsl.fragment).toContain('discard');
  expect(loadEmitter).toHaveBeenCalledOnce();
});

test('materials from before and after the compiler arrived share a draw', async () => {
  const { engine, add, material, drawPrograms } = await createBox();
  await drawPrograms();
  add('cut out', material.clone().set('AlphaDiscardThreshold', 0.5));
  await drawPrograms();
  add('later', material.clone());
  expect(await drawPrograms()).toHaveLength(2);
  expect(engine.stats.triangles).toBe(36);
});

test.each([
  ['a locator', (engine) => engine.assets.registerLocator(new MemoryLocator({ [FRAGMENT]: RED }))],
  ['an edit before the first frame', (engine) => reloadShader(engine, { path: FRAGMENT, text: RED })],
  ['a later edit', (engine) => engine.ready().then(() => reloadShader(engine, { path: FRAGMENT, text: RED }))],
])('%s replaces a built-in shader', async (_, replace) => {
  const { engine, drawPrograms } = await createBox();
  await replace(engine);
  const [program] = await drawPrograms();
  expect(printedOf(program).emitted.glsl.fragment).toContain('vec4(1.0, 0.0, 0.0, 1.0)');
});

test('so does a library that it imports, and inline text under its name', async () => {
  const { engine, add } = await createBox();
  engine.assets.registerLocator(new MemoryLocator({ 'Common/ShaderLib/Skinning.glsllib': '#error replaced' }));
  await expect(engine.ready()).rejects.toThrow(/replaced/);
  engine.rootNode.detachAllChildren();
  const def = MaterialDef.define({ name: 'Common/MatDefs/Misc/Unshaded', vertex: '#error inline', fragment: RED });
  add('inline', await engine.createMaterial(def));
  await expect(engine.ready()).rejects.toThrow(/inline/);
});

test('locators that lack its files leave it built in', async () => {
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'other.frag': RED }));
  const { drawPrograms, loadEmitter } = await createBox({ assets });
  expect(await drawPrograms()).toHaveLength(1);
  expect(loadEmitter).not.toHaveBeenCalled();
});

test('the compiler is fetched beside the first definition that needs it', async () => {
  const { engine, loadEmitter } = await createBox();
  const material = engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  expect(loadEmitter).toHaveBeenCalledOnce();
  await material;
});

test('a failed fetch of the compiler is an error, spares what is built in, and is tried again', async () => {
  const { engine, add, drawPrograms, loadEmitter, errors } = await createBox();
  loadEmitter.mockRejectedValueOnce(new Error('offline'));
  const def = defineTint();
  add('first', await engine.createMaterial(def));
  await expect(engine.ready()).rejects.toThrow(/shader compiler could not be fetched.*offline/);
  expect(await drawPrograms()).toHaveLength(1);
  expect(errors).toHaveLength(1);
  add('second', await engine.createMaterial(def));
  expect(await drawPrograms()).toHaveLength(2);
});

test.each([
  ['another definition', async ({ engine, add }) => add('tinted', await engine.createMaterial(defineTint()))],
  ['another macro', ({ add, material }) => add('cut out', material.clone().set('AlphaDiscardThreshold', 0.5))],
  ['a partial clear', ({ engine }) => Object.assign(engine.viewPort, { area: new ViewPortArea({ width: 0.5 }) })],
])('a compiler that stays out of reach for %s is one fetch and one error', async (_, need) => {
  const world = await createBox();
  const { engine, add, drawPrograms, loadEmitter, errors } = world;
  // Not for ever, so that a `ready` which keeps trying ends.
  for (let i = 0; i < 20; i++) loadEmitter.mockRejectedValueOnce(new Error('offline'));
  await need(world);
  await expect(engine.ready()).rejects.toThrow(/shader compiler could not be fetched.*offline/);
  for (let frame = 0; frame < 3; frame++) expect(await drawPrograms()).toHaveLength(1);
  expect(loadEmitter).toHaveBeenCalledOnce();
  expect(errors).toHaveLength(1);

  loadEmitter.mockReset();
  engine.rootNode.detachAllChildren();
  add('later', await engine.createMaterial(defineTint()));
  await engine.ready();
});
