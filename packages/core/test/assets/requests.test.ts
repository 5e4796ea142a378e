import { getEventListeners } from 'node:events';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { AssetKey, AssetManager, MemoryLocator, UrlLocator } from '../../src/assets/index.js';
import { Load } from '../../src/assets/load.js';
import { Node } from '../../src/index.js';

const settle = () => new Promise((resolve) => setTimeout(resolve, 5));

/** Each line of a list names another file. */
const listLoader = {
  extensions: ['list'],
  type: 'list',
  load: (file) =>
    Promise.all(
      file
        .text()
        .split('\n')
        .map((line) => file.find(line, (path) => file.assets.loadText(path)).catch((error) => error.name)),
    ),
};

const inMemory = (files) => new AssetManager().registerLocator(new MemoryLocator(files)).registerLoader(listLoader);

/** Replaces `fetch` with responses that the test writes piece by piece, so nothing reaches a network. */
function slowServer(sizes = {}) {
  const requests = [];
  vi.stubGlobal('fetch', async (url, { signal }) => {
    const path = new URL(url).pathname.slice(1);
    const start = (body) =>
      requests.push({ path, signal, send: (text) => body.enqueue(Buffer.from(text)), end: () => body.close() });
    return new Response(new ReadableStream({ start }), { headers: sizes[path] && { 'content-length': sizes[path] } });
  });
  const assets = new AssetManager().registerLocator(new UrlLocator('https://site.test/')).registerLoader(listLoader);
  const request = (index) => vi.waitUntil(() => requests[index], { timeout: 10_000, interval: 2 });
  const answer = async (index, ...pieces) => {
    const { send, end } = await request(index);
    pieces.forEach(send);
    end();
  };
  return { assets, requests, request, answer };
}

afterEach(() => vi.unstubAllGlobals());

test('progress covers a file and what it needs, for every request that shares the load', async () => {
  const { assets, answer } = slowServer({ 'a.list': 5 });
  const [first, second] = [[], []];
  const load = (seen) =>
    assets.loadAsset('a.list', { onProgress: ({ loaded, total }) => seen.push(`${loaded}/${total}`) });
  const loads = [load(first), load(second)];
  await answer(0, 'b.', 'txt');
  await answer(1, 'some', 'thing');
  expect(await Promise.all(loads)).toEqual([['something'], ['something']]);
  expect([...new Set(first)]).toEqual(['2/5', '5/5', '9/9', '14/14']);
  expect(second).toEqual(first);
});

