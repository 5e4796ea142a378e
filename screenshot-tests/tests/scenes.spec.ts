import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type * as Scenes from '../pages/scenes.js';
import { repository } from '../support/folders.js';
import { expect, test } from '../support/test.js';

function namesIn(folder: string, extension: string): string[] {
  const path = join(repository, folder);
  const files = existsSync(path) ? readdirSync(path) : [];
  return files.filter((file) => file.endsWith(extension)).map((file) => basename(file, extension));
}

const scenes = ['apps/gallery/src/examples', 'screenshot-tests/scenes'].flatMap((folder) =>
  namesIn(folder, '.ts').map((name) => ({ name, url: `/${folder}/${name}.ts` })),
);

// Playwright refuses two tests of one title, which keeps the names unique.
for (const { name, url } of scenes) {
  test(name, async ({ open, screenshots }) => {
    const page = await open<typeof Scenes>('scenes');
    await screenshots.match(name, (backend) => page.capture(url, backend));
  });
}

test('scenes are found in their folders', () => {
  expect(scenes.map(({ name }) => name)).toContain('hello-box');
});
