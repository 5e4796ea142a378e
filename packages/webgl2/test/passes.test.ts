import { expect, test } from 'vitest';
import { GL } from './support/constants.js';
import { start } from './support/recording-context.js';

const BACK_BUFFER = { depth: 'depth24plus-stencil8', samples: 4 } as const;
const CLEAR = { clearColor: [0.25, 0.5, 0.75, 1], clearDepth: 0.5, clearStencil: 3 };
const CONTENTS = /^(clear|blit|invalidate|drawArrays)/;

async function withPasses() {
  const started = await start();
  const pass = (surface, options) => started.log.during(() => started.rig.render(surface, options));
  return { ...started, pass };
}

test('a pass clears what it names, and nothing else', async () => {
  const { rig, pass } = await withPasses();
  const surface = rig.surface(8, 4, { depth: 'depth24plus-stencil8' });
  expect((await pass(surface, CLEAR)).matching(CONTENTS)).toEqual([
    ['clearBufferfv', GL.COLOR, 0, CLEAR.clearColor],
    ['clearDepth', 0.5],
    ['clearStencil', 3],
    ['clear', GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT],
  ]);
  expect((await pass(surface, { clearDepth: 0 })).of('clear')).toEqual([[GL.DEPTH_BUFFER_BIT]]);
  expect((await pass(surface, { clearStencil: 0 })).of('clear')).toEqual([[GL.STENCIL_BUFFER_BIT]]);
  expect((await pass(surface, {})).names).toEqual(['bindFramebuffer']);
});

test('each colour attachment is cleared by the call for its type', async () => {
  const { rig, pass } = await withPasses();
  const surface = rig.surfaceOn(['rgba8unorm', 'r32uint', 'r32sint'].map((format) => rig.texture({ format })));
  const clearColor = [1, 2, 3, 4];
  expect((await pass(surface, { clearColor })).matching(/^(clear|drawBuffers)/)).toEqual([
    ['drawBuffers', [0, 1, 2].map((index) => GL.COLOR_ATTACHMENT0 + index)],
    ['clearBufferfv', GL.COLOR, 0, clearColor],
    ['clearBufferuiv', GL.COLOR, 1, clearColor],
    ['clearBufferiv', GL.COLOR, 2, clearColor],
  ]);
});

test('masks and the scissor, which GL applies to clears and blits, are opened first', async () => {
  const { rig, driver, log, pass } = await withPasses();
  const surface = rig.surface(8, 4, BACK_BUFFER);
  const face = { compare: 'always', fail: 'keep', depthFail: 'keep', pass: 'keep' };
  const state = { colorMask: 0, depthWrite: false, stencil: { front: face, back: face, readMask: 1, writeMask: 1 } };
  await rig.render(surface, {}, { state, before: () => driver.setScissor(1, 1, 2, 2) });
  expect(log.matching(/^(scissor|blit)/).slice(-2)).toEqual([
    ['scissor', 0, 0, 8, 4],
    ['blitFramebuffer', 0, 0, 8, 4, 0, 0, 8, 4, GL.COLOR_BUFFER_BIT, GL.NEAREST],
  ]);
  expect((await pass(surface, CLEAR)).matching(/Mask$|^clearBuffer/)).toEqual([
    ['depthMask', true],
    ['colorMask', true, true, true, true],
    ['stencilMask', 255],
    ['clearBufferfv', GL.COLOR, 0, CLEAR.clearColor],
  ]);
});

test('an attachment that the shader does not write is taken out of the draw buffers', async () => {
  const { rig, log } = await withPasses();
  const fragment = 'layout(location = 1) out vec4 second; void main() { second = vec4(1.0); }';
  await rig.render(rig.surfaceOn([rig.texture({}), rig.texture({})]), {}, { fragment }, { fragment });
  expect(log.of('drawBuffers')).toEqual([[[GL.NONE, GL.COLOR_ATTACHMENT0 + 1]]]);
});

test('each multisampled attachment is resolved to its own texture', async () => {
  const { rig, context, log, pass } = await withPasses();
  const [first, second, depth] = ['rgba8unorm', 'rg8unorm', 'depth32float'].map((format) => rig.texture({ format }));
  const made = await log.during(() => rig.surfaceOn([first, second], { depth, samples: 4 }));
  expect(made.of('renderbufferStorageMultisample')).toEqual(
    [GL.RGBA8, GL.RG8, GL.DEPTH_COMPONENT32F].map((format) => [GL.RENDERBUFFER, 4, format, 1, 1]),
  );
  const calls = await pass(rig.surfaceOn([first, second], { depth, samples: 4 }), {});
  expect(calls.of('readBuffer').flat()).toEqual([GL.COLOR_ATTACHMENT0, GL.COLOR_ATTACHMENT0 + 1, GL.NONE]);
  const masks = calls.of('blitFramebuffer').map((args) => args[8]);
  expect(masks).toEqual([GL.COLOR_BUFFER_BIT, GL.COLOR_BUFFER_BIT, GL.DEPTH_BUFFER_BIT]);
  const blits = context.bindings.slice(-3);
  expect(new Set(blits.map(({ read }) => read))).toEqual(new Set([calls.of('bindFramebuffer')[0][1]]));
  expect(new Set(blits.map(({ draw }) => draw)).size).toBe(3);
});

