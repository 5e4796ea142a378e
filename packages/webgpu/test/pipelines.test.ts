import { expect, onTestFinished, test, vi } from 'vitest';
import { prepareDraw, SAMPLING } from '../../testing/test/support/driver-rig.js';
import { STAGE, start } from './support/recording-device.js';

const TARGET = { colors: ['rgba8unorm'], samples: 1 } as const;
const FACE = { compare: 'less', fail: 'zero', depthFail: 'invert', pass: 'replace' };

/** The descriptor that WebGPU is given. */
async function describePipeline(spec, target = {}) {
  const { rig, log } = await start();
  await prepareDraw(rig, { ...TARGET, ...target }, spec);
  return log.of('device.createRenderPipelineAsync')[0][0];
}

test('the front face is swapped, because the vertex stage mirrors every triangle', async () => {
  const pipeline = await describePipeline({ topology: 'triangle-strip', state: { cull: 'back' } }, { samples: 4 });
  expect(pipeline.primitive).toEqual({ topology: 'triangle-strip', cullMode: 'back', frontFace: 'cw' });
  expect(pipeline.multisample).toEqual({ count: 4 });
  expect(pipeline.depthStencil).toBeUndefined();
  const attributes = [0, 1].map((index) => ({ shaderLocation: index, format: 'float32x4', offset: 16 * index }));
  expect(pipeline.vertex.buffers).toEqual([{ arrayStride: 32, stepMode: 'vertex', attributes }]);
});

test('depth bias and stencil are passed on only where WebGPU allows them', async () => {
  const state = {
    depthBias: { factor: 1.5, units: 2 },
    stencil: { front: FACE, back: { ...FACE, pass: 'keep' }, readMask: 3, writeMask: 5 },
  };
  const always = { depthCompare: 'always', depthWriteEnabled: true };
  const face = { compare: 'less', failOp: 'zero', depthFailOp: 'invert' };
  expect((await describePipeline({ state }, { depth: 'depth24plus-stencil8' })).depthStencil).toEqual({
    ...always,
    format: 'depth24plus-stencil8',
    depthBias: 2,
    depthBiasSlopeScale: 1.5,
    stencilFront: { ...face, passOp: 'replace' },
    stencilBack: { ...face, passOp: 'keep' },
    stencilReadMask: 3,
    stencilWriteMask: 5,
  });
  const lines = await describePipeline({ state, topology: 'line-list' }, { depth: 'depth24plus' });
  expect(lines.depthStencil).toEqual({ ...always, format: 'depth24plus' });
});

test('integers are not blended, `max` takes factors of one, and a target without an output is masked', async () => {
  const fragment =
    'layout(location = 0) out vec4 a; layout(location = 1) out uvec4 b; void main() { a = vec4(1); b = uvec4(1); }';
  const factors = { source: 'src-alpha', destination: 'dst' };
  const blend = { color: { operation: 'subtract', ...factors }, alpha: { operation: 'max', ...factors } };
  const pipeline = await describePipeline(
    { fragment, state: { blend, colorMask: 7 } },
    { colors: ['rgba8unorm', 'r32uint', 'r8unorm'] },
  );
  expect(pipeline.fragment.targets).toEqual([
    {
      format: 'rgba8unorm',
      writeMask: 7,
      blend: {
        color: { operation: 'subtract', srcFactor: 'src-alpha', dstFactor: 'dst' },
        alpha: { operation: 'max', srcFactor: 'one', dstFactor: 'one' },
      },
    },
    { format: 'r32uint', writeMask: 7 },
    { format: 'r8unorm', writeMask: 0 },
  ]);
});

test.each([
  ['sampler2D', 'texture(it, vec2(0))', [], { sampleType: 'float', viewDimension: '2d' }, 'filtering'],
  [
    'samplerCube',
    'texture(it, vec3(1))',
    ['it'],
    { sampleType: 'unfilterable-float', viewDimension: 'cube' },
    'non-filtering',
  ],
  [
    'sampler2DArrayShadow',
    'texture(it, vec4(0))',
    [],
    { sampleType: 'depth', viewDimension: '2d-array' },
    'comparison',
  ],
  ['usampler3D', 'texelFetch(it, ivec3(0), 0)', [], { sampleType: 'uint', viewDimension: '3d' }, undefined],
])(
  'a %s gets the layout that WGSL demands, and a bind group to match',
  async (type, read, unfilterable, texture, sampler) => {
    const { rig, log } = await start();
    const fragment = `uniform ${type} it; out vec4 result; void main() { result = vec4(${read}); }`;
    const format = { uint: 'r32uint', depth: 'depth24plus' }[texture.sampleType] ?? 'rgba8unorm';
    const it = rig.sampled(
      rig.texture({ format, dimension: texture.viewDimension, layers: type === 'samplerCube' ? 6 : 1 }),
    );
    await rig.render(rig.surface(1, 1), {}, { fragment, unfilterable, bindings: { it } });
    const [, { layout, entries }] = log.of('pass.setBindGroup').at(-1);
    const visibility = STAGE.FRAGMENT;
    const samplers = sampler ? [{ binding: 1, visibility, sampler: { type: sampler } }] : [];
    expect(layout.entries).toEqual([{ binding: 0, visibility, texture }, ...samplers]);
    expect(entries.map(({ resource }) => resource.kind)).toEqual(sampler ? ['view', 'sampler'] : ['view']);
  },
);

test('a uniform binding covers just its block, and a group without resources is filled in', async () => {
  const { rig, log } = await start();
  const bindings = { Tint: rig.buffer('uniform', new Float32Array(1024)), picture: rig.sampled(rig.texture({})) };
  const pass = await rig.preparePass(
    rig.surface(1, 1),
    {},
    { fragment: SAMPLING, bindings, groups: { Tint: 1, picture: 1 } },
  );
  const [[zero, filler], [one, { entries }]] = (await log.during(pass)).of('pass.setBindGroup');
  expect([zero, one, filler.entries]).toEqual([0, 1, []]);
  expect(entries.map(({ resource }) => resource)).toContainEqual({ buffer: bindings.Tint.native, size: 16 });
});

test('shaders with equal resources share a layout', async () => {
  const { rig, log } = await start();
  for (const fragment of [SAMPLING, SAMPLING.replace('0.5', '0.25')]) rig.shaders.get({ fragment });
  expect([log.of('device.createPipelineLayout').length, log.of('device.createBindGroupLayout').length]).toEqual([2, 1]);
});

test("a refusal gives the compiler's errors, once it is clear that the device is not lost", async () => {
  const { rig, gpu } = await start();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  gpu.pipelineError = new Error('The module is invalid.');
  gpu.compileMessages = [
    { type: 'warning', lineNum: 1, message: 'unreachable' },
    { type: 'error', lineNum: 4, message: 'not today' },
  ];
  const refusal = expect(prepareDraw(rig, TARGET, {})).rejects.toThrow(
    /^WebGPU refused the pipeline: WGSL line 4: not today/,
  );
  await vi.runAllTimersAsync();
  await refusal;
});
