import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { AssetKey, AssetLoadError, AssetManager, MemoryLocator, Node } from '@engine/core';
import { describe, expect, test } from 'vitest';
import * as formats from '../src/formats.js';
import { BinaryExporter, registerLoaders } from '../src/index.js';
import { Fixture, image } from './gltf-fixture.js';
import { hdr, pfm, tga } from './image-fixtures.js';
import { corpus, hasCorpus, manifest } from './support/corpus.js';
import { createAssets, geometriesOf } from './support/loading.js';
import { redirect, serve } from './support/server.js';

const OBJ = '# a comment\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
const create = () => registerLoaders(new AssetManager());
const blobUrl = (contents, type = '') => URL.createObjectURL(new Blob([contents], { type }));
const dataUrl = (contents) => `data:application/octet-stream;base64,${Buffer.from(contents).toString('base64')}`;

describe.each([
  ['blob:', blobUrl],
  ['data:', dataUrl],
  ['no extension', async (contents) => `${(await serve({ '/store/8f31': contents })).origin}/store/8f31`],
  ['a script', async (contents) => `${(await serve({ '/get.php': contents })).origin}/get.php?file=a.png`],
])('%s', (_, addressOf) => {
  test.each([
    ['GLB', new Fixture().glb()],
    ['glTF', new Fixture().gltf()],
    ['glTF with a byte-order mark', `\ufeff${new Fixture().gltf()}`],
    ['OBJ', OBJ],
    ['OBJ in UTF-16', Buffer.from(`\ufeff${OBJ}`, 'utf16le')],
  ])('loads %s by content', async (_, contents) => {
    expect((await create().loadModel(await addressOf(contents))).triangleCount).toBe(1);
  });

  test('loads images and saved scenes by content', async () => {
    const images = [
      image(2),
      tga({ type: 2, bits: 24, width: 2, height: 1 }, [1, 2, 3, 4, 5, 6]),
      hdr('-Y 1 +X 2', [9, 9, 9, 128, 9, 9, 9, 128]),
      pfm('Pf', 2, 1, [0, 1]),
    ];
    for (const bytes of images) expect((await create().loadTexture(await addressOf(bytes))).image.width).toBe(2);
    const saved = await new BinaryExporter().save(new Node('saved'));
    expect((await create().loadModel(await addressOf(saved))).name).toBe('saved');
  });

  test('says what is wrong, briefly', async () => {
    const fail = async (contents) =>
      (
        await create()
          .loadModel(await addressOf(contents))
          .catch((error) => error)
      ).message;
    expect(await fail(image(1))).toMatch(/A model was asked for, but this file holds a texture/);
    expect(await fail('<COLLADA><mesh></mesh><scene></scene></COLLADA>')).toMatch(/No loader is registered/);
    expect(await fail('')).toMatch(/The file is empty/);
    expect(await fail('?'.repeat(1e5))).toMatch(
      /^.{10,70}: No loader is registered for this .{9,400} Or pass `format`/,
    );
    expect(await fail(new Fixture().glb().subarray(0, 99))).toMatch(/^.{10,70}: The file is truncated[^(]*$/);
  });
});

test('a data: address does not become a name, and its text is no extension', async () => {
  const model = await create().loadModel(`data:,${encodeURIComponent(`${OBJ}# from a.png`)}`);
  expect(model.triangleCount).toBe(1);
  expect(model.name).toHaveLength(64);
});

test('a revoked blob says so', async () => {
  const url = blobUrl(OBJ);
  URL.revokeObjectURL(url);
  await expect(create().loadModel(url)).rejects.toThrow(/was revoked/);
});

test('the companions of a blob come from the locators, or from other blobs', async () => {
  const fixture = new Fixture();
  const files = { 'a.bin': fixture.binary, 'lib/a.mtl': 'newmtl m\nmap_Kd t.gif', 'lib/t.gif': image(7) };
  const { assets, warnings } = createAssets(new MemoryLocator(files));
  for (const uri of ['a.bin', blobUrl(fixture.binary)]) {
    expect((await assets.loadModel(blobUrl(fixture.gltf(uri)))).triangleCount).toBe(1);
  }
  const [{ material }] = geometriesOf(await assets.loadModel(dataUrl(`mtllib lib/a.mtl\nusemtl m\n${OBJ}`)));
  expect([material.get('DiffuseMap').image.width, warnings]).toEqual([7, []]);
  await expect(assets.loadModel(blobUrl(fixture.gltf('b.bin')))).rejects.toThrow(/"b.bin" was not found/);
});

describe('a format without a signature', () => {
  const withLevels = () =>
    create().registerLoader({
      extensions: ['level'],
      mediaTypes: ['text/x-level'],
      load: (file) => `level ${file.text()}`,
    });

  test("is known by its media type, or by the server's name for it", async () => {
    const { origin } = await serve({
      '/typed': (response) => response.setHeader('content-type', 'Text/X-Level; charset=utf-8').end('1'),
      '/offered': (response) => response.setHeader('content-disposition', 'attachment; filename="a b.level"').end('1'),
      '/moved': redirect('/a.level?signed'),
      '/a.level': '1',
    });
    const served = ['typed', 'offered', 'moved'].map((name) => `${origin}/${name}`);
    for (const url of [...served, blobUrl('1', 'text/x-level'), 'data:text/x-level,1']) {
      expect(await withLevels().loadAsset(url), url).toBe('level 1');
    }
  });

  test('is picked by `format`, over the extension, the content and the cache', async () => {
    const assets = withLevels().registerLocator(new MemoryLocator({ 'a.obj': OBJ }));
    expect((await assets.loadAsset('a.obj')).triangleCount).toBe(1);
    for (const format of ['level', '.LEVEL', 'text/x-level']) {
      expect(await assets.loadAsset('a.obj', { format })).toBe(`level ${OBJ}`);
    }
    expect(await assets.loadAssetFromBytes(new AssetKey('a'), Uint8Array.of(49), { format: 'level' })).toBe('level 1');
    await expect(assets.loadModel('a.obj', { format: 'usd' })).rejects.toThrow(/the format "usd", only for .*glb/);
  });
});

test('content outranks a wrong media type', async () => {
  expect((await create().loadModel(blobUrl(new Fixture().glb(), 'model/obj'))).triangleCount).toBe(1);
  await expect(create().loadModel(blobUrl(gzipSync('no model')))).rejects.toThrow(AssetLoadError);
});

test('a download without an extension reports progress, and stops when it is aborted', async () => {
  let onClose = () => {};
  const closed = new Promise((resolve) => {
    onClose = resolve;
  });
  const { origin } = await serve({
    '/slow': (response) => response.on('close', onClose).writeHead(200, { 'content-length': 100 }).write('glTF'),
  });
  const controller = new AbortController();
  const onProgress = (progress) => controller.abort(progress);
  const loading = create().loadModel(`${origin}/slow`, { signal: controller.signal, onProgress });
  await expect(loading).rejects.toEqual({ loaded: 4, total: 100 });
  await closed;
});

test.skipIf(!hasCorpus)(
  'content picks the same loader as the extension, for every sound file of the corpus',
  async () => {
    const assets = new AssetManager();
    for (const loader of [
      ...['.png', '.j3m', '.j3md'].map((name) => assets.getLoader(name)),
      ...Object.values(formats),
    ]) {
      assets.registerLoader({ ...loader, load: () => loader.extensions[0] });
    }
    const wrong = [];
    const entries = manifest.filter(({ path, expect }) => assets.getLoader(path) && !expect?.error);
    for (const { path } of entries) {
      const picked = await assets
        .loadAssetFromBytes(new AssetKey('a'), readFileSync(join(corpus, path)))
        .catch(() => 'none');
      if (picked !== assets.getLoader(path).extensions[0]) wrong.push(`${path}: ${picked}`);
    }
    expect(entries.length).toBeGreaterThan(100);
    expect(wrong).toEqual([]);
  },
);
