import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { FileLocator, FolderLocator, ZipLocator } from '../src/index.js';
import { zstd } from './image-fixtures.js';
import { corpus, hasCorpus } from './support/corpus.js';
import { createAssets } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const FILES = {
  'Models/Café 1.txt': 'coffee '.repeat(40),
  'Models/a%20b.txt': 'escaped',
  'top.txt': 'top',
  'empty.txt': '',
};
const zipOf = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), options);

const folder = mkdtempSync(join(tmpdir(), 'locators-'));
afterAll(() => rmSync(folder, { recursive: true }));
for (const [path, text] of Object.entries({ ...FILES, '../outside.txt': 'outside' })) {
  mkdirSync(dirname(join(folder, 'root', path)), { recursive: true });
  writeFileSync(join(folder, 'root', path), text);
}

test.each([
  ['a folder', () => new FolderLocator(join(folder, 'root'))],
  ['a folder by URL', () => new FolderLocator(pathToFileURL(join(folder, 'root')))],
  ['a zip', () => ZipLocator.open(zipOf(FILES))],
  ['a stored zip in a blob', () => ZipLocator.open(new Blob([zipOf(FILES, { level: 0 })]))],
  ['files', () => new FileLocator(Object.entries(FILES).map(([path, text]) => [path, new File([text], 'x')]))],
])('%s finds untidy paths, and nothing outside it', async (_, create) => {
  const locator = await create();
  const { assets } = createAssets(locator);
  for (const path of ['Models/Café 1.txt', 'models\\CAFÉ%201.TXT', '/Models/Cafe\u0301 1.txt?v=2']) {
    expect(await assets.loadText(path), path).toBe(FILES['Models/Café 1.txt']);
  }
  expect(await assets.loadText('Models/a%20b.txt')).toBe('escaped');
  expect(await assets.loadText('empty.txt')).toBe('');
  for (const path of ['../outside.txt', 'Models', 'top.txt/x', 'missing.txt']) {
    await expect(assets.loadText(path), path).rejects.toMatchObject({ name: 'AssetNotFoundError' });
    expect(await locator.locate(path)).toBeUndefined();
  }
});

test('files that were picked one by one are found without their folders', async () => {
  const locator = new FileLocator([new File(['wood'], 'Wood.txt')]);
  expect(locator.paths).toEqual(['Wood.txt']);
  expect(await createAssets(locator).assets.loadText('textures/wood.txt')).toBe('wood');
});

describe('a zip', () => {
  const read = async (bytes, path) => createAssets(await ZipLocator.open(bytes, 'a.zip')).assets.loadText(path);

  test('lists files, but no folders', async () => {
    const zip = await ZipLocator.open(zipOf({ 'a/': '', 'a\\b.txt': 'b', '__MACOSX/a/._b.txt': '' }));
    expect(zip.paths).toEqual(['a/b.txt']);
  });

  /** Stores one file, then edits its local header and its entry in the list alike, from the flags on. */
  function edited(name, bytes, edit) {
    const zip = Buffer.from(zipSync({ [name]: bytes }, { level: 0 }));
    for (const flagsAt of [6, zip.indexOf('PK\x01\x02') + 8]) edit(zip.subarray(flagsAt));
    return zip;
  }

  test('has names in code page 437, or in UTF-8 without saying so', async () => {
    const unmarked = edited('é.txt', strToU8('new'), (header) => header.writeUInt16LE(0));
    expect(await read(unmarked, 'é.txt')).toBe('new');
    const plain = Buffer.from(zipOf({ 'X.txt': 'old' }, { level: 0 })).toString('latin1');
    const old = Buffer.from(plain.replaceAll('X.txt', '\x82.txt'), 'latin1');
    expect(await read(old, 'é.txt')).toBe('old');
  });

  test('may be Zip64, hold Zstandard, and have bytes after its end', async () => {
    // Python's zipfile wrote this.
    const wide = Buffer.from(
      'UEsDBC0AAAAAAAAAIQDijOOs//////////8FABQAYS50eHQBABAABAAAAAAAAAAEAAAAAAAAAHdpZGVQSwECLQMtAAAAAAAAACEA4ozjrP//////////BQAUAAAAAAAAAAAAgAEAAAAAYS50eHQBABAABAAAAAAAAAAEAAAAAAAAAFBLBgYsAAAAAAAAAC0ALQAAAAAAAAAAAAEAAAAAAAAAAQAAAAAAAABHAAAAAAAAADsAAAAAAAAAUEsGBwAAAACCAAAAAAAAAAEAAABQSwUGAAAAAAEAAQBHAAAAOwAAAAAA',
      'base64',
    );
    expect(await read(wide, 'a.txt')).toBe('wide');
    const packed = edited('a.txt', zstd(Buffer.from('tight')), (header) => {
      header.writeUInt16LE(93, 2);
      header.writeUInt32LE(crc32('tight'), 8);
      header.writeUInt32LE(5, 16);
    });
    expect(await read(Buffer.concat([packed, Buffer.alloc(100)]), 'a.txt')).toBe('tight');
  });

  test('refuses a password or an unknown method by name', async () => {
    const withField = (at, value) => edited('a.txt', strToU8('x'), (header) => header.writeUInt16LE(value, at));
    await expect(read(withField(0, 1), 'a.txt')).rejects.toThrow('"a.txt" is encrypted');
    await expect(read(withField(2, 12), 'a.txt')).rejects.toThrow('"a.txt" is packed by method 12');
  });

  test('that is cut, changed or a bomb is refused by name', async () => {
    const stored = Buffer.from(zipOf({ 'a.txt': 'some words' }, { level: 0 }));
    await expect(read(stored.subarray(0, -5), 'a.txt')).rejects.toThrow(/a.zip: .*truncated/);
    stored.write('same', stored.indexOf('some'));
    await expect(read(stored, 'a.txt')).rejects.toThrow(/a.zip: "a.txt" is corrupt/);
    const bomb = Buffer.from(zipOf({ 'a.txt': 'x'.repeat(999) }));
    bomb.writeUInt32LE(2 ** 31, bomb.indexOf('PK\x01\x02') + 24);
    await expect(read(bomb, 'a.txt')).rejects.toThrow(/more than 64 MiB/);
  });

  test('that is damaged gives the right bytes or a named error', async () => {
    const load = async ({ bytes, path }) => {
      const zip = await ZipLocator.open(bytes, path);
      for (const file of await Promise.all(zip.paths.map((name) => zip.locate(name)))) {
        expect(Object.values(FILES)).toContain(new TextDecoder().decode(file));
      }
      return zip;
    };
    await expectMutationsHandled({ 'a.zip': zipOf(FILES) }, { loader: { extensions: ['zip'], load } });
  });

  test.skipIf(!hasCorpus)('of the corpus unpacks whole', async () => {
    const zip = await ZipLocator.open(
      readFileSync(join(corpus, 'jme-wiki/docs/modules/ROOT/resources/Scenes/wildhouse.zip')),
    );
    expect(zip.paths).toContain('main.scene');
    for (const path of zip.paths) expect((await zip.locate(path)).length).toBeGreaterThan(0);
  });
});
