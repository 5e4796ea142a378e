import type * as Primitives from '../pages/primitives.js';
import { backends, expect, test } from '../support/test.js';

/** Around the sizes of a texel, a block, a tile and a row of a storage texture. */
const COUNTS = [0, 1, 2, 3, 5, 8, 9, 65, 1023, 1024, 1025, 2049, 16_387];

for (const backend of backends) {
  test(`${backend} gives what plain loops give for each primitive, on a minimal device`, async ({ open }) => {
    const page = await open<typeof Primitives>('primitives');
    await page.imitateMinimalDevice();
    expect(await page.checkPrimitives(backend, 'usual', COUNTS)).toEqual({ faults: [], compared: 12 * COUNTS.length });
  });

  test(`${backend} does so for the primitives' other options, and for a million elements`, { tag: '@long' }, async ({
    open,
  }) => {
    test.slow();
    const page = await open<typeof Primitives>('primitives');
    expect(await page.checkPrimitives(backend, 'others', COUNTS)).toEqual({ faults: [], compared: 13 * COUNTS.length });
    // Past 1024², WebGPU's blocks have a third level.
    expect(await page.checkPrimitives(backend, 'usual', [2 ** 20 + 1])).toEqual({ faults: [], compared: 12 });
  });
}
