import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AssetNotFoundError, Box, Geometry } from '@engine/core';
import { decodePng } from '@engine/testing/compare';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findSwiftShaders } from '../src/adapter/swiftshader.js';
import { createEngine, encodePng, findAdapter, savePng } from '../src/index.js';
import { adapter, hasSwiftShader } from './support/adapter.js';
import { folderWith } from './support/folder.js';

async function start(options) {
  const engine = await createEngine({ width: 9, height: 5, adapter, ...options });
  onTestFinished(() => engine.dispose());
  return engine;
}

test('a texture from disk is drawn, and saved with its straight alpha at any size of the canvas', async () => {
  const root = folderWith();
  await savePng(join(root, 'maps/glass.png'), { width: 1, height: 1, data: Uint8Array.of(200, 100, 50, 102) });
  const engine = await start({ root, alpha: true });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.set('ColorMap', await engine.assets.loadTexture('maps/glass.png', { colorSpace: 'sRGB' }));
  material.additionalRenderState.set({ blend: 'Alpha' });
  engine.rootNode.attachChild(new Geometry('box', new Box(2, 2, 2), material));
  await engine.ready();
  for (const width of [9, 71]) {
    engine.canvas.width = width;
    engine.renderFrame();
    await savePng(pathToFileURL(join(root, 'out/a.png')), engine);
    const { data, ...size } = decodePng(readFileSync(join(root, 'out/a.png')));
    expect(size).toEqual({ width, height: 5 });
    expect(data[3]).toBe(0);
    const centre = data.length / 2 - 2;
    for (const [i, value] of [200, 100, 50, 102].entries()) expect(Math.abs(data[centre + i] - value)).toBeLessThan(3);
  }
  expect(readdirSync(join(root, 'out'))).toEqual(['a.png']);
});

test('a file in the root is found by any of its names, and one outside it by none', async () => {
  const folder = folderWith({ 'my root/a b.txt': 'in', 'secret.txt': 'out' });
  const { assets } = await start({ root: join(folder, 'my root') });
  const namesOf = (path) => [path, join(folder, 'my root', path), pathToFileURL(join(folder, 'my root', path)).href];
  for (const name of namesOf('a b.txt')) expect(await assets.loadText(name), name).toBe('in');
  for (const name of namesOf('../secret.txt')) await expect(assets.loadText(name), name).rejects.toThrow('secret.txt');
  await expect(assets.loadText('none.txt')).rejects.toThrow(AssetNotFoundError);
});

test('mistakes are refused by name', async () => {
  await expect(createEngine()).rejects.toThrow('needs a width and a height');
  await expect(start({ width: 1.5 })).rejects.toThrow('not 1.5 × 5');
  await expect(start({ width: 100_000 })).rejects.toThrow(/at most \d+ pixels a side/);
  await expect(start({ root: 'no-such-folder' })).rejects.toThrow('is not a folder');
  await expect(encodePng(Promise.resolve())).rejects.toThrow('Was an await forgotten?');
  await expect(encodePng({ width: 2, height: 1, data: new Uint8Array(16) })).rejects.toThrow('16 bytes for 2 × 1');
  vi.stubEnv('ENGINE_ADAPTER', 'fast');
  await expect(findAdapter()).rejects.toThrow('ENGINE_ADAPTER is auto, gpu or software, not "fast"');
});

test.runIf(hasSwiftShader)('the search for a software adapter leaves the environment as it was', async () => {
  const before = { ...process.env };
  vi.resetModules();
  const adapter = await (await import('../src/index.js')).findAdapter('software');
  expect(adapter).toEqual({ name: expect.stringMatching(/swiftshader/i), software: true });
  expect({ ...process.env }).toEqual(before);
});

test("SwiftShader is looked for beside the tests' browser, then in installed and downloaded ones", () => {
  const folders = ['own', 'system', 'cache/ms-playwright/chromium-12/chrome-linux', 'cache/puppeteer/chrome/linux-1/x'];
  const manifests = folders.map((folder) => `${folder}/vk_swiftshader_icd.json`);
  const root = folderWith({ 'own/chrome': '', ...Object.fromEntries(manifests.map((path) => [path, '{}'])) });
  const env = { ENGINE_BROWSER: join(root, 'own/chrome'), XDG_CACHE_HOME: join(root, 'cache') };
  const found = findSwiftShaders(env, [join(root, 'absent'), join(root, 'system')]);
  expect(found).toEqual(manifests.map((path) => join(root, path)));
});
