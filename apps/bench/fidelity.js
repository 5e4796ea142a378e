import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { importInPage, launchOptions } from '@engine/testing/playwright';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';

const CORPUS_MODELS = [
  'playcanvas/examples/assets/models/SunglassesKhronos.glb',
  'playcanvas/examples/assets/models/ClearCoatTest.glb',
  'bevy/assets/models/animated/Fox.glb',
  'minie/MinieAssets/src/main/resources/Models/BowlingPin/BowlingPin.glb',
  'raylib/examples/models/resources/models/gltf/robot.glb',
];
/** What the peers' pictures depend on, besides the file that is drawn. */
const PEER_SOURCES = [
  'renderers/khronos.ts',
  'renderers/sheen-albedo.ts',
  'renderers/three.ts',
  'renderers/renderer.ts',
  'cases/studio.ts',
];

function findModels(repository, folder) {
  const corpus = resolve(repository, process.env.ENGINE_CORPUS || '../shared/corpus');
  const own = folder ? readdirSync(folder).map((file) => resolve(folder, file)) : [];
  return [...CORPUS_MODELS.map((path) => join(corpus, path)), ...own].filter(
    (path) => /\.glb$/i.test(path) && existsSync(path),
  );
}

function cacheFolder(root, hardware) {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const hash = createHash('sha1').update(
    `${hardware} ${dependencies.three} ${dependencies['@khronosgroup/gltf-viewer']}`,
  );
  for (const file of PEER_SOURCES) hash.update(readFileSync(join(root, 'src', 'fidelity', file)));
  const folder = join(root, 'node_modules', '.cache', 'fidelity', hash.digest('hex'));
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Draws glTF files in Khronos' renderer, three.js and this engine. Prints the errors, and writes contact sheets. */
export async function runFidelity(root, args) {
  const options = { models: { type: 'string' }, hardware: { type: 'boolean', default: false } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const repository = join(root, '..', '..');
  const models = findModels(repository, values.models);
  const cache = cacheFolder(root, values.hardware);
  const server = await createServer({
    root,
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, forwardConsole: false },
  });
  await server.listen();
  const browser = await chromium.launch(launchOptions(values));
  try {
    const page = await browser.newPage();
    page.on('console', (message) => ['warning', 'error'].includes(message.type()) && console.error(message.text()));
    const [pathOf, urls] = [(key) => join(cache, basename(key)), {}];
    await page.exposeFunction('recall', (key) =>
      existsSync(pathOf(key)) ? new Uint8Array(readFileSync(pathOf(key))) : undefined,
    );
    await page.exposeFunction('remember', (key, pixels) => writeFileSync(pathOf(key), pixels));
    for (const [index, path] of models.entries()) {
      urls[basename(path, '.glb')] = `/models/${index}`;
      await page.route(`**/models/${index}`, (route) => route.fulfill({ path }));
    }
    await page.goto(`${server.resolvedUrls.local[0]}fidelity.html`);
    const { run } = await importInPage(page, '/src/fidelity/main.ts');
    const { report, sheets } = await run(positionals, urls);

    const folder = join(repository, 'test-results', 'fidelity');
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [index, sheet] of sheets.entries()) {
      writeFileSync(join(folder, `${index + 1}.png`), sheet.split(',')[1], 'base64');
    }
    console.log(`${report}\n\nContact sheets: ${folder}`);
    return 0;
  } finally {
    await browser.close();
    await server.close();
  }
}
