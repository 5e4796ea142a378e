import { afterEach, describe, expect, test, vi } from 'vitest';
import { AssetKey, AssetManager, MemoryLocator } from '../../src/assets/index.js';

afterEach(() => vi.restoreAllMocks());

/** Each line of a list names another list, and one that fails is replaced by its error's name. */
function setUp(files) {
  const memory = new MemoryLocator(files);
  const down = new Set();
  const locate = async (path) => (down.has(path) ? Promise.reject(new Error('500')) : memory.locate(path));
  const assets = new AssetManager().registerLocator({ locate, describe: String }).registerLoader({
    extensions: ['list'],
    load(file) {
      if (file.text() === 'malformed') throw new Error('It is malformed.');
      if (file.text() === 'own') file.cloneable = false;
      const paths = file.text().match(/\S+\.list/g) ?? [];
      return Promise.all(paths.map((path) => file.assets.loadAsset(path).catch((error) => error.name)));
    },
  });
  return { assets, down };
}

describe('an asset that did without a file', () => {
  test('is not kept if the failure may pass, nor is anything that holds it', async () => {
    const { assets, down } = setUp({ 'a.list': 'b.list d.list', 'b.list': 'c.list', 'c.list': '', 'd.list': '' });
    down.add('c.list');
    const [first, shared] = await Promise.all([assets.loadAsset('a.list'), assets.loadAsset('a.list')]);
    expect(first).toEqual([['AssetLoadError'], []]);
    expect(shared).toBe(first);
    expect(assets.getFromCache(new AssetKey('a.list'))).toBeUndefined();
    down.clear();
    const second = await assets.loadAsset('a.list');
    expect(second).toEqual([[[]], []]);
    expect(second[1]).toBe(first[1]);
    expect(await assets.loadAsset('a.list')).toBe(second);
  });

  test("is not kept if a loader's own code could not be fetched", async () => {
    const { assets } = setUp({ 'a.list': 'b.far.list', 'b.far.list': '' });
    const load = vi.fn(async () => 'here').mockRejectedValueOnce(new TypeError('Failed to fetch'));
    assets.registerLoader({ extensions: ['far.list'], load });
    expect(await assets.loadAsset('a.list')).toEqual(['AssetLoadError']);
    expect(await assets.loadAsset('a.list')).toEqual(['here']);
  });

  test('is kept if that file is missing or malformed, so that its copies still share their data', async () => {
    const { assets } = setUp({ 'a.list': 'gone.list bad.list', 'bad.list': 'malformed' });
    const first = await assets.loadAsset('a.list');
    expect(first).toEqual(['AssetNotFoundError', 'AssetLoadError']);
    expect(await assets.loadAsset('a.list')).toBe(first);
  });
});

test.each([
  [
    'throws',
    () => {
      throw new Error('gone');
    },
  ],
  ['rejects', () => Promise.reject(new Error('gone'))],
])('a listener that %s fails no load and silences no other', async (_, listener) => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'a.own': 'a' })).registerLoader({
    extensions: ['own'],
    load: async (file) => (await file.loadTexture('gone.png')) && 'whole',
  });
  const events = ['requested', 'dependencyNotFound', 'warning', 'loaded'];
  const heard = new Set();
  for (const event of events) {
    assets.on(event, listener);
    assets.on(event, () => heard.add(event));
  }
  const onProgress = vi.fn(listener);
  expect(await assets.loadAsset('a.own', { onProgress })).toBe('whole');
  expect([...heard]).toEqual(events);
  expect(onProgress).toHaveBeenCalled();
  expect(logged).toHaveBeenCalledWith(new Error('gone'));
});

test('requests for an asset that cannot be cloned get a load each, without waiting in turn', async () => {
  const { assets } = setUp({ 'a.list': 'own' });
  const requested = vi.fn();
  assets.on('requested', requested);
  const all = await Promise.all(Array.from({ length: 50 }, () => assets.loadAsset('a.list')));
  expect(new Set(all).size).toBe(50);
  expect(requested).toHaveBeenCalledTimes(50);
});
