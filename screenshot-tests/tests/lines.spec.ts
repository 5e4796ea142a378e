import type * as Page from '../pages/lines.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`wide lines cover what a 2D canvas strokes, and no pixel twice, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('lines');
    const { strokes, middle, dimmest, hairline } = await page.drawLines(backend);
    for (const [name, { wrong, error, most }] of Object.entries<Record<string, number>>(strokes)) {
      expect.soft(wrong, `${name}: pixels that are off by half`).toBe(0);
      expect.soft(error, `${name}: the error as a share of the area`).toBeLessThan(0.04);
      // They are half translucent, so a pixel that was blended twice would be at 1.5.
      expect.soft(most, `${name}: the greatest coverage`).toBeCloseTo(1, 1);
    }
    for (const [i, share] of [0.5, 0, 0.5].entries()) expect.soft(Math.abs(middle[i] - share)).toBeLessThan(0.06);
    expect.soft(dimmest, 'where an opaque line crosses itself').toBeGreaterThan(0.93);
    expect.soft(hairline, 'the ink of a line a quarter of a pixel wide').toBeCloseTo(0.25, 1);
  });
}
