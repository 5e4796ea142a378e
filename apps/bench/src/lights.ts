import { Box, type DriverFactory, Engine, Geometry, Material, MaterialDef, PointLight } from '@engine/core';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { formatNumber, formatTable, summarise } from './statistics.js';

const COUNTS = [16, 128, 1024];
const SIZE = 128;
const FLOOR = 32;

const LOOP_OVER_ALL = MaterialDef.define({
  name: 'LoopOverAll',
  vertex: `uniform mat4 g_ViewProjectionMatrix; in vec3 inPosition; out vec3 position;
    void main() { position = inPosition; gl_Position = g_ViewProjectionMatrix * vec4(inPosition, 1.0); }`,
  fragment: `#import "Common/ShaderLib/PBRShading.glsllib"
    in vec3 position; out vec4 color;
    void main() {
      PBRSurface surface = PBR_surface(position, vec3(0.0, 0.0, 1.0));
      vec3 toViewer = Lights_toViewer(position);
      for (int i = 0, count = Lights_count(); i < count; i++) {
        IncomingLight light = Lights_get(i, position);
        if (light.color != vec3(0.0)) color.rgb += light.color * PBR_direct(surface, toViewer, light.direction);
      }
    }`,
});

/** The median milliseconds of the main thread and of the whole frame, after as many frames of warm-up. */
async function measure(engine: Engine, frames: number, step: () => void): Promise<[main: number, whole: number]> {
  await engine.ready();
  const samples: number[][] = [];
  for (let frame = 0; frame < 2 * frames; frame++) {
    step();
    const start = performance.now();
    engine.renderFrame(1 / 60);
    const main = performance.now() - start;
    await engine.readPixels();
    if (frame >= frames) samples.push([main, performance.now() - start]);
  }
  const median = (column: number): number => summarise(samples.map((sample) => sample[column])).median;
  return [median(0), median(1)];
}

async function measureBackend(driver: DriverFactory): Promise<string[][]> {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const engine = await Engine.create({ canvas, drivers: [driver], samples: 1 });
  const stock = (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('Metallic', 0);
  const floor = new Geometry('floor', new Box(FLOOR / 2, FLOOR / 2, 0.01), stock);
  engine.rootNode.attachChild(floor);
  engine.camera.setLocation(0, 0, 1.2 * FLOOR);
  const lights: PointLight[] = [];
  const move = (): void => {
    lights.forEach(({ position }, i) => {
      position[0] = FLOOR * (((i * 0.754877) % 1) - 0.5) + Math.cos(engine.time + i);
      position[1] = FLOOR * (((i * 0.56984) % 1) - 0.5) + Math.sin(engine.time + i);
    });
  };
  const rows: string[][] = [];
  for (const count of COUNTS) {
    while (lights.length < count) lights.push(new PointLight({ position: [0, 0, 0.5], radius: 1.5 }));
    for (const light of lights) floor.addLight(light);
    floor.material = stock;
    const [moving, whole] = await measure(engine, 30, move);
    const [still] = await measure(engine, 10, () => {});
    floor.material = new Material(LOOP_OVER_ALL);
    const [, looping] = await measure(engine, 3, move);
    rows.push([engine.backend, String(count), ...[still, moving, whole, looping, looping / whole].map(formatNumber)]);
  }
  engine.dispose();
  return rows;
}

async function run(report: HTMLElement): Promise<void> {
  const head = ['Backend', 'Lights', 'Still, ms', 'Moving, ms', 'Whole frame, ms', 'Looping over all, ms', 'Ratio'];
  try {
    report.textContent = formatTable([head, ...(await measureBackend(webgl2())), ...(await measureBackend(webgpu()))]);
    report.dataset.outcome = 'valid';
  } catch (error) {
    report.textContent = String(error);
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
