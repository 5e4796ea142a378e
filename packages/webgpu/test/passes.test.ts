import { expect, test } from 'vitest';
import { start } from './support/recording-device.js';

const BACK_BUFFER = { depth: 'depth24plus-stencil8', samples: 4 } as const;
const CLEAR = { clearColor: [0.25, 0.5, 0.75, 1], clearDepth: 0.5, clearStencil: 3 };

async function withPasses(options?) {
  const started = await start(options);
  const { rig, log } = started;
  /** The descriptors of the render passes that one pass of the contract becomes. */
  const pass = async (surface, options) =>
    (await log.during(() => rig.render(surface, options))).of('encoder.beginRenderPass').flat();
  return { ...started, pass };
}

/** The load and store operations of colour, depth and stencil. */
function operations({ colorAttachments, depthStencilAttachment: depth }) {
  const pairs = colorAttachments.map(({ loadOp, storeOp }) => [loadOp, storeOp]);
  pairs.push([depth?.depthLoadOp, depth?.depthStoreOp], [depth?.stencilLoadOp, depth?.stencilStoreOp]);
  return pairs.filter(([load, store]) => load || store).map((pair) => pair.join(' '));
}

test('a pass clears what it names, and loads the rest', async () => {
  const { rig, pass } = await withPasses();
  const surface = rig.surface(8, 4, { depth: 'depth24plus-stencil8' });
  const [all] = await pass(surface, CLEAR);
  expect(operations(all)).toEqual(['clear store', 'clear store', 'clear store']);
  expect(all.colorAttachments[0].clearValue).toEqual(CLEAR.clearColor);
  expect(all.depthStencilAttachment).toMatchObject({ depthClearValue: 0.5, stencilClearValue: 3 });
  expect((await pass(surface, { clearDepth: 0 })).map(operations)).toEqual([
    ['load store', 'clear store', 'load store'],
  ]);
  expect((await pass(surface, { clearStencil: 0 })).map(operations)).toEqual([
    ['load store', 'load store', 'clear store'],
  ]);
});

test('depth without stencil is given no stencil operations, which WebGPU would refuse', async () => {
  const { rig, pass } = await withPasses();
  const passes = await pass(rig.surface(1, 1, { depth: 'depth32float' }), { ...CLEAR, discard: true });
  expect(passes.map(operations)).toEqual([['clear store', 'clear discard']]);
});

test('new depth is cleared to 1 in every level and layer', async () => {
  const { rig, log } = await withPasses();
  const shape = { format: 'depth16unorm', dimension: '2d-array', width: 2, height: 2, layers: 2, levels: 2 };
  const calls = await log.during(() => rig.texture(shape));
  const clears = calls.of('encoder.beginRenderPass').map(
    ([
      {
        depthStencilAttachment: { view, depthLoadOp, depthClearValue },
      },
    ]) => `${view.baseMipLevel} ${view.baseArrayLayer} ${depthLoadOp} ${depthClearValue}`,
  );
  expect(clears).toEqual(['0 0 clear 1', '0 1 clear 1', '1 0 clear 1', '1 1 clear 1']);
  expect(calls.names.at(-1)).toBe('queue.submit');
});

test('a multisampled pass that discards is one render pass, which resolves and stores nothing', async () => {
  const { rig, log, pass } = await withPasses();
  const surface = rig.surface(8, 4, BACK_BUFFER);
  expect((await pass(surface, CLEAR)).map(operations)).toEqual([['clear store', 'clear store', 'clear store']]);
  const passes = await pass(surface, { ...CLEAR, discard: true });
  expect(passes.map(operations)).toEqual([['clear discard', 'clear discard', 'clear discard']]);
  const [{ view, resolveTarget }] = passes[0].colorAttachments;
  expect(view.texture).toMatchObject({ sampleCount: 4, size: [8, 4], format: 'rgba8unorm' });
  expect(resolveTarget.texture).toBe(surface.texture.handle.native);
  const again = await log.during(() => pass(surface, { ...CLEAR, discard: true }));
  expect(again.names).toEqual(['encoder.beginRenderPass', 'pass.end']);
});

test('textures that are drawn to directly are always stored and loaded', async () => {
  const { rig, pass } = await withPasses();
  const surface = rig.surfaceOn([rig.texture({})], { depth: rig.texture({ format: 'depth24plus-stencil8' }) });
  await pass(surface, { discard: true });
  expect((await pass(surface, { discard: true })).map(operations)).toEqual([
    ['load store', 'load store', 'load store'],
  ]);
});

