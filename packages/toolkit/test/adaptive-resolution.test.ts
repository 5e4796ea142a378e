import { expect, test } from 'vitest';
import { AdaptiveResolutionState } from '../src/index.js';

/** A display of ratio 2 and 60 Hz, on which a frame takes `cost(ratio)` seconds, rounded up to whole refreshes. */
function simulate(options, maxPixelRatio = Infinity) {
  const engine = {
    maxPixelRatio,
    framesDrawn: 0,
    get pixelRatio() {
      return Math.min(2, this.maxPixelRatio);
    },
  };
  const state = new AdaptiveResolutionState(options);
  state.initialize(undefined, engine);
  const run = (seconds, cost) => {
    const frames = [];
    for (let time = 0; time < seconds; ) {
      const tpf = Math.max(1, Math.ceil(60 * (cost?.(engine.pixelRatio) ?? 0))) / 60;
      frames.push({ tpf, ratio: engine.pixelRatio });
      engine.realTpf = tpf;
      state.update(tpf);
      if (cost) engine.framesDrawn++;
      state.postRender();
      time += tpf;
    }
    return frames;
  };
  return { engine, state, run };
}

const heavy = (ratio) => 0.016 * ratio ** 2;

test('it finds a ratio that holds the rate, tries higher ones ever more seldom, and recovers when the load goes', () => {
  const { engine, run } = simulate();
  run(30, heavy);
  const frames = run(30, heavy);
  expect(frames.filter(({ tpf }) => tpf > 1 / 59).length / frames.length).toBeLessThan(0.02);
  // The most that fits is 1.02, and one raise is 15%.
  expect(Math.min(...frames.map(({ ratio }) => ratio))).toBeGreaterThan(1.02 / 1.15);
  run(90, () => 0.001);
  expect(engine.maxPixelRatio).toBe(Infinity);
});

test('it gives the pixels back where fewer do not help', () => {
  const { engine, run } = simulate();
  run(5, () => 0.03);
  expect(new Set(run(20, () => 0.03).map(({ ratio }) => ratio))).toEqual(new Set([2]));
  expect(engine.maxPixelRatio).toBe(Infinity);
});

test("it keeps between its own floor and the application's limit, which a still picture and disabling restore", () => {
  const { engine, state, run } = simulate({ minPixelRatio: 0.75 }, 1.5);
  const slow = (ratio) => 0.05 * ratio ** 2;
  run(10, slow);
  expect(engine.pixelRatio).toBe(0.75);
  run(0.5);
  expect(engine.pixelRatio).toBe(1.5);
  expect(
    run(1, slow)
      .map(({ ratio }) => ratio)
      .lastIndexOf(1.5),
  ).toBe(2);
  state.enabled = false;
  expect(engine.maxPixelRatio).toBe(1.5);
});

test('a single hitch changes nothing', () => {
  const { run } = simulate();
  let frame = 0;
  expect(run(5, () => (++frame % 10 === 0 ? 0.2 : 0.01)).every(({ ratio }) => ratio === 2)).toBe(true);
});
