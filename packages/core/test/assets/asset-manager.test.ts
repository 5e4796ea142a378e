import { describe, expect, test, vi } from 'vitest';
import {
  AssetKey,
  AssetLoadError,
  AssetManager,
  AssetNotFoundError,
  decodeText,
  MemoryLocator,
} from '../../src/assets/index.js';

/** A GIF's header is all that Node reads of it. */
const gif = (width, height) => Uint8Array.of(...Buffer.from('GIF89a'), width, 0, height, 0);

/** Each line of a `.list` file names another to load. */
const listLoader = {
  extensions: ['list'],
  async load(file) {
    const lines = file.text().split('\n').filter(Boolean);
    if (lines.includes('!')) throw new AssetLoadError(file.path, 'Bad line.', { line: lines.indexOf('!') + 1 });
    return {
      [file.path]: await Promise.all(lines.map((line) => file.assets.loadAsset(new AssetKey(file.resolve(line))))),
    };
  },
};

function create(files) {
  const locator = new MemoryLocator(files);
  const assets = new AssetManager().registerLocator(locator).registerLoader(listLoader);
  const warnings = [];
  assets.on('warning', (message) => warnings.push(message));
  return { assets, locator, warnings, load: (path) => assets.loadAsset(new AssetKey(path)) };
}

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('locating', () => {
  test('locators are asked in order, and may override stock assets', async () => {
    const stock = 'Common/MatDefs/Misc/Unshaded.j3md';
    const { assets, locator } = create({ a: 'first' });
    assets.registerLocator(new MemoryLocator({ a: 'second', b: new Blob(['blob']) }));
    expect([await assets.loadText('a'), await assets.loadText('b')]).toEqual(['first', 'blob']);
    expect(await assets.loadText(stock)).toContain('MaterialDef');
    locator.set(stock, 'mine');
    assets.clearCache();
    expect(await assets.loadText(stock)).toBe('mine');
  });

  test.each([
    'Models\\My Car\\é.txt',
    'Models/My%20Car/%C3%A9.txt',
    'Models/My%20Car/%E9.txt',
    'Models/My Car/e\u0301.txt',
    '/Models//./x/../My Car/é.txt',
    'models/my car/É.TXT',
    'Models/My Car/é.txt?v=2',
  ])('%s is the same file', async (path) => {
    expect(await create({ 'Models/My Car/é.txt': 'car' }).assets.loadText(path)).toBe('car');
  });

  test('a percent sign or a hash may be part of a name', async () => {
    const { assets } = create({ '100%.txt': 'a', 'b #1.txt': 'b', 'c%20.txt': 'c' });
    const texts = await Promise.all(
      ['100%.txt', '100%25.txt', 'b #1.txt', 'c%2520.txt'].map((path) => assets.loadText(path)),
    );
    expect(texts).toEqual(['a', 'a', 'b', 'c']);
  });

  test('a missing asset lists where it was looked for', async () => {
    const error = await failureOf(create({ a: '' }).assets.loadModel('Models/ship.glb'));
    expect(error).toBeInstanceOf(AssetNotFoundError);
    expect(error).toMatchObject({ name: 'AssetNotFoundError', path: 'Models/ship.glb' });
    expect(error.message).toContain("Looked in: memory (1 file); the engine's stock assets.");
  });

  test.each(['../../x.list', '..\\..\\x.list', '%2e%2e/%2E%2E%2fx.list', '/../x.list', 'b/../../../x.list'])(
    'no locator is asked for %s',
    async (reference) => {
      const { load, locator } = create({ 'a/in.list': reference });
      const locate = vi.spyOn(locator, 'locate');
      await expect(load('a/in.list')).rejects.toThrow(/a\/in.list: .*cannot lead out of its locator's root/);
      expect(locate.mock.calls.map(([asked]) => asked)).toEqual(['a/in.list']);
    },
  );

  test('the bytes handed out are the caller’s own', async () => {
    const { assets } = create({ a: Buffer.from([1, 2]) });
    (await assets.loadBytes('a')).fill(0);
    expect([...(await assets.loadBytes('a'))]).toEqual([1, 2]);
  });
});

describe('loading', () => {
  test('the longest extension wins, in any letter case', async () => {
    const { assets, load } = create({ 'a.b.Mesh.XML': '', 'a.xml': '' });
    for (const extension of ['mesh.xml', 'xml'])
      assets.registerLoader({ extensions: [extension], load: () => extension });
    expect([await load('a.b.Mesh.XML'), await load('a.xml')]).toEqual(['mesh.xml', 'xml']);
  });

  test('a file without a loader, or of another type, is refused with the remedy', async () => {
    const { assets } = create({ 'a.glb': '', 'a.gif': gif(1, 1) });
    await expect(assets.loadModel('a.glb')).rejects.toThrow(/a.glb: No loader .* registerLoaders/);
    await expect(assets.loadModel('a.gif')).rejects.toThrow(
      'a.gif: A model was asked for, but this file holds a texture.',
    );
  });

  test('an error keeps its file, line and the chain that led there', async () => {
    const { load } = create({ 'a.list': 'sub/b.list', 'sub/b.list': 'c.list', 'sub/c.list': 'x\n!' });
    const error = await failureOf(load('a.list'));
    expect(error).toMatchObject({
      name: 'AssetLoadError',
      file: 'sub/c.list',
      line: 2,
      chain: ['a.list', 'sub/b.list', 'sub/c.list'],
    });
    expect(error.message).toBe('sub/c.list:2: Bad line. (needed by sub/b.list, needed by a.list)');
  });

  test('a missing dependency is the cause of its user’s error', async () => {
    const error = await failureOf(create({ 'a.list': 'b.list' }).load('a.list'));
    expect(error).toMatchObject({
      name: 'AssetLoadError',
      file: 'a.list',
      cause: { name: 'AssetNotFoundError', path: 'b.list' },
    });
  });

  test('files that need each other fail, even when both are asked for at once', async () => {
    const { load } = create({ 'a.list': 'b.list', 'b.list': 'a.list', 'self.list': 'self.list' });
    const errors = await Promise.all(['a.list', 'b.list', 'self.list'].map((path) => failureOf(load(path))));
    for (const error of errors) expect(error.message).toMatch(/need each other: (\w+\.list) → .*\1/);
  });

  test('two files may need the same third', async () => {
    const { load } = create({ 'a.list': 'b.list\nc.list', 'b.list': 'c.list', 'c.list': '' });
    const [b, c] = (await load('a.list'))['a.list'];
    expect(b['b.list'][0]).toBe(c);
  });

  test('a texture named in a file is also looked for beside it, and else replaced', async () => {
    const { assets, load, warnings } = create({ 'm/a.tex': '', 'm/wall.gif': gif(3, 2), 'm/bad.gif': 'GIF8' });
    const names = ['C:\\Users\\x\\wall.gif', '/tmp/WALL.GIF', '../../../wall.gif', 'gone.gif', 'bad.gif'];
    assets.registerLoader({
      extensions: ['tex'],
      load: (file) => Promise.all(names.map((name) => file.loadTexture(name))),
    });
    expect((await load('m/a.tex')).map(({ image }) => image.width)).toEqual([3, 3, 3, 8, 8]);
    expect(warnings.sort()).toEqual([
      expect.stringMatching(/^m\/a.tex: a placeholder .*"m\/gone.gif" was not found/),
      expect.stringMatching(/^m\/a.tex: a placeholder .*m\/bad.gif: The image ends inside its header/),
    ]);
  });
});

describe('the cache', () => {
  test('requests at the same time share one load, and get textures of their own', async () => {
    const { assets, locator } = create({ 'a.gif': gif(3, 2) });
    const locate = vi.spyOn(locator, 'locate');
    const [a, b] = await Promise.all([assets.loadTexture('a.gif'), assets.loadTexture('./a.gif', { wrap: 'Repeat' })]);
    a.dispose();
    const c = await assets.loadTexture('a.gif');
    expect(locate).toHaveBeenCalledTimes(1);
    expect(new Set([a.image, b.image, c.image]).size).toBe(1);
    expect([b.wrapS, c.wrapS, c.minFilter, c.disposed]).toEqual(['Repeat', 'EdgeClamp', 'Trilinear', false]);
  });

  test('options that change the image are cached apart, and all are deleted together', async () => {
    const { assets } = create({ 'a.gif': gif(3, 2) });
    const images = () =>
      Promise.all(
        [{}, { flipY: false }, { colorSpace: 'Linear' }].map(
          async (options) => (await assets.loadTexture('a.gif', options)).image,
        ),
      );
    const before = await images();
    expect(before.map((image) => image.colorSpace)).toEqual(['sRGB', 'sRGB', 'Linear']);
    expect([assets.deleteFromCache('a.gif'), assets.deleteFromCache('a.gif')]).toEqual([true, false]);
    expect(new Set([...before, ...(await images())]).size).toBe(6);
  });

  test('failures are not kept', async () => {
    const { load, locator } = create({});
    await expect(load('a.list')).rejects.toThrow(AssetNotFoundError);
    locator.set('a.list', '!');
    await expect(load('a.list')).rejects.toThrow(AssetLoadError);
    locator.set('a.list', '');
    expect(await load('a.list')).toEqual({ 'a.list': [] });
  });
});

describe('decodeText', () => {
  const text = 'Café £1\r\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['marked UTF-8', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['marked UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['marked UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));
});
