import {
  Box,
  BufferUsage,
  DeviceError,
  DeviceLimitError,
  DisposedError,
  Engine,
  Geometry,
  InputRate,
  InvalidArgumentError,
  LayoutMismatchError,
  MappableBuffer,
  Mesh,
  ShaderError,
  ShaderStorageBufferObject,
  Struct,
  Texture2D,
  UniformBufferObject,
  VertexBuffer,
} from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Kernel, KernelPass } from '../src/index.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const sourceOf = (declarations = '', body = '', size = 'local_size_x = 8') =>
  `layout(${size}) in;\nbuffer m_Data { uint data[]; }; uniform uint m_Step;\n${declarations}
  void main() { uint i = gl_GlobalInvocationID.x; data[i] += m_Step;\n${body} }`;
const COUNTING = sourceOf('buffer m_Count { uint count; };', 'atomicAdd(count, 1u);');

async function start(capabilities = {}) {
  const factory = headless({ capabilities });
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  const errors: Error[] = [];
  engine.on('error', (error) => errors.push(error));
  const data = new MappableBuffer(256, { usage: BufferUsage.Storage | BufferUsage.Vertex });
  const create = async (...parts) => (await Kernel.create(engine, { source: sourceOf(...parts) })).set('Data', data);
  const dispatches = () => factory.driver.currentFrame.dispatches;
  const steps = () => dispatches().map(({ uniforms }) => new Uint32Array(uniforms.buffer)[0]);
  const frame = async () => {
    await engine.ready();
    engine.renderFrame(0.25);
    return factory.driver.lastFrame;
  };
  return { engine, factory, errors, data, create, dispatches, steps, frame };
}

describe('values', () => {
  test('each dispatch takes them as they are at its call, laid out by std140', async () => {
    const { create, dispatches, frame } = await start();
    const kernel = await create(
      'uniform bool m_On; uniform float g_Time; uniform mat2 m_Turn; uniform ivec2 m_List[2];',
    );
    await frame();
    kernel
      .set('Step', 2 ** 32 - 1)
      .set('On', true)
      .set('Turn', [1, 2, 3, 4])
      .set('List', [
        [5, 6],
        [7, 8],
      ])
      .dispatch(2, 3);
    kernel.set('m_Step', 4).set('List', Int32Array.of(-1, 9)).set('Turn', null).dispatchFor(17).dispatch(0);
    const [first, second] = dispatches().map(({ uniforms }) => [...new Int32Array(uniforms.buffer)]);
    const bits = (value) => new Int32Array(Float32Array.of(value).buffer)[0];
    expect(first).toEqual([-1, 1, bits(0.25), 0, ...[1, 2, 0, 0, 3, 4, 0, 0].map(bits), 5, 6, 0, 0, 7, 8, 0, 0]);
    expect(second).toEqual([4, 1, bits(0.25), ...Array(9).fill(0), -1, 9, ...Array(6).fill(0)]);
    expect(dispatches().map(({ groups }) => groups)).toEqual([
      [2, 3, 1],
      [3, 1, 1],
    ]);
  });

  test.each([
    ['Stap', 1, 'no block or uniform m_Stap. Did you mean "Step"?'],
    ['Step', 1.5, 'm_Step is uint and takes a whole number, not 1.5.'],
    ['Step', undefined, 'not undefined'],
    ['Way', [1, 2], 'm_Way is vec3 and takes 3 numbers, not [1, 2].'],
    ['Data', new Float32Array(20), 'm_Data takes a buffer, such as a ShaderStorageBufferObject, not an array.'],
  ])('%s cannot be %s', async (name, value, message) => {
    const kernel = await (await start()).create('uniform vec3 m_Way;');
    expect(() => kernel.set(name, value)).toThrow(InvalidArgumentError);
    expect(() => kernel.set(name, value)).toThrow(message);
  });

  test('what is declared but not used may be set or left out', async () => {
    const { create, data, dispatches } = await start();
    const kernel = await create('buffer m_Spare { uint spare; }; uniform sampler2D m_Map;');
    kernel.set('Spare', data).dispatch(1);
    expect(Object.keys(dispatches()[0].bindings)).toEqual(['m_Data']);
  });
});

