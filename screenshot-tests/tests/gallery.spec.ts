import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { comparePictures, isBlank, type Picture } from '@engine/testing/screenshot';
import { zipSync } from 'fflate';
import { dds, tga } from '../../packages/loaders/test/image-fixtures.js';
import { corpus } from '../support/folders.js';
import { GalleryPage } from '../support/gallery-page.js';
import { pyramidBuffer, pyramidGlb, pyramidGltf } from '../support/pyramid-model.js';
import { backends, test as base, corpusUrl, expect } from '../support/test.js';

const test = base.extend<{ gallery: GalleryPage }>({ gallery: ({ page }, use) => use(new GalleryPage(page)) });
test.use({ viewport: { width: 640, height: 520 } });

/** Its 4 triangles, its shadow on the ground, and tone mapping. The shadow's maps are kept from the first frame. */
const PYRAMID = '3 draw calls · 8 triangles';

function fileOf(path: string, contents: string | Buffer): string {
  const file = test.info().outputPath(path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
  return file;
}

/** The share of a picture that is clearly red, and whether any of that touches its edge. */
function redIn({ width, height, data }: Picture): { share: number; cut: boolean } {
  const red = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[4 * i] > 2 * data[4 * i + 1] + 20);
  const cut = red.some((i) => i < width || i >= width * (height - 1) || (i + 1) % width < 2);
  return { share: red.length / (width * height), cut };
}

test('it opens on the showpieces', { tag: '@long' }, async ({ gallery, page }) => {
  await gallery.visit('?backend=webgl2');
  await expect(gallery.title).toHaveText('A coast at sunset');
  const titles = await page.locator('#examples a').allTextContents();
  expect(titles.slice(0, 3)).toEqual(['A coast at sunset', 'A sunlit lounge', 'A product shot']);
  await gallery.expectDrawing(['webgl2']);
});

test('it keeps the example and backend in the address', async ({ gallery, page }) => {
  await gallery.visit('?example=lit-scene');
  await expect(gallery.title).toHaveText('Lit and textured');
  await gallery.expectDrawing(backends);
  expect(isBlank(await gallery.picture('webgpu'))).toBe(false);

  await gallery.choose('Many boxes');
  await gallery.expectDrawing(backends, '1 draw call · 19,');
  await gallery.choose('Hello box');
  await gallery.button('WebGL2').click();
  await expect(page).toHaveURL(/\?example=hello-box&backend=webgl2$/);
  await page.reload();
  await gallery.expectDrawing(['webgl2'], '1 draw call · 12 triangles');
  await expect(gallery.button('WebGL2')).toHaveAttribute('aria-pressed', 'true');

  await page.goBack();
  await expect(gallery.title).toHaveText('Many boxes');
});

test('a dropped model is framed and lit, and both views orbit and zoom in step', async ({ gallery, page }) => {
  await gallery.visit('?example=hello-box');
  await gallery.drop(fileOf('pyramid.glb', pyramidGlb()));
  await gallery.expectDrawing(backends, PYRAMID);
  const framed = await gallery.picture('webgl2');
  expect(redIn(framed).share).toBeGreaterThan(0.1);
  expect(redIn(framed).cut).toBe(false);

  const { x, y } = await gallery.box('webgpu');
  await page.mouse.move(x + 100, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 160, y + 130);
  await page.mouse.up();
  await expect.poll(async () => comparePictures(framed, await gallery.picture('webgl2')).pixels).toBeGreaterThan(0.05);

  const { share } = redIn(await gallery.picture('webgl2'));
  await page.mouse.wheel(0, 400);
  await expect.poll(async () => redIn(await gallery.picture('webgl2')).share).toBeLessThan(share / 2);
  expect(comparePictures(await gallery.picture('webgl2'), await gallery.shown('webgpu')).pixels).toBeLessThan(0.001);
});

test('a .gltf comes with its folder or its files, dropped or picked', { tag: '@long' }, async ({ gallery, page }) => {
  const gltf = fileOf('my model/pyramid.gltf', pyramidGltf('data/the%20points.bin'));
  const buffer = fileOf('my model/data/the points.bin', pyramidBuffer);
  await gallery.visit('?example=hello-box&backend=webgl2');
  for (const give of [
    () => gallery.drop(dirname(gltf)),
    () => gallery.drop(buffer, gltf),
    () => page.getByLabel('Open model').setInputFiles([gltf, buffer]),
    () => page.getByLabel('Open folder').setInputFiles(dirname(gltf)),
  ]) {
    await gallery.choose('Hello box');
    await give();
    await expect(gallery.title).toHaveText('pyramid.gltf');
    await gallery.expectDrawing(['webgl2'], PYRAMID);
  }
  await gallery.button('WebGPU').click();
  await gallery.expectDrawing(['webgpu'], PYRAMID);
});

test('the user chooses among several models, and Back returns to the example before', { tag: '@long' }, async ({
  gallery,
  page,
}) => {
  await gallery.visit('?example=shapes&backend=webgl2');
  await gallery.choose('Hello box');
  await gallery.drop(
    fileOf('a broken.glb', 'glTF'),
    fileOf('b.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3'),
    fileOf('c.glb', pyramidGlb()),
  );
  await expect(gallery.notice).toContainText('a broken.glb');
  const choice = page.locator('#model-choice select');
  await choice.selectOption('b.obj');
  await expect(gallery.title).toHaveText('b.obj');
  await choice.selectOption('c.glb');
  await gallery.expectDrawing(['webgl2'], PYRAMID);
  await expect(gallery.notice).toBeHidden();

  await page.goBack();
  await expect(gallery.title).toHaveText('Hello box');
  await expect(choice).toBeHidden();
  await page.goForward();
  await expect(gallery.title).toHaveText('c.glb');
  await page.locator('#help summary').click();
  await expect(page.locator('#formats')).toContainText(/Models: .*\.obj.*Sounds: .*\.wav/);
});

