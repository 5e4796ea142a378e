// What a new user does, outside the checkout, with the code that the README and the docs give them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { decodePng } from '@engine/testing/playwright';
import type { Page } from '@playwright/test';
import { publint } from 'publint';
import { dracoFixture } from '../../packages/loaders/test/compressed-fixtures.js';
import { addCompilerPages, addPrecompilingConfig, paintFile } from '../support/compiler-pages.js';
import { addDecoderPage, DECODED } from '../support/decoder-page.js';
import { repository } from '../support/folders.js';
import { pyramidGlb } from '../support/pyramid-model.js';
import { addSplatPages, SORTED } from '../support/splat-page.js';
import { backends, expect, test } from '../support/test.js';
import { run, UserProject } from '../support/user-project.js';

const release = join(repository, 'release');
const tarballs = () => readdirSync(release).flatMap((file) => (file.endsWith('.tgz') ? join(release, file) : []));
const versionOf = (name) => `${name}@${JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8')).version}`;
const folderOf = (name) =>
  join(repository, ['vite', 'vitest', '@types/node'].includes(name) ? '.' : 'screenshot-tests', 'node_modules', name);
/**
 * In bytes, gzipped: one unlit box, and one PBR box without and with the plugin. The goals of 65,000, 125,000 and 85,000
 * are missed, as docs/performance.md explains. These limits keep the pages from growing unnoticed.
 */
const BUDGETS = { unlit: 114_000, lit: 177_000, precompiled: 121_000 };

test.describe.configure({ mode: 'default', timeout: 400_000 });

async function writePages(project: UserProject) {
  project.copyFrom('README.md');
  project.copyFrom('docs/install.md');
  const example = project.read('main.ts');
  project.write('main.js', example);
  for (const backend of backends) {
    const other = backends.find((each) => each !== backend);
    const alone = example.replace(/drivers: \[.*?\]/, `drivers: [${backend}()]`);
    project.write(`${backend}.ts`, alone.replace(new RegExp(`import { ${other} }.*`), ''));
  }
  // The camera looks at the square's blue half.
  const model = "(await registerLoaders(engine.assets).loadModel('draco.glb')).move(0, 0.6, 0)";
  project.write(
    'draco.ts',
    `import { registerLoaders } from '@engine/loaders';${example.replace(/new Geometry.*/, `${model});`)}`,
  );
  project.write('public/draco.glb', (await dracoFixture()).glb());
  // The box falls into view from above, and is caught there.
  const fall = `
    engine.states.attach(await PhysicsAppState.create());
    engine.rootNode.children[0].move(0, 8, 0).addControl(new RigidBodyControl({ mass: 1 }));
    const floor = new RigidBodyControl({ mass: 0, shape: new PlaneCollisionShape({ normal: [0, 1, 0], constant: -1 }) });
    engine.rootNode.addControl(floor);
    engine.renderFrame(3);
    engine.start();`;
  const physics = "import { PhysicsAppState, PlaneCollisionShape, RigidBodyControl } from '@engine/physics';";
  project.write('physics.ts', physics + example.replace('engine.start();', fall));
  const pages = {
    index: 'main',
    draco: 'draco',
    physics: 'physics',
    worker: 'page',
    webgl2: 'webgl2',
    webgpu: 'webgpu',
  };
  for (const [page, script] of Object.entries(pages)) {
    project.write(
      `${page}.html`,
      `<!doctype html><canvas></canvas><script type="module" src="/${script}.ts"></script>`,
    );
  }
  const input = Object.keys(pages).map((page) => `${page}.html`);
  project.write('vite.config.js', `export default ${JSON.stringify({ build: { rolldownOptions: { input } } })};`);
}

async function expectBlueBox(page: Page, url: string) {
  await page.goto(url);
  const cornerAndCentre = async () => {
    const { width, height, data } = decodePng(await page.locator('canvas').screenshot({ caret: 'initial' }));
    return [0, (height >> 1) * width + (width >> 1)].map((pixel) =>
      [...data.subarray(4 * pixel, 4 * pixel + 3)].join(),
    );
  };
  await expect.poll(cornerAndCentre, url).toEqual(['0,0,0', '0,0,255']);
}

