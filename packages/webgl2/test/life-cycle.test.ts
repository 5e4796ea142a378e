import { expect, test } from 'vitest';
import { isPending, prepareDraw, stubGlobals } from '../../testing/test/support/driver-rig.js';
import { webgl2 } from '../src/index.js';
import { GL } from './support/constants.js';
import { start } from './support/recording-context.js';

const TARGET = { colors: ['rgba8unorm'], samples: 1 } as const;

/** Makes one of nearly everything, and starts a frame with it. */
function useEverything(rig) {
  const surface = rig.surface(2, 2, { format: 'rgba16float', depth: 'depth24plus', samples: 4 });
  const texture = rig.texture({ width: 2, height: 2, levels: 2 }, new Uint8Array(16));
  rig.sampled(texture, { compare: 'less' });
  rig.buffer('storage', new Uint32Array(5));
  rig.driver.generateMipmaps(texture.handle);
  rig.driver.present(texture.handle);
  return [rig.render(surface, { discard: true }, {}), rig.read(texture)];
}

test('a browser or a canvas without WebGL2 is refused with the reason', async () => {
  const canvas = Object.assign(new EventTarget(), {
    getContext() {
      canvas.dispatchEvent(Object.assign(new Event('webglcontextcreationerror'), { statusMessage: 'Blocked.' }));
      return null;
    },
  });
  await expect(webgl2().create(canvas, {})).rejects.toThrow('This browser has no WebGL2.');
  stubGlobals({ WebGL2RenderingContext: class {} });
  await expect(webgl2().create(canvas, {})).rejects.toThrow(/gave no WebGL2 context.*Blocked\.$/);
});

test('the canvas is opaque, with no samples or depth of its own', async () => {
  const { log } = await start();
  expect(log.of('getContext')).toEqual([['webgl2', { alpha: false, antialias: false, depth: false }]]);
});

test('flat values come from the first vertex where GL can be told so', async () => {
  const { log } = await start({ extensions: ['WEBGL_provoking_vertex'] });
  expect(log.of('provokingVertexWEBGL')).toEqual([[GL.FIRST_VERTEX_CONVENTION_WEBGL]]);
});

test('a context with no extensions offers only what WebGL2 guarantees', async () => {
  const { driver } = await start({ parameters: { [GL.MAX_TEXTURE_SIZE]: 4096 } });
  const { formats, ...limits } = driver.capabilities;
  expect(limits).toMatchObject({
    maxTextureSize: 2048,
    maxTextureSize3D: 256,
    maxTextureLayers: 256,
    maxUniformBlockSize: 16384,
    maxColorTargets: 4,
    maxAnisotropy: 1,
  });
  const abilities = (format) => Object.keys(formats[format]).filter((ability) => formats[format][ability]);
  expect(abilities('rgba8unorm-srgb')).toEqual(['filterable', 'renderable', 'blendable', 'multisample']);
  expect(abilities('rgba16float')).toEqual(['filterable']);
  expect(abilities('r32float')).toEqual([]);
  expect(abilities('rg32sint')).toEqual(['renderable']);
  expect(abilities('depth16unorm')).toEqual(['renderable', 'multisample']);
  expect(Object.keys(formats).filter((format) => /^(bc|etc|astc)/.test(format))).toEqual([]);
});

test.each([
  ['EXT_color_buffer_float', { rg11b10ufloat: { renderable: true }, r32float: { renderable: true, blendable: false } }],
  ['EXT_color_buffer_half_float', { rg16float: { renderable: true }, rg11b10ufloat: { renderable: false } }],
  ['OES_texture_float_linear', { rgba32float: { filterable: true, renderable: false } }],
  ['WEBGL_compressed_texture_etc', { 'etc2-rgb8unorm': { filterable: true, renderable: false } }],
])('%s adds its formats, and is not turned on until one is used', async (extension, formats) => {
  const { rig, driver, log } = await start({ extensions: [extension] });
  expect(log.of('getExtension').flat()).not.toContain(extension);
  expect(driver.capabilities.formats).toMatchObject(formats);
  rig.texture({ format: Object.keys(formats)[0], width: 4, height: 4 });
  expect(log.of('getExtension').flat()).toContain(extension);
});

