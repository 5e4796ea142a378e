import type * as Page from '../pages/gpu-picking.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  for (const largeWorld of [false, true]) {
    const where = largeWorld ? 'far from the origin, ' : '';
    test(`the GPU picks whatever is drawn, ${where}on ${backend}`, { tag: largeWorld ? '@long' : [] }, async ({
      open,
    }) => {
      const page = await open<typeof Page>('gpu-picking');
      const { expected, found, errors, ...rest } = await page.pickEverything(backend, largeWorld);
      expect.soft(found).toEqual(expected);
      expect.soft(rest).toEqual({
        missed: [],
        near: ['', 'cloud 1499'],
        through: 'hidden',
        selected: ['cloud 1499', 'instances 1 2', 'line 1497 1498', 'merged 1', 'merged 2', 'skinned'],
        unchanged: true,
      });
      expect.soft(Math.max(...errors), 'from where a ray meets the surface').toBeLessThan(0.01);
    });
  }
}
