import type * as Page from '../pages/deferred.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`deferred equals forward, on ${backend}`, async ({ open }) => {
    const { effects, ...stages } = await (await open<typeof Page>('deferred')).bothWays(backend);
    expect.soft(Math.min(effects.lamp.share, effects.shadows.share)).toBeGreaterThan(0.01);
    for (const [stage, { worst }] of Object.entries(stages)) expect.soft(worst, stage).toBeLessThanOrEqual(2);
  });
}
