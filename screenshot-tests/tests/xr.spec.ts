import { DEFAULT_TOLERANCE } from '@engine/testing/screenshot';
import { stoolGlb } from '../../packages/viewer/test/support/stool.js';
import type * as XR from '../pages/xr.js';
import { backends, expect, test } from '../support/test.js';

function expectPlainPictures({ differing, betweenEyes, blank }, what: string) {
  expect.soft([differing.length, blank], what).toEqual([2, false]);
  expect.soft(Math.max(...differing), what).toBeLessThanOrEqual(DEFAULT_TOLERANCE.pixels);
  expect.soft(betweenEyes, what).toBeGreaterThan(0.03);
}

test("each eye's picture equals a plain render from its pose and projection", async ({ open }) => {
  const xr = await open<typeof XR>('xr');
  await xr.start('webgl2');
  await xr.addRoom();
  const lit = await xr.compareEyes();
  expectPlainPictures(lit, 'shadows, lights and materials');
  expect(lit).toMatchObject({ ballDraws: [10], warnings: [] });

  await xr.addFilters();
  const filtered = await xr.compareEyes({ unsuited: true });
  expectPlainPictures(filtered, 'filters');
  expect(filtered.ballDraws).toEqual([10]);
  expect(filtered.warnings.sort()).toEqual([/DepthOfField/, /TemporalAA/].map((name) => expect.stringMatching(name)));

  await xr.addGlass();
  expectPlainPictures(await xr.compareEyes(), 'glass');
});

test('a WebGPU application enters through WebGL2, and its controllers select and grab', async ({ open }) => {
  const xr = await open<typeof XR>('xr');
  await xr.start('webgpu');
  await xr.addBox();
  const eyes = await xr.compareEyes();
  expectPlainPictures(eyes, 'beside WebGPU');
  expect(eyes.backends).toEqual(['webgl2', 'webgpu']);
  expect(await xr.selectAndGrab()).toEqual({
    events: ['right selects box', 'grab box', 'release box'],
    moved: [0.2, 0.1, 0].map((value) => expect.closeTo(value, 4)),
  });
});

for (const lacking of ['clipDistance', 'repeatedInstances']) {
  test(`a device without ${lacking} shows the same`, async ({ open }) => {
    const xr = await open<typeof XR>('xr');
    await xr.start('webgl2', { lacking });
    await xr.addBox();
    expectPlainPictures(await xr.compareEyes(), lacking);
  });
}

for (const example of ['deferred', 'ambient-occlusion', 'transparency', 'scene-processor', 'section', 'lines']) {
  test(`each eye's picture of the example ${example} equals a plain render`, { tag: '@long' }, async ({ open }) => {
    const xr = await open<typeof XR>('xr');
    await xr.start('webgl2');
    await xr.addExample(example);
    expectPlainPictures(await xr.compareEyes(), example);
  });
}

test("in a large world, each eye's picture equals a plain render", { tag: '@long' }, async ({ open }) => {
  const xr = await open<typeof XR>('xr');
  await xr.start('webgl2', { largeWorld: true });
  await xr.addBox();
  await xr.moveAll([6e6, 0, -3e6]);
  expectPlainPictures(await xr.compareEyes(), 'plain');
  await xr.addFilters();
  expectPlainPictures(await xr.compareEyes(), 'filtered');
});

test('in AR the layer holds colour times alpha, without the sky, at any resolution', async ({ open }) => {
  const xr = await open<typeof XR>('xr');
  await xr.start('webgl2', { stereo: false });
  await xr.addBox();
  const { middle, pageCorner, ...rest } = await xr.seeThrough();
  expect(rest).toEqual({ eyes: 1, size: [48, 40], corner: [0, 0, 0, 0] });
  expect(middle).toEqual([128, 0, 0, 128].map((value) => expect.closeTo(value, -0.6)));
  expect(pageCorner[2]).toBeGreaterThan(100);
});

test("the viewer element's button shows its model in AR", { tag: '@long' }, async ({ open, page }) => {
  const xr = await open<typeof XR>('xr');
  await xr.showViewer(`data:model/gltf-binary;base64,${stoolGlb().toString('base64')}`);
  const [enter, close] = ['View in your space', 'Close'].map((name) => page.getByRole('button', { name }));
  await expect(close).toBeHidden();
  await enter.click();
  await expect(page.getByText('Tap to put it here.')).toBeVisible();
  const cover = await xr.measureCover();
  expect(cover).toBeGreaterThan(0.02);
  expect(cover).toBeLessThan(0.3);
  // The emulator lays its own canvas over the page, and has no overlay.
  await close.dispatchEvent('click');
  await expect(close).toBeHidden();
  await expect(enter).toBeVisible();
});

for (const backend of backends) {
  test(`the page gets all back when the system or a device loss ends a session, on ${backend}`, async ({ open }) => {
    const xr = await open<typeof XR>('xr');
    await xr.start(backend);
    await xr.addBox();
    for (const how of ['system', 'loss'] as const) {
      expect(await xr.interrupt(how), how).toEqual({
        loops: true,
        sessionOver: true,
        same: [true, true, true],
        differing: 0,
      });
    }
  });

  test(`fifty entries and exits leak nothing, on ${backend}`, { tag: '@long' }, async ({ open, page }) => {
    const xr = await open<typeof XR>('xr');
    await xr.start(backend);
    await xr.addBox();
    const counts = await xr.visit(50);
    expect(counts[1]).toEqual(counts[0]);
    await page.requestGC();
    expect(await xr.countVisitors()).toBe(0);
  });
}
