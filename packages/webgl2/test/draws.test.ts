import { expect, test } from 'vitest';
import { DEFAULT_LAYOUT, DEFAULT_STATE, SAMPLING, seededRandom, times } from '../../testing/test/support/driver-rig.js';
import { GL } from './support/constants.js';
import { start } from './support/recording-context.js';

/** The calls of each draw in one pass. */
async function callsOfDraws({ rig, driver, log }, ...specs) {
  const marks = [];
  const draws = specs.map((spec) => ({
    ...spec,
    draw() {
      (spec.draw ?? (() => driver.draw(0, 3, 1, 0)))();
      marks.push(log.calls.length);
    },
  }));
  const pass = await rig.preparePass(rig.surface(4, 4, { depth: 'depth24plus-stencil8' }), {}, ...draws);
  // Once beforehand, so that the vertex arrays have been pointed.
  pass();
  marks.splice(0, marks.length, log.calls.length);
  pass();
  return specs.map((_, index) => log.calls.slice(marks[index], marks[index + 1]));
}

function inputOf(rig, layouts = [DEFAULT_LAYOUT]) {
  return { layouts, buffers: layouts.map(() => ({ buffer: rig.buffer('vertex', new Float32Array(64)), offset: 0 })) };
}

test('a draw that changes mesh and texture costs three calls', async () => {
  const started = await start();
  const { rig } = started;
  const Tint = rig.buffer('uniform', new Float32Array(4));
  const picture = rig.sampled(rig.texture({}));
  const other = { ...picture, texture: rig.texture({}).handle };
  const [, same, changed] = await callsOfDraws(
    started,
    ...[picture, picture, other].map((picture) => ({ fragment: SAMPLING, bindings: { Tint, picture } })),
  );
  expect(same.map(([name]) => name)).toEqual(['bindVertexArray', 'drawArraysInstanced']);
  expect(changed.map(([name]) => name)).toEqual(['bindTexture', 'bindVertexArray', 'drawArraysInstanced']);
});

test('setting what is already set makes no call', async () => {
  const { rig, driver, log } = await start();
  const set = () => {
    driver.setViewport(1, 1, 2, 2, 0.25, 0.5);
    driver.setScissor(1, 0, 2, 3);
    driver.setStencilReference(5);
  };
  driver.beginPass({ target: rig.surface(4, 4).target });
  expect((await log.during(set)).calls).toEqual([
    ['viewport', 1, 1, 2, 2],
    ['depthRange', 0.25, 0.5],
    ['scissor', 1, 0, 2, 3],
  ]);
  expect((await log.during(set)).calls).toEqual([]);
});

const face = (compare, pass) => ({ compare, fail: 'keep', depthFail: 'invert', pass });
const part = (operation, source, destination) => ({ operation, source, destination });

