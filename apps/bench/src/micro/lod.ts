import { type Control, Engine, Geometry, LodControl, Node, ScreenLodControl, Torus } from '@engine/core';
import { generateLods } from '@engine/loaders';
import { headlessCanvas } from '@engine/testing';
import { idleDriver } from '../idle-driver.js';
import { formatNumber, formatTable, summarise } from '../statistics.js';

const COUNT = 50_000;
const SIDE = Math.ceil(Math.sqrt(COUNT));
const SPACING = 4;
const FRAMES = 40;

const engine = await Engine.create({ canvas: headlessCanvas(1280, 720), drivers: [idleDriver()], samples: 1 });
const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
const mesh = new Torus(70, 70, 0.3, 1);
await generateLods(mesh);
const field = new Node('field');
for (let i = 0; i < COUNT; i++) {
  const [x, z] = [(i % SIDE) - SIDE / 2, Math.floor(i / SIDE) - SIDE / 2];
  field.attachChild(new Geometry('ring', mesh, material).move(SPACING * x, 0, SPACING * z));
}
engine.rootNode.attachChild(field);
await engine.ready();

/** The median milliseconds of a frame, in each of which the camera goes on by `step`. */
function measure(step: number): number {
  const times = Array.from({ length: 2 * FRAMES }, (_, frame) => {
    const start = performance.now();
    engine.camera.setLocation(2, 2, -step * frame);
    engine.renderFrame(1 / 60);
    return performance.now() - start;
  });
  return summarise(times.slice(FRAMES)).median;
}

const pixelsPerUnit = (engine.camera.projectionMatrix[5] * engine.camera.height) / 2;
const distances = mesh.lodErrors.slice(1).map((error, i) => error * pixelsPerUnit + i / 1000);
const controls: Record<string, Control | undefined> = {
  None: undefined,
  ScreenLodControl: new ScreenLodControl(),
  LodControl: new LodControl({ distances }),
};
const rows = Object.entries(controls).map(([name, control]) => {
  if (control) field.addControl(control);
  const times = [measure(0), measure(0.1)];
  if (control) field.removeControl(control);
  return [name, ...times.map((time) => formatNumber(time)), formatNumber(engine.stats.triangles / 1e6)];
});
console.log(formatTable([['Control', 'Still, ms', 'Walking, ms', 'Million triangles'], ...rows]));
engine.dispose();
