import { AssetManager, MemoryLocator, UrlLocator } from '@engine/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { registerLoaders } from '../src/index.js';
import { Fixture, image } from './gltf-fixture.js';
import { geometriesOf } from './support/loading.js';
import { redirect, serve } from './support/server.js';

const fixture = new Fixture();
const OBJ = 'mtllib lib/a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n';
const MTL = 'newmtl m\nmap_Kd t.gif';
const SECRET = { headers: { 'x-key': 'secret' } };
const mapWidthOf = (model) => geometriesOf(model)[0].material.get('DiffuseMap').image.width;
const keysOf = ({ requests }) => requests.map(({ path, headers }) => `${path} ${headers['x-key']}`);

/** A `.link` file holds a reference, and loads as the text that this leads to. A `.chain` loads it as an asset. */
function create(...locators) {
  const assets = registerLoaders(new AssetManager());
  for (const locator of locators) assets.registerLocator(locator);
  return assets
    .registerLoader({ extensions: ['link'], load: (file) => file.assets.loadText(file.resolve(file.text())) })
    .registerLoader({ extensions: ['chain'], load: (file) => file.assets.loadAsset(file.resolve(file.text())) });
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['by URL', (origin) => [create(), `${origin}/latest/`]],
  ['from a locator at the top', (origin) => [create(new UrlLocator(origin)), 'latest/']],
  ['from a locator that it leaves', (origin) => [create(new UrlLocator(`${origin}/latest`)), '']],
  ['from the page', (origin) => vi.stubGlobal('document', { baseURI: `${origin}/` }) && [create(), '/latest/']],
])('a redirected file, asked for %s,', (_, open) => {
  test('finds its buffer beside the new address, and asks nowhere else', async () => {
    const { origin, paths } = await serve({
      '/latest/a.gltf': redirect('/v3/a.gltf'),
      '/v3/a.gltf': fixture.gltf('a b.bin'),
      '/v3/a%20b.bin': fixture.binary,
    });
    const [assets, folder] = open(origin);
    expect((await assets.loadModel(`${folder}a.gltf`)).triangleCount).toBe(1);
    expect(paths().filter((path) => !path.includes('/Common/'))).toEqual([
      '/latest/a.gltf',
      '/v3/a.gltf',
      '/v3/a%20b.bin',
    ]);
  });

  test("keeps its companions apart from another's, on any origin", async () => {
    const files = (folder, width) => ({
      [`${folder}/a.obj`]: OBJ,
      [`${folder}/lib/a.mtl`]: MTL,
      [`${folder}/lib/t.gif`]: image(width),
    });
    const other = await serve(files('/v4', 4));
    const { origin } = await serve({
      '/latest/a': redirect('/v3/a.obj'),
      '/latest/b': redirect(`${other.origin}/v4/a.obj`),
      ...files('/v3', 3),
    });
    const [assets, folder] = open(origin);
    const models = await Promise.all(['a', 'b'].map((name) => assets.loadModel(folder + name)));
    expect(models.map(mapWidthOf)).toEqual([3, 4]);
  });

  test('falls back to the old address, where each file has a signed one of its own', async () => {
    const store = await serve({
      '/1': fixture.gltf('a.bin'),
      '/2': fixture.binary,
      '/a.bin': (response) => response.writeHead(400).end(),
    });
    const { origin } = await serve({
      '/latest/a.gltf': redirect(`${store.origin}/1?signed`),
      '/latest/a.bin': redirect(`${store.origin}/2?signed`),
    });
    const [assets, folder] = open(origin);
    expect((await assets.loadModel(`${folder}a.gltf`)).triangleCount).toBe(1);
  });

  test('passes the new address down a chain of files, and still sees a cycle', async () => {
    const { origin } = await serve({
      '/latest/a.chain': redirect('/v3/a.chain'),
      '/v3/a.chain': 'more/b.link',
      '/v3/more/b.link': '../c.txt',
      '/v3/c.txt': 'found',
      '/latest/self.chain': redirect('/v3/self.chain'),
      '/v3/self.chain': 'self.chain',
    });
    const [assets, folder] = open(origin);
    expect(await assets.loadAsset(`${folder}a.chain`)).toBe('found');
    await expect(assets.loadAsset(`${folder}self.chain`)).rejects.toThrow(/need each other/);
  });

  test("finds an Ogre mesh's material script", async () => {
    const vertex = '<vertex><position x="0" y="0" z="0"/><normal x="0" y="0" z="1"/></vertex>';
    const { origin } = await serve({
      '/latest/a.mesh.xml': redirect('/v3/a.mesh.xml'),
      '/v3/a.mesh.xml': `<mesh><submeshes><submesh material="m"><geometry vertexcount="3"><vertexbuffer positions="true" normals="true">${vertex.repeat(3)}</vertexbuffer></geometry></submesh></submeshes></mesh>`,
      '/v3/a.material': 'material m { technique { pass { texture_unit {\ntexture t.gif\n} } } }',
      '/v3/t.gif': image(5),
    });
    const [assets, folder] = open(origin);
    expect(mapWidthOf(await assets.loadModel(`${folder}a.mesh.xml`))).toBe(5);
  });
});

