import type * as Particles from '../pages/gpu-particles.js';
import { backends, expect, test } from '../support/test.js';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));

for (const backend of backends) {
  test(`${backend} emits and draws particles on the GPU as on the CPU, on a minimal device`, async ({ open }) => {
    const page = await open<typeof Particles>('gpu-particles');
    await page.imitateMinimalDevice();
    await page.start(backend);
    for (const { count, gap, lit, colorGap } of await page.compareFlights()) {
      expect.soft(count).toBe(13 + 1);
      expect.soft(gap).toBeLessThan(1e-4);
      expect.soft(lit).toBeGreaterThan(100);
      expect.soft(colorGap).toBeLessThanOrEqual(2);
    }
    // Of the second burst, only 3 find room. They outlive the first.
    expect.soft(await page.countLives()).toEqual([10, 3, 2, 0]);
  });

  test(`${backend} gives particles on the GPU their shapes, forces, collisions and order`, { tag: '@long' }, async ({
    open,
  }) => {
    const page = await open<typeof Particles>('gpu-particles');
    await page.imitateMinimalDevice();
    await page.start(backend);
    // Means of 10,001 samples whose deviation is about 1 or less: four standard errors of their difference.
    for (const [name, gap] of Object.entries(await page.compareBirths())) expect.soft(gap, name).toBeLessThan(0.056);

    const position = [0, 0, 0];
    expect
      .soft(await page.feelForces([{ type: 'attractor', position, strength: 4, radius: 400 }]))
      .toEqual(near([-1.5, 0, 0]));
    const twoForces = await page.feelForces([
      { type: 'vortex', position, strength: 2, axis: [0, 0, 5] },
      { type: 'attractor', position, strength: -1 },
    ]);
    expect.soft(twoForces).toEqual(near([0.5, 1, 0]));
    const drags = await page.feelForces([
      { type: 'drag', strength: 1, wind: [0, 0, 8] },
      { type: 'drag', strength: 3 },
    ]);
    expect.soft(drags).toEqual(near([0, 0, 2 * (1 - Math.exp(-2))]));
    const stirred = Math.hypot(...(await page.feelForces([{ type: 'turbulence', strength: 2, size: 5 }])));
    expect.soft(stirred).toBeGreaterThan(0.05);
    expect.soft(stirred).toBeLessThan(1);

    const { counts, gaps, restingHeight } = await page.dropOnFloor();
    expect.soft(counts).toEqual([100, 100, 100, 0, 100]);
    expect.soft(Math.max(...gaps)).toBeLessThan(0.02);
    expect.soft(restingHeight).toBeLessThan(0.05);

    expect.soft(await page.lookThrough(false)).toEqual(['blue', 'blue']);
    expect.soft(await page.lookThrough(true)).toEqual(['red', 'blue']);
    expect.soft(await page.surviveLoss()).toBe(5);
  });
}
