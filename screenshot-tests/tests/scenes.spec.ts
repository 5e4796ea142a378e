import type * as Scenes from '../pages/scenes.js';
import { scenes } from '../support/scene-list.js';
import { expect, test } from '../support/test.js';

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
