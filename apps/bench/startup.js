import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchOptions } from '@engine/testing/playwright';
import { chromium } from '@playwright/test';
import { build, preview, runnerImport } from 'vite';

const ROUNDS = 9;
const ours = (backend) =>
  `import { ${backend} } from '@engine/${backend}'; import { drawBox } from './src/startup/ours.ts';
  drawBox(canvas, ${backend}());`;
const PAGES = {
  'WebGL2, this engine': ours('webgl2'),
  'WebGL2, three.js': `import { WebGLRenderer } from 'three'; import { drawBox } from './src/startup/three.ts';
    drawBox(canvas, new WebGLRenderer({ canvas, antialias: true }));`,
  'WebGPU, this engine': ours('webgpu'),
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

/** The download and the time to the first frame of a page with one unlit box, in a new browser profile each time. */
export async function runStartup(root, outDir) {
  const { module: statistics } = await runnerImport(join(root, 'src', 'statistics.ts'));
  const pages = [];
  for (const [title, script] of Object.entries(PAGES)) {
    const folder = join(outDir, String(pages.length));
    pages.push({ title, folder, server: await serve(root, folder, script), times: [], files: new Set() });
  }
  const browser = await chromium.launch(launchOptions());
  try {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const { server, times, files } of statistics.inTurn(pages, round)) {
        const page = await browser.newPage();
        page.on('request', (request) => files.add(new URL(request.url()).pathname));
        await page.goto(`${server.resolvedUrls.local[0]}startup.html`);
        const body = await page.waitForSelector('[data-first-frame]');
        // The first round starts the browser's GPU process.
        if (round > 0) times.push(Number(await body.getAttribute('data-first-frame')));
        await page.close();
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
      statistics.formatSummary(statistics.summarise(times)),
    ];
  });
  console.log(statistics.formatTable([['Page', 'kB gzipped', 'Files', 'First frame, ms'], ...rows]));
  return pages.some(({ times }) => times.includes(Number.NaN)) ? 1 : 0;
}
