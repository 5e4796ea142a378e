import { comparePictures } from '@engine/testing/screenshot';
import type * as Page from '../pages/animation.js';
import { GalleryPage } from '../support/gallery-page.js';
import { pyramidBuffer, pyramidGltf } from '../support/pyramid-model.js';
import { backends, expect, test } from '../support/test.js';

for (const backend of backends) {
  test(`custom GLSL with 300 joints and 70 morph targets equals the CPU, in one draw, on ${backend}`, async ({
    open,
  }) => {
    const frames = await (await open<typeof Page>('animation')).compareWithCpu(backend);
    expect(frames.length).toBe(4);
    for (const { part, drawCalls, error } of frames) {
      expect(drawCalls).toBe(1);
      expect(error, part).toBeLessThan(1e-4);
    }
  });

  test(`a morphed mesh casts the shadow of its new shape, on ${backend}`, async ({ open }) => {
    const [morphed, wide, plain] = await (await open<typeof Page>('animation')).morphedShadows(backend);
    expect(comparePictures(morphed, wide).pixels).toBe(0);
    expect(comparePictures(morphed, plain).pixels).toBeGreaterThan(0.05);
  });
}

/** The pyramid, with clips that hold it at its own size, and at a tenth of it. */
function animatedPyramid(names: string[]): Buffer {
  const uriOf = (bytes: Buffer): string => `data:application/octet-stream;base64,${bytes.toString('base64')}`;
  const json = JSON.parse(pyramidGltf(uriOf(pyramidBuffer)));
  const keys = Buffer.from(Float32Array.of(0, 900, 900, 900, 90, 90, 90).buffer);
  json.buffers.push({ byteLength: keys.length, uri: uriOf(keys) });
  json.bufferViews.push({ buffer: 1, byteLength: keys.length });
  for (const [type, byteOffset] of Object.entries({ SCALAR: [0], VEC3: [4, 16] }).flatMap(([key, all]) =>
    all.map((at) => [key, at]),
  )) {
    json.accessors.push({ bufferView: 1, componentType: 5126, count: 1, type, byteOffset });
  }
  const channels = [{ sampler: 0, target: { node: 0, path: 'scale' } }];
  json.animations = names.map((name, i) => ({ name, channels, samplers: [{ input: 1, output: 2 + i }] }));
  return Buffer.from(JSON.stringify(json));
}

test('the model viewer plays the chosen clip on both backends, and keeps the choice', { tag: '@long' }, async ({
  page,
}) => {
  const gallery = new GalleryPage(page);
  await page.setViewportSize({ width: 400, height: 900 });
  // The pyramid's 4, the 2 of its shadow on the ground, and the 2 of tone mapping. A held pose keeps its shadow's maps.
  const DRAWN = '· 8 triangles';
  const names = ['Large', '<b>Small</b>'];
  await gallery.visit('?example=hello-box');
  await page
    .getByLabel('Open model')
    .setInputFiles({ name: 'a.gltf', mimeType: 'model/gltf+json', buffer: animatedPyramid(names) });
  await gallery.expectDrawing(backends, DRAWN);
  await expect(page.getByLabel('Clip').locator('option')).toHaveText(names);
  const redShare = async (backend: string): Promise<number> => {
    const { data } = await gallery.picture(backend);
    return (data.filter((value, i) => i % 4 === 0 && value > 2 * data[i + 1]).length * 4) / data.length;
  };
  const large = await redShare('webgl2');
  expect(large).toBeGreaterThan(0.05);

  await page.getByLabel('Clip').selectOption({ index: 1 });
  for (const backend of backends) await expect.poll(() => redShare(backend)).toBeLessThan(large / 50);
  await gallery.button('WebGPU').click();
  await gallery.expectDrawing(['webgpu'], DRAWN);
  await expect(page.getByLabel('Clip')).toHaveValue(names[1]);
  expect(await redShare('webgpu')).toBeLessThan(large / 50);
});

test("the example's sliders reach the scene", async ({ page }) => {
  const gallery = new GalleryPage(page);
  await page.setViewportSize({ width: 320, height: 640 });
  await gallery.visit('?example=animation&backend=webgl2');
  await expect(page.getByLabel('Speed')).toHaveCSS('opacity', '1');
  await page.getByLabel('Speed').fill('0');
  await gallery.expectDrawing(['webgl2'], '3 draw calls');
  const walking = await gallery.picture('webgl2');
  const change = async (pace: string): Promise<number> => {
    await page.getByLabel('Idle, walk, run').fill(pace);
    return comparePictures(walking, await gallery.picture('webgl2')).pixels;
  };
  await expect.poll(() => change('2')).toBeGreaterThan(0.005);
  await expect.poll(() => change('1')).toBe(0);
});
