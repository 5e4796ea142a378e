import type * as Page from '../pages/water.js';
import { backends, expect, test } from '../support/test.js';

/** The share of pixels in which some channel differs by more than `limit`. */
function shareUnlike(a, b, limit) {
  const unlike = (at) => [0, 1, 2].some((channel) => Math.abs(a[4 * at + channel] - b[4 * at + channel]) > limit);
  return Array.from({ length: a.length / 4 }, (_, at) => unlike(at)).filter(Boolean).length / (a.length / 4);
}

const worst = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

for (const backend of backends) {
  test(`water follows the laws of optics, on ${backend}`, async ({ open }) => {
    const result = await (await open<typeof Page>('water')).sea(backend);

    await test.step('it reflects what mirror images of the scene show, through a rolled, off-centre camera', () => {
      expect(shareUnlike(result.reflected, result.mirrored, 0.1)).toBeLessThan(0.01);
    });

    const depthAt = (x) => (x - 23.5 + 20) / 4;
    await test.step('each channel of the bed fades with depth at its own rate', () => {
      for (const [channel, extinction] of [4, 16, 22].entries()) {
        const left = (depth) => (depth < 0 ? 1 : 0.98 * Math.exp((-3 * depth) / extinction - 0.1 * depth));
        const values = result.depths[channel];
        expect(
          worst(
            values,
            values.map((_, x) => left(depthAt(x))),
          ),
        ).toBeLessThan(0.01);
      }
    });

    await test.step('foam lies along the shore, down to its depth', () => {
      const within = (from, to) => result.foam.filter((_, x) => depthAt(x) > from && depthAt(x) < to);
      expect(Math.max(...within(0, 0.5))).toBeGreaterThan(0.5);
      expect(Math.max(...within(-9, 0), ...within(2, 99))).toBeLessThan(1e-5);
    });

    await test.step('ripples bend the bed, and nothing that is above the water', () => {
      const { straight, bent } = result.refraction;
      const reds = (picture) => [...picture.filter((_, i) => i % 4 === 0)];
      expect(shareUnlike(straight, bent, 0.003)).toBeGreaterThan(0.3);
      expect(Math.max(...reds(bent))).toBe(1);
      expect(reds(bent)).toEqual(reds(straight));
    });

    await test.step('the waves that are drawn are those of getHeight, and move', () => {
      const { drawn, computed, later } = result.waves;
      expect(worst(drawn, computed)).toBeLessThan(0.05);
      expect(worst(computed, later)).toBeGreaterThan(0.2);
    });

    await test.step("from below, the sky shows within Snell's window, through haze", () => {
      for (const [x, value] of result.below.entries()) {
        const angle = Math.atan((Math.abs(x - 23.5) / 24) * Math.tan(Math.PI / 3));
        if (angle > Math.asin(1 / 1.333)) expect(value).toBe(0);
        if (angle < 0.5) expect(value).toBeCloseTo(0.98 * Math.exp((-4 * 1.9) / Math.cos(angle) / 40), 1.7);
      }
      expect(result.waterline).toEqual([expect.closeTo(0, 2), 1]);
    });
  });

  test(`a pond reflects in any plane, on ${backend}`, { tag: '@long' }, async ({ open }) => {
    const { reflected, mirrored } = await (await open<typeof Page>('water')).pond(backend);
    expect(shareUnlike(reflected, mirrored, 0.1)).toBeLessThan(0.01);
  });

  test(`water works with multisampling, glass, deferred shading, high quality, split screens and the page, on ${backend}`, {
    tag: '@long',
  }, async ({ open }) => {
    const { forward, deferred, high, split, onPage, glass } = await (await open<typeof Page>('water')).combinations(
      backend,
    );
    expect(shareUnlike(forward, split, 2)).toBe(0);
    // The deferred path has no multisampling, so the post's edges differ.
    expect(shareUnlike(forward, deferred, 4)).toBeLessThan(0.04);
    // Temporal antialiasing smooths the ripples, and the post is occluded.
    expect(shareUnlike(forward, high, 24)).toBeLessThan(0.05);
    const [sky, far, near] = onPage;
    expect([sky, far > 0 && far < near, near > 200]).toEqual([0, true, true]);
    expect(glass[1][0]).toBeGreaterThan(180);
    expect(glass[1][1]).toBeLessThan(glass[0][1]);
  });
}
