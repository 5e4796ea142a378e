import { formatNumber, formatTable, inTurn, summarise } from '../statistics.js';
import { createOurs } from './ours.js';
import { createPlayCanvas } from './playcanvas.js';
import { type Backend, eyeAt, generatePly, type Scene } from './scene.js';

const query = new URLSearchParams(location.search);
const [WIDTH, HEIGHT] = (query.get('size') ?? '1280x720').split('x').map(Number);
const COUNT = Number(query.get('count') ?? 150_000);
const WARM_UP = Number(query.get('warmup') ?? 1);
const ROUNDS = Number(query.get('rounds') ?? 7);
const BACKENDS = (query.has('backend') ? query.getAll('backend') : ['webgl2', 'webgpu']) as Backend[];
const CASES = ['plain', 'harmonics', 'box'];
const NAMED = query.getAll('scene').filter((name) => CASES.includes(name));
/** Pictures that are further apart than this, in decibels, are not of the same thing. */
const LEAST_LIKENESS = 25;

const createCanvas = (): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });

/** The peak signal-to-noise ratio, over the pixels that either picture has drawn. */
function likenessOf(a: Uint8ClampedArray, b: Uint8ClampedArray): number {
  let squares = 0;
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    if (a[at] + a[at + 1] + a[at + 2] + b[at] + b[at + 1] + b[at + 2] === 0) continue;
    for (let i = at; i < at + 3; i++, count++) squares += (a[i] - b[i]) ** 2;
  }
  return 10 * Math.log10((255 * 255 * count) / squares);
}

/** The engines take turns while the camera circles. A frame ends when a pixel of its canvas has been read. */
async function measure(backend: Backend, scene: Scene): Promise<number[]> {
  const lanes = [];
  for (const create of [createOurs, createPlayCanvas]) {
    const canvas = createCanvas();
    const copy = document.body.appendChild(createCanvas()).getContext('2d', { willReadFrequently: true });
    const contender = await create(canvas, backend, scene);
    await contender.settle(eyeAt(0));
    lanes.push({
      canvas,
      copy: copy as CanvasRenderingContext2D,
      contender,
      main: [] as number[],
      whole: [] as number[],
    });
  }
  const pictures = lanes.map(({ canvas, copy, contender }) => {
    contender.render(eyeAt(0));
    copy.drawImage(canvas, 0, 0);
    return copy.getImageData(0, 0, WIDTH, HEIGHT).data;
  });
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const { canvas, copy, contender, main, whole } of inTurn(lanes, round)) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      contender.render(eyeAt(0.03 * (round + 1)));
      const returned = performance.now();
      // An engine may ask for its sort as soon as the frame's own code has returned.
      await Promise.resolve();
      copy.drawImage(canvas, 0, 0);
      copy.getImageData(0, 0, 1, 1);
      if (round < WARM_UP) continue;
      main.push(returned - start);
      whole.push(performance.now() - start);
    }
  }
  for (const { contender } of lanes) contender.dispose();
  const [ours, theirs] = lanes.map(({ whole }) => summarise(whole).median);
  return [
    ours,
    theirs,
    ours / theirs,
    ...lanes.map(({ main }) => summarise(main).median),
    likenessOf(pictures[0], pictures[1]),
  ];
}

async function run(report: HTMLElement): Promise<void> {
  const rows = [['Backend', 'Scene', 'Ours, ms', 'PlayCanvas, ms', 'Ratio', 'Main thread: ours', 'Theirs', 'PSNR, dB']];
  const file = query.get('file');
  try {
    for (const name of NAMED.length > 0 ? NAMED : CASES.filter((each) => !file || each !== 'harmonics')) {
      const url = file ?? URL.createObjectURL(generatePly(COUNT, name === 'harmonics'));
      for (const backend of BACKENDS) {
        const figures = await measure(backend, { url, box: name === 'box' });
        rows.push([backend, name, ...figures.map(formatNumber)]);
        report.textContent = formatTable(rows);
        if (!((figures.at(-1) as number) >= LEAST_LIKENESS)) throw new Error('The pictures differ too much.');
      }
    }
    report.dataset.outcome = 'valid';
  } catch (error) {
    report.textContent = `${formatTable(rows)}\n${error}`;
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