describe('named errors', () => {
  const READ = ['readonly buffer m_Other { vec4 other; };', 'data[i] = uint(other.x);'];
  const STORE = ['layout(r32f) writeonly uniform image2D m_Other;', 'imageStore(m_Other, ivec2(i, 0), vec4(0));'];
  const disposed = new ShaderStorageBufferObject(16);
  disposed.dispose();

  test.each([
    [READ, null, InvalidArgumentError, "kernel:3: m_Other has no buffer. Give it one with kernel.set('Other', …)."],
    [STORE, null, InvalidArgumentError, 'kernel:3: m_Other has no texture'],
    [READ, new ShaderStorageBufferObject(12), LayoutMismatchError, 'has 12 of the 16 bytes needed'],
    [READ, new UniformBufferObject(16), LayoutMismatchError, 'must be created with BufferUsage.Storage'],
    [
      READ,
      new ShaderStorageBufferObject(Struct.define({ a: 'ivec4' }).bind('std430')),
      LayoutMismatchError,
      'the type ivec4',
    ],
    [READ, new ShaderStorageBufferObject(2048), DeviceLimitError, 'has 2048 bytes, and the device allows 1024'],
    [READ, disposed, DisposedError, 'disposed'],
    [
      STORE,
      new Texture2D({ width: 1, height: 1 }),
      InvalidArgumentError,
      'needs a 2d texture of the format "r32float"',
    ],
  ])('for a binding (%#)', async (parts, value, kind, message) => {
    const { create, dispatches } = await start({ maxStorageBlockSize: 1024 });
    const kernel = (await create(...parts)).set('Other', value);
    expect(() => kernel.dispatch(1)).toThrow(kind);
    expect(() => kernel.dispatch(1)).toThrow(message);
    expect(dispatches()).toEqual([]);
  });

  test('for a dispatch', async () => {
    const { create, data } = await start();
    const kernel = await create();
    for (const groups of [[65536], [1, 1, 65536]]) expect(() => kernel.dispatch(...groups)).toThrow(DeviceLimitError);
    for (const groups of [[], [-1], [1, 0.5], [Number.NaN]])
      expect(() => kernel.dispatch(...groups)).toThrow(InvalidArgumentError);
    expect(() => kernel.dispatchIndirect(data)).toThrow('This device has no indirect dispatches');
    const twice = (await create(...READ)).set('Other', data);
    expect(() => twice.dispatch(1)).toThrow('m_Data is written, so m_Other cannot be the same buffer');
    const blind = await create('', 'data[i] = gl_GlobalInvocationID.y;');
    expect(() => blind.dispatch(1, 20000)).toThrow('20000 invocations may write one element');
    kernel.set('Data', new MappableBuffer(16, { usage: BufferUsage.Storage | BufferUsage.Index }));
    expect(() => kernel.dispatch(1)).toThrow('a kernel cannot write indices');
  });

  test('for a kernel that the device cannot run', async () => {
    const { create, engine } = await start({ nativeCompute: true });
    await expect(create('', '', 'local_size_x = 32, local_size_y = 16')).rejects.toThrow(
      '512 invocations in a work group',
    );
    await expect(create('', '', 'local_size_z = 128')).rejects.toThrow(DeviceLimitError);
    await expect(create('shared vec4 tile[1025];', 'tile[i]++;')).rejects.toThrow('16400 bytes of shared variables');
    await expect(Kernel.create(engine, {})).rejects.toThrow(InvalidArgumentError);
    await expect(Kernel.create(engine, { source: '#import "gone.glsl"', name: 'Blur' })).rejects.toThrow(
      'Blur:1:1: cannot import',
    );
    const plain = await start({ formats: { r32float: { filterable: false, renderable: false } } });
    await expect(plain.create(...STORE)).rejects.toThrow('cannot store "r32float" texels in m_Other');
  });

  test('for attributes that only the CPU could convert', async () => {
    const { create, engine, data } = await start();
    (await create()).dispatch(1);
    const positions = new VertexBuffer(InputRate.Vertex, Struct.define({ position: 'ivec4' }), data);
    engine.rootNode.attachChild(
      new Geometry('', new Mesh().addVertexBuffer(positions), await engine.createMaterial(UNSHADED)),
    );
    await expect(engine.ready()).rejects.toThrow('A kernel writes "Position"');
  });
});

