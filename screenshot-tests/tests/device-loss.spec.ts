import type * as DeviceLoss from '../pages/device-loss.js';
import { backends, expect, test } from '../support/test.js';

const losses = Number(process.env.ENGINE_LOSSES ?? 10);
const checkEvery = 10;

for (const backend of backends) {
  test(`a scene of many features survives ${losses} losses on ${backend}`, { tag: '@long' }, async ({ open }) => {
    test.setTimeout(120_000 + 3000 * losses + (30_000 * losses) / checkEvery);
    const page = await open<typeof DeviceLoss>('device-loss');
    expect(await page.survive(backend, losses, checkEvery)).toEqual({ lost: losses, restored: losses, faults: [] });
  });
}
