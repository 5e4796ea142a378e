import { expect, test } from 'vitest';
import { isPending, prepareDraw, SAMPLING } from '../../testing/test/support/driver-rig.js';
import { GL } from './support/constants.js';
import { start } from './support/recording-context.js';

const PARALLEL = { extensions: ['KHR_parallel_shader_compile'] };
const TARGET = { colors: ['rgba8unorm'], samples: 1 } as const;
const TWO_BLOCKS = `
  layout(std140) uniform First { vec4 a; };
  layout(std140) uniform Second { vec4 b; };
  out vec4 result;
  void main() { result = a + b; }`;

function twoBlocks(rig) {
  const [First, Second] = [0, 1].map(() => rig.buffer('uniform', new Float32Array(4)));
  return { fragment: TWO_BLOCKS, bindings: { First, Second } };
}

test('nothing that would wait for the compiler is asked until it has finished', async () => {
  const { rig, context, log } = await start(PARALLEL);
  context.compiled = false;
  const draw = prepareDraw(rig, TARGET, {});
  expect(
    log
      .of('linkProgram')
      .at(-1)[0]
      .stages.map(({ type }) => type),
  ).toEqual([GL.VERTEX_SHADER, GL.FRAGMENT_SHADER]);
  expect(await isPending(draw)).toBe(true);
  const questions = log.matching(/^get(Program|Shader|Uniform|Active)/).map((call) => call[2]);
  expect(new Set(questions)).toEqual(new Set([GL.COMPLETION_STATUS_KHR]));
  context.compiled = true;
  await draw;
  expect(log.of('getProgramParameter').map(([, name]) => name)).toContain(GL.LINK_STATUS);
});

test('pipelines of one shader share its program, which is set up once', async () => {
  const { rig, log } = await start();
  const spec = twoBlocks(rig);
  const calls = await log.during(() => rig.render(rig.surface(1, 1), {}, spec, { ...spec, state: { cull: 'back' } }));
  expect(calls.of('createProgram')).toHaveLength(1);
  expect(calls.of('uniformBlockBinding')).toHaveLength(2);
});

test("each block reads its own buffer, whatever GL's numbering", async () => {
  const { rig, context, log } = await start();
  const spec = twoBlocks(rig);
  await rig.render(rig.surface(1, 1), {}, spec);
  const buffers = new Map(log.of('bindBufferBase').map(([, point, buffer]) => [point, buffer]));
  const blocks = log
    .of('uniformBlockBinding')
    .map(([program, index, point]) => [context.gl.getActiveUniformBlockName(program, index), buffers.get(point)]);
  expect(blocks).toEqual([
    [expect.stringContaining('First'), spec.bindings.First.native],
    [expect.stringContaining('Second'), spec.bindings.Second.native],
  ]);
});

test('a block that GL has dropped is passed over', async () => {
  const { rig, context, log } = await start();
  context.unusedBlocks = ['First'];
  await rig.render(rig.surface(1, 1), {}, twoBlocks(rig));
  expect(log.of('uniformBlockBinding').map((args) => args.slice(1))).toEqual([[0, 1]]);
});

test('a sampler is told the unit that its texture is bound to', async () => {
  const { rig, log } = await start();
  const picture = rig.sampled(rig.texture({}));
  const bindings = { picture, Tint: rig.buffer('uniform', new Float32Array(4)) };
  const calls = await log.during(await rig.preparePass(rig.surface(1, 1), {}, { fragment: SAMPLING, bindings }));
  const [[name, unit]] = log.of('uniform1i');
  expect(name).toContain('picture');
  expect(calls.matching(/^(activeTexture|bindTexture|bindSampler)/)).toEqual([
    ['activeTexture', GL.TEXTURE0 + unit],
    ['bindTexture', GL.TEXTURE_2D, picture.texture.native],
    ['bindSampler', unit, picture.sampler.native],
  ]);
});

test('a bind group follows a storage buffer through a resize', async () => {
  const { rig, driver, log } = await start();
  const fragment = 'readonly buffer Rows { vec4 rows[]; }; out vec4 result; void main() { result = rows[0]; }';
  const Rows = rig.buffer('storage', new Float32Array(4));
  const pass = await rig.preparePass(rig.surface(1, 1), {}, { fragment, bindings: { Rows } });
  pass();
  const old = Rows.native;
  driver.resizeBuffer(Rows, 64);
  expect(log.of('deleteTexture').at(-1)).toEqual([old]);
  expect((await log.during(pass)).of('bindTexture')).toEqual([[GL.TEXTURE_2D, Rows.native]]);
});

test("a refusal gives the browser's words beside the line, and leaves nothing behind", async () => {
  const { rig, driver, context } = await start();
  context.compileLog = "ERROR: 0:2: 'x' : not today";
  const before = [...context.live];
  const { shader } = rig.shaders.get({});
  const pipeline = driver.createPipeline({ shader, layouts: [], topology: 'point-list', state: {}, target: TARGET });
  await expect(pipeline).rejects.toThrow(
    /^WebGL2 refused the shader: .*\n2: [^\n]*\s+\^\^\^ ERROR: 0:2: 'x' : not today/s,
  );
  driver.destroyShader(shader);
  expect([...context.live]).toEqual(before);
});

test('a shader that is destroyed while it compiles is not waited for', async () => {
  const { rig, driver, context, log } = await start(PARALLEL);
  context.compiled = false;
  const draw = prepareDraw(rig, TARGET, {});
  driver.destroyShader(rig.shaders.get({}).shader);
  expect((await log.during(() => draw)).calls).toEqual([]);
});
