import { afterEach, describe, expect, test, vi } from 'vitest';
import { AssetKey, AssetLoadError, AssetManager, AssetNotFoundError, UrlLocator } from '../../src/assets/index.js';

const SITE = 'https://site.test';

/** Replaces `fetch`, so nothing reaches a network. Returns the URLs asked for. */
function serve(files, fallback = () => new Response('', { status: 404 })) {
  const asked = [];
  vi.stubGlobal('fetch', async (url) => {
    asked.push(url);
    return url in files ? new Response(files[url]) : fallback();
  });
  return asked;
}

function create(...bases) {
  const assets = new AssetManager();
  for (const base of bases) assets.registerLocator(new UrlLocator(base));
  assets.registerLoader({ extensions: ['link'], load: (file) => file.assets.loadText(file.resolve(file.text())) });
  return { assets, follow: (path) => assets.loadAsset(new AssetKey(path)) };
}

afterEach(() => vi.unstubAllGlobals());

describe('UrlLocator', () => {
  test('escapes names once, and keeps a query', async () => {
    const { assets } = create(`${SITE}/assets`);
    serve({ [`${SITE}/assets/a%20b/%231%25.txt?v=2`]: 'found' });
    expect(await assets.loadText('/a b\\#1%.txt?v=2')).toBe('found');
    expect(await assets.loadText('a%20b/%231%25.txt?v=2')).toBe('found');
  });

  test('a fallback page counts as not found', async () => {
    const { assets } = create(`${SITE}/`);
    serve({}, () => new Response('\n<!DOCTYPE html><p>App', { headers: { 'content-type': 'text/html' } }));
    await expect(assets.loadText('a.j3md')).rejects.toThrow(AssetNotFoundError);
    await expect(assets.loadText('a.j3md')).rejects.toThrow(`Looked in: ${SITE}/a.j3md;`);
    expect(await assets.loadText('help.html')).toContain('App');
    expect(await assets.loadText('Common/MatDefs/Misc/Unshaded.j3md')).toContain('MaterialDef');
  });

  test.each([
    ['<h1>Not found</h1>', 'text/html', false],
    ['\ufeff <P class="sorry">Gone', 'TEXT/HTML; charset=utf-8', false],
    ['<?xml version="1.0"?>\n<!DOCTYPE html><html></html>', 'application/octet-stream', false],
    [`<!-- ${'licence '.repeat(900)}--><html>`, 'text/html', false],
    ['<?xml version="1.0"?><!-- exported --><mesh>', 'text/html', true],
    ['<font><info/></font>', 'text/html', true],
    ['v 0 0 0', 'text/html', true],
    ['', 'text/html', true],
    ['<p>A note</p>', 'text/plain', true],
  ])('an answer is told from a fallback page by its first element (%#)', async (body, type, isFile) => {
    serve({}, () => new Response(body, { headers: { 'content-type': type } }));
    expect((await new UrlLocator(`${SITE}/`).locate('a.txt')) !== undefined).toBe(isFile);
  });

  test('a server or network failure is an error of its own, unless a later place has the file', async () => {
    const { assets } = create(`${SITE}/down/`, `${SITE}/up/`);
    serve({ [`${SITE}/up/a`]: 'a' }, () => new Response('', { status: 503 }));
    expect(await assets.loadText('a')).toBe('a');
    await expect(assets.loadText('b')).rejects.toThrow(`b: The server answered 503 for ${SITE}/down/b.`);
    serve({}, () => Promise.reject(new TypeError('Failed to fetch')));
    await expect(assets.loadText('b')).rejects.toThrow(AssetLoadError);
  });
});

describe('without a locator', () => {
  test('paths are relative to the page, and stock assets cost no request', async () => {
    vi.stubGlobal('document', { baseURI: `${SITE}/game/index.html` });
    const asked = serve({ [`${SITE}/game/a`]: 'a', [`${SITE}/b`]: 'b' });
    const { assets } = create();
    await assets.loadText('Common/MatDefs/Misc/Unshaded.j3md');
    expect(await Promise.all(['a', '../b', '/b', '//b'].map((path) => assets.loadText(path)))).toEqual([
      'a',
      'b',
      'b',
      'b',
    ]);
    expect(asked).toHaveLength(3);
  });

  test('a file named by URL finds its neighbours', async () => {
    serve({ [`${SITE}/m/a.link?key=1`]: '..\\t\\b c.txt', [`${SITE}/t/b%20c.txt`]: 'found' });
    expect(await create().follow(`${SITE}/m/a.link?key=1`)).toBe('found');
  });
});

describe('a reference inside an asset', () => {
  test.each([
    'https://other.test/x',
    'HTTPS://other.test/x',
    '//other.test/x',
    '\\\\other.test\\x',
    'https:other.test/x',
    'https%3A//other.test/x',
    `${SITE}/private/x`,
    `${SITE}/assets/../x`,
    `${SITE}/assets/..%2fx`,
    '%252e%252e/x',
    '.\t./x',
  ])('cannot leave the root: %s', async (reference) => {
    const asked = serve({ [`${SITE}/assets/a.link`]: reference });
    await expect(create(`${SITE}/assets/`).follow('a.link')).rejects.toThrow(AssetLoadError);
    expect(asked.filter((url) => !url.startsWith(`${SITE}/assets/`) || /%2f/i.test(url))).toEqual([]);
  });

  test('reaches another origin only below a locator that the application registered', async () => {
    const asked = serve({ [`${SITE}/a.link`]: 'https://other.test/shared/x', 'https://other.test/shared/x': 'found' });
    await expect(create().follow(`${SITE}/a.link`)).rejects.toThrow(/unless you register a UrlLocator/);
    expect(asked).toEqual([`${SITE}/a.link`]);
    expect(await create(SITE, 'https://other.test/shared').follow('a.link')).toBe('found');
  });
});
