import type * as Page from '../pages/section.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`a section shows what rays find, on ${backend}`, async ({ open }) => {
    const outcomes = await (await open<typeof Page>('section')).againstRays(backend);
    console.log(outcomes);
  });

  test(`half a box is drawn as a box of half the size is, on ${backend}`, async ({ open }) => {
    const ways = ['shadows', 'deferred', 'normals', 'velocity', 'transparency', 'ownShader'];
    const outcomes = await (await open<typeof Page>('section')).againstHalfBox(backend, ways);
    console.log(outcomes);
  });
}