/** Each choice for each part of a pipeline's state, with what GL must then hold. */
const CHOICES = {
  cull: [
    ['none', { [GL.CULL_FACE]: false }],
    ['front', { [GL.CULL_FACE]: true, cullFace: [GL.FRONT] }],
    ['back', { [GL.CULL_FACE]: true, cullFace: [GL.BACK] }],
  ],
  frontFace: [
    ['ccw', { frontFace: [GL.CCW] }],
    ['cw', { frontFace: [GL.CW] }],
  ],
  depthCompare: [
    ['always', { [GL.DEPTH_TEST]: true, depthFunc: [GL.ALWAYS] }],
    ['less-equal', { [GL.DEPTH_TEST]: true, depthFunc: [GL.LEQUAL] }],
  ],
  depthWrite: [true, false].map((write) => [write, { depthMask: [write] }]),
  colorMask: [
    [15, { colorMask: [true, true, true, true] }],
    [9, { colorMask: [true, false, false, true] }],
  ],
  depthBias: [
    [undefined, { [GL.POLYGON_OFFSET_FILL]: false }],
    [
      { factor: 1.5, units: 2 },
      { [GL.POLYGON_OFFSET_FILL]: true, polygonOffset: [1.5, 2] },
    ],
  ],
  blend: [
    [undefined, { [GL.BLEND]: false }],
    [
      { color: part('add', 'src-alpha', 'one-minus-src-alpha'), alpha: part('reverse-subtract', 'one', 'dst') },
      {
        [GL.BLEND]: true,
        blendEquationSeparate: [GL.FUNC_ADD, GL.FUNC_REVERSE_SUBTRACT],
        blendFuncSeparate: [GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA, GL.ONE, GL.DST_COLOR],
      },
    ],
  ],
  stencil: [
    [undefined, { [GL.STENCIL_TEST]: false }],
    [
      { front: face('less', 'increment-clamp'), back: face('equal', 'decrement-wrap'), readMask: 15, writeMask: 7 },
      {
        [GL.STENCIL_TEST]: true,
        stencilMask: [7],
        [`stencilFuncSeparate ${GL.FRONT}`]: [GL.LESS, 0, 15],
        [`stencilFuncSeparate ${GL.BACK}`]: [GL.EQUAL, 0, 15],
        [`stencilOpSeparate ${GL.FRONT}`]: [GL.KEEP, GL.INVERT, GL.INCR],
        [`stencilOpSeparate ${GL.BACK}`]: [GL.KEEP, GL.INVERT, GL.DECR_WRAP],
      },
    ],
  ],
};

test('whatever came before, GL holds the state of the pipeline at each draw', async () => {
  const { rig, log } = await start();
  const random = seededRandom(3);
  const picks = times(200, () => Object.entries(CHOICES).map(([key, all]) => [key, ...all[random(all.length)]]));
  await rig.render(rig.surface(1, 1), {}, ...picks.map((pick) => ({ state: Object.fromEntries(pick) })));
  const held = {};
  for (const [name, ...args] of log.calls) {
    if (name === 'enable' || name === 'disable') held[args[0]] = name === 'enable';
    else if (/^stencil\w+Separate/.test(name)) held[`${name} ${args[0]}`] = args.slice(1);
    else held[name] = args;
    if (name === 'drawArraysInstanced') for (const [, , wanted] of picks.shift()) expect(held).toMatchObject(wanted);
  }
  expect(picks).toEqual([]);
});

test('between pipelines, only the state that differs is set', async () => {
  const started = await start();
  const state = () =>
    structuredClone(Object.fromEntries(Object.entries(CHOICES).map(([key, all]) => [key, all[1][0]])));
  const [, equal, other] = await callsOfDraws(
    started,
    { state: state() },
    { state: state() },
    { state: { ...state(), depthWrite: DEFAULT_STATE.depthWrite } },
  );
  expect(equal).toHaveLength(2);
  expect(other.slice(0, -2)).toEqual([['depthMask', true]]);
});

test('the stencil reference is masked to 8 bits, where GL would clamp it', async () => {
  const { rig, driver, log } = await start();
  const state = { stencil: CHOICES.stencil[1][0] };
  await rig.render(rig.surface(1, 1), {}, { state, before: () => driver.setStencilReference(0x103) });
  expect(log.of('stencilFuncSeparate').at(-1)).toEqual([GL.BACK, GL.EQUAL, 3, 15]);
});

test.each([
  ['uint16', 'line-strip', [GL.LINE_STRIP, 6, GL.UNSIGNED_SHORT, 6, 2]],
  ['uint32', 'triangle-list', [GL.TRIANGLES, 6, GL.UNSIGNED_INT, 12, 2]],
])('the first %s index of a %s is given to GL in bytes', async (format, topology, expected) => {
  const { rig, driver, log } = await start();
  const input = { ...inputOf(rig), indices: { buffer: rig.buffer('index', new Uint32Array(16)), format } };
  await rig.render(rig.surface(1, 1), {}, { input, topology, draw: () => driver.draw(3, 6, 2, 0) });
  expect(log.of('drawElementsInstanced')).toEqual([expected]);
});