describe('after a redirect', () => {
  test('a reference climbs from the new address, even above where the old one could', async () => {
    const { origin } = await serve({
      '/a.link': redirect('/v3/m/a.link'),
      '/v3/m/a.link': '../t.txt',
      '/v3/t.txt': 'found',
    });
    expect(await create().loadAsset(`${origin}/a.link`)).toBe('found');
    expect(await create(new UrlLocator(origin)).loadAsset('a.link')).toBe('found');
  });

  test("a reference still cannot leave its locator's root", async () => {
    const { origin, paths } = await serve({
      '/assets/deep/a.link': redirect('/assets/a.link'),
      '/assets/a.link': '../private',
      '/assets/b.link': redirect('/v3/b.link'),
      '/v3/b.link': '../private',
      '/private': 'private',
    });
    const assets = create(new UrlLocator(`${origin}/assets/`));
    await expect(assets.loadAsset('deep/a.link')).rejects.toThrow(/not found/);
    await expect(assets.loadAsset('b.link')).rejects.toThrow(/cannot lead out/);
    expect(paths()).not.toContain('/private');
  });

  test('an earlier locator still comes first', async () => {
    const { origin } = await serve({ '/a.link': redirect('/v3/a.link'), '/v3/a.link': 't.txt', '/v3/t.txt': 'served' });
    expect(await create(new MemoryLocator({ 't.txt': 'mine' }), new UrlLocator(origin)).loadAsset('a.link')).toBe(
      'mine',
    );
  });
});

describe('credentials', () => {
  test('go with a file and its companions, by path or by URL, and through a redirect on the same origin', async () => {
    const server = await serve({
      '/latest/a.link': redirect('/v3/a.link'),
      '/v3/a.link': 't.txt',
      '/v3/t.txt': 'found',
    });
    for (const path of ['a.link', `${server.origin}/latest/a.link`]) {
      expect(await create(new UrlLocator(`${server.origin}/latest/`, SECRET)).loadAsset(path)).toBe('found');
      expect(keysOf({ requests: server.requests.splice(0) })).toEqual([
        '/latest/a.link secret',
        '/v3/a.link secret',
        '/v3/t.txt secret',
      ]);
    }
  });

  test('never follow a reference to another origin', async () => {
    const other = await serve({ '/t.txt': 'named', '/v3/b.link': 't.txt', '/v3/t.txt': 'beside' });
    const { origin } = await serve({
      '/a.link': `${other.origin}/t.txt`,
      '/b.link': redirect(`${other.origin}/v3/b.link`),
    });
    const own = vi.fn(fetch);
    const locator = new UrlLocator(origin, { ...SECRET, fetch: own });
    await expect(create(locator).loadAsset('a.link')).rejects.toThrow(/unless you register a UrlLocator/);
    expect(await create(locator, new UrlLocator(other.origin)).loadAsset('a.link')).toBe('named');
    expect(await create(locator).loadAsset('b.link')).toBe('beside');
    expect(keysOf(other).filter((key) => key.includes('.txt'))).toEqual(['/t.txt undefined', '/v3/t.txt undefined']);
    expect(own.mock.calls.filter(([url]) => !url.startsWith(`${origin}/`))).toEqual([]);
  });

  test('are those of the innermost locator, and of none for a URL outside all', async () => {
    const server = await serve({ '/a/x': '', '/a/b/x': '', '/x': '' });
    const inner = new UrlLocator(`${server.origin}/a/b`, { headers: { 'x-key': 'inner' } });
    const assets = create(new UrlLocator(`${server.origin}/a`, SECRET), inner);
    for (const path of ['/a/x', '/a/b/x', '/x']) await assets.loadBytes(server.origin + path);
    expect(keysOf(server)).toEqual(['/a/x secret', '/a/b/x inner', '/x undefined']);
  });

  test("reach one's own fetch, which is called as a plain function, with headers as they are now", async () => {
    const own = vi.fn(async (_url, { headers }) => new Response(headers.get('x-key')));
    const headers = new Headers({ 'x-key': 'old' });
    const assets = create(new UrlLocator('https://site.test/', { credentials: 'include', headers, fetch: own }));
    headers.set('x-key', 'new');
    expect(await assets.loadText('a')).toBe('new');
    expect(own.mock.calls).toEqual([
      ['https://site.test/a', { credentials: 'include', headers, signal: expect.any(AbortSignal) }],
    ]);
    expect(own.mock.contexts).toEqual([undefined]);
  });

  test('that are missing or misspelt are named', async () => {
    const { origin } = await serve({ '/a': (response) => response.writeHead(401).end() });
    await expect(create(new UrlLocator(origin)).loadText('a')).rejects.toThrow(/401 .* credentials or headers/);
    expect(() => new UrlLocator(origin, { header: {} })).toThrow(/"header". Use one of credentials, headers, fetch/);
    expect(() => new UrlLocator(origin, { credentials: true })).toThrow(/omit, same-origin, include/);
  });
});
