import { decodePng } from '@engine/testing/playwright';
import { stoolGlb } from '../../packages/viewer/test/support/stool.js';
import type * as Page from '../pages/viewer.js';
import { expect, test } from '../support/test.js';
import { swipe } from '../support/touch.js';

const STOOL = `data:model/gltf-binary;base64,${stoolGlb().toString('base64')}`;
const POSTER = 'data:image/svg+xml,%3Csvg xmlns=%22http://www.w3.org/2000/svg%22/%3E';

test('engine-viewer', async ({ open, screenshots }) => {
  const page = await open<typeof Page>('viewer');
  await screenshots.match('engine-viewer', async (backend) => {
    const picture = decodePng(Buffer.from(await page.photograph(backend, STOOL)));
    // The studio keeps a product's colour: the top of the seat is #3c78b4 in the file.
    const top = 4 * (45 * picture.width + 120);
    for (const [i, value] of [0x3c, 0x78, 0xb4].entries())
      expect.soft(Math.abs(picture.data[top + i] - value)).toBeLessThan(16);
    // References have no alpha, so the shadow would not show on them.
    const onWhite = picture.data.map((value, i) =>
      i % 4 === 3 ? 255 : 255 - ((255 - value) * picture.data[i | 3]) / 255,
    );
    return { backend, picture: { ...picture, data: onWhite }, errors: [] };
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 200, height: 300 }, hasTouch: true });

  test('a viewer waits behind its poster, places a hotspot, and lets the page scroll', async ({ page, open }) => {
    const gap = '<div style="height: 2000px"></div>';
    const hotspot = '<button slot="hotspot" data-position="10cm 64cm 25cm">Seat</button>';
    const attributes = `src="${STOOL}" poster="${POSTER}" backend="webgl2" shadow-intensity="0" style="border: 9px solid; width: 180px"`;
    await (await open<typeof Page>('viewer')).show(
      `${gap}<engine-viewer ${attributes}>${hotspot}</engine-viewer>${gap}`,
    );
    const viewer = page.locator('engine-viewer');
    await expect(viewer.locator('img')).toBeVisible();
    await expect(viewer.locator('canvas')).toHaveCount(0);
    await expect(page.getByText('Seat')).toBeHidden();

    await page.evaluate(() => scrollTo(0, 1950));
    await expect(page.getByText('Seat')).toBeVisible();
    await expect(viewer.locator('img')).toBeHidden();
    const { x, y, width, height } = await page.getByText('Seat').boundingBox();
    const under = await viewer.evaluate(
      (element, at) => [...element.surfaceFromPoint(...at).contactPoint],
      [x + width / 2, y + height / 2],
    );
    expect(under).toEqual([0.1, 0.64, 0.25].map((value) => expect.closeTo(value, 2)));

    await swipe(page, [[40, 170]], [[140, 170]]);
    await expect.poll(() => viewer.evaluate((element) => element.getCameraOrbit().theta)).toBeCloseTo(-0.5, 3);
    expect(await page.evaluate(() => scrollY)).toBe(1950);
    await swipe(page, [[40, 180]], [[40, 80]]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(2000);
  });
});
