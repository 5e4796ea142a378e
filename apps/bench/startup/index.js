import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { VARIANT_RECORDER } from '@engine/core/authoring';
import { precompileShaders } from '@engine/material-tools/vite';
import { launchOptions } from '@engine/testing/playwright';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';
import { createLargeScene, createModel } from './models.js';
import { CASES, CONTENDERS, TITLES } from './pages.js';
import { buildPage, Site } from './site.js';

const NETWORKS = { localhost: undefined, '20 Mbit/s, 20 ms': { latency: 20, speed: 2500 } };
const FIGURES = { time: 'First frame, ms', longestTask: 'Longest task, ms' };
const MODELS = { model: ['/model.glb', createModel], large: ['/large.glb', createLargeScene] };
/** The mean difference from our picture, of 255, above which a page has not drawn the same scene. */
const MOST_DIFFERENCE = 4;

/** Opens the page with an empty cache. With `records`, the variants that it compiles are added to that list. */
async function open(browser, url, records) {
  const page = await browser.newPage();
  try {
    if (records) {
      await page.exposeFunction('record', (record) => void records.push(record));
      await page.addInitScript(`globalThis[Symbol.for('${VARIANT_RECORDER}')] = (each) => record(each)`);
    }
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    const frame = page
      .goto(url, { waitUntil: 'commit' })
      .then(() => page.getAttribute('[data-first-frame]', 'data-first-frame'));
    return JSON.parse(await Promise.race([frame, failure]));
  } finally {
    await page.close();
  }
}

/** From a trace, for a page itself is told of no task under 50 ms. */
async function measureLongestTask(browser, url) {
  await browser.startTracing(undefined, { categories: ['toplevel', 'blink.user_timing'] });
  await open(browser, url);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const [work, drawn] = ['work', 'drawn'].map((mark) => traceEvents.find(({ name }) => name === mark));
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name.endsWith('::RunTask') && pid === work.pid && tid === work.tid && dur,
  );
  return Math.max(...tasks.map(({ ts, dur }) => Math.min(ts + dur, drawn.ts) - Math.max(ts, work.ts))) / 1000;
}

/** As the dev server would write it: one record for each technique. */
function merge(records) {
  const merged = new Map();
  for (const { variants, ...technique } of records) {
    const key = JSON.stringify(technique);
    merged.set(key, { ...technique, variants: [...(merged.get(key)?.variants ?? []), ...variants] });
  }
  return [...merged.values()];
}

async function runCase(name, contenders, rounds, { root, outDir, browser, site, url, statistics }) {
  const { title, draw, figure } = CASES[name];
  const networks = Object.entries(NETWORKS).slice(0, figure === 'time' ? undefined : 1);
  const models = MODELS[name] ? [[MODELS[name][0], MODELS[name][1]()]] : [];
  const record = join(outDir, 'shader-variants.json');
  const pages = [];
  for (const contender of contenders) {
    const isPrecompiled = contender.name === 'precompiled';
    // Unshaded needs no plugin.
    if (isPrecompiled && name === 'box') continue;
    const plugins = isPrecompiled ? [precompileShaders({ record })] : [];
    const files = new Map([
      ...(await buildPage(root, join(outDir, 'page'), contender.script(draw), plugins)),
      ...models,
    ]);
    // This first visit is not timed. It starts the browser's GPU process, and gives the picture and the download.
    Object.assign(site, { files, network: undefined, sent: new Map() });
    const records = contender.name === 'ours' ? [] : undefined;
    const { pixels } = await open(browser, url, records);
    if (records) writeFileSync(record, JSON.stringify(merge(records)));
    const sizes = [...site.sent].filter(([path]) => !path.endsWith('.glb')).map(([, size]) => size);
    pages.push({ ...contender, files, pixels, sizes, samples: networks.map(() => []) });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { files, samples } of statistics.inTurn(pages, round)) {
      for (const [index, [, network]] of networks.entries()) {
        Object.assign(site, { files, network });
        samples[index].push(
          figure === 'time' ? (await open(browser, url)).time : await measureLongestTask(browser, url),
        );
      }
    }
  }

  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const differences = pages.map(({ pixels }) => mean(pixels.map((value, i) => Math.abs(value - pages[0].pixels[i]))));
  const rows = pages.map(({ backend, name, sizes, samples }, index) => [
    `${TITLES[name]}, ${backend}`,
    ((mean(sizes) * sizes.length) / 1000).toFixed(1),
    String(sizes.length),
    differences[index].toFixed(1),
    ...samples.map((each) => statistics.formatSummary(statistics.summarise(each))),
  ]);
  const heading = models.length > 0 ? `${title} of ${Math.round(models[0][1].length / 1000)} kB` : title;
  const head = [
    heading,
    'kB gzipped',
    'Files',
    'Picture off by',
    ...networks.map(([each]) => `${FIGURES[figure]}: ${each}`),
  ];
  console.log(`${statistics.formatTable([head, ...rows])}\n`);
  const isValid = mean(pages[0].pixels) > 1 && differences.every((difference) => difference <= MOST_DIFFERENCE);
  if (!isValid) console.error('The pictures are blank or differ, so these figures do not count.\n');
  return isValid;
}

/** The download, the time to the first frame and the longest task of pages that are opened with an empty cache. */
export async function runStartup(root, args, outDir) {
  const text = { type: 'string' };
  const options = { backend: text, engine: text, rounds: text, hardware: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(CASES, name));
  if (unknown) throw new Error(`"${unknown}" is no page. The pages are ${Object.keys(CASES).join(', ')}.`);
  const names = ['ours', ...(values.engine?.split(',') ?? Object.keys(TITLES))];
  const contenders = CONTENDERS.filter(
    ({ backend, name }) => backend === (values.backend ?? backend) && names.includes(name),
  );
  const { module: statistics } = await runnerImport(join(root, 'src', 'statistics.ts'));
  const site = new Site();
  const browser = await chromium.launch(launchOptions({ hardware: values.hardware }));
  try {
    const context = { root, outDir, browser, site, url: await site.listen(), statistics };
    const results = [];
    for (const name of positionals.length > 0 ? positionals : Object.keys(CASES))
      results.push(await runCase(name, contenders, Number(values.rounds ?? 9), context));
    return results.every(Boolean) ? 0 : 1;
  } finally {
    site.close();
    await browser.close();
  }
}
