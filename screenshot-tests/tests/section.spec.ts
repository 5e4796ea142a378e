import type * as Page from '../pages/section.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  for (const [where, far, tag] of [
    ['near the origin', 0, []],
    ['6,400 km out', 6.4e6, ['@long']],
  ] as const) {
    test(`a section shows what rays find, ${where}, on ${backend}`, { tag: [...tag] }, async ({ open }) => {
      const outcomes = await (await open<typeof Page>('section')).againstRays(backend, far);
      for (const [kind, { wrong, capped, uncut }] of Object.entries(outcomes)) {
        expect(Math.min(capped, uncut), kind).toBeGreaterThan(50);
        expect.soft(wrong, kind).toBe(0);
      }
    });
  }

  test(`half a box is drawn as a box of half the size is, on ${backend}`, { tag: '@long' }, async ({ open }) => {
    const ways = ['shadows', 'deferred', 'normals', 'velocity', 'stereo', 'transparency', 'ownShader'];
    const outcomes = await (await open<typeof Page>('section')).againstHalfBox(backend, ways);
    for (const [way, { mean, uncut, far }] of Object.entries(outcomes)) {
      expect(mean, way).toBeLessThan(uncut / 50);
      // A cut surface keeps each pixel that any of it is in. That shows along a shadow's edge, and through glass.
      expect(far, way).toBeLessThan(way === 'shadows' || way === 'transparency' ? 40 : 5);
    }
  });
}
