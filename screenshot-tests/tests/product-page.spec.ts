// The product pages of docs/viewer.md and docs/react.md, as they are printed there, on installed packages.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePng, encodePng } from '@engine/testing/playwright';
import { comparePictures, type Picture } from '@engine/testing/screenshot';
import type { Page } from '@playwright/test';
import { stoolGlb } from '../../packages/viewer/test/support/stool.js';
import { repository } from '../support/folders.js';
import { type Backend, backends, expect, test } from '../support/test.js';
import { run, UserProject } from '../support/user-project.js';

test.describe.configure({ mode: 'default', timeout: 400_000 });
test.use({ viewport: { width: 480, height: 420 } });

const INSTALLED_FROM = {
  vite: '.',
  typescript: '.',
  react: 'packages/react',
  'react-dom': 'packages/react',
  '@types/react': 'packages/react',
};
const MAIN = `import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Product } from './product';
createRoot(document.querySelector('div')).render(<StrictMode><Product /></StrictMode>);`;
const SERVER = `import { renderToString } from 'react-dom/server';
import { Product } from './product';
console.log(renderToString(<Product />));`;

const COLORS = {
  blue: (r, g, b) => b > r + 60 && b > g + 25,
  red: (r, g, b) => r > g + 120 && Math.abs(g - b) < 25,
  outline: (r, g, b) => r > 250 && Math.abs(g - 160) < 4 && b < 5,
};

/** The places of the pixels of a colour. */
function find({ width, data }: Picture, color: keyof typeof COLORS): number[][] {
  const indices = Array.from({ length: data.length / 4 }, (_, i) => i);
  const found = indices.filter((i) => data[4 * i + 3] === 255 && COLORS[color](...data.subarray(4 * i, 4 * i + 3)));
  return found.map((i) => [i % width, Math.floor(i / width)]);
}

/** Counts what reaches either API in `globalThis.work`, and leaves the page only the one that is wanted. */
function watchDevice(backend: Backend) {
  globalThis.work = 0;
  const gl = WebGL2RenderingContext.prototype;
  const draws = Object.getOwnPropertyNames(gl).filter((name) => /^draw(Arrays|Elements)/.test(name));
  for (const [owner, name] of backend === 'webgpu'
    ? [[GPUQueue.prototype, 'submit']]
    : draws.map((name) => [gl, name])) {
    const original = owner[name];
    owner[name] = function (...args) {
      globalThis.work++;
      return original.apply(this, args);
    };
  }
  if (backend === 'webgl2') Reflect.deleteProperty(Navigator.prototype, 'gpu');
}

async function useProductPage(page: Page, url: string, backend: Backend) {
  const canvas = page.locator('canvas');
  const label = page.getByText('Solid oak');
  const picture = async () => decodePng(await page.screenshot({ clip: await canvas.boundingBox(), caret: 'initial' }));
  const count = async (color) => find(await picture(), color).length;
  const keep = (name: string, kept: Picture) => writeFileSync(test.info().outputPath(`${name}.png`), encodePng(kept));
  const workInASecond = () =>
    page.evaluate(async () => {
      const before = globalThis.work;
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return globalThis.work - before;
    });
  const comeToRest = () => expect.poll(workInASecond, 'idle when still').toBe(0);

  await test.step('progress shows until the model is there', async () => {
    await page.addInitScript(watchDevice, backend);
    let release: () => void;
    const held = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route('**/stool.glb', (route) => held.then(() => route.continue()));
    await page.goto(url);
    await expect(page.getByRole('progressbar')).toHaveCount(1);
    release();
    await expect.poll(() => count('blue')).toBeGreaterThan(1000);
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    await expect(page.getByRole('img', { name: /A stool/ })).toBeVisible();
    expect(await page.evaluate('work')).toBeGreaterThan(0);
    await comeToRest();
  });

  const box = await canvas.boundingBox();
  const still = await picture();
  keep('still', still);
  await test.step('the page shows through', async () => {
    await canvas.evaluate((element) => element.style.setProperty('visibility', 'hidden'));
    const bare = await picture();
    await canvas.evaluate((element) => element.style.removeProperty('visibility'));
    const firstRows = ({ width, data }: Picture) => data.subarray(0, 4 * 4 * width);
    expect(firstRows(still)).toEqual(firstRows(bare));
    expect(Math.min(...firstRows(still))).toBeGreaterThan(200);
  });

  const seat = find(still, 'blue');
  const [x, y] = [0, 1].map((axis) => [box.x, box.y][axis] + seat.reduce((sum, at) => sum + at[axis], 0) / seat.length);
  await test.step('a click outlines the part, and one beside it does not', async () => {
    expect(find(still, 'outline')).toEqual([]);
    await page.mouse.click(x, y);
    await expect.poll(() => count('outline')).toBeGreaterThan(200);
    await page.mouse.click(box.x + 5, box.y + 5);
    await expect.poll(() => count('outline')).toBe(0);
    await page.mouse.click(x, y);
    await expect.poll(() => count('outline')).toBeGreaterThan(200);
    await comeToRest();
  });

  await test.step('the colour is swapped', async () => {
    await page.getByLabel('Seat').fill('#c02020');
    await expect.poll(() => count('red')).toBeGreaterThan(1000);
    expect(await count('blue')).toBe(0);
    keep('chosen', await picture());
  });

  await test.step('the PNG holds the model and its shadow, on nothing', async () => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: /Down/ }).click(),
    ]);
    const png = decodePng(readFileSync(await file.path()));
    await file.saveAs(test.info().outputPath('download.png'));
    expect([file.suggestedFilename(), png.width, png.data[3]]).toEqual([expect.stringMatching(/^stool/), box.width, 0]);
    expect(find(png, 'red').length).toBeGreaterThan(1000);
    const shadow = png.data.filter((alpha, i) => i % 4 === 3 && alpha > 10 && alpha < 230 && png.data[i - 3] === 0);
    expect(shadow.length).toBeGreaterThan(1000);
  });

  await test.step('a drag orbits, the label follows and knows when it is hidden, and the keys turn back', async () => {
    await expect(label).toHaveAttribute('data-visibility', 'Visible');
    const before = await label.boundingBox();
    await page.mouse.move(box.x + 10, box.y + 20);
    await page.mouse.down();
    // Nearly half a turn.
    await page.mouse.move(box.x + 10 + 600, box.y + 20, { steps: 2 });
    await page.mouse.up();
    await expect(label).toHaveAttribute('data-visibility', 'Occluded');
    await comeToRest();
    expect(Math.abs((await label.evaluate((element) => element.getBoundingClientRect().y)) - before.y)).toBeGreaterThan(
      3,
    );
    // The drag was no click beside the model.
    expect(await count('outline')).toBeGreaterThan(200);
    const turned = await picture();
    keep('turned', turned);
    await page.keyboard.down('ArrowLeft');
    await expect.poll(async () => comparePictures(turned, await picture()).pixels).toBeGreaterThan(0.02);
    await page.keyboard.up('ArrowLeft');
    await comeToRest();
  });
}

