import type * as Page from '../pages/temporal.js';
import { backends, expect, test } from '../support/test.js';

// Differences are in levels of 255.
for (const backend of backends) {
  test(`temporal antialiasing and motion blur match supersampling, on ${backend}`, async ({ open }) => {
    const { stillView, fineTexture, ghosts, smear } = await (await open<typeof Page>('temporal')).measure(backend);
    // After the frames that drawing on demand gives it, it is about as near to the truth as 16 samples are, and stays so.
    const { plain, sixteen, early, settled, drift, upscaled } = stillView;
    expect.soft(plain.mean).toBeGreaterThan(8 * sixteen.mean);
    expect.soft(early.mean).toBeLessThan(plain.mean / 2);
    expect.soft(settled.mean).toBeLessThan(1.25 * sixteen.mean);
    expect.soft(settled.worst).toBeLessThan(1.25 * sixteen.worst);
    expect.soft(drift).toBe(0);
    expect.soft(upscaled.mean).toBeLessThan(plain.mean / 3);

    expect.soft(fineTexture, 'plain grey would be 96 off').toBeLessThan(16);

    // The squares are 76 brighter than the background, and their waves are 51 high.
    for (const [way, { trail, body }] of Object.entries(ghosts)) {
      expect.soft(Math.abs(trail), way).toBeLessThan(2);
      // An edited buffer has no motion vectors, so its own pattern blurs.
      if (way !== 'instanced') expect.soft(body, way).toBeLessThan(8);
    }

    expect.soft(smear.blurred.mean).toBeLessThan(smear.sharp.mean / 6);
    expect.soft(smear.blurred.worst).toBeLessThan(24);
    expect.soft(smear.atRest).toBe(0);
  });
}
