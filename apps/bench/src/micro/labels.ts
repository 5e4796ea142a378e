// The main thread's time for 10,000 labels in a view of 1920 × 1080, beside as many texts with billboard controls. Nothing is drawn.
import { Engine, type Spatial } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { BillboardControl, BitmapText, Labels } from '@engine/toolkit';
import { race } from '../race.js';

const COUNT = Number(process.argv[2] ?? 10_000);

const placeOf = (i: number): [number, number, number] => [
  14 * ((i * 0.7548776662) % 1) - 7,
  8 * ((i * 0.569840291) % 1) - 4,
  -4 * ((i * 0.3819660113) % 1),
];

function createLabels(hideOverlaps: boolean): Spatial[] {
  const labels = new Labels({ hideOverlaps });
  for (let i = 0; i < COUNT; i++) labels.add({ text: `Point ${i}`, position: placeOf(i), priority: i % 100 });
  return [labels];
}

const createTexts = (): Spatial[] =>
  Array.from({ length: COUNT }, (_, i) =>
    new BitmapText({ text: `Point ${i}`, size: 0.1 }).move(...placeOf(i)).addControl(new BillboardControl()),
  );

async function start(create: () => Spatial[]): Promise<Engine> {
  const engine = await Engine.create({ canvas: headlessCanvas(1920, 1080), drivers: [headless()] });
  for (const spatial of create()) engine.rootNode.attachChild(spatial);
  await engine.ready();
  engine.renderFrame(0);
  return engine;
}

const ways = {
  'Labels, hiding overlaps': () => createLabels(true),
  'Labels, all shown': () => createLabels(false),
  'A BitmapText for each': createTexts,
};
const [firstFrames, frames]: Record<string, () => unknown>[] = [{}, {}];
for (const [name, create] of Object.entries(ways)) {
  const engine = await start(create);
  console.log(`${name}: ${engine.stats.drawCalls} draws`);
  firstFrames[name] = async (): Promise<void> => (await start(create)).dispose();
  frames[name] = (): void => {
    const angle = 0.2 * engine.time;
    engine.camera.setLocation(10 * Math.sin(angle), 0, 10 * Math.cos(angle)).lookAt([0, 0, 0]);
    engine.renderFrame(1 / 60);
  };
}
await race('A frame while the camera turns', frames, 60);
await race('Making them, up to the first frame', firstFrames, 3);