describe('fallbacks', () => {
  test('a kernel that is not portable says why everywhere, and runs only natively', async () => {
    const refusal = await Kernel.create((await start()).engine, { source: COUNTING }).catch((error) => error);
    expect(refusal).toBeInstanceOf(ShaderError);
    expect(refusal).toMatchObject({ line: 5, reason: expect.stringContaining('atomicAdd()') });
    const { engine } = await start({ nativeCompute: true });
    const kernel = await Kernel.create(engine, { source: COUNTING, fallback: sourceOf() });
    expect(kernel).toMatchObject({ portable: false, usesFallback: false, obstacle: { message: refusal.message } });
    await expect(Kernel.create(engine, { source: COUNTING, fallback: 'void' })).rejects.toThrow('fallback of kernel:1');
  });

  test('the fallback gets the same macros and values, and dispatchFor suits its work groups', async () => {
    const { engine, data, dispatches } = await start();
    engine.assets.replaceText('gather.comp', sourceOf('', '', 'local_size_x = SIZE'));
    const kernel = await Kernel.create(engine, {
      source: COUNTING,
      defines: { SIZE: 5 },
      fallback: { path: 'gather.comp' },
    });
    expect(kernel).toMatchObject({ portable: false, usesFallback: true, workGroupSize: [5, 1, 1] });
    kernel.set('Data', data).set('Count', data).dispatchFor(16);
    expect(dispatches()[0].groups).toEqual([4, 1, 1]);
  });
});

describe('buffers', () => {
  test('once a kernel has written one, only the words that the CPU writes are sent, to each engine', async () => {
    const [a, b] = [await start(), await start()];
    const kernels = [await a.create(), (await b.create()).set('Data', a.data)];
    for (const kernel of kernels) kernel.dispatch(1);
    a.data.write(Uint8Array.of(1, 2), 7);
    a.data.write(Uint32Array.of(3), 252);
    const mapping = a.data.mapStructs(Struct.define({ word: 'uint' }).bind('std430'));
    mapping.sample(5);
    mapping.get().word.set(0);
    for (const [index, { factory }] of [a, b].entries()) {
      const { bufferWrites } = factory.driver.currentFrame;
      bufferWrites.length = 0;
      kernels[index].dispatch(1).dispatch(1);
      expect(bufferWrites.map(({ offset, size }) => [offset, size])).toEqual([
        [4, 8],
        [20, 4],
        [252, 4],
      ]);
    }
  });

  test("readBuffer gives the device's bytes, and a resize starts again from the CPU's", async () => {
    const { engine, create, data, dispatches } = await start();
    const odd = new ShaderStorageBufferObject(Uint8Array.of(1, 2, 3, 4, 5, 6));
    expect(new Uint8Array(await engine.readBuffer(odd))).toEqual(odd.read());
    (await create()).dispatch(1).set('Data', odd).dispatch(1);
    for (const { bindings } of dispatches()) bindings.m_Data.bytes.fill(9);
    expect([...new Uint8Array(await engine.readBuffer(odd))]).toEqual([9, 9, 9, 9, 9, 9]);
    data.resize(8);
    expect([...new Uint32Array(await engine.readBuffer(data))]).toEqual([0, 0]);
    await expect(engine.readBuffer(new Uint8Array(4))).rejects.toThrow(InvalidArgumentError);
  });

  test('a disposed buffer and a disposed kernel are freed, though no frame is drawn', async () => {
    const { create, data, factory } = await start();
    const kernel = (await create()).dispatch(1);
    data.dispose();
    kernel.set('Data', new ShaderStorageBufferObject(4)).dispatch(1).dispose();
    expect(factory.driver.live).toMatchObject({ buffers: [{ descriptor: { size: 4 } }], kernels: [] });
    expect(() => kernel.dispatch(1)).toThrow(DisposedError);
  });

  test('an indirect dispatch and an indirect draw name their buffer', async () => {
    const { create, engine, data, frame } = await start({ nativeCompute: true, indirect: true });
    const [kernel, counts, mesh] = [await create(), new ShaderStorageBufferObject(20), new Box(1, 1, 1)];
    expect(() => kernel.dispatchIndirect(counts, 12)).toThrow('do not lie within');
    expect(() => kernel.dispatchIndirect(data)).toThrow('cannot write the buffer');
    expect(() => Object.assign(mesh, { indirect: new ShaderStorageBufferObject(16) })).toThrow('five uints');
    kernel.dispatchIndirect(counts, 8);
    mesh.indirect = counts;
    engine.rootNode.attachChild(new Geometry('box', mesh, await engine.createMaterial(UNSHADED)));
    const { dispatches, draws } = await frame();
    expect(dispatches[0].groups).toEqual({ buffer: draws[0].indirect.buffer, offset: 8 });
  });
});