test('a pass that discards invalidates its own framebuffer, after the resolve', async () => {
  const { rig, context, pass } = await withPasses();
  const surface = rig.surface(8, 4, BACK_BUFFER);
  expect((await pass(surface, CLEAR)).of('invalidateFramebuffer')).toEqual([]);
  const calls = await pass(surface, { ...CLEAR, discard: true });
  expect(calls.names.slice(-2)).toEqual(['blitFramebuffer', 'invalidateFramebuffer']);
  expect(calls.of('invalidateFramebuffer')).toEqual([
    [GL.READ_FRAMEBUFFER, [GL.COLOR_ATTACHMENT0, GL.DEPTH_STENCIL_ATTACHMENT]],
  ]);
  expect(context.bindings.at(-1).read).toBe(calls.of('bindFramebuffer')[0][1]);
  const again = await pass(surface, { ...CLEAR, discard: true });
  expect(again.matching(/^(create|drawArrays)/)).toEqual([]);
});

test('textures that are drawn to directly are never invalidated', async () => {
  const { rig, pass } = await withPasses();
  const owning = rig.surface(1, 1, { depth: 'depth24plus' });
  expect((await pass(owning, { discard: true })).matching(CONTENTS)).toEqual([
    ['invalidateFramebuffer', GL.READ_FRAMEBUFFER, [GL.DEPTH_ATTACHMENT]],
  ]);
  const direct = rig.surfaceOn([rig.texture({})], { depth: rig.texture({ format: 'depth24plus' }) });
  await pass(direct, { discard: true });
  expect((await pass(direct, { discard: true })).matching(CONTENTS)).toEqual([]);
});

test('a pass that loads what was discarded draws the samples back, and then clears depth and stencil', async () => {
  const { rig, pass } = await withPasses();
  const surface = rig.surface(8, 4, BACK_BUFFER);
  await pass(surface, { discard: true });
  const calls = await pass(surface, { discard: true });
  expect(calls.matching(CONTENTS).slice(0, 4)).toEqual([
    ['drawArrays', GL.TRIANGLES, 0, 3],
    ['clearDepth', 1],
    ['clearStencil', 0],
    ['clear', GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT],
  ]);
  expect(calls.of('bindTexture')).toEqual([[GL.TEXTURE_2D, surface.texture.handle.native]]);
  expect((await pass(surface, {})).matching(/^create/)).toEqual([]);
  expect((await pass(surface, {})).matching(/^(clear|drawArrays)/)).toEqual([]);
});

test('a target that is made during a pass takes neither its draws nor its discard', async () => {
  const { rig, context, log } = await withPasses();
  const surface = rig.surface(1, 1, { depth: 'depth24plus' });
  const before = () => rig.surface(2, 2, BACK_BUFFER);
  const calls = await log.during(() => rig.render(surface, { discard: true }, { before }));
  const [[, own]] = calls.of('bindFramebuffer');
  expect(context.bindings.slice(-2)).toMatchObject([
    { name: 'drawArraysInstanced', draw: own },
    { name: 'invalidateFramebuffer', read: own },
  ]);
});

test('present draws the texture over the whole canvas', async () => {
  const { rig, driver, context, log } = await withPasses();
  await rig.render(rig.surface(2, 2), {});
  const { handle } = rig.texture({ width: 8, height: 4 });
  const calls = await log.during(() => driver.present(handle));
  expect(calls.of('viewport')).toEqual([[0, 0, 8, 4]]);
  expect(calls.of('bindTexture')).toEqual([[GL.TEXTURE_2D, handle.native]]);
  expect(context.bindings.at(-1)).toMatchObject({ name: 'drawArrays', draw: null });
});

test('present scales the picture to a drawing buffer that is smaller than the canvas', async () => {
  const { rig, driver, context, log } = await withPasses();
  Object.assign(context.gl, { drawingBufferWidth: 4, drawingBufferHeight: 3 });
  const { handle } = rig.texture({ width: 8, height: 4 });
  const calls = await log.during(() => driver.present(handle));
  expect(calls.of('viewport')).toEqual([[0, 0, 4, 3]]);
  expect(calls.of('shaderSource').at(-1)[1]).toContain('texture(source, place)');
});

test('a pass is timed in milliseconds, unless the clock was disturbed', async () => {
  const { rig, driver, context, log } = await start({ extensions: ['EXT_disjoint_timer_query_webgl2'] });
  const surface = rig.surface(1, 1);
  const times = [];
  const frame = async () => {
    await rig.render(surface, { onTime: (time) => times.push(time) });
    driver.present(surface.texture.handle);
    return log.of('beginQuery').length;
  };
  await expect.poll(frame).toBe(1);
  expect(times).toEqual([]);
  context.queryResult = 2_500_000;
  await frame();
  expect(times).toEqual([2.5, 2.5]);
  context.parameters[GL.GPU_DISJOINT_EXT] = true;
  await frame();
  expect(times).toHaveLength(2);
  expect([...context.live].filter(({ made }) => made === 'createQuery')).toEqual([]);
});