test('vertex formats become pointers, and only integers that stay integers use the integer call', async () => {
  const { rig, log } = await start();
  const formats = ['float32x3', 'unorm8x4', 'snorm16x2', 'float16x2', 'uint16x2', 'sint32'];
  const attributes = formats.map((format, location) => ({ location, format, offset: 12 * location }));
  await rig.render(rig.surface(1, 1), {}, { input: inputOf(rig, [{ stride: 72, perInstance: false, attributes }]) });
  expect(log.matching(/Pointer$/)).toEqual([
    ['vertexAttribPointer', 0, 3, GL.FLOAT, false, 72, 0],
    ['vertexAttribPointer', 1, 4, GL.UNSIGNED_BYTE, true, 72, 12],
    ['vertexAttribPointer', 2, 2, GL.SHORT, true, 72, 24],
    ['vertexAttribPointer', 3, 2, GL.HALF_FLOAT, false, 72, 36],
    ['vertexAttribIPointer', 4, 2, GL.UNSIGNED_SHORT, 72, 48],
    ['vertexAttribIPointer', 5, 1, GL.INT, 72, 60],
  ]);
});

test('a first instance or an offset moves only the pointers that it concerns, and only once', async () => {
  const { rig, driver, log } = await start();
  const layout = (location, stride, perInstance) => ({
    stride,
    perInstance,
    attributes: [{ location, format: 'float32x4', offset: 0 }],
  });
  const input = driver.createVertexInput(
    inputOf(rig, [layout(0, 16, false), layout(1, 32, true), layout(2, 0, false)]),
  );
  expect(log.of('vertexAttribDivisor')).toEqual([[1, 1]]);
  const moved = async (firstInstance) =>
    (await log.during(() => driver.draw(0, 3, 1, firstInstance)))
      .of('vertexAttribPointer')
      .map((args) => [args[0], args[5]]);
  driver.setVertexInput(input);
  expect(await moved(0)).toHaveLength(2);
  expect(await moved(3)).toEqual([[1, 96]]);
  expect(await moved(3)).toEqual([]);
  driver.setVertexBufferOffset(0, 48);
  expect(await moved(3)).toEqual([[0, 48]]);
  driver.setVertexInput(input);
  expect(await moved(3)).toEqual([[0, 0]]);
});

test.each([
  ['float32x3', Float32Array.of(1.5, -2, 3), 'vertexAttrib4fv', [1.5, -2, 3, 1]],
  ['float16x4', Uint16Array.of(0x3c00, 0xc500, 1, 0x7c00), 'vertexAttrib4fv', [1, -5, 2 ** -24, Infinity]],
  ['unorm8x2', Uint8Array.of(51, 255, 9, 9), 'vertexAttrib4fv', [0.2, 1, 0, 1]],
  ['snorm16x2', Int16Array.of(-32768, 32767), 'vertexAttrib4fv', [-1, 1, 0, 1]],
  ['sint8x4', Int8Array.of(-128, 127, 0, -1), 'vertexAttribI4iv', [-128, 127, 0, -1]],
  ['uint32x2', Uint32Array.of(2 ** 32 - 1, 7), 'vertexAttribI4uiv', [2 ** 32 - 1, 7, 0, 1]],
])(
  '%s with a stride of 0 is set as a value, when it changes, and needs no divisor',
  async (format, data, call, value) => {
    const { rig, driver, log } = await start();
    const buffer = rig.buffer('vertex', data);
    const layouts = [{ stride: 0, perInstance: true, attributes: [{ location: 3, format, offset: 0 }] }];
    driver.setVertexInput(driver.createVertexInput({ layouts, buffers: [{ buffer, offset: 0 }] }));
    const draw = async () => (await log.during(() => driver.draw(0, 3, 1000, 0))).matching(/^vertexAttrib/);
    expect(await draw()).toEqual([[call, 3, value]]);
    expect(await draw()).toEqual([]);
    driver.writeBuffer(buffer, new Uint8Array(data.byteLength), 0, data.byteLength);
    expect((await draw())[0][2].slice(0, 2)).toEqual([0, 0]);
    expect(log.matching(/Divisor|AttribArray|getBufferSubData/)).toEqual([]);
  },
);
