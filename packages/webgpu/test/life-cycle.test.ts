import { expect, onTestFinished, test, vi } from 'vitest';
import { isPending, prepareDraw, stubGlobals } from '../../testing/test/support/driver-rig.js';
import { webgpu } from '../src/index.js';
import { install, start } from './support/recording-device.js';

const TARGET = { colors: ['rgba8unorm'], samples: 1 } as const;

function report({ device }, message) {
  device.dispatchEvent(Object.assign(new Event('uncapturederror'), { error: { message } }));
}

test('a browser without WebGPU, or without an adapter, is refused with the reason', async () => {
  stubGlobals({ navigator: {} });
  await expect(webgpu().create({}, {})).rejects.toThrow('This browser has no WebGPU');
  install().refusals = 1;
  await expect(webgpu().create({}, {})).rejects.toThrow('no WebGPU adapter');
});

test('a device that fails at its first frame is destroyed before the real canvas is touched', async () => {
  const gpu = install();
  gpu.mapError = new Error('Gone.');
  const canvas = { getContext: vi.fn() };
  await expect(webgpu().create(canvas, {})).rejects.toThrow('failed as soon as it drew to a canvas: Gone.');
  expect(canvas.getContext).not.toHaveBeenCalled();
  expect(gpu.log.of('device.destroy')).toHaveLength(1);
});

test('a canvas with another kind of context is refused, and the device destroyed', async () => {
  const { log } = install();
  await expect(webgpu().create({ getContext: () => null }, {})).rejects.toThrow('context of another kind');
  expect(log.of('device.destroy')).toHaveLength(1);
});

test("the device is asked for the adapter's limits, and the canvas is opaque", async () => {
  const { driver, gpu, log } = await start({
    limits: { maxTextureDimension2D: 16384, maxStorageBufferBindingSize: 2 ** 30 },
  });
  expect(driver.capabilities).toMatchObject({
    maxTextureSize: 16384,
    maxTextureSize3D: 2048,
    maxTextureLayers: 256,
    maxUniformBlockSize: 65536,
    maxStorageBlockSize: 2 ** 28,
    maxColorTargets: 8,
  });
  expect(log.of('context.configure').at(-1)).toEqual([
    { device: gpu.device, format: 'bgra8unorm', alphaMode: 'opaque' },
  ]);
});

test('without features, formats can do what the specification guarantees', async () => {
  const { formats } = (await start()).driver.capabilities;
  const all = { filterable: true, renderable: true, blendable: true, multisample: true };
  const drawnTo = { filterable: false, renderable: true, blendable: false, multisample: false };
  expect(formats).toMatchObject({
    'rgba8unorm-srgb': all,
    rgba16float: all,
    r32float: drawnTo,
    rg8uint: drawnTo,
    depth32float: { ...drawnTo, multisample: true },
    rg11b10ufloat: { filterable: true, renderable: false },
  });
  expect(Object.keys(formats).join()).not.toMatch(/bc\d|etc2|astc/);
});

test.each([
  ['float32-filterable', { rgba32float: { filterable: true, blendable: false } }],
  ['float32-blendable', { rgba32float: { filterable: false, blendable: true } }],
  ['rg11b10ufloat-renderable', { rg11b10ufloat: { renderable: true, multisample: true } }],
  ['texture-compression-astc', { 'astc-4x4-unorm-srgb': { filterable: true, renderable: false } }],
])('%s is asked for where it is offered, and adds its formats', async (feature, formats) => {
  const { driver, log } = await start({ features: [feature, 'shader-f16'] });
  expect(log.of('adapter.requestDevice')[0][0].requiredFeatures).toEqual([feature]);
  expect(driver.capabilities.formats).toMatchObject(formats);
});

test('errors are reported as they come, except those that a loss explains', async () => {
  const { rig, gpu } = await start();
  report(gpu, 'Too many levels.');
  report(gpu, 'The buffer is invalid');
  gpu.lose('');
  await isPending(rig.lost);
  expect(rig.errors).toEqual(['WebGPU reported: Too many levels.']);
});

test('what is open at a loss rejects, but only after `lost` has been called', async () => {
  const { rig, gpu } = await start();
  gpu.mapError = new DOMException('Aborted.', 'AbortError');
  gpu.pipelineError = new Error('Invalid.');
  const open = [rig.read(rig.texture({})), prepareDraw(rig, TARGET, {})];
  const lossesSeen = Promise.all(open.map((promise) => promise.catch(() => rig.losses)));
  await new Promise((resolve) => setImmediate(resolve));
  gpu.lose('Unplugged.');
  expect(await rig.lost).toBe('The WebGPU device was lost. Unplugged.');
  expect(await lossesSeen).toEqual([1, 1]);
  gpu.pipelineError = undefined;
  await expect(prepareDraw(rig, TARGET, {})).rejects.toThrow('lost or disposed');
});

test('after a loss the driver waits for an adapter, and the old one leaves the canvas alone', async () => {
  const { rig, driver: old, gpu, log } = await start();
  const { handle } = rig.texture({});
  gpu.lose('');
  await rig.lost;
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  gpu.refusals = 3;
  await Promise.all([rig.connect(), vi.runAllTimersAsync()]);
  expect(log.of('context.configure').at(-1)[0].device).toBe(gpu.device);
  expect((await log.during(() => [old.present(handle), old.dispose()])).matching(/^context/)).toEqual([]);
});

test('dispose frees the canvas and the device, and is no loss', async () => {
  const { rig, driver, gpu, log } = await start();
  expect((await log.during(() => driver.dispose())).names).toEqual(['context.unconfigure', 'device.destroy']);
  report(gpu, 'Too late.');
  expect(await isPending(rig.lost)).toBe(true);
  expect(rig.errors).toEqual([]);
});

test("a driver takes the canvas back when it draws, and does not take another's away", async () => {
  const { rig, driver: first, log } = await start();
  const { handle } = rig.texture({});
  await rig.connect();
  const second = rig.driver;
  const calls = async (action) => (await log.during(action)).names.filter((name) => name.includes('configure'));
  expect(await calls(() => [first.present(handle), first.present(handle)])).toEqual(['context.configure']);
  expect(await calls(() => second.dispose())).toEqual([]);
  expect(await calls(() => first.dispose())).toEqual(['context.unconfigure']);
});
