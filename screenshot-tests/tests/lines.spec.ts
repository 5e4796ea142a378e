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

test('a wireframe lies on its edges, and is the same on both backends', async ({ open }) => {
  const page = await open<typeof Page>('lines');
  const { ink, strays } = await page.drawWireframes('webgpu', 4);
  // A diagonal edge is 0.71 of a pixel wide, as OpenGL's lines are. Both sides of the pen together would give 1.5 or more.
  expect(ink).toBeGreaterThan(0.7);
  expect(ink).toBeLessThan(1.05);
  expect(strays).toBe(0);
  // It is without multisampling that the APIs' own lines differ.
  const { picture } = await page.drawWireframes('webgl2', 1);
  const { picture: other } = await page.drawWireframes('webgpu', 1);
  expect(picture.filter((value) => value > 0).length).toBeGreaterThan(1000);
  expect(picture.filter((value, i) => Math.abs(value - other[i]) > 4 / 255).length).toBeLessThan(5);
});
