import { formatNumber, formatTable, inTurn, summarise } from '../statistics.js';
import { createOurs } from './ours.js';
import { type Backend, EFFECTS, type Effect } from './scene.js';
import { createThree } from './three.js';

const query = new URLSearchParams(location.search);
const [WIDTH, HEIGHT] = (query.get('size') ?? '1280x720').split('x').map(Number);
const WARM_UP = Number(query.get('warmup') ?? 2);
const ROUNDS = Number(query.get('rounds') ?? 5);
const BACKENDS = (query.has('backend') ? query.getAll('backend') : ['webgl2', 'webgpu']) as Backend[];
const CHOSEN = EFFECTS.filter((effect) => !query.has('effect') || query.getAll('effect').includes(effect));

const createCanvas = (): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });

/** The engines take turns. A frame ends when a pixel of its canvas has been read, and the last ones stay on the page. */
async function measure(backend: Backend, effect: Effect): Promise<string[]> {
  const lanes = [];
  for (const create of [createOurs, createThree]) {
    const canvas = createCanvas();
    const copy = document.body
      .appendChild(createCanvas())
      .getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    lanes.push({ canvas, copy, contender: await create(canvas, backend, effect), times: [] as number[] });
  }
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const { canvas, copy, contender, times } of inTurn(lanes, round)) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      contender.render(0.15 * round);
      copy.drawImage(canvas, 0, 0);
      const [red] = copy.getImageData(WIDTH / 2, 0, 1, 1).data;
      if (round < WARM_UP) continue;
      times.push(performance.now() - start);
      if (red < 32) throw new Error(`With ${effect} on ${backend}, an engine did not draw the wall.`);
    }
  }
  for (const { contender } of lanes) contender.dispose();
  const [ours, theirs] = lanes.map(({ times }) => summarise(times).median);
  return [backend, effect, ...[ours, theirs, ours / theirs].map(formatNumber)];
}

async function run(report: HTMLElement): Promise<void> {
  const rows = [['Backend', 'Effect', 'This engine, ms', 'three.js, ms', 'Ratio']];
  try {
    for (const backend of BACKENDS) {
      for (const effect of CHOSEN) {
        rows.push(await measure(backend, effect));
        report.textContent = formatTable(rows);
      }
    }
    report.dataset.outcome = 'valid';
  } catch (error) {
    report.textContent = `${formatTable(rows)}\n${error}`;
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