describe('a device loss', () => {
  test('drops dispatches and fails reads; afterwards they run in order, while their kernels are compiled again', async () => {
    const { engine, factory, create, data, steps, errors } = await start();
    const [first, second] = [await create(), await create()];
    first.dispatch(1);
    const read = engine.readBuffer(data);
    const restored = new Promise((resolve) =>
      engine.on('restored', () => {
        for (const [step, kernel] of [first, second, first].entries()) kernel.set('Step', step).dispatch(1);
        resolve(engine.readBuffer(data));
      }),
    );
    factory.driver.lose();
    first.set('Step', 9).dispatch(1);
    const created = create();
    await expect(read).rejects.toThrow(DeviceError);
    await restored;
    expect(steps()).toEqual([0, 1, 2]);
    (await created).set('Step', 3).dispatch(1);
    expect([steps(), errors]).toEqual([[0, 1, 2, 3], []]);
  });

  test("the engine's end rejects what still waits", async () => {
    const { engine, create, data } = await start();
    const kernel = (await create()).dispatch(1);
    const waiting = [create(), engine.readBuffer(data)].map((promise) =>
      expect(promise).rejects.toThrow(DisposedError),
    );
    engine.dispose();
    await Promise.all(waiting);
    expect(() => kernel.dispatch(1)).toThrow(DisposedError);
    kernel.dispose();
  });
});

describe('in a frame', () => {
  test('a dispatch between two draws splits their pass, and a rehearsal dispatches nothing', async () => {
    const { engine, create, frame } = await start();
    const kernel = await create();
    engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), await engine.createMaterial(UNSHADED)));
    const pass = new KernelPass(kernel, { name: 'Step', stage: 'afterScene', dispatch: () => kernel.dispatch(1) });
    engine.viewPort.graph
      .add(pass)
      .add({ name: 'Again', stage: 'afterFilters', writes: ['color'], execute: (context) => context.drawScene() });
    const { dispatches, passes } = await frame();
    expect([dispatches.map(({ afterPasses }) => afterPasses), passes.length]).toEqual([[1], 2]);
    pass.enabled = false;
    expect((await frame()).dispatches).toEqual([]);
  });

  test('a pass whose result nothing reads does not run, and one without a stage or results runs first', async () => {
    const { engine, create, data, frame } = await start();
    const kernel = await create();
    const dispatching = (groups) => () => kernel.dispatch(groups);
    engine.viewPort.graph
      .add(new KernelPass(kernel, { name: 'Unread', writes: { data }, dispatch: dispatching(1) }))
      .add(new KernelPass(kernel, { name: 'Always', dispatch: dispatching(2) }));
    expect((await frame()).dispatches).toMatchObject([{ groups: [2, 1, 1], afterPasses: 0 }]);
    expect(() => new KernelPass(kernel, { name: 'Paint', writes: { color: data }, dispatch() {} })).toThrow(
      'cannot write the picture',
    );
  });
});