async function expectTitle(page: Page, url: string, title: string) {
  await page.goto(url);
  await expect(page, url).toHaveTitle(title, { timeout: 60_000 });
}

function testInNode(project: () => UserProject) {
  test('physics runs in Node', async () => {
    const program = `
      import { Engine, Node } from '@engine/core';
      import { PhysicsAppState, RigidBodyControl, SphereCollisionShape } from '@engine/physics';
      import { headless, headlessCanvas } from '@engine/testing';
      const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
      engine.states.attach(await PhysicsAppState.create());
      const body = new RigidBodyControl({ mass: 1, shape: new SphereCollisionShape(1) });
      engine.rootNode.attachChild(new Node().addControl(body));
      engine.renderFrame(1);
      console.log(body.linearVelocity[1].toFixed(2));`;
    project().write('fall.js', program);
    expect((await project().run('node', 'fall.js')).trim()).toBe('-9.81');
  });

  test("the docs' Node program and the thumbnail command draw a model", async () => {
    project().copyFrom('docs/node.md');
    project().write('models/chair.glb', pyramidGlb());
    await project().run('node', 'render.js');
    await project().run('npx', '--no', 'engine-models', 'thumbnail', 'models', '--size', '64');
    for (const file of ['chair.png', 'thumbnails/models/chair.glb.png']) {
      const { width, height, data } = decodePng(readFileSync(join(project().folder, file)));
      const [red, green, , alpha] = data.subarray(4 * ((height >> 1) * width + (width >> 1)));
      expect([data[3], alpha, red > 2 * green], file).toEqual([0, 255, true]);
    }
  });
}

function testWithVite(project: () => UserProject) {
  test("Vite's dev server draws the README's example, a Draco model and a falling box", async ({ page }) => {
    const url = await project().develop();
    for (const name of ['index', 'webgl2', 'draco', 'physics']) await expectBlueBox(page, `${url}${name}.html`);
  });

  test('so does a production build, under a strict Content-Security-Policy and in a worker', async ({ page }) => {
    const url = await project().serve('dist', { 'Content-Security-Policy': "default-src 'self'" });
    for (const name of ['index', 'webgl2', 'worker']) await expectBlueBox(page, `${url}${name}.html`);
    const withWasm = await project().serve('dist', {
      'Content-Security-Policy': "default-src 'self' 'wasm-unsafe-eval'",
    });
    for (const name of ['draco', 'physics']) await expectBlueBox(page, `${withWasm}${name}.html`);
  });
}

