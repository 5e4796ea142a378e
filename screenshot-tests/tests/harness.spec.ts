import { existsSync, readFileSync } from 'node:fs';
import { decodePng, type ScreenshotInfo, Screenshots } from '@engine/testing/playwright';
import type { Capture, Picture } from '@engine/testing/screenshot';
import type * as Harness from '../pages/harness.js';
import { type Backend, test as base, expect } from '../support/test.js';

type Mode = ScreenshotInfo['config']['updateSnapshots'];

/** A harness whose references lie in the test's own folder, and whose attachments are kept out of the report. */
const test = base.extend<{ attached: Map<string, string>; harness(mode?: Mode): Screenshots }>({
  attached: new Map(),
  harness: ({ page, tabs, attached }, use, info) =>
    use((updateSnapshots = 'missing') => {
      attached.clear();
      return new Screenshots(page, tabs.own.problems, {
        config: { updateSnapshots },
        snapshotPath: (file) => info.outputPath('references', file),
        outputPath: (...path) => info.outputPath(...path),
        attach: async (name, { path = '' } = {}) => void attached.set(name, path),
      });
    }),
});

function redraw({ width, height, data }: Picture, valueAt: (x: number, y: number, channel: number) => number): Picture {
  return { width, height, data: data.map((_, i) => valueAt((i >> 2) % width, Math.floor(i / 4 / width), i % 4)) };
}

function distortionsOf(picture: Picture): Record<string, Picture> {
  const { width, height, data } = picture;
  const at = (x, y, channel) => data[4 * (Math.max(y, 0) * width + Math.max(x, 0)) + channel];
  return {
    flipped: redraw(picture, (x, y, channel) => at(x, height - 1 - y, channel)),
    mirrored: redraw(picture, (x, y, channel) => at(width - 1 - x, y, channel)),
    'one pixel right': redraw(picture, (x, y, channel) => at(x - 1, y, channel)),
    'one pixel down': redraw(picture, (x, y, channel) => at(x, y - 1, channel)),
    'tinted by 5/255': redraw(picture, (x, y, channel) => at(x, y, channel) + (channel === 2 ? 5 : 0)),
  };
}

test('a flipped, shifted or tinted picture fails, on one backend or both', async ({ open, harness, attached }) => {
  const page = await open<typeof Harness>('harness');
  await harness('changed').match('quad', page.capture);
  await harness().match('quad', page.capture);

  const sound = await page.capture('webgl2');
  for (const [distortion, picture] of Object.entries(distortionsOf(sound.picture))) {
    const onBoth = async (backend: Backend) => ({ ...sound, backend, picture });
    await expect(harness().match('quad', onBoth), distortion).rejects.toThrow(/webgl2 against the reference: .*% of/);
    const shown = (kind) =>
      decodePng(readFileSync(attached.get(`quad-webgl2-against-the-reference-${kind}.png`) ?? ''));
    expect(Buffer.compare(shown('expected').data, sound.picture.data)).toBe(0);
    expect(Buffer.compare(shown('actual').data, picture.data)).toBe(0);
    expect(Buffer.from(shown('diff').data).includes(Buffer.of(255, 0, 0, 255))).toBe(true);

    const onOne = async (backend: Backend) => (backend === 'webgpu' ? onBoth(backend) : sound);
    await expect(harness().agree('quad', onOne), distortion).rejects.toThrow('webgpu against webgl2');
  }
});

test('a faulty run fails, and cannot become a reference', async ({ open, harness }, info) => {
  const page = await open<typeof Harness>('harness');
  const faults: [(backend: Backend) => Promise<Capture>, string | RegExp][] = [
    [() => page.capture('webgl2'), 'webgpu: It was drawn by webgl2 instead.'],
    [(backend) => page.capture(backend, 'blank'), 'The picture is blank.'],
    [(backend) => page.capture(backend, 'errorEvent'), /The engine reported .*a broken control/],
    [(backend) => page.capture(backend, 'gpuValidation'), /webgl2: WebGL: .*webgpu: WebGPU: /s],
    [(backend) => page.capture(backend, 'badShader'), 'nonsense'],
    [page.captureUnpresented, 'The canvas does not show what readPixels() returns.'],
  ];
  for (const [draw, message] of faults) await expect(harness('changed').match('quad', draw)).rejects.toThrow(message);
  expect(existsSync(info.outputPath('references', 'quad.png'))).toBe(false);
});

test('a reference must exist, fit, and come from the software rasteriser', async ({ open, page, harness }, info) => {
  const sound = await (await open<typeof Harness>('harness')).capture('webgl2');
  const draw = (changes?: Partial<Capture>) => async (backend: Backend) => ({ ...sound, backend, ...changes });

  await expect(harness().match('quad', draw())).rejects.toThrow('There is no reference');
  expect(existsSync(info.outputPath('references', 'quad.png'))).toBe(false);
  expect(existsSync(info.outputPath('candidates', 'quad.png'))).toBe(true);

  await harness('changed').match('quad', draw());
  const picture = { ...sound.picture, width: 240, height: 320 };
  await expect(harness().match('quad', draw({ picture }))).rejects.toThrow('the size is 240×320, not 320×240');

  const shifted = { picture: distortionsOf(sound.picture)['one pixel right'] };
  await harness().match('quad', draw({ ...shifted, tolerance: { pixels: 0.01, reason: 'It may shift.' } }));
  for (const tolerance of [{ pixels: 0.01 }, { levels: 5, reason: ' ' }]) {
    await expect(harness().match('quad', draw({ tolerance }))).rejects.toThrow('say why');
  }

  await page.evaluate(() => Object.assign(WebGL2RenderingContext.prototype, { getParameter: () => 'A Real GPU' }));
  await expect(harness('changed').match('other', draw())).rejects.toThrow('SwiftShader only, and this is A Real GPU');
});

test("time is the scene's own", async ({ open }) => {
  const page = await open<typeof Harness>('harness');
  expect(await page.stepsOf(3, 4)).toEqual([0.75, 0.75, 0.75, 0.75, 0]);
});
