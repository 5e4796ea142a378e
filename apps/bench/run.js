import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('.', import.meta.url));
const microFolder = join(root, 'src', 'micro');
const micros = (existsSync(microFolder) ? readdirSync(microFolder) : [])
  .filter((file) => file.endsWith('.ts'))
  .map((file) => basename(file, '.ts'));

const USAGE = `npm run bench                             every scene, then scaling and startup
npm run bench -- [scene ...] [options]    frame times beside PlayCanvas, three.js and Babylon.js
  scenes: static, moving, varied, unique, transparent, churn, hierarchy, characters, lit (all, if none is named)
  --backend webgl2|webgpu   only this backend
  --engine a,b              only these: ours, playcanvas, three, babylon, instanced, batched, bundled, bare, large, unclipped
  --count N                 boxes, in place of the scene's own number
  --warmup N                frames before any is measured (20)
  --rounds N                interleaved rounds (5)
  --hardware                use this machine's GPU, not the software rasteriser
  --serve                   serve the page for your own browser
npm run bench -- shader-pipeline          our compile time beside the browser's; takes --hardware and --serve
npm run bench -- startup [page ...]       download, first frame and longest task beside three.js and Babylon Lite; also --backend, --rounds, --hardware
  pages: box, lit-box, model, large; --engine takes precompiled, three, lite
npm run bench -- lights                   frames with 16, 128 and 1,024 lights; takes the same two
npm run bench -- stereo                   the main thread's time for two eyes beside that for one; also --rounds
npm run bench -- effects                  whole frames of one model, and with each screen effect, beside the peers; also --effect a,b, --backend, --rounds and --size 1280x720
npm run bench -- compute                  particles, prefix sum and sort beside WGSL and three.js; also --count, --rounds
npm run bench -- splats [case ...]        frames and picture beside PlayCanvas: plain, harmonics, box; also --file scan.ply, --count, --rounds, --size
npm run bench -- fidelity [case ...]      glTF beside Khronos' renderer and three.js; takes --hardware and --models <folder of GLBs>
npm run bench -- <name>                   a micro-benchmark: ${micros.join(', ')}`;

/** Bundles the file first, so that it runs as an application would ship it. */
async function runMicro(name, args, outDir) {
  await build({
    root,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      outDir,
      emptyOutDir: false,
      ssr: join(microFolder, `${name}.ts`),
      rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  const options = { cwd: join(root, '..', '..'), stdio: 'inherit' };
  return spawnSync(process.execPath, ['--expose-gc', join(outDir, `${name}.mjs`), ...args], options).status ?? 1;
}

async function runInBrowser(url, hardware) {
  const { chromium } = await import('@playwright/test');
  const { launchOptions } = await import('@engine/testing/playwright');
  const browser = await chromium.launch(launchOptions({ hardware }));
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await page.click('#run');
    const report = await page.waitForSelector('#report[data-outcome]', { timeout: 0 });
    console.log(await report.textContent());
    return (await report.getAttribute('data-outcome')) === 'valid' ? 0 : 1;
  } finally {
    await browser.close();
  }
}

async function runFrames(args, outDir) {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const fields = { backend: text, engine: text, count: text, warmup: text, rounds: text, size: text, effect: text };
  const options = { ...fields, file: text, hardware: flag, serve: flag, help: flag };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { file, hardware, serve, help, ...settings } = values;
  if (help) {
    console.log(USAGE);
    return 0;
  }
  const query = new URLSearchParams([
    ...Object.entries(settings).flatMap(([name, list]) => list.split(',').map((value) => [name, value])),
    ...positionals.map((scene) => ['scene', scene]),
  ]);
  const config = { root, logLevel: 'warn', build: { outDir, emptyOutDir: false } };
  await build(config);
  if (file) {
    copyFileSync(file, join(outDir, 'scan.ply'));
    query.set('file', 'scan.ply');
  }
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const page = ['shader-pipeline', 'lights', 'effects', 'compute', 'splats', 'stereo'].includes(positionals[0])
    ? `${positionals[0]}.html`
    : '';
  const url = `${server.resolvedUrls.local[0]}${page}?${query}`;
  try {
    if (!serve) return await runInBrowser(url, hardware);
    console.log(`Open ${url} and stop this with Ctrl+C.`);
    return await new Promise((resolve) => process.once('SIGINT', () => resolve(0)));
  } finally {
    await server.close();
  }
}

async function run(args, outDir) {
  if (args[0] === 'startup') return (await import('./startup/index.js')).runStartup(root, args.slice(1), outDir);
  if (args[0] === 'fidelity') return (await import('./fidelity.js')).runFidelity(root, args.slice(1));
  return micros.includes(args[0]) ? runMicro(args[0], args.slice(1), outDir) : runFrames(args, outDir);
}

const args = process.argv.slice(2);
const outDir = mkdtempSync(join(tmpdir(), 'engine-bench-'));
try {
  const statuses = [];
  for (const part of args.length > 0 ? [args] : [[], ['scaling'], ['startup']]) statuses.push(await run(part, outDir));
  process.exitCode = Math.max(...statuses);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(outDir, { recursive: true, force: true });
}
if (process.exitCode !== 0) console.error('\nFor scenes, options and micro-benchmarks: npm run bench -- --help');