test.describe('from tarballs', { tag: '@long' }, () => {
  let project: UserProject;

  test.beforeAll(async () => {
    test.setTimeout(400_000);
    project = new UserProject();
    // As `npm run pack`, without the build: other tests are reading the built files.
    await run(repository, 'node', '--eval', "import('./scripts/release.js').then(({ pack }) => pack())");
    await project.install(
      ...tarballs(),
      ...['vite', 'vitest', '@playwright/test', '@types/node', '@types/react'].map(versionOf),
    );
    await writePages(project);
    await project.run('npx', 'vite', 'build');
  });
  test.afterAll(() => project.remove());

  testWithVite(() => project);
  testInNode(() => project);

  test('a page with an import map needs no bundler', async ({ page }) => {
    await expectBlueBox(page, `${await project.serve('.')}plain.html`);
  });

  for (const backend of backends) {
    for (const [kind, budget] of Object.entries(BUDGETS)) {
      test(`the ${kind} box on ${backend} stays within its download budget`, async ({ page }) => {
        const name = `${kind}-${backend}`;
        const unlit = project.read(`${backend}.ts`);
        const lit = unlit.replace('Misc/Unshaded', 'Light/PBRLighting').replace("'Color'", "'Emissive'");
        project.write(`${name}.ts`, kind === 'unlit' ? unlit : lit);
        project.write(`${name}.html`, project.read(`${backend}.html`).replace(backend, name));
        // Built alone: with the other pages it would share chunks that hold what only they use.
        const build = { outDir: `dist-${name}`, rolldownOptions: { input: `${name}.html` } };
        project.write(`${name}.config.js`, `export default ${JSON.stringify({ build })};`);
        if (kind === 'precompiled') {
          const url = await project.develop(addPrecompilingConfig(project, name, [`${name}.html`]));
          await expectBlueBox(page, `${url}${name}.html`);
          await expect.poll(() => existsSync(join(project.folder, `${name}.json`))).toBe(true);
        }
        await project.run('npx', 'vite', 'build', '--config', `${name}.config.js`);
        const fetched = new Set<string>();
        page.on('request', (request) => fetched.add(new URL(request.url()).pathname));
        await expectBlueBox(page, `${await project.serve(`dist-${name}`)}${name}.html`);
        fetched.delete('/favicon.ico');
        const bytes = [...fetched].reduce(
          (sum, path) => sum + gzipSync(readFileSync(join(project.folder, `dist-${name}`, path))).length,
          0,
        );
        console.log(`${name}: ${bytes} bytes in ${fetched.size} files`);
        expect(
          [...fetched].some((path) => path.includes('sl-worker')),
          'the compiler is fetched',
        ).toBe(kind === 'lit');
        expect(bytes).toBeLessThanOrEqual(budget);
      });
    }
  }

  test('a worker compiles in development, in a build, inside a worker and in the standalone viewer', async ({
    page,
  }) => {
    addCompilerPages(project);
    await project.run('npx', 'vite', 'build', '--config', 'lit.config.js');
    const withPolicy = (rules) => project.serve('dist-lit', { 'Content-Security-Policy': rules });
    for (const site of [await project.develop('lit.config.js'), await withPolicy("default-src 'self'")]) {
      for (const path of ['lit.html?webgl2', 'lit-worker.html'])
        await expectTitle(page, site + path, '0,0,255 in a worker');
    }
    await expectTitle(page, `${await project.serve('.')}lit-viewer.html`, 'in a worker');
    // The refusal is written to this page's console.
    const workerless = await page.context().newPage();
    await expectTitle(
      workerless,
      `${await withPolicy("default-src 'self'; worker-src 'none'")}lit.html`,
      '0,0,255 elsewhere',
    );
  });

  test('the plugin records on the dev server, and its build needs the compiler only for what it did not foresee', async ({
    page,
  }) => {
    addCompilerPages(project);
    const config = addPrecompilingConfig(project, 'ahead', ['lit.html', 'lit-worker.html']);
    await expectTitle(page, `${await project.develop(config)}lit-worker.html`, '0,0,255 in a worker');
    const recorded = () => (existsSync(join(project.folder, 'ahead.json')) ? project.read('ahead.json') : '');
    await expect.poll(recorded).toMatch(/PBRLighting.*paint.glsllib|paint.glsllib.*PBRLighting/s);
    await project.run('npx', 'vite', 'build', '--config', config);

    const site = await project.serve('dist-ahead', { 'Content-Security-Policy': "default-src 'self'" });
    const fetched: string[] = [];
    page.on('request', (request) => fetched.push(request.url()));
    for (const path of ['lit.html', 'lit.html?webgl2', 'lit-worker.html'])
      await expectTitle(page, site + path, '0,0,255 elsewhere');
    expect(fetched.filter((url) => /sl-worker|compile-to-fit|pbr-lighting|j3md/.test(url))).toEqual([]);
    await expectTitle(page, `${site}lit.html?unforeseen`, '0,0,255 in a worker');
    // A file that is replaced on the server after the build.
    project.write('dist-ahead/paint.glsllib', paintFile('color.bgra'));
    await expectTitle(page, `${site}lit.html`, '255,0,0 in a worker');
  });

  test('the decoders work in Node, in development, and under a Content-Security-Policy', async ({ page }) => {
    await addDecoderPage(project);
    expect((await project.run('node', 'decoders.node.js')).trim()).toBe(DECODED);

    const withPolicy = (rules) => project.serve('dist-decoders', { 'Content-Security-Policy': rules });
    const urls = [await project.develop(), await withPolicy("default-src 'self' 'wasm-unsafe-eval'")];
    // Without WebAssembly on the page's own thread, only a worker can succeed.
    await page.addInitScript('delete globalThis.WebAssembly');
    for (const url of urls) {
      await page.goto(`${url}decoders.html`);
      await expect(page, url).toHaveTitle(DECODED);
    }
    const workerless = await page.context().newPage();
    await workerless.goto(
      `${await withPolicy("default-src 'self' 'wasm-unsafe-eval'; worker-src 'none'")}decoders.html`,
    );
    await expect(workerless).toHaveTitle(DECODED);
  });

  test('a worker sorts splats in Node, in development, in a build and in the standalone viewer', async ({ page }) => {
    await addSplatPages(project);
    expect((await project.run('node', 'splats.node.js')).trim()).toBe(SORTED);
    const built = await project.serve('dist-splats', { 'Content-Security-Policy': "default-src 'self'" });
    const plain = await project.serve('.');
    for (const url of [`${await project.develop()}splats.html`, `${built}splats.html`, `${plain}splat-viewer.html`]) {
      await page.goto(url);
      await expect(page, url).toHaveTitle(SORTED, { timeout: 60_000 });
    }
  });

  test('the types check without skipLibCheck, and those for a page without the types of Node', async () => {
    const entries = readdirSync(join(project.folder, 'node_modules/@engine')).flatMap((folder) => {
      const { name, exports } = JSON.parse(project.read(`node_modules/@engine/${folder}/package.json`));
      return Object.keys(exports).map((entry) => name + entry.slice(1));
    });
    const forPages = entries.filter((entry) => !/material-tools|playwright|compare|engine\/node/.test(entry));
    expect(forPages).toEqual(expect.arrayContaining(['@engine/core', '@engine/core/nodes', '@engine/webgpu']));
    for (const [checked, options] of [
      [forPages, { module: 'preserve', types: [] }],
      [entries, { module: 'nodenext', types: ['node'] }],
    ]) {
      project.write('entries.ts', checked.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n'));
      const compilerOptions = { ...options, strict: true, skipLibCheck: false, noEmit: true, target: 'es2022' };
      project.write('entries.json', JSON.stringify({ compilerOptions, files: ['entries.ts'] }));
      expect(await project.run('node', join(repository, 'node_modules/typescript/bin/tsc'), '-p', 'entries.json')).toBe(
        '',
      );
    }
  });

  test('publint and are-the-types-wrong find nothing', async () => {
    expect(tarballs().length).toBe(readdirSync(join(repository, 'packages')).length);
    for (const path of tarballs()) {
      const bytes = new Uint8Array(readFileSync(path));
      expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages, path).toEqual([]);
      const { problems } = await checkPackage(createPackageFromTarballData(bytes));
      // As with its `esm-only` profile: nothing here is for `require`.
      expect(
        problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind)),
        path,
      ).toEqual([]);
    }
  });

  test("the screenshot harness tests a user's own scene, in a browser and under Vitest", async () => {
    project.copyFrom('docs/screenshot-tests.md');
    project.copyFrom('docs/node.md');
    const playwright = (...args) => project.run('npx', 'playwright', 'test', 'scenes.spec', ...args);
    const vitest = (...args) => project.run('npx', 'vitest', 'run', '--dir', 'unit', ...args);
    await playwright('-u');
    expect(readdirSync(join(project.folder, 'references'))).toEqual(['red-box.png']);
    await vitest();
    project.write('scenes/red-box.ts', project.read('scenes/red-box.ts').replace('[1, 0, 0, 1]', '[1, 0.1, 0, 1]'));
    await expect(playwright()).rejects.toThrow('red-box webgpu against the reference');
    expect(project.read('playwright-report/index.html')).toContain('Playwright Test Report');
    await expect(vitest()).rejects.toThrow('Against the reference');
    await vitest('-u');
    await playwright();
  });
});

test.describe('from a git URL', { tag: '@long' }, () => {
  let project: UserProject;

  test.beforeAll(async () => {
    test.setTimeout(400_000);
    project = new UserProject();
    const commit = (await run(repository, 'git', 'rev-parse', 'HEAD')).trim();
    await project.install(`git+${pathToFileURL(repository)}#${commit}`, versionOf('vite'));
    await writePages(project);
    await project.run('npx', 'vite', 'build');
  });
  test.afterAll(() => project.remove());

  testWithVite(() => project);
  testInNode(() => project);
});
