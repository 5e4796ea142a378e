import { readFileSync } from 'node:fs';
import { IDBObjectStore } from 'fake-indexeddb';
import { createStore, keys, setMany } from 'idb-keyval';
import { expect, test, vi } from 'vitest';
import { browser, memoryStorage, picture } from './support.js';

const namesIn = (tab) => [tab.state().name, ...tab.otherWorks().map(({ name }) => name)].sort();

test('two tabs keep their own graphs and pictures, and both come back after both are closed', async () => {
  const { open } = browser();
  const first = await open();
  first.rename('One');
  const second = await open();
  expect(second.state().name).toBe('One.j3md');
  second.rename('Two');
  await second.drop([picture('diffuse.tga', 2)]);
  await first.drop([picture('diffuse.tga', 1)]);

  const again = await first.reload();
  expect([again.state().name, await again.red('Textures/diffuse.tga')]).toEqual(['One.j3md', 1]);
  await again.forgetWork(again.otherWorks()[0].id);
  expect(again.state().notice.text).toContain('open in another tab');
  again.close();
  second.close();

  const later = await open();
  expect(namesIn(later)).toEqual(['One.j3md', 'Two.j3md']);
  const seen = { [later.state().name]: await later.red('Textures/diffuse.tga') };
  await later.start(later.otherWorks()[0].id);
  seen[later.state().name] = await later.red('Textures/diffuse.tga');
  expect(seen).toEqual({ 'One.j3md': 1, 'Two.j3md': 2 });

  await later.forgetWork(later.otherWorks()[0].id);
  expect(namesIn(await later.reload())).toHaveLength(1);
  expect(await keys(createStore('shader-editor-files', 'files'))).toHaveLength(1);
});

test('a duplicated tab goes on with a copy', async () => {
  const { open } = browser();
  const first = await open();
  const twin = await open(memoryStorage(Object.fromEntries(first.sessionStorage.map)));
  twin.rename('Twin');
  expect(namesIn(first)).toEqual(['Lava.j3md', 'Twin.j3md']);
});

test('a picture that cannot be read on one visit is there on the next', async () => {
  let tab = await browser().open();
  await tab.drop([picture('moss.tga', 7)]);
  const reading = vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(() => {
    throw new Error('The connection was lost.');
  });
  tab = await tab.reload();
  reading.mockRestore();
  expect(tab.state().files.size).toBe(0);
  await tab.start(tab.otherWorks()[0].id);
  expect(await tab.red('Textures/moss.tga')).toBe(7);
});

test('where room is short the history gives way, and the user is told when the graph cannot be kept', async () => {
  const { open, localStorage } = browser();
  let tab = await open();
  localStorage.room = 5 * tab.state().text.length;
  for (let count = 0; count < 9; count++) tab.rename(`Name${count}`);
  tab = await tab.reload();
  expect(tab.state()).toMatchObject({ name: 'Name8.j3md', notice: undefined });
  expect(tab.state().past.at(-1).name).toBe('Name7.j3md');
  localStorage.room = 0;
  tab.rename('Lost');
  expect(tab.state().notice.text).toContain('keeps no copy');
});

test('edits of one field are one step until the gesture ends, however slow they are', async () => {
  const tab = await browser().open();
  const now = vi.spyOn(Date, 'now');
  const drag = (value) => {
    now.mockReturnValue(60_000 * value);
    tab.edit((draft) => draft.setDefault('MatParam.Density', [value]), 'density');
  };
  [3, 4, 5].forEach(drag);
  tab.endGesture();
  [6, 7].forEach(drag);
  now.mockRestore();
  expect(tab.state().past.map(({ text }) => /Density : (\S+)/.exec(text)[1])).toEqual(['2.6', '5']);
});

// The first release wrote this with two tabs. Brick's wrote last, and the session is that of Moss.
test('work that the first release stored opens whole', async () => {
  const stored = JSON.parse(readFileSync(new URL('fixtures/first-format.json', import.meta.url), 'utf8'));
  const valuesOf = (items) =>
    ['text', 'past', 'unopened'].map((key) => JSON.parse(items[`shader-editor:${key}`] ?? 'null'));
  const contentOf = (tab) => {
    const { text, past, unopened } = tab.state();
    return [text, past.map((step) => step.text), unopened ? { ...unopened, files: undefined } : null];
  };
  const { open, localStorage } = browser(stored.localStorage);
  const files = Object.entries(stored.files).map(([name, data]) => [
    name,
    new File([Buffer.from(data, 'base64')], name),
  ]);
  await setMany(files, createStore('shader-editor', 'files'));

  const brick = await (await open()).reload();
  expect(contentOf(brick)).toEqual(valuesOf(stored.localStorage));
  expect(await brick.red('Textures/brick _1.tga')).toBe(90);

  // This tab stayed open with the old editor until now.
  const moss = await (await open(memoryStorage(stored.sessionStorage))).reload();
  expect(contentOf(moss)).toEqual(valuesOf(stored.sessionStorage));
  expect([await moss.red('Textures/moss.tga'), moss.state().checked.problems]).toEqual([200, []]);
  moss.saveArchive();
  expect(moss.state().notice.tone).toBe('info');
  await moss.undo();
  expect(await moss.red('Textures/moss.tga')).toBe(200);
  expect(namesIn(moss)).toEqual(['Brick.j3md', 'Moss.j3md']);
  expect(localStorage.getItem('shader-editor:text')).toBeNull();
});
