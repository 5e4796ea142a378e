import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHADER_EDIT_EVENT } from '@engine/core/authoring';
import { createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { liveMaterials } from '../src/vite/index.js';
import { folderOf } from './folder.js';

const PATIENCE = { timeout: 10_000 };

/** A real dev server that watches real files, with no socket: `sent` is what its pages would get. */
async function serve(files, options?) {
  const root = folderOf(files);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [liveMaterials(options)],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const sent = [];
  server.environments.client.hot.send = (...message) => sent.push(message);
  const watched = () => Object.values(server.watcher.getWatched()).flat();
  const names = Object.keys(files).map((path) => path.split('/').at(-1));
  await vi.waitFor(() => expect(watched()).toEqual(expect.arrayContaining(names)), PATIENCE);
  return { sent, save: (path, text) => writeFileSync(join(root, path), text) };
}

test('an edited shader is sent by its asset path, whatever its encoding', async () => {
  const { sent, save } = await serve({ 'public/My Shaders/a.glsllib': 'old' });
  save('public/My Shaders/a.glsllib', Buffer.from('\ufeff// Größe', 'utf16le'));
  const edit = { path: 'My Shaders/a.glsllib', text: '// Größe' };
  await vi.waitFor(() => expect(sent[0]).toEqual([SHADER_EDIT_EVENT, edit]), PATIENCE);
});

test('an edited definition reloads the page, and files outside the folders are left to Vite', async () => {
  const { sent, save } = await serve({ 'art/a.j3md': 'old', 'artless/a.frag': 'old' }, { folders: ['art'] });
  save('artless/a.frag', 'new');
  save('art/a.j3md', 'new');
  await vi.waitFor(() => expect(sent[0]).toEqual([{ type: 'full-reload' }]), PATIENCE);
  expect(sent.filter(([event]) => event === SHADER_EDIT_EVENT)).toEqual([]);
});