test.describe('a product page', { tag: '@long' }, () => {
  let project: UserProject;

  test.beforeAll(async () => {
    test.setTimeout(400_000);
    project = new UserProject();
    const tarballs = join(project.folder, 'tarballs');
    const pack = `import('./scripts/release.js').then(({ pack }) => pack(${JSON.stringify(tarballs)}))`;
    await run(repository, 'node', '--eval', pack);
    const others = Object.entries(INSTALLED_FROM).map(([name, folder]) => {
      const manifest = readFileSync(join(repository, folder, 'node_modules', name, 'package.json'), 'utf8');
      return `${name}@${JSON.parse(manifest).version}`;
    });
    await project.install(
      ...readdirSync(tarballs).map((file) => join(tarballs, file)),
      ...others,
      '@vitejs/plugin-react@6',
    );
    project.copyFrom('docs/viewer.md');
    project.copyFrom('docs/react.md');
    project.write('stool.glb', stoolGlb());
    project.write('public/stool.glb', stoolGlb());
    project.write('index.html', '<!doctype html><div></div><script type="module" src="/main.jsx"></script>');
    project.write('vite.config.js', "import react from '@vitejs/plugin-react'; export default { plugins: [react()] };");
    project.write('main.jsx', MAIN);
    project.write('server.jsx', SERVER);
    await project.run('npx', 'vite', 'build');
  });
  test.afterAll(() => project.remove());

  test('takes 20 lines with the element, and under 60 with React, which type-check and render on a server', async () => {
    const lines = (path: string) => project.read(path).trimEnd().split('\n').length;
    expect(lines('product.html')).toBeLessThanOrEqual(20);
    expect(lines('product.tsx')).toBeLessThan(60);
    const options = '--noEmit --strict --skipLibCheck --jsx react-jsx --module preserve --target es2022';
    await project.run('npx', 'tsc', ...options.split(' '), 'product.tsx');
    await project.run('npx', 'vite', 'build', '--ssr', 'server.jsx', '--outDir', 'dist-server');
    expect(await project.run('node', 'dist-server/server.js')).toMatch(/<canvas[^>]*aria-label="A stool"/);
  });

  for (const backend of backends) {
    test(`works with the element and one script tag, on ${backend}`, async ({ page }) => {
      // The page itself has an inline script and style attributes. The element needs no style element and no eval.
      const policy = "default-src 'self'; script-src 'self' 'unsafe-inline'; style-src-attr 'unsafe-inline'";
      const site = await project.serve('.', { 'Content-Security-Policy': policy });
      await useProductPage(page, `${site}product.html`, backend);
    });

    test(`works with React in development, under StrictMode, on ${backend}`, async ({ page }) => {
      await useProductPage(page, await project.develop(), backend);
    });
  }

  test('a hot reload keeps the engine and the colour, and leaves one model', async ({ page }) => {
    const source = project.read('product.tsx');
    const spy = 'Object.assign(globalThis, { engine: useEngine() });\n  const model =';
    const edition = (label: string) =>
      `import { useEngine } from '@engine/react';\n${source.replace('const model =', spy).replace('Solid oak', label)}`;
    const contents =
      '[engine.rootNode.children, engine.viewPort.processors, [...engine.states]].map((list) => list.length)';
    const red = async () => find(decodePng(await page.locator('canvas').screenshot()), 'red').length;
    try {
      project.write('product.tsx', edition('Before'));
      await page.goto(await project.develop());
      await page.getByLabel('Seat').fill('#c02020');
      await expect.poll(red).toBeGreaterThan(1000);
      const before = await page.evaluate(`globalThis.first = engine, ${contents}`);
      project.write('product.tsx', edition('After'));
      await expect(page.getByText('After')).toBeVisible();
      await expect.poll(red).toBeGreaterThan(1000);
      expect(await page.evaluate(`first === engine && ${contents}`)).toEqual(before);
    } finally {
      project.write('product.tsx', source);
    }
  });

  test('works with React in a production build', async ({ page }) => {
    await useProductPage(page, await project.serve('dist'), 'webgpu');
  });
});
