import type * as Page from '../pages/product-effects.js';
import { backends, expect, test } from '../support/test.js';

const SIZE = 64;
/** Premultiplied RGBA, counted from the top left. */
const pixel = (picture, x, y) => [...picture.subarray(4 * (y * SIZE + x), 4 * (y * SIZE + x + 1))];
const near = (...values) => values.map((value) => expect.closeTo(value, 2));

for (const backend of backends) {
  test(`an outline keeps its distance from what a shader draws, on ${backend}`, async ({ open }) => {
    const picture = await (await open<typeof Page>('product-effects')).outline(backend);
    const within = (x, y, reach) => Math.abs(x + 0.5 - 32) < reach && Math.abs(y + 0.5 - 36) < reach;
    const drawn = (x, y) => within(x, y, 16) && !within(x, y, 8);
    const all = Array.from({ length: SIZE * SIZE }, (_, i) => [i % SIZE, Math.floor(i / SIZE)]);
    const shape = all.filter(([x, y]) => drawn(x, y));
    const wrong = all.filter(([x, y]) => {
      const distance = Math.min(...shape.map(([u, v]) => Math.hypot(u - x, v - y)));
      const buried = distance === 0 && drawn(x - 1, y) && drawn(x + 1, y) && drawn(x, y - 1) && drawn(x, y + 1);
      const line = buried ? 0 : 0.5 * Math.min(Math.max(4 - distance, 0), 1);
      const expected = [0, line, 0, drawn(x, y) ? 1 : line];
      return pixel(picture, x, y).some((value, i) => Math.abs(value - expected[i]) > 0.01);
    });
    expect(wrong.slice(0, 5).map(([x, y]) => [x, y, ...pixel(picture, x, y)])).toEqual([]);
  });

  test(`a shadow catcher hides as much as its shadow takes, and nothing else, on ${backend}`, async ({ open }) => {
    const picture = await (await open<typeof Page>('product-effects')).catchShadow(backend);
    expect(pixel(picture, 32, 32)).toEqual(near(0.8 * 0.75, 0, 0, 0.8 * 0.75));
    expect(pixel(picture, 10, 32)).toEqual(near(0, 0, 0, 0));
  });

  test(`contact shadows lie under their caster, and fade as it rises, on ${backend}`, async ({ open }) => {
    const pictures = await (await open<typeof Page>('product-effects')).contactShadows(backend, [0, 2, 6, 11]);
    const alphas = (x, y) => pictures.map((picture) => pixel(picture, x, y)[3]);
    const under = alphas(42, 20);
    expect(under).toEqual(under.toSorted((a, b) => b - a));
    expect([under[0] > 0.9, under[2] > 0.1, under[3]]).toEqual([true, true, 0]);
    // The box spans 34 to 50 and 12 to 28, so these are all two and a half pixels outside it.
    const [beside] = alphas(31, 20);
    expect(beside).toBeGreaterThan(0.05);
    expect([alphas(52, 20)[0], alphas(42, 9)[0], alphas(42, 30)[0]]).toEqual(near(beside, beside, beside));
    expect(alphas(20, 44)).toEqual([0, 0, 0, 0]);
  });
}
