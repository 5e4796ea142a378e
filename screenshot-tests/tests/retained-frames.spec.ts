import type * as Page from '../pages/retained-frames.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`after random edits the frame equals a fresh scene's, batched or not, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('retained-frames');
    for (const seed of [1, 2]) {
      const rounds = await page.compareWithFresh(backend, seed);
      expect(rounds).toEqual(Array(6).fill({ differences: 0, lit: true, batched: true }));
    }
  });
}
