// The page around the examples, used with real keys, clicks and touches.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePng } from '@engine/testing/playwright';
import { comparePictures } from '@engine/testing/screenshot';
import type { Page } from '@playwright/test';
import { GROUPS } from '../../apps/gallery/src/list/groups.js';
import { repository } from '../support/folders.js';
import { GALLERY_URL, GalleryPage } from '../support/gallery-page.js';
import { backends, test as base, expect } from '../support/test.js';

const test = base.extend<{ gallery: GalleryPage }>({ gallery: ({ page }, use) => use(new GalleryPage(page)) });
test.use({ viewport: { width: 1100, height: 480 } });

const withoutWebGPU = (page: Page) => page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'gpu'));

/** Space spins the ring of the fly camera's example, which is otherwise still. */
async function expectSpin(
  gallery: GalleryPage,
  backend: string,
  hold: () => Promise<unknown>,
  release: () => Promise<unknown>,
) {
  const before = await gallery.picture(backend);
  await hold();
  await expect.poll(async () => comparePictures(before, await gallery.picture(backend)).pixels).toBeGreaterThan(0.001);
  await release();
  const after = await gallery.picture(backend);
  expect(comparePictures(after, await gallery.picture(backend)).pixels).toBe(0);
}

test('the example gets the keys after a click on the list, or on the backend switch', async ({ gallery, page }) => {
  await gallery.visit('?example=hello-box&backend=webgl2');
  await gallery.choose('Input and the fly camera');
  const scrolled = await page.locator('#examples').evaluate((list) => list.scrollTop);
  for (const backend of ['webgl2', 'webgpu']) {
    if (backend === 'webgpu') await gallery.button('WebGPU').click();
    await gallery.expectDrawing([backend]);
    await expectSpin(
      gallery,
      backend,
      () => page.keyboard.down('Space'),
      () => page.keyboard.up('Space'),
    );
    await page.keyboard.press('ArrowRight');
    await expect(page).toHaveURL(new RegExp(`backend=${backend}`));
  }
  expect(await page.locator('#examples').evaluate((list) => list.scrollTop)).toBe(scrolled);
  const [picture, caption] = [await gallery.box('webgpu'), await page.locator('figcaption').boundingBox()];
  expect(caption.y).toBeGreaterThanOrEqual(picture.y + picture.height);
});

test('the list has groups, pictures and a search', async ({ gallery, page }) => {
  await gallery.visit('?example=hello-box&backend=webgl2');
  const list = page.locator('#examples');
  await expect(list.getByRole('heading'), 'each example has a group').toHaveText(Object.keys(GROUPS));
  await list.getByRole('searchbox').pressSequentially('<i>zebra');
  await expect(list.getByRole('status')).toHaveText('No example mentions "<i>zebra".');
  await list.getByRole('searchbox').fill('Frusta  OFF-centre');
  await expect(list.getByRole('link')).toHaveText(['Off-centre frusta']);
  await expect(list.getByRole('heading')).toHaveText(['Cameras and views']);
  await expect(list.getByRole('link').locator('img')).not.toHaveJSProperty('naturalWidth', 0);
  await page.keyboard.press('Enter');
  await expect(gallery.title).toHaveText('Off-centre frusta');
});

test('an example that reads keys has buttons for them', () => {
  const lacking = Object.values(GROUPS)
    .flat()
    .filter((name) => {
      const source = readFileSync(join(repository, `apps/gallery/src/examples/${name}.ts`), 'utf8');
      return /'(Key[A-Z]|Digit\d|Space)'|new DebugKeysAppState/.test(source) && !/^ {2}keys: /m.test(source);
    });
  expect(lacking).toEqual([]);
});

test('without WebGPU it shows WebGL2 alone, with a calm note, and plays sounds', async ({ gallery, page }) => {
  await withoutWebGPU(page);
  await page.addInitScript(() => {
    AudioBufferSourceNode.prototype.start = () => document.body.setAttribute('data-sounding', '');
  });
  for (const query of ['&backend=webgpu', '']) {
    // Not by `visit`, so that one test has the gallery draw by itself.
    await page.goto(`${GALLERY_URL}?example=hello-box${query}`);
    await expect(page.locator('figcaption')).toHaveText([/WebGL2.*12 triangles/]);
    await expect(page.locator('.note')).toContainText('does not offer WebGPU, so you see WebGL2');
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(page.locator('canvas')).toBeFocused();
  }
  // A second of silence: 8,000 samples of 8 bits.
  const header = '52494646641f000057415645666d74201000000001000100401f0000401f00000100080064617461401f0000';
  const buffer = Buffer.concat([Buffer.from(header, 'hex'), Buffer.alloc(8000, 128)]);
  await page.getByLabel('Open model').setInputFiles({ name: 'hush.wav', mimeType: 'audio/wav', buffer });
  await expect(gallery.title).toHaveText('hush.wav');
  await page.locator('canvas').click();
  await expect(page.locator('body')).toHaveAttribute('data-sounding');
});

