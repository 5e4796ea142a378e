import type * as Page from '../pages/screen-space.js';
import { backends, expect, test } from '../support/test.js';

// Differences are in levels of 255.
for (const backend of backends) {
  // The gallery's example shows in every run that the two backends agree.
  const tag = backend === 'webgpu' ? '@long' : [];

  test(`ambient occlusion matches ray tracing, and dims indirect light only, on ${backend}`, { tag }, async ({
    open,
  }) => {
    const { none, half, full, ...same } = await (await open<typeof Page>('screen-space')).occlusion(backend);
    // What is left comes of things beyond the picture's border, and of a blur that is wide for so small a picture.
    expect.soft(none.corners).toBeGreaterThan(90);
    for (const { all, corners } of [half, full]) {
      expect.soft(all).toBeLessThan(6);
      expect.soft(corners).toBeLessThan(15);
    }
    expect(same).toEqual({ onGlass: 0, stock: 0, inSunlight: 0 });
  });

  test(`a floor reflects what a mirror camera sees, and blurs it as GGX does, on ${backend}`, { tag }, async ({
    open,
  }) => {
    const page = await open<typeof Page>('screen-space');
    const { stock, withProbe, rough, asMirror, asNothing, beyondTheLimit } = await page.reflections(backend);
    for (const { wrong, inner } of [stock, withProbe]) {
      expect.soft(inner).toBeLessThan(3);
      expect.soft(wrong, 'the share of reflected pixels that differ, all at edges').toBeLessThan(0.1);
    }
    expect.soft(rough).toBeLessThan(8);
    expect.soft(Math.min(asMirror, asNothing)).toBeGreaterThan(25);
    expect.soft(beyondTheLimit).toBe(0);
  });
}
