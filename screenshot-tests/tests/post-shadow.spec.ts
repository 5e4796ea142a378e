import type * as Page from '../pages/post-shadow.js';
import { backends, expect, test } from '../support/test.js';

test('PostShadow shaders that were written for jME show the shadows of the renderers', async ({ open }) => {
  const page = await open<typeof Page>('post-shadow');
  for (const backend of backends) {
    expect.soft(await page.darken(backend), backend).toEqual(Array(4).fill([expect.closeTo(0.5), expect.closeTo(1)]));
  }
});
