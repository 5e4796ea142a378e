import type * as Page from '../pages/points.js';
import { backends, expect, test } from '../support/test.js';

/** Of each shape within a circle of radius 1, or around it. */
const AREAS = {
  Circle: Math.PI,
  Square: 4,
  Diamond: 2,
  Triangle: (3 * Math.sqrt(3)) / 4,
  Cross: 2 * 2 * 0.5 - 0.5 ** 2,
  Ring: Math.PI * (1 - 0.65 ** 2),
};
/** Half way between two stops in sRGB, as linear light. */
const HALF = 0.214;

for (const backend of backends) {
  test(`points have their shapes, sizes, mapped colours and eye-dome shade on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('points');
    const { areas, smallest, mapped, inWorld, domes } = await page.drawPoints(backend);
    for (const [shape, area] of Object.entries(AREAS)) expect.soft(areas[shape] / area, shape).toBeCloseTo(1, 1);
    expect.soft(smallest, 'three points smaller than a pixel').toBe(3);
    expect.soft(inWorld).toBeCloseTo(1, 1);
    const expected = [1, 0, 0, HALF, HALF, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0];
    expect.soft(mapped.flat()).toEqual(expected.map((value) => expect.closeTo(value, 2)));
    for (const [square, besideIt, wall] of domes) expect.soft([square, besideIt < 0.3, wall]).toEqual([1, true, 1]);
  });
}

test.describe('on a minimal device', () => {
  test.use({ minimalDevice: true });
  for (const backend of backends) {
    test(`ten million points are one draw, and the last is seen and picked, on ${backend}`, { tag: '@long' }, async ({
      open,
    }) => {
      const page = await open<typeof Page>('points');
      const { bytes, ...result } = await page.drawTenMillion(backend);
      expect(result).toMatchObject({ drawCalls: 1, white: 64 * 64 - 1, last: [1, 0, 0, 1], picked: 9_999_998 });
      expect(result.triangles).toBeGreaterThanOrEqual(20_000_000);
      expect(bytes).toBeLessThan(165e6);
    });
  }
});