describe('aborting', () => {
  test('needs no AbortSignal.any, which Safari 16 lacks, and leaves no listener on a signal', async () => {
    const any = vi.spyOn(AbortSignal, 'any');
    const assets = inMemory({ 'a.list': 'b.txt', 'b.txt': 'b' });
    const { signal } = new AbortController();
    const loads = Array.from({ length: 20 }, () => assets.loadAsset('a.list', { signal }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(loads);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    expect(any).not.toHaveBeenCalled();
  });

  test('stops the downloads of a file and of what it needs, and leaves nothing in the cache', async () => {
    const { assets, request, answer } = slowServer();
    const controller = new AbortController();
    const load = assets.loadAsset('a.list', controller);
    await answer(0, 'b.txt');
    const { signal } = await request(1);
    controller.abort(new Error('Enough'));
    await expect(load).rejects.toThrow('Enough');
    await settle();
    expect([signal.aborted, assets.deleteFromCache('a.list'), assets.deleteFromCache('b.txt')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('leaves a load to those who still wait for it', async () => {
    const { assets, requests, answer } = slowServer();
    const controller = new AbortController();
    const [aborted, kept] = [assets.loadText('a.txt', controller), assets.loadText('a.txt')];
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
    await answer(0, 'text');
    expect([await kept, requests.length]).toEqual(['text', 1]);
  });

  test('does not spoil a request that follows at once', async () => {
    const assets = inMemory({ 'a.txt': 'text' });
    const controller = new AbortController();
    const aborted = assets.loadText('a.txt', controller).catch((error) => error.name);
    controller.abort();
    expect(await Promise.all([aborted, assets.loadText('a.txt')])).toEqual(['AbortError', 'text']);
    await expect(assets.loadText('a.txt', controller)).rejects.toMatchObject({ name: 'AbortError' });
  });
});

test('a stream is loaded without the cache, and its failure is named', async () => {
  const assets = inMemory({ 'b.txt': 'found' });
  const key = new AssetKey('a.list');
  expect(await assets.loadAssetFromStream(key, new Blob(['b.', 'txt']).stream())).toEqual(['found']);
  expect(assets.getFromCache(key)).toBeUndefined();
  const broken = new ReadableStream({ pull: (body) => body.error(new Error('Unplugged')) });
  await expect(assets.loadAssetFromStream(key, broken)).rejects.toMatchObject({ file: 'a.list', reason: 'Unplugged' });
});

test('processors run once, in order, on their type', async () => {
  const assets = inMemory({ 'a.list': 'b.txt', 'b.txt': 'b' });
  const adding = (word, type) => ({ type, postProcess: async (list) => [...list, word] });
  const removed = adding('removed');
  for (const processor of [adding('one', 'list'), adding('other', 'model'), removed, adding('two')]) {
    assets.registerProcessor(processor);
  }
  assets.unregisterProcessor(removed);
  await assets.loadAsset('a.list');
  expect(await assets.loadAsset('a.list')).toEqual(['b', 'one', 'two']);
});

test('listeners hear of requests, loads and missing companions', async () => {
  const assets = inMemory({ 'a.list': 'gone.txt' });
  const heard = [];
  const stop = assets.on('requested', ({ path }) => heard.push(`requested ${path}`));
  assets.on('loaded', ({ path }) => heard.push(`loaded ${path}`));
  assets.on('dependencyNotFound', (path, key) => heard.push(`${key.path} lacks ${path}`));
  await assets.loadAsset('a.list');
  await assets.loadAsset('a.list');
  stop();
  await assets.loadAsset('a.list');
  expect(heard).toEqual(['requested a.list', 'a.list lacks gone.txt', 'loaded a.list', 'requested a.list']);
});

test('what is added to the cache is handed out as though it were loaded', async () => {
  class ListKey extends AssetKey {
    createClone = (list) => [...list];
  }
  const [assets, key, list] = [new AssetManager(), new ListKey('made.list'), ['made']];
  assets.addToCache(key, list);
  expect([await assets.loadAsset(key), assets.getFromCache(key)]).toEqual([list, list]);
  expect(assets.getFromCache(key)).not.toBe(list);
  assets.clearCache();
  expect(assets.getFromCache(key)).toBeUndefined();
});

test('a companion is found on a server that minds letter case', async () => {
  const files = { '/m/a.list': 'Maps\\Wood.TXT\nC:\\art\\Iron.TXT', '/m/maps/wood.txt': 'wood', '/m/Iron.txt': 'iron' };
  vi.stubGlobal('fetch', async (url) => {
    const body = files[new URL(url).pathname];
    return new Response(body, { status: body ? 200 : 404 });
  });
  const assets = new AssetManager().registerLocator(new UrlLocator('https://site.test/')).registerLoader(listLoader);
  expect(await assets.loadAsset('m/a.list')).toEqual(['wood', 'iron']);
});

test('a report of progress costs the same however many parts a load has', () => {
  const load = new Load('a.list');
  const seen = vi.fn();
  void load.join(new Promise(() => {}), new Load('outer'), { onProgress: seen });
  const walks = ['forEach', 'values', 'entries', Symbol.iterator].map((name) => vi.spyOn(Map.prototype, name));
  for (let i = 0; i < 500; i++) load.onProgress({ loaded: 1, total: 2 }, new Load(`${i}.txt`));
  const counts = walks.map(({ mock }) => mock.calls.length);
  for (const walk of walks) walk.mockRestore();
  expect(counts).toEqual([0, 0, 0, 0]);
  return vi.waitFor(() => expect(seen).toHaveBeenLastCalledWith({ loaded: 500, total: 1000 }));
});

test('a request that joins late is told the progress so far once, and its own load counts every part', async () => {
  const [load, outer] = [new Load('a.list'), new Load('outer')];
  for (let i = 0; i < 500; i++) load.onProgress({ loaded: 1, total: 2 }, new Load(`${i}.txt`));
  const seen = vi.fn();
  await load.join(Promise.resolve(), outer, { onProgress: seen });
  await outer.join(Promise.resolve(), undefined, { onProgress: seen });
  expect(seen.mock.calls.flat()).toEqual(Array(2).fill({ loaded: 500, total: 1000 }));
});

test('a model and its clones know their key, also one that cannot be cloned, and listeners can be cleared', async () => {
  const load = (file) => {
    file.cloneable = file.text() === 'shared';
    return new Node().attachChild(new Node());
  };
  const assets = inMemory({ 'a.own': 'shared', 'b.own': 'single' }).registerLoader({ extensions: ['own'], load });
  const listener = vi.fn();
  for (const event of ['requested', 'loaded']) assets.on(event, listener);
  assets.clearAssetEventListeners();
  for (const path of ['a.own', 'b.own']) {
    const model = await assets.loadModel(`./${path}`);
    expect([model, model.clone(), model.children[0]].map(({ assetKey }) => assetKey?.path)).toEqual([
      path,
      path,
      undefined,
    ]);
  }
  expect(listener).not.toHaveBeenCalled();
});
