import { InvalidArgumentError } from '@engine/core';
import { expect, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import * as effects from '../src/index.js';
import { createEngine } from './support/headless-engine.js';
import { splitScreen } from './support/split-screen.js';

const { AutoExposureFilter, ColorTableFilter, DitherFilter, FadeFilter, FilterPostProcessor } = effects;

async function createStage(...filters) {
  const stage = await createEngine();
  stage.engine.viewPort.addProcessor(new FilterPostProcessor({ filters }));
  splitScreen(stage.engine);
  return stage;
}

test('a fade takes its duration however many viewports show it, and can pause and turn round', async () => {
  const fade = new FadeFilter({ duration: 2, enabled: false });
  const { draw } = await createStage(fade);
  const after = async (seconds) => {
    await draw(seconds);
    return [fade.value, fade.direction];
  };
  await draw(9);
  fade.fadeOut();
  expect(await after(0.5)).toEqual([0.75, -1]);
  fade.pause();
  expect(await after(5)).toEqual([0.75, 0]);
  fade.fadeOut();
  expect(await after(1)).toEqual([0.25, -1]);
  fade.fadeIn();
  expect(await after(0.5)).toEqual([0.5, 1]);
  expect(await after(3)).toEqual([1, 0]);
});

test('on demand, a fade is drawn to its end, and the other filters rest', async () => {
  const still = ['CartoonEdge', 'CrossHatch', 'LightScattering', 'Posterization', 'RadialBlur', 'ColorTable', 'Dither'];
  const fade = new FadeFilter({ duration: 0.32 });
  const { engine, errors } = await createStage(
    fade,
    ...still.map((name) => new (Reflect.get(effects, `${name}Filter`))()),
  );
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(5)).toBe(0);
  fade.fadeOut();
  expect(await drawnIn(40)).toBeCloseTo(21, -0.7);
  expect([fade.value, await drawnIn(10), errors]).toEqual([0, 0, []]);
});

test('on demand, exposure is drawn until it has settled', async () => {
  const { engine } = await createStage(new AutoExposureFilter({ brightenTime: 0.2, darkenTime: 0.1 }));
  const drawnIn = await startOnDemand(engine);
  await drawnIn(100);
  expect(await drawnIn(10)).toBe(0);
  engine.viewPort.backgroundColor = 'white';
  expect((await drawnIn(100)) * 0.016).toBeCloseTo(5 * 0.2, 1);
});

test('without float targets, exposure and dithering each warn once', async () => {
  const { engine, draw, errors } = await createStage(new AutoExposureFilter(), new DitherFilter());
  engine.capabilities.formats.rgba16float = undefined;
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  await draw();
  await draw();
  expect(warnings).toEqual([expect.stringContaining('AutoExposureFilter'), expect.stringContaining('DitherFilter')]);
  expect(errors).toEqual([]);
});

test.each([
  Promise.resolve(),
  { cube: { size: 2, values: new Float32Array(6) } },
  { curves: { size: 2, values: new Float32Array(6).fill(Number.NaN) } },
  { curves: { size: 2, values: new Float32Array(6), max: [1, 0, 1] } },
])('bad table %# is refused, and changes nothing', (table) => {
  const filter = new ColorTableFilter();
  expect(() => Object.assign(filter, { table })).toThrow(InvalidArgumentError);
  expect(filter.table).toBe(null);
});
