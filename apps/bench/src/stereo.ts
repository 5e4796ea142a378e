import { Box, DirectionalLight, Engine, Geometry, PerspectiveCamera, StereoCamera } from '@engine/core';
import { BloomFilter, DirectionalLightShadowRenderer, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { formatNumber, formatSummary, formatTable, inTurn, summarise } from './statistics.js';

/** Of one eye. It is small, so that the rasteriser leaves the main thread its core. */
const SIZE = 32;

interface Scene {
  readonly boxes: number;
  /** How many meshes the boxes have between them. Each is a draw. */
  readonly meshes: number;
  readonly moving?: boolean;
  readonly filters?: boolean;
  readonly glass?: boolean;
}

const SCENES: Record<string, Scene> = {
  '3,000 moving boxes': { boxes: 3000, meshes: 10, moving: true },
  '500 different meshes': { boxes: 500, meshes: 500 },
  'The same, with tone mapping and bloom': { boxes: 500, meshes: 500, filters: true },
  'The same, with glass': { boxes: 500, meshes: 500, glass: true },
};

/** Lit boxes with shadows, seen by a head that never holds still. */
async function createEngine({ boxes, meshes, moving, filters, glass }: Scene, eyes: number): Promise<Engine> {
  const canvas = Object.assign(document.createElement('canvas'), { width: eyes * SIZE, height: SIZE });
  const engine = await Engine.create({ canvas, drivers: [webgl2()], samples: 1 });
  const { rootNode, viewPort } = engine;
  engine.camera = new (eyes === 2 ? StereoCamera : PerspectiveCamera)({ fovDegrees: 90, near: 0.1 });
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  const shapes = Array.from({ length: meshes }, (_, i) => new Box(0.1, 0.1 + i / meshes / 10, 0.1));
  const all = Array.from({ length: boxes }, (_, i) => {
    const [x, y, z] = [0.8191725, 0.6710436, 0.5497005].map((step) => 16 * ((i * step) % 1) - 8);
    return new Geometry('box', shapes[i % meshes], material).move(x, y, z);
  });
  for (const box of all) rootNode.attachChild(box);
  if (glass) Object.assign(all[1], { material: material.clone().set('Transmission', 1), queueBucket: 'Transparent' });
  if (filters) viewPort.addProcessor(new FilterPostProcessor({ filters: [new BloomFilter(), new ToneMapFilter()] }));
  const sun = new DirectionalLight({ direction: [-1, -2, -1] });
  rootNode.addLight(sun).shadowMode = 'CastAndReceive';
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowMapSize: 64, shadowZExtend: 25 }));
  rootNode.addControl({
    update(tpf: number): void {
      engine.camera.lookAt([Math.sin(3 * engine.time), Math.cos(2 * engine.time), 0]);
      if (moving) for (const box of all) box.rotate(0, tpf, 0);
    },
  });
  await engine.ready();
  return engine;
}

async function measure(name: string, scene: Scene, frames: number): Promise<string[]> {
  const lanes = [];
  for (const eyes of [1, 2]) lanes.push({ engine: await createEngine(scene, eyes), samples: [] as number[], draws: 0 });
  for (let frame = 0; frame < 2 * frames; frame++) {
    for (const lane of inTurn(lanes, frame)) {
      const start = performance.now();
      lane.engine.renderFrame(1 / 72);
      if (frame >= frames) lane.samples.push(performance.now() - start);
      lane.draws = lane.engine.stats.drawCalls;
      await lane.engine.readPixels();
    }
  }
  for (const { engine } of lanes) engine.dispose();
  const [mono, stereo] = lanes.map(({ samples }) => summarise(samples));
  const draws = lanes.map(({ draws }) => draws).join(', ');
  return [name, draws, formatSummary(mono), formatSummary(stereo), formatNumber(stereo.median / mono.median)];
}

async function run(report: HTMLElement): Promise<void> {
  const frames = Number(new URLSearchParams(location.search).get('rounds') ?? 60);
  const rows = [['Main thread', 'Draws', 'One eye, ms', 'Two eyes, ms', 'Ratio']];
  try {
    for (const [name, scene] of Object.entries(SCENES)) rows.push(await measure(name, scene, frames));
    report.textContent = formatTable(rows);
    report.dataset.outcome = 'valid';
  } catch (error) {
    report.textContent = String(error);
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
