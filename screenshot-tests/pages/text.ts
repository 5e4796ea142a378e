import { Engine, ParallelCamera, PerspectiveCamera } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { BitmapText, Labels, VectorFont } from '@engine/toolkit';
import { notoFiles } from '../../apps/gallery/src/noto-fonts.js';
import { driverFor } from '../support/drivers.js';

export interface Sample {
  readonly text: string;
  readonly size: number;
  readonly top: number;
  readonly width?: number;
}

const MARGIN = 10;
let engine: Engine;

/** Black on white, blended as a page does it. */
async function start(backend: Backend, width: number, height: number, largeWorld = false): Promise<void> {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  engine = await Engine.create({
    canvas,
    drivers: [driverFor(backend)],
    gammaCorrection: false,
    samples: 1,
    largeWorld,
  });
  engine.viewPort.backgroundColor = 'white';
}

async function draw(): Promise<Uint8Array> {
  await engine.ready();
  engine.renderFrame(0);
  return (await engine.readPixels()).data;
}

/** Gives the page the Noto fonts, which nothing has fetched yet. Returns their families. */
function declareFonts(): string {
  const rules = notoFiles().map((url, i) => `@font-face { font-family: "Noto ${i}"; src: url(${url}) }`);
  document.head.append(Object.assign(document.createElement('style'), { textContent: rules.join('\n') }));
  return rules.map((_, i) => `"Noto ${i}"`).join();
}

/** Has the engine draw each sample, and then the page lay it out at the same place. Returns the engine's picture. */
export async function drawBoth(backend: Backend, width: number, height: number, samples: Sample[]) {
  await start(backend, width, height);
  const family = declareFonts();
  const font = new VectorFont(family);
  for (const { text, size, top, width } of samples) {
    const drawn = new BitmapText({ text, font, size, color: 'black', box: { width } });
    engine.guiNode.attachChild(drawn.move(MARGIN, height - top - size + (size * font.base) / font.size, 0));
  }
  const picture = await draw();
  for (const { text, size, top, width } of samples) {
    const block = document.body.appendChild(document.createElement('div'));
    block.style.cssText =
      `position: absolute; left: ${MARGIN}px; top: 0; font: ${size}px/1.25 ${family}; text-align: left; ` +
      `white-space: ${width ? 'pre-line' : 'pre'}; width: ${width ? `${width}px` : 'max-content'}; ` +
      'unicode-bidi: plaintext; overflow-wrap: anywhere; text-rendering: geometricPrecision; ' +
      'text-spacing-trim: space-all; text-autospace: no-autospace';
    // An empty inline block stands on the baseline.
    const probe = block.appendChild(document.createElement('span'));
    probe.style.display = 'inline-block';
    const baseline = probe.getBoundingClientRect().bottom;
    block.textContent = text;
    block.style.top = `${top + size - baseline}px`;
  }
  await document.fonts.ready;
  engine.dispose();
  return picture;
}

/** Widths of a text in an engine that draws on demand: in a stand-in, in a web font that comes later, and on the page. */
export async function addFontLate(backend: Backend) {
  await start(backend, 200, 100);
  const font = new VectorFont('"Noto 0", monospace');
  const [text, labels] = [new BitmapText({ text: 'illicit', font, size: 40 }), new Labels({ font })];
  labels.add({ text: 'illicit', size: 40, position: [100, 30, 0] });
  engine.guiNode.attachChild(text.move(0, 100, 0)).attachChild(labels);
  await engine.ready();
  engine.start({ onDemand: true });
  const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 150));
  const untilStill = async (): Promise<void> => {
    for (let drawn = -1; drawn !== engine.framesDrawn || drawn === 0; await pause()) drawn = engine.framesDrawn;
  };
  await untilStill();
  const measure = () => ({ width: text.lineWidth, reaches: !!labels.labelAt(170, 30), frames: engine.framesDrawn });
  const before = measure();
  declareFonts();
  while (text.lineWidth === before.width) await pause();
  await engine.ready();
  await untilStill();
  const context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  Object.assign(context, { font: '40px "Noto 0"', textRendering: 'geometricPrecision' });
  const result = { before, after: measure(), expected: context.measureText('illicit').width };
  engine.dispose();
  return result;
}

/** One word as a text, and as a label that is sized and seen in several ways. */
export async function drawOneWord(backend: Backend) {
  await start(backend, 160, 60, true);
  const font = await VectorFont.load(engine.assets, notoFiles());
  const look = { size: 32, color: 'black', alignment: 'Center', verticalAlignment: 'Center' } as const;
  const text = 'Δμ عربي';
  const pictures: Record<string, Uint8Array> = {};
  engine.guiNode.attachChild(new BitmapText({ ...look, text, font }).move(80, 30, 0));
  pictures.text = await draw();
  engine.guiNode.detachAllChildren();

  const labels = new Labels({ ...look, font, outline: 0 });
  const label = labels.add({ text });
  engine.rootNode.attachChild(labels);
  pictures.inPixels = await draw();
  labels.depthTest = true;
  pictures.depthTested = await draw();

  // A later viewport, which draws over nothing but the corner, fills the same buffers with another label.
  labels.add({ text: '.', size: 1, color: 'white', position: [0, 0, 90], priority: 1 });
  const other = engine.renderManager.createMainView('other', new PerspectiveCamera().setLocation(0, 0, 100));
  Object.assign(other.attachScene(labels), { area: { width: 0.02, height: 0.05 }, backgroundColor: 'white' });
  pictures.beforeAnotherViewport = await draw();
  engine.renderManager.removeView(other);
  labels.remove(labels.all[1]);

  label.position = [4_000_000.123, 3_000_000.456, 3_900_000.789];
  engine.camera.setLocation(label.position[0], label.position[1], label.position[2] + 2);
  pictures.onThePlanet = await draw();
  label.position = [0, 0, 0];
  engine.camera.setLocation(0, 0, 10);

  labels.units = 'World';
  label.size = (32 * 2 * 10) / (60 * engine.camera.projectionMatrix[5]);
  pictures.inWorldUnits = await draw();
  engine.camera = new ParallelCamera().setLocation(0, 0, 10);
  labels.setLocalScale(2);
  label.size = 32 / (60 * engine.camera.projectionMatrix[5]);
  pictures.parallelAndScaled = await draw();
  engine.dispose();
  return pictures;
}

/** The picture that a worker draws of a text in font files, and the page's own. */
export async function drawInWorker(backend: Backend): Promise<Uint8Array[]> {
  const worker = new Worker(new URL('./text-worker.ts', import.meta.url), { type: 'module' });
  const answer = new Promise<MessageEvent>((resolve, reject) =>
    Object.assign(worker, { onmessage: resolve, onerror: reject }),
  );
  worker.postMessage(backend);
  const { drawOffscreen } = await import('./text-worker.js');
  const pictures = [(await answer).data, await drawOffscreen(backend)];
  worker.terminate();
  return pictures;
}