test('the slow question of samples is put only when it is needed, and once', async () => {
  const { driver, log } = await start({ extensions: ['EXT_color_buffer_float'] });
  expect(log.of('getInternalformatParameter')).toEqual([]);
  const { rgba16float } = driver.capabilities.formats;
  expect([rgba16float.multisample, rgba16float.multisample]).toEqual([true, true]);
  expect(log.of('getInternalformatParameter')).toEqual([[GL.RENDERBUFFER, GL.RGBA16F, GL.SAMPLES]]);
});

test('dispose deletes everything, rejects what is open, and hides later losses', async () => {
  const { rig, driver, context, log } = await start();
  context.signalled = false;
  const [frame, read] = useEverything(rig);
  await frame;
  driver.dispose();
  expect([...context.live]).toEqual([]);
  expect(log.of('useProgram').at(-1)).toEqual([null]);
  await expect(read).rejects.toThrow('lost or disposed');
  context.announceLoss();
  expect(rig.losses).toBe(0);
});

test('between a loss and its announcement nothing throws, and nothing rejects before `lost` is called', async () => {
  const { rig, context } = await start({ extensions: ['KHR_parallel_shader_compile'] });
  Object.assign(context, { compiled: false, signalled: false });
  const open = [prepareDraw(rig, TARGET, { unfilterable: ['another shader'] }), rig.read(rig.texture({}))];
  context.lost = true;
  open.push(...useEverything(rig));
  for (const promise of open) expect(await isPending(promise)).toBe(true);
  expect(context.announceLoss(), 'the event is cancelled, or the context would never return').toBe(true);
  expect(rig.losses).toBe(1);
  for (const { reason } of await Promise.allSettled(open)) expect(reason.message).toContain('lost or disposed');
});

test('a new driver waits for the context to return, and the old one no longer touches it', async () => {
  const { rig, driver: old, context, log } = await start();
  const { shaders } = rig;
  context.announceLoss();
  const connection = rig.connect();
  expect(await isPending(connection)).toBe(true);
  context.restore();
  await connection;
  await Promise.all(useEverything(rig));
  const { driver } = rig;
  Object.assign(rig, { driver: old, shaders });
  const calls = await log.during(async () => {
    const outcomes = await Promise.allSettled(useEverything(rig));
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    old.dispose();
  });
  expect(calls.calls).toEqual([]);
  rig.driver = driver;
  context.announceLoss();
  expect(rig.losses).toBe(2);
});

test('a disposed context is given up only when another canvas needs one', async () => {
  const options = { extensions: ['WEBGL_lose_context'] };
  const [working, disposed] = [await start(options), await start(options)];
  disposed.driver.dispose();
  expect(disposed.log.of('loseContext')).toHaveLength(0);
  await start(options);
  expect([working, disposed].map(({ log }) => log.of('loseContext').length)).toEqual([0, 1]);
});

test('two drivers on one canvas both hear of a loss, and its context stays theirs until both are disposed', async () => {
  const options = { extensions: ['WEBGL_lose_context'] };
  const { rig, driver: first, context, log } = await start(options);
  await rig.connect();
  await rig.connect();
  rig.driver.dispose();
  await start(options);
  expect(log.of('loseContext')).toEqual([]);
  context.announceLoss();
  expect(rig.losses).toBe(2);
  first.dispose();
});

test('a canvas gets alpha only with its first context', async () => {
  const { context } = await start();
  await expect(webgl2().create(context.gl.canvas, {}, { alpha: true })).rejects.toThrow('cannot give it alpha later');
});
