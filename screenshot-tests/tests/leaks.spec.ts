import type * as Leaks from '../pages/leaks.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`nothing is left of what was disposed or dropped, on ${backend}`, { tag: '@long' }, async ({ open, page }) => {
    test.setTimeout(300_000);
    const leaks = await open<typeof Leaks>('leaks');
    const inspector = await page.context().newCDPSession(page);
    const settle = async () => {
      for (let pass = 0; pass < 2; pass++) {
        await inspector.send('HeapProfiler.collectGarbage');
        await leaks.holdings();
      }
      return { holdings: await leaks.holdings(), heap: (await inspector.send('Runtime.getHeapUsage')).usedSize };
    };
    await leaks.start(backend);
    // By then the browser has optimised the code, which takes most of a megabyte.
    await leaks.rounds(600, true);
    const before = await settle();
    expect(before.holdings).toMatchObject({ pipelines: 0, errors: [] });

    expect(await leaks.rounds(1000, true)).toBe('0,255,0');
    const after = await settle();
    expect(after.holdings).toEqual(before.holdings);
    // One object left from each round, with what it holds, would be several times this.
    expect(after.heap - before.heap).toBeLessThan(500_000);

    await leaks.rounds(30, false);
    await expect.poll(async () => (await settle()).holdings).toEqual(before.holdings);
  });

  test(`an engine outlives a texture that is too large and 100 other engines, on ${backend}`, { tag: '@long' }, async ({
    open,
  }) => {
    const leaks = await open<typeof Leaks>('leaks');
    await leaks.start(backend);
    expect(await leaks.tooLargeTexture()).toEqual(['DeviceLimitError', '255,0,0']);
    expect(await leaks.manyEngines(100)).toEqual([...Array(4).fill('0,0,255'), '255,0,0']);
  });
}
