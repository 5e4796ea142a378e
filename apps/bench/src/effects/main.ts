import { formatNumber, formatTable, inTurn, summarise } from '../statistics.js';
import { type Backend, type Contender, EFFECTS, type Effect } from './scene.js';

type Entrant = Promise<{ create(canvas: HTMLCanvasElement, backend: Backend, effect: Effect): Promise<Contender> }>;

const query = new URLSearchParams(location.search);
const [WIDTH, HEIGHT] = (query.get('size') ?? '1280x720').split('x').map(Number);
const WARM_UP = Number(query.get('warmup') ?? 2);
const ROUNDS = Number(query.get('rounds') ?? 5);
const BACKENDS = (query.has('backend') ? query.getAll('backend') : ['webgl2', 'webgpu']) as Backend[];
const CHOSEN = EFFECTS.filter((effect) => !query.has('effect') || query.getAll('effect').includes(effect));
/** The mean difference of a channel, of 255, above which the model's pictures do not match. */
const MATCH = 5;

/** Ours comes first. */
function entrantsFor(effect: Effect): Record<string, Entrant> {
  if (effect === 'soft shadows') return { ours: import('./ours.js'), 'Babylon.js': import('./babylon.js') };
  if (effect !== 'model') return { ours: import('./ours.js'), 'three.js': import('./three.js') };
  return {
    ours: import('./model/ours.js'),
    'three.js': import('./model/three.js'),
    'Babylon.js': import('./model/babylon.js'),
    PlayCanvas: import('./model/playcanvas.js'),
  };
}

const createCanvas = (): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });

function meanDifference(...pictures: CanvasRenderingContext2D[]): number {
  const [first, second] = pictures.map((picture) => picture.getImageData(0, 0, WIDTH, HEIGHT).data);
  return first.reduce((sum, byte, i) => sum + Math.abs(byte - second[i]), 0) / (3 * WIDTH * HEIGHT);
}

/** The engines take turns. A frame ends when a pixel of its canvas has been read, and the last ones stay on the page. */
async function measure(backend: Backend, effect: Effect): Promise<string[][]> {
  const lanes = [];
  for (const [name, entrant] of Object.entries(entrantsFor(effect))) {
    const canvas = createCanvas();
    const copy = document.body
      .appendChild(createCanvas())
      .getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    const contender = await (await entrant).create(canvas, backend, effect);
    lanes.push({ name, canvas, copy, contender, times: [] as number[] });
  }
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const { name, canvas, copy, contender, times } of inTurn(lanes, round)) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      contender.render(0.15 * round);
      copy.drawImage(canvas, 0, 0);
      const [red] = copy.getImageData(WIDTH / 2, effect === 'model' ? HEIGHT - 1 : 0, 1, 1).data;
      if (round < WARM_UP) continue;
      times.push(performance.now() - start);
      if (red < 32) throw new Error(`With ${effect} on ${backend}, the picture of ${name} is blank.`);
    }
  }
  for (const { contender } of lanes) contender.dispose();
  const [ours, ...peers] = lanes.map((lane) => ({ ...lane, time: summarise(lane.times).median }));
  return peers.map(({ name, copy, time }) => {
    const difference = meanDifference(ours.copy, copy);
    if (effect === 'model' && difference > MATCH) {
      throw new Error(`On ${backend}, the model of ${name} differs from ours by ${formatNumber(difference)} of 255.`);
    }
    return [backend, effect, name, ...[ours.time, time, ours.time / time, difference].map(formatNumber)];
  });
}

async function run(report: HTMLElement): Promise<void> {
  const rows = [['Backend', 'Effect', 'Peer', 'This engine, ms', 'Peer, ms', 'Ratio', 'Pictures differ, of 255']];
  try {
    for (const backend of BACKENDS) {
      for (const effect of CHOSEN) {
        rows.push(...(await measure(backend, effect)));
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
