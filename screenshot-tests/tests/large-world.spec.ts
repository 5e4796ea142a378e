import type * as Page from '../pages/large-world.js';
import { expect, test } from '../support/test.js';

const DEVICES = ['webgl2', 'webgl2 without clip control', 'webgpu'];
const MOST_CHANGED = 0.002;

/** Features are shifted before they reach a backend, so each is tried on one. */
const ROUNDS = {
  webgl2: [
    ['sun shadows', 'lamps', 'clusters', 'area light', 'probe', 'decal', 'contact shadows'],
    ['deferred', 'occlusion', 'reflections', 'fog', 'sun shadows'],
  ],
  webgpu: [
    ['CPU particles', 'GPU particles', 'transparency', 'water', 'rays', 'marks'],
    ['temporal', 'motion blur'],
  ],
};
const OTHER_WAYS = ['part of the depth range', 'frame buffer', 'filter', 'glow', 'eye dome', 'deferred'];

const none = (ways: string[]) => Object.fromEntries(ways.map((way) => [way, 0]));
/** With the near plane at 0.1 and the far one at 100,000. */
const openGlDepth = (distance: number) => (1 / 0.1 - 1 / distance) / (1 / 0.1 - 1 / 100_000);

for (const device of DEVICES) {
  test(`a large world keeps positions and depth, on ${device}`, async ({ open }) => {
    const page = await open<typeof Page>('large-world');
    expect(await page.start(device)).toEqual(device === 'webgl2' ? ['EXT_clip_control'] : []);
    const ways = ['plain', 'infinite far plane', 'far from the origin'];
    expect(await page.wallsShowingThrough(ways)).toEqual(none(ways));
    for (const distance of [0.5, 300]) {
      const depth = expect.closeTo(openGlDepth(distance), 6);
      const written = expect.closeTo(0.25, 6);
      expect(await page.depthsSeen(distance)).toEqual({ fragCoord: depth, texture: depth, empty: 1, written });
    }
    if (device.includes('without')) return;
    expect(Math.max(...(await page.changesWhenMoved(['sun shadows', 'own shaders'])))).toBeLessThanOrEqual(
      MOST_CHANGED,
    );
    expect(await page.pickingError()).toBeLessThan(1e-5);
  });

  test(`effects hold in a large world, on ${device}`, { tag: '@long' }, async ({ open }) => {
    const page = await open<typeof Page>('large-world');
    await page.start(device);
    expect.soft(await page.wallsShowingThrough(OTHER_WAYS)).toEqual(none(OTHER_WAYS));
    if (device.includes('without')) return;
    const share =
      device === 'webgl2' ? page.changesInSecondView() : page.changesAtJump(['terrain', 'water', 'waves', 'clusters']);
    expect.soft(await share).toBeLessThanOrEqual(MOST_CHANGED);
    for (const features of ROUNDS[device]) {
      const shares = await page.changesWhenMoved(features);
      expect.soft(Math.max(...shares), `${features}: ${shares}`).toBeLessThanOrEqual(MOST_CHANGED);
    }
  });
}

test('without largeWorld, the same scenes do fall apart', { tag: '@long' }, async ({ open }) => {
  const page = await open<typeof Page>('large-world');
  await page.start('webgl2', { largeWorld: false });
  expect((await page.wallsShowingThrough(['plain'])).plain).toBeGreaterThan(0.25);
  expect((await page.changesWhenMoved(['own shaders']))[1]).toBeGreaterThan(0.1);
});
