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

for (const backend of backends) {
  test(`what a section cuts away is not picked, and its cap is the solid, on ${backend}`, { tag: '@long' }, async ({
    open,
  }) => {
    const page = await open<typeof Page>('gpu-picking');
    const seen = ['block', 'block', '', 'cloud 0', '', 'line 0', ''];
    expect(await page.pickSection(backend)).toEqual({ onGpu: seen, byRay: seen, all: ['block', 'cloud', 'line'] });
  });
}

test.describe('with a touch screen', () => {
  test.use({ hasTouch: true });

  test('hovering follows a real mouse, and a tap near a point', { tag: '@long' }, async ({ open, page: tab }) => {
    const page = await open<typeof Page>('gpu-picking');
    await page.startHovering('webgl2');
    // The canvas is shown at twice its size, and its points are 40 and 140 CSS pixels from the left.
    await tab.mouse.move(141, 96);
    await expect.poll(() => page.hovered()).toEqual(['points 1']);
    await tab.mouse.move(90, 96);
    await expect.poll(() => page.hovered()).toEqual(['points 1', '']);
    await tab.touchscreen.tap(52, 100);
    await expect.poll(() => page.hovered()).toEqual(['points 1', '', 'points 0']);
  });
});
