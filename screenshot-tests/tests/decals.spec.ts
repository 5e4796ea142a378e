import type * as Page from '../pages/decals.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`a decal stays on the points that it was thrown on, on ${backend}`, { tag: '@long' }, async ({ open }) => {
    const results = await (await open<typeof Page>('decals')).follow(backend);
    for (const [kind, { painted, expected }] of Object.entries(results)) {
      expect(expected.filter(Boolean).length, kind).toBeGreaterThan(200);
      // A pixel on the decal's edge may be half covered.
      const wrong = painted.filter((value, i) => Math.abs(value - expected[i]) > 0.6);
      expect(wrong.length, kind).toBeLessThan(4);
    }
  });
}
