import type * as Page from '../pages/transparency.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`crossing panes blend as a ray finds them, in any order of attachment, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('transparency');
    for (const samples of [1, 4]) {
      const { sorted, reordered, ...worst } = await page.crossingPanes(backend, samples);
      expect.soft(sorted).toBeGreaterThan(100);
      for (const [how, levels] of Object.entries(worst)) expect.soft(levels, `${how}, ${samples}`).toBeLessThan(3);
      // The order is found at the middle of a pixel, which leaves it open where two borders cross in one.
      expect.soft(Math.max(...reordered)).toBeLessThanOrEqual(samples === 1 ? 0 : 4);
    }
  });
}