test('other formats open too, in a zip or alone, behind a progress bar', { tag: '@long' }, async ({
  gallery,
  page,
}) => {
  const red = tga({ type: 2, bits: 24, width: 1, height: 1 }, [0, 0, 255]);
  const zip = zipSync({
    'Sign/sign.OBJ': Buffer.from('mtllib sign.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1'),
    'Sign/sign.mtl': Buffer.from('newmtl red\nmap_Kd C:\\art\\Red.tga'),
    'Maps/red.tga': red,
  });
  const material = 'Material Red : Common/MatDefs/Misc/Unshaded.j3md {\nMaterialParameters {\nColor : 1 0 0 1\n}\n}';
  const cube = dds({ format: 28, width: 1, height: 1, caps: 0xfe00 }, Array(6).fill([255, 0, 0, 255]).flat());
  await gallery.visit('?example=hello-box&backend=webgl2');
  const bar = page.locator('progress');
  const shown = await bar.evaluateHandle((element: HTMLProgressElement) => {
    const values: number[] = [];
    new MutationObserver(() => element.hidden || values.push(element.value)).observe(element, { attributes: true });
    return values;
  });
  for (const [name, contents, title = name] of [
    ['sign.zip', Buffer.from(zip), 'sign.OBJ'],
    ['red.tga', red],
    ['red.j3m', material],
    ['red.dds', cube],
  ]) {
    await gallery.drop(fileOf(name, contents));
    await expect(gallery.title).toHaveText(title);
    await gallery.expectDrawing(['webgl2']);
    await expect.poll(async () => redIn(await gallery.picture('webgl2')).share, name).toBeGreaterThan(0.03);
    await expect(gallery.notice).toBeHidden();
    await expect(bar).toBeHidden();
  }
  expect(await shown.jsonValue()).toEqual(expect.arrayContaining([0, 0.9]));
});

test('a font and a sound of the corpus open too', { tag: '@long' }, async ({ gallery }) => {
  corpusUrl('');
  const manifest = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
  const [font, sound] = ['fnt', 'wav'].map((format) =>
    join(corpus, manifest.find((entry) => entry.format === format).path),
  );
  const pages = [...readFileSync(font, 'latin1').matchAll(/file="(.*?)"/g)].map(([, name]) =>
    join(dirname(font), name),
  );
  await gallery.visit('?example=hello-box&backend=webgl2');
  for (const files of [[font, ...pages], [sound]]) {
    await gallery.drop(...files);
    await expect(gallery.title).toHaveText(basename(files[0]));
    await gallery.expectDrawing(['webgl2'], '1 draw call');
    expect(isBlank(await gallery.picture('webgl2'))).toBe(false);
  }
});

test('a bad file is explained as text, and the scene stays', async ({ gallery, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const pick = (name: string, buffer: Buffer) =>
    page.getByLabel('Open model').setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });
  await gallery.visit('?example=hello-box&backend=webgl2');

  await pick(`${markup}.glb`, pyramidGlb().subarray(0, 100));
  await expect(gallery.notice).toContainText(`${markup}.glb`);
  await expect(gallery.notice).toContainText(/truncated|cut short/i);
  await pick('alone.gltf', Buffer.from(pyramidGltf('points.bin')));
  await expect(gallery.notice).toContainText(/points\.bin.*Add the side files too/s);
  await expect(gallery.notice).not.toContainText('locator');
  await pick('notes.txt', Buffer.from('notes'));
  await expect(gallery.notice).toContainText('of a known format in what was given: notes.txt');
  await expect(gallery.notice).toContainText(/Models: .*\.glb.*Textures: \.png/);
  await gallery.expectDrawing(['webgl2'], '12 triangles');

  await pick(`${markup}.glb`, pyramidGlb());
  await expect(gallery.title).toHaveText(`${markup}.glb`);
  await expect(gallery.notice).toBeHidden();
  await expect(page.locator('main img')).toHaveCount(0);

  await gallery.visit(`?backend=webgl2&example=${encodeURIComponent(markup)}`);
  await expect(gallery.notice).toHaveText(`There is no example "${markup}".`);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test('nothing overflows, a finger orbits and two pinch', async ({ gallery, page }) => {
    await gallery.visit('?example=hello-box&backend=webgpu');
    await page.getByLabel('Open model').setInputFiles(fileOf(`${'long'.repeat(20)}.glb`, pyramidGlb()));
    await gallery.expectDrawing(['webgpu'], PYRAMID);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    const framed = await gallery.picture('webgpu');
    await gallery.touch('webgpu', [[100, 100]], [[160, 130]]);
    await expect
      .poll(async () => comparePictures(framed, await gallery.picture('webgpu')).pixels)
      .toBeGreaterThan(0.05);

    const { share } = redIn(await gallery.picture('webgpu'));
    const fingers = (apart: number) => [-apart, apart].map((offset) => [160 + offset, 100]);
    await gallery.touch('webgpu', fingers(100), fingers(50));
    await expect.poll(async () => redIn(await gallery.picture('webgpu')).share).toBeLessThan(share / 2);
  });
});