test('multisampled depth is stored for the pass that resolves it, yet counts as discarded', async () => {
  const { rig, pass } = await withPasses();
  const depth = rig.texture({ format: 'depth24plus-stencil8' });
  const surface = rig.surfaceOn([rig.texture({})], { depth, samples: 4 });
  const [main, resolve] = await pass(surface, { ...CLEAR, discard: true });
  expect(operations(main)).toEqual(['clear discard', 'clear store', 'clear discard']);
  expect(resolve.depthStencilAttachment.view.texture).toBe(depth.handle.native);
  const [next] = await pass(surface, { clearColor: CLEAR.clearColor });
  expect(next.depthStencilAttachment).toMatchObject({ depthLoadOp: 'clear', depthClearValue: 1 });
});

test('a pass that loads what was discarded comes after a draw from the texture into the samples', async () => {
  const { rig, log, pass } = await withPasses();
  const surface = rig.surface(8, 4, BACK_BUFFER);
  await pass(surface, { ...CLEAR, discard: true });
  const [restore, main] = await pass(surface, { discard: true });
  // A texture cannot be read in a pass that resolves to it.
  expect(restore.colorAttachments).toEqual([
    { view: main.colorAttachments[0].view, loadOp: 'clear', storeOp: 'store' },
  ]);
  expect(log.of('pass.setPipeline').at(-1)[0].multisample).toEqual({ count: 4 });
  expect(log.of('pass.setBindGroup').at(-1)[1].entries[0].resource.texture).toBe(surface.texture.handle.native);
  expect(operations(main)).toEqual(['load discard', 'clear discard', 'clear discard']);
  expect(main.depthStencilAttachment).toMatchObject({ depthClearValue: 1, stencilClearValue: 0 });
  expect((await log.during(() => pass(surface, {}))).matching(/create/)).toEqual([]);
  expect((await pass(surface, {})).map(operations)).toEqual([['load store', 'load store', 'load store']]);
});

test('a 3D slice is drawn to by `depthSlice`, and resolved by way of a copy', async () => {
  const { rig, log, pass } = await withPasses();
  const volume = rig.texture({ dimension: '3d', width: 2, height: 2, layers: 4 });
  expect((await pass(rig.surfaceOn([volume], { layer: 3 }), {}))[0].colorAttachments[0].depthSlice).toBe(3);
  const [{ colorAttachments }] = await pass(rig.surfaceOn([volume], { layer: 3, samples: 4 }), {});
  expect(log.calls.at(-1)).toEqual([
    'encoder.copyTextureToTexture',
    { texture: colorAttachments[0].resolveTarget.texture },
    { texture: volume.handle.native, mipLevel: 0, origin: [0, 0, 3] },
    [2, 2],
  ]);
});

test('a frame of several passes is submitted once, by present, which draws to the canvas', async () => {
  const { rig, driver, log, pass } = await withPasses();
  const surface = rig.surface(1, 1);
  const calls = await log.during(async () => {
    await pass(surface, CLEAR);
    await pass(surface, {});
    driver.present(surface.texture.handle);
  });
  expect(calls.of('queue.submit')).toHaveLength(1);
  expect(calls.names.at(-1)).toBe('queue.submit');
  expect(calls.of('encoder.beginRenderPass')[2][0].colorAttachments[0].view.texture).toBe(rig.canvas.texture);
});

test('a pass is timed in milliseconds where the device has timestamps', async () => {
  const { rig, driver, gpu, pass } = await withPasses({ features: ['timestamp-query'] });
  const surface = rig.surface(1, 1);
  const times = [];
  const timed = async () => (await pass(surface, { onTime: (time) => times.push(time) }))[0].timestampWrites;
  await expect.poll(timed).toMatchObject({ beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 });
  expect((await pass(surface, {}))[0].timestampWrites).toBeUndefined();
  expect(await timed()).toMatchObject({ beginningOfPassWriteIndex: 2, endOfPassWriteIndex: 3 });
  // The clock is reset during the second.
  gpu.mapped = BigInt64Array.of(1_000_000n, 3_500_000n, 4_000_000n, 7n).buffer;
  driver.present(surface.texture.handle);
  await expect.poll(() => times).toEqual([2.5]);
});
