// The headless driver runs no kernel. Results are checked in screenshot-tests/tests/primitives.spec.ts.
import {
  DisposedError,
  Engine,
  IndexOutOfRangeError,
  InvalidArgumentError,
  ShaderStorageBufferObject,
  UniformBufferObject,
} from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Compaction, Histogram, KeySort, PrefixSum, Reduction } from '../src/index.js';

async function start(nativeCompute = false) {
  const factory = headless({ capabilities: { nativeCompute } });
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  return { engine, dispatches: () => factory.driver.currentFrame.dispatches };
}

const words = (count) => new ShaderStorageBufferObject(4 * count);

test('bad options are named', async () => {
  const { engine } = await start();
  await expect(Reduction.create(engine, { operation: 'mean' })).rejects.toThrow(/one of sum, min, max, not "mean"/);
  await expect(PrefixSum.create(engine, { type: 'vec4' })).rejects.toThrow(InvalidArgumentError);
  await expect(KeySort.create(engine, { bits: 33 })).rejects.toThrow(/from 1 to 32/);
  await expect(KeySort.create(engine, { type: 'float', bits: 16 })).rejects.toThrow(/all 32 bits/);
  await expect(Histogram.create({ type: 'float' })).rejects.toThrow(/with an engine/);
});

test.each([false, true])('bad input is refused before any dispatch, with nativeCompute %s', async (native) => {
  const { engine, dispatches } = await start(native);
  const types = [Reduction, PrefixSum, Compaction, Histogram, KeySort];
  const [sum, scan, compaction, histogram, sort] = await Promise.all(types.map((type) => type.create(engine)));
  const [values, other, short] = [words(5000), words(5000), words(2)];
  const refusals = [
    [sum, { values, result: short, resultIndex: 2 }, IndexOutOfRangeError],
    [sum, { values, result: short, resultIndex: -1 }, InvalidArgumentError],
    [sum, { values, result: short, count: 5001 }, /values has 5000 elements, and needs 5001/],
    [sum, { values, result: new UniformBufferObject(16) }, /result must be a storage buffer/],
    [scan, { values, sums: values }, /values and sums must be different/],
    [scan, { values, sums: short }, IndexOutOfRangeError],
    [scan, { values, sums: other, count: 1.5 }, InvalidArgumentError],
    [compaction, { flags: values, indices: short, total: other }, /indices has 2 elements/],
    [histogram, { values, bins: short, binWidth: 0 }, /binWidth above 0/],
    [histogram, { values, bins: short, binWidth: 0.5 }, /whole number/],
    [histogram, { values, bins: short, min: -1 }, /min must be a whole number from 0/],
    [sort, { keys: values }, /keysOnly/],
    [sort, { keys: values, values: short }, IndexOutOfRangeError],
  ];
  for (const [primitive, input, error] of refusals) expect(() => primitive.dispatch(input)).toThrow(error);
  expect(dispatches()).toEqual([]);
  sort.dispose();
  expect(() => sort.dispatch({ keys: values, values: other })).toThrow(DisposedError);
});

test.each([false, true])(
  'inputs may take turns, and counts change, with no upload, with nativeCompute %s',
  async (native) => {
    const { engine } = await start(native);
    const sort = await KeySort.create(engine);
    const inputs = [70_000, 300].map((count) => ({ keys: words(count), values: words(count) }));
    const uploadOf = (share) => {
      const once = {
        render: () => inputs.map((input) => sort.dispatch({ ...input, count: (share * input.keys.size) / 4 })),
      };
      engine.states.attach(once);
      engine.renderFrame(0);
      engine.states.detach(once);
      return engine.stats.uploadedBytes;
    };
    expect(uploadOf(1)).toBeGreaterThan(70_000);
    expect([uploadOf(0.5), uploadOf(1)]).toEqual([0, 0]);
  },
);

test('fewer bits take fewer passes of the radix sort', async () => {
  const { engine, dispatches } = await start(true);
  const input = { keys: words(100), values: words(100) };
  (await KeySort.create(engine, { bits: 8 })).dispatch(input);
  const few = dispatches().length;
  (await KeySort.create(engine)).dispatch(input);
  expect(dispatches().length - few).toBe(4 * few);
});
