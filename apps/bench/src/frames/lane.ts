// Runs in an iframe of its own, so that one contender's types and objects do not shape the code compiled for another.
import { type Picture, readCanvas } from '@engine/testing/screenshot';
import { type Backend, type ContenderName, loaderFor } from './contender.js';
import { SCENES, type SceneName } from './scenes.js';
import { CANVAS_SIZE, Workload } from './workload.js';

export interface Frame {
  /** Milliseconds from the application's first move until the engine's draw call returns. */
  readonly mainThread: number;
  /** Milliseconds from the same start until the canvas's pixels have been read. */
  readonly whole: number;
  readonly picture: Picture;
}

/** Draws the next frame. */
export type Lane = () => Promise<Frame>;

async function openLane(name: ContenderName, backend: Backend, scene: SceneName, count: number): Promise<Lane> {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.width = canvas.height = CANVAS_SIZE;
  const workload = new Workload(SCENES[scene], count);
  const create = await loaderFor(name, SCENES[scene], backend)?.();
  if (!create) throw new Error('It does not run this scene.');
  const contender = await create(canvas, backend, workload);
  if (contender.backend !== backend) throw new Error(`It fell back to ${contender.backend}.`);

  let frame = 0;
  return async (): Promise<Frame> => {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    workload.step(++frame, contender);
    contender.render();
    const mainThread = performance.now() - start;
    // Reading also drains the GPU, so the next frame never waits for this one.
    const picture = readCanvas(canvas);
    return { mainThread, whole: performance.now() - start, picture };
  };
}

export type LaneWindow = Window & { openLane: typeof openLane };
(window as unknown as LaneWindow).openLane = openLane;
