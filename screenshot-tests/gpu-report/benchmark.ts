import { setImmediate } from 'node:timers/promises';
import scenes from 'virtual:scenes';
import type { Engine } from '@engine/core';
import { createEngine, findAdapter } from '@engine/node';
import { populate } from '../../apps/bench/src/frames/contenders/engine.js';
import { SCENES } from '../../apps/bench/src/frames/scenes.js';
import { Workload } from '../../apps/bench/src/frames/workload.js';
import { type Summary, summarise } from '../../apps/bench/src/statistics.js';

/** Milliseconds for each frame. */
export interface Timing {
  readonly size: string;
  readonly frames: number;
  readonly drawCalls: number;
  /** The application's and the engine's work, up to the submission. */
  readonly cpu: Summary;
  /** Until the device has finished. */
  readonly whole: Summary;
  /** The sum of the passes' timestamps, in other frames, whose passes are not merged. Absent if the device has none. */
  readonly gpu?: Summary;
  /** The median of each pass. */
  readonly passes: Readonly<Record<string, number>>;
}

/** Builds a scene, and returns the application's work in each frame. */
type Setup = (engine: Engine) => Promise<(frame: number) => void>;

const WORKLOADS = ['static', 'moving', 'varied', 'unique', 'transparent', 'lit'] as const;
const EFFECTS = [
  'sun-shadows',
  'many-lights',
  'deferred',
  'ambient-occlusion',
  'bloom',
  'image-based-light',
  'terrain',
];
const FRAMES = { least: 3, most: 200 };

/** Repeats an action for about this long. */
async function repeat(milliseconds: number, action: () => Promise<unknown>): Promise<void> {
  const end = performance.now() + milliseconds;
  for (let i = 0; i < FRAMES.least || (i < FRAMES.most && performance.now() < end); i++) await action();
}

async function measure(setup: Setup): Promise<Timing> {
  // A software rasteriser would take minutes at the size that shows a GPU's speed.
  const [width, height] = (await findAdapter()).software ? [320, 180] : [1920, 1080];
  const engine = await createEngine({ width, height });
  const errors: unknown[] = [];
  engine.on('error', (error) => errors.push(error));
  engine.on('lost', (reason) => errors.push(new Error(reason)));
  try {
    const step = await setup(engine);
    const context = (engine.canvas as OffscreenCanvas).getContext('webgpu') as GPUCanvasContext;
    const { queue } = (context.getConfiguration() as GPUCanvasConfiguration).device;
    const frame = async (): Promise<{ cpu: number; whole: number }> => {
      const start = performance.now();
      step(engine.framesDrawn);
      engine.renderFrame(1 / 60);
      const cpu = performance.now() - start;
      await queue.onSubmittedWorkDone();
      if (errors.length > 0) throw errors[0];
      return { cpu, whole: performance.now() - start };
    };
    await repeat(1000, () => engine.ready().then(frame));
    const times: { cpu: number; whole: number }[] = [];
    await repeat(2000, async () => times.push(await frame()));
    const { drawCalls } = engine.stats;
    const [cpu, whole] = (['cpu', 'whole'] as const).map((key) => summarise(times.map((time) => time[key])));
    return {
      size: `${width}×${height}`,
      frames: times.length,
      drawCalls,
      cpu,
      whole,
      ...(await timePasses(engine, frame)),
    };
  } finally {
    engine.dispose();
  }
}

async function timePasses(engine: Engine, frame: () => Promise<unknown>): Promise<Pick<Timing, 'gpu' | 'passes'>> {
  const frames: Map<string, number>[] = [];
  await repeat(2000, async () => {
    const times = new Map<string, number>();
    frames.push(times);
    engine.profiler = {
      step() {},
      timePass:
        (viewPort, pass = viewPort.name) =>
        (time) =>
          times.set(pass, time + (times.get(pass) ?? 0)),
    };
    await engine.ready();
    await frame();
    // The timestamps are read back after the frame.
    await engine.readPixels();
    await setImmediate();
  });
  const timed = frames.filter(({ size }) => size > 0);
  if (timed.length === 0) return { passes: {} };
  const names = [...new Set(timed.flatMap((times) => [...times.keys()]))];
  const medianOf = (name: string): number => summarise(timed.map((times) => times.get(name) ?? 0)).median;
  return {
    gpu: summarise(timed.map((times) => [...times.values()].reduce((sum, time) => sum + time))),
    passes: Object.fromEntries(names.map((name) => [name, medianOf(name)])),
  };
}

function workloadSetup(name: (typeof WORKLOADS)[number]): Setup {
  return async (engine) => {
    const workload = new Workload(SCENES[name], SCENES[name].count);
    const contender = await populate(engine, workload);
    return (frame) => workload.step(frame, contender);
  };
}

function effectSetup(name: string): Setup {
  return async (engine) => {
    await (await scenes[name]()).default.setup(engine);
    // The frame graph keeps a result whose inputs stand still.
    const [x, y, z] = engine.camera.location;
    return (frame) => engine.camera.setLocation(x + 0.05 * Math.sin(frame), y, z);
  };
}

/** The boxes of the frame benchmark, which load the CPU, and gallery examples, which load the GPU. */
export const BENCHMARKS: Readonly<Record<string, () => Promise<Timing>>> = Object.fromEntries([
  ...WORKLOADS.map((name) => [`${SCENES[name].count} boxes, ${name}`, () => measure(workloadSetup(name))]),
  ...EFFECTS.map((name) => [name, () => measure(effectSetup(name))]),
]);
