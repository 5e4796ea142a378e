import { getHeapSpaceStatistics } from 'node:v8';
import { Box, Engine, Geometry } from '@engine/core';
import { headlessCanvas } from '@engine/testing';
import { idleDriver } from '../idle-driver.js';
import { formatNumber, formatTable, summarise } from '../statistics.js';

const COUNTS = [5000, 50_000, 500_000];
const IN_VIEW = 1000;
const REATTACHED = 100;

async function memoryInUse(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function youngBytes(): number {
  return getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_used_size ?? 0;
}

/** The median milliseconds and newly allocated bytes of a frame. */
function measure(engine: Engine, frames: number, step: (frame: number) => void): [time: number, garbage: number] {
  const samples = Array.from({ length: 2 * frames }, (_, frame) => {
    const [young, start] = [youngBytes(), performance.now()];
    step(frame);
    engine.renderFrame(1 / 60);
    return [performance.now() - start, youngBytes() - young];
  }).slice(frames);
  const median = (column: number): number => summarise(samples.map((sample) => sample[column])).median;
  return [median(0), median(1)];
}

// One scene grows, because the transform store never gives memory back.
const engine = await Engine.create({ canvas: headlessCanvas(128, 128), drivers: [idleDriver()], samples: 1 });
const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
const mesh = new Box(0.1, 0.1, 0.1);
const boxes: Geometry[] = [];
/** Scattered over -1 to 1, in no spatial order. */
const scatter = (i: number, step: number): number => 2 * (i * step - Math.floor(i * step)) - 1;
const before = await memoryInUse();
const rows = [];

for (const count of COUNTS) {
  while (boxes.length < count) {
    boxes.push(new Geometry('box', mesh, material));
    engine.rootNode.attachChild(boxes[boxes.length - 1]);
  }
  await engine.ready();
  const frames = Math.max(10, 2e6 / count);

  engine.camera.setLocation(0, 0, 130);
  const [moving, garbage] = measure(engine, frames, (frame) => {
    for (let i = 0; i < count; i++)
      boxes[i].setLocalTranslation(40 * scatter(i, 0.7549), 40 * scatter(i, 0.5698), frame % 2);
  });
  const [still] = measure(engine, 400, () => {});

  // The rest surround the view's cone, so that no one test dismisses them all.
  for (let i = IN_VIEW; i < count; i++) {
    const [angle, radius] = [Math.PI * scatter(i, 0.754877), 600 + 400 * scatter(i, 0.56984)];
    boxes[i].setLocalTranslation(radius * Math.cos(angle), radius * Math.sin(angle), 0);
  }
  const [outOfView] = measure(engine, 400, (frame) => {
    engine.camera.setLocation(Math.sin(frame), 0, 130);
    for (let i = 0; i < 10; i++) boxes[i].setLocalTranslation(i, frame % 2, 0);
  });

  const memory = ((await memoryInUse()) - before) / count;

  const [reattaching] = measure(engine, 100, (frame) => {
    for (let i = 0; i < REATTACHED; i++) {
      const box = boxes[((frame * REATTACHED + i) * 7919) % count];
      box.removeFromParent();
      engine.rootNode.attachChild(box);
    }
  });
  rows.push([count, moving, (1e6 * moving) / count, still, outOfView, reattaching, memory, garbage].map(formatNumber));
}

const head = [
  'Boxes',
  'All moved, ms',
  'ns each',
  'Still, ms',
  `${IN_VIEW} in view, ms`,
  `${REATTACHED} reattached, ms`,
  'Bytes each',
  'Garbage a frame, bytes',
];
console.log(formatTable([head, ...rows]));
