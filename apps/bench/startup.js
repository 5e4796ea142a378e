import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchOptions } from '@engine/testing/playwright';
import { chromium } from '@playwright/test';
import { build, preview, runnerImport } from 'vite';

const ROUNDS = 15;
/** Chromium's terms: milliseconds, and bytes a second. */
const NETWORKS = {
  localhost: undefined,
  '20 Mbit/s, 20 ms': { offline: false, latency: 20, downloadThroughput: 2.5e6, uploadThroughput: 2.5e6 },
};
/** A parameter that changes nothing in the picture, but that no prebuilt program has. */
const COMPILED = '{ AlphaDiscardThreshold: 0.5 }';
const ours = (backends, parameters = '{}') =>
  `${backends.map((backend) => `import { ${backend} } from '@engine/${backend}';`).join('')}
  import { drawBox } from './src/startup/ours.ts';
  drawBox(canvas, [${backends.map((backend) => `${backend}()`)}], ${parameters});`;
const PAGES = {
  'WebGL2, this engine': ours(['webgl2']),
  'WebGL2, this engine with its compiler': ours(['webgl2'], COMPILED),
  'WebGL2, three.js': `import { WebGLRenderer } from 'three'; import { drawBox } from './src/startup/three.ts';
    drawBox(canvas, new WebGLRenderer({ canvas, antialias: true }));`,
  'WebGPU, this engine': ours(['webgpu']),
  'WebGPU, this engine with both drivers': ours(['webgpu', 'webgl2']),
  'WebGPU, this engine with its compiler': ours(['webgpu'], COMPILED),
  'WebGPU, three.js': `import { WebGPURenderer } from 'three/webgpu'; import { drawBox } from './src/startup/three.ts';
    new WebGPURenderer({ canvas, antialias: true }).init().then((renderer) => drawBox(canvas, renderer));`,
};

/** Each page is built alone, so that it holds only what it uses. */
async function serve(root, outDir, script) {
  const input = join(root, 'startup.html');
  const html = `<!doctype html><link rel="icon" href="data:,"><canvas id="canvas"></canvas><script type="module">${script}</script>`;
  const page = {
    name: 'page',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? html : null),
  };
  const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: false } };
  const onlyPage = { name: 'only-page', options: (options) => ({ ...options, input }) };
  await build({ ...config, plugins: [page, onlyPage] });
  return preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
}

/** Resolves with the milliseconds until the first frame, and adds the paths that were fetched to `files`. */
async function open(browser, url, network, files) {
  const page = await browser.newPage();
  page.on('request', (request) => files.add(new URL(request.url()).pathname));
  if (network) {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', network);
  }
  await page.goto(url);
  const body = await page.waitForSelector('[data-first-frame]');
  const time = Number(await body.getAttribute('data-first-frame'));
  await page.close();
  return time;
}

/** The download and the time to the first frame of a page with one unlit box, in a new browser profile each time. */
export async function runStartup(root, outDir) {
  const { module: statistics } = await runnerImport(join(root, 'src', 'statistics.ts'));
  const pages = [];
  for (const [title, script] of Object.entries(PAGES)) {
    const folder = join(outDir, String(pages.length));
    pages.push({
      title,
      folder,
      server: await serve(root, folder, script),
      times: Object.keys(NETWORKS).map(() => []),
      files: new Set(),
    });
  }
  const browser = await chromium.launch(launchOptions());
  try {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const { server, times, files } of statistics.inTurn(pages, round)) {
        for (const [index, network] of Object.values(NETWORKS).entries()) {
          const time = await open(browser, `${server.resolvedUrls.local[0]}startup.html`, network, files);
          // The first round starts the browser's GPU process.
          if (round > 0) times[index].push(time);
        }
      }
    }
  } finally {
    await browser.close();
    for (const { server } of pages) await server.close();
  }
  const rows = pages.map(({ title, folder, times, files }) => {
    const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);
    return [
      title,
      (bytes / 1000).toFixed(1),
      String(files.size),
      ...times.map((each) => statistics.formatSummary(statistics.summarise(each))),
    ];
  });
  const firstFrames = Object.keys(NETWORKS).map((name) => `First frame, ms: ${name}`);
  console.log(statistics.formatTable([['Page', 'kB gzipped', 'Files', ...firstFrames], ...rows]));
  return pages.some(({ times }) => times.flat().includes(Number.NaN)) ? 1 : 0;
}
