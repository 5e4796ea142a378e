import type * as Page from '../pages/soft-light.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`an area light matches numerical integration, on ${backend}`, async ({ open }) => {
    const errors = await (await open<typeof Page>('soft-light')).areaLightErrors(backend);
    for (const [name, { mean, worst }] of Object.entries(errors)) {
      const isExact = name.startsWith('matte');
      expect.soft(mean, name).toBeLessThan(isExact ? 0.001 : 0.05);
      expect.soft(worst, name).toBeLessThan(isExact ? 0.002 : 0.12);
    }
  });

  test(`the shadow of a light with a size matches traced rays, on ${backend}`, async ({ open }) => {
    const errors = await (await open<typeof Page>('soft-light')).softShadowErrors(backend);
    for (const [name, { worst, ofHardEdge }] of Object.entries(errors)) {
      expect.soft(ofHardEdge, name).toBeLessThan(0.2);
      expect.soft(worst, name).toBeLessThan(0.25);
    }
  });

  test(`fog and its shafts match a fine march, on ${backend}`, async ({ open }) => {
    const { plain, shafts, withoutShafts } = await (await open<typeof Page>('soft-light')).fogErrors(backend);
    for (const { mean, worst } of [plain, shafts]) {
      expect.soft(mean).toBeLessThan(0.03);
      expect.soft(worst).toBeLessThan(0.1);
    }
    expect(withoutShafts.mean).toBeGreaterThan(0.3);
  });

  test(`sky, fog and area light look the same in every way of drawing, on ${backend}`, { tag: '@long' }, async ({
    open,
  }) => {
    const page = await open<typeof Page>('soft-light');
    const plain = await page.together(backend, 'plain');
    const half = plain.length / 2;
    const meanGap = (picture, from = 0) =>
      picture.slice(from).reduce((sum, byte, i) => sum + Math.abs(byte - plain[from + i]), 0) / (plain.length - from);
    for (const way of ['multisampling', 'deferred', 'split']) {
      const gap = meanGap(await page.together(backend, way));
      expect.soft(gap, way).toBeLessThan(1);
    }
    // The ground is as it was. The page shows above it, through fog that thickens towards the horizon.
    const clear = await page.together(backend, 'alpha');
    const alphaAt = (row) => clear[4 * 48 * row + 3];
    expect(meanGap(clear, half)).toBeLessThan(1);
    expect(alphaAt(0)).toBeLessThan(20);
    expect(alphaAt(17)).toBeGreaterThan(alphaAt(0) + 20);
  });
}
