import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { formatNumber, formatSummary, formatTable, inTurn, summarise } from '../statistics.js';
import { createOurs } from './ours.js';
import { type Create, createInput, isRight, type Task } from './tasks.js';
import { createThree } from './three.js';
import { createWgsl } from './wgsl.js';

const query = new URLSearchParams(location.search);
/** A power of two, as three.js's sort needs. */
const COUNT = 2 ** Math.max(Math.round(Math.log2(Number(query.get('count') ?? 2 ** 20))), 13);
const ROUNDS = Number(query.get('rounds') ?? 7);
/** Several runs in one sample, so that the wait for the GPU's answer is a small part of it. */
const RUNS: Record<Task, number> = { particles: 8, scan: 8, sort: 1 };

/** Times the contenders in interleaved rounds, after one to warm up, and gives each one's row. */
async function race(backend: string, task: Task, creators: Record<string, Create | undefined>): Promise<string[][]> {
  const input = createInput(task === 'sort' ? COUNT / 4 : COUNT);
  const runs = RUNS[task];
  const entries = [];
  for (const [name, create] of Object.entries(creators)) {
    if (create) entries.push({ name, contender: await create(input), main: [] as number[], whole: [] as number[] });
  }
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { contender, main, whole } of inTurn(entries, round)) {
      contender.reset?.();
      await contender.finish();
      const start = performance.now();
      for (let run = 0; run < runs; run++) contender.run();
      // Asking to finish is what submits our commands.
      const finished = contender.finish();
      const handedOver = performance.now();
      await finished;
      if (round === 0) continue;
      main.push((handedOver - start) / runs);
      whole.push((performance.now() - start) / runs);
    }
  }
  const ours = summarise(entries[0].whole).median;
  const rows = [];
  for (const { name, contender, main, whole } of entries) {
    // An emitter has births of its own, which the tests check.
    const right = name.includes('emitter') || isRight(task, input, await contender.read(), runs * (ROUNDS + 1));
    const summary = summarise(whole);
    const times = [formatNumber(summarise(main).median), formatSummary(summary)];
    rows.push([
      backend,
      `${task}, ${input.length}`,
      name,
      ...times,
      right ? formatNumber(summary.median / ours) : 'WRONG',
    ]);
  }
  return rows;
}

async function measureBackend(backend: string): Promise<string[][]> {
  const native = backend === 'webgpu';
  const ours = await createOurs(native ? webgpu() : webgl2());
  const three = await createThree(!native);
  const wgsl = native ? await createWgsl() : {};
  const all = (task: Task): Record<string, Create | undefined> => ({
    ours: ours[task],
    WGSL: wgsl[task],
    'three.js': three[task],
  });
  const emitters: Record<string, Create> = {
    'our emitter': ours.emitter,
    'our emitter, 1,024': (input) => ours.emitter(input.subarray(0, 1024)),
  };
  const sorts = native ? [64, 256].map((size) => [`three.js, groups of ${size}`, three.sortWith(size)]) : [];
  return [
    ...(await race(backend, 'particles', { ...all('particles'), ...emitters })),
    ...(await race(backend, 'scan', all('scan'))),
    ...(await race(backend, 'sort', { ...all('sort'), ...Object.fromEntries(sorts) })),
  ];
}

async function run(report: HTMLElement): Promise<void> {
  const rows = [['Backend', 'Task', 'Contender', 'Main thread, ms', 'Whole, ms: median (quartiles)', 'Relative time']];
  try {
    for (const backend of query.has('backend') ? query.getAll('backend') : ['webgl2', 'webgpu'])
      rows.push(...(await measureBackend(backend)));
    report.textContent = formatTable(rows);
    report.dataset.outcome = rows.flat().includes('WRONG') ? 'failed' : 'valid';
  } catch (error) {
    report.textContent = `${formatTable(rows)}\n${error}`;
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