test.describe('the source', () => {
  test.skip(Boolean(process.env.ENGINE_SOURCES), 'The sandbox is served only when built.');
  const code = (page: Page) => page.getByRole('textbox', { name: 'Code' });

  test('is wide, opens shared files at their top, and says when a fetch fails', async ({ gallery, page, problems }) => {
    await gallery.visit('?example=picking&backend=webgl2');
    await gallery.button('Source').click();
    await expect(code(page)).toContainText('rayFromPointer');
    expect((await code(page).boundingBox()).width).toBeGreaterThan(500);
    const scroller = page.locator('.cm-scroller');
    await scroller.evaluate((element) => element.scrollTo(0, 300));
    await page.getByLabel('Source file').selectOption('shared/still-life.ts');
    await expect(code(page)).not.toContainText('rayFromPointer');
    await expect(scroller).toHaveJSProperty('scrollTop', 0);

    await page.route('**/assets/hello-box-*.js', (route) => route.abort());
    await gallery.choose('Hello box');
    await expect(page.locator('#source [role=alert]')).toContainText('hello-box.ts could not be fetched');
    await expect(code(page)).toHaveCount(0);
    await expect(gallery.button('Run')).toBeDisabled();
    await problems.take();
  });

  test('runs as edited, on both backends, in a frame that cannot reach the page', async ({ gallery, page }) => {
    await gallery.visit('?example=hello-box');
    await gallery.button('Source').click();
    const run = async (text: string) => {
      await code(page).press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
      await code(page).press('ControlOrMeta+Enter');
    };
    const frame = page.frameLocator('#stage iframe');

    await run(`import { Geometry, Quad, type Engine } from '@engine/core';
      import { unlit } from './shared/still-life.js';
      export default { async setup(engine: Engine) {
        engine.rootNode.attachChild(new Geometry('wall', new Quad(40, 40), await unlit(engine, [0, 1, 0])).move(-20, -20, 0));
      } };`);
    for (const backend of backends) {
      const view = frame.locator(`figure[data-backend=${backend}]`);
      await expect(view).toContainText('2 triangles');
      const { width, data } = decodePng(await view.locator('canvas').screenshot());
      expect([...data.subarray(4 * (20 * width + 20)).slice(0, 3)], backend).toEqual([0, 255, 0]);
    }

    await run('export default { setup( }');
    await expect(frame.getByRole('alert')).toContainText(/hello-box\.ts.*\(1:25\)/);
    await run(`const refusal = (look) => { try { look(); } catch ({ name }) { return name; } };
      throw new Error('<b>' + [refusal(() => parent.document), refusal(() => localStorage)]);`);
    await expect(frame.getByRole('alert')).toContainText('<b>SecurityError,SecurityError');

    await gallery.choose('Shapes');
    await gallery.choose('Hello box');
    await expect(code(page), 'edits are kept').toContainText('refusal');
    await gallery.button('Revert').click();
    await expect(code(page)).toContainText("title: 'Hello box'");
    await gallery.expectDrawing(backends, '12 triangles');
  });

  test('runs as it is for examples with physics, workers and files of their own', { tag: '@long' }, async ({
    gallery,
    page,
  }) => {
    for (const name of ['vehicle', 'gltf-model', 'dynamic-mesh']) {
      await gallery.visit(`?example=${name}&backend=webgl2`);
      await gallery.button('Source').click();
      await gallery.button('Run').click();
      const frame = page.frameLocator('#stage iframe');
      await expect(frame.locator('figcaption'), name).toContainText(/[1-9]\d* draw call/);
      await expect(frame.getByRole('alert')).toHaveCount(0);
    }
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test('without WebGPU, a tap opens the list, and a finger holds a key', async ({ gallery, page }) => {
    await withoutWebGPU(page);
    await gallery.visit('?example=hello-box');
    await gallery.button('Examples').tap();
    expect(await page.locator('#examples').evaluate((list) => list.scrollWidth)).toBe(360);
    await page.getByRole('link', { name: 'Input and the fly camera' }).tap();
    await gallery.expectDrawing(['webgl2']);
    await expect(gallery.view('webgl2')).toBeInViewport({ ratio: 1 });

    const { x, y } = await gallery.button('Spin').boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) => () => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await expectSpin(gallery, 'webgl2', touch('touchStart', [{ x: x + 20, y: y + 20 }]), touch('touchEnd', []));
  });
});
