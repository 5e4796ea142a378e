import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { DeviceLimitError, DisposedError } from '../../src/base/errors.js';
import { IndexOutOfRangeError } from '../../src/data/buffer/index.js';
import { Box, InvalidMeshError, Mesh, MeshMode } from '../../src/data/mesh/index.js';
import { codecOf } from '../../src/data/struct/component-format.js';
import { describeVertexFormat } from '../../src/driver/formats.js';
import { createDevice } from '../support/buffer-device.js';
import { Dice } from '../support/dice.js';

/** Shader inputs from `[name, scalar, components, columns]`, at consecutive locations. */
function inputs(...list) {
  let location = 0;
  return list.map(([name, scalar = 'float', components = 4, columns = 1]) => {
    location += columns;
    return { name, scalar, components, columns, location: location - columns };
  });
}
const position = inputs(['inPosition', 'float', 3], ['inEngineInstance', 'uint']);

/** What a GPU would read from the device's bytes. */
function fetch({ input }, location, vertex, instance = 0) {
  const slot = input.layouts.findIndex((layout) => layout.attributes.some((each) => each.location === location));
  const { stride, perInstance, attributes } = input.layouts[slot];
  const { format, offset } = attributes.find((each) => each.location === location);
  const { components, componentBytes, scalar } = describeVertexFormat(format);
  const { buffer, offset: start } = input.buffers[slot];
  const at = start + offset + stride * (perInstance ? instance : vertex);
  const view = new DataView(buffer.bytes.buffer);
  const { read } = codecOf(format.split('x')[0]);
  return {
    scalar,
    value: [0, 0, 0, 1].map((fill, i) => (i < components ? read(view, at + i * componentBytes) : fill)),
  };
}

function drawnIndices({ input: { indices }, count }) {
  return [...new (indices.format === 'uint16' ? Uint16Array : Uint32Array)(indices.buffer.bytes.buffer, 0, count)];
}

const vertices = (count, mode?) =>
  new Mesh(mode).setBuffer(
    'Position',
    1,
    Array.from({ length: count }, (_, i) => i),
  );

it('feeds the right values from any format, placement and rate, before and after edits', async () => {
  const formats = [
    'float16',
    'float32',
    'float64',
    ...['uint', 'sint', 'unorm', 'snorm'].flatMap((kind) => [8, 16, 32].map((bits) => kind + bits)),
  ];
  const { meshes } = await createDevice();
  const dice = new Dice(11);
  const whole = (limit) => Math.floor(dice.number(0, limit));
  for (let round = 0; round < 150; round++) {
    const points = dice.chance(0.3);
    const order = dice.chance() ? [4, 0, 0, 2, 3, 1] : undefined;
    const mesh = vertices(5, points ? MeshMode.Points : MeshMode.Triangles).setIndices(order);
    const columns = Array.from({ length: 1 + whole(14) }, (_, i) => {
      const [format, components, span] = [dice.pick(formats), 1 + whole(4), dice.pick([0, 0, 0, 1, 1, 3])];
      const size = codecOf(format).bytes * components;
      const [offset, stride] = [dice.pick([0, 0, 1, 2, 4]), dice.pick([size, size, size + 1, 32, 260])];
      const count = span ? 1 + whole(3) : 5;
      const Type = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: Float64Array }[codecOf(format).bytes];
      const zeros = new Array(Math.ceil((offset + (count - 1) * stride + size) / Type.BYTES_PER_ELEMENT)).fill(0);
      const placement = stride === size && offset % Type.BYTES_PER_ELEMENT ? { offset: 0 } : { offset, stride };
      if (!placement.stride) zeros.length = count * components;
      mesh.setBuffer(`A${i}`, components, zeros, { format, instanceSpan: span, ...placement });
      return {
        attribute: mesh.getAttribute(`A${i}`),
        span,
        count,
        scalar: dice.pick(['float', 'float', 'int', 'uint']),
        declared: 1 + whole(4),
      };
    });
    if (dice.chance(0.3)) mesh.instanceCount = 1 + whole(5);
    const shader = inputs(
      ...columns.map(({ scalar, declared }, i) => [`inA${i}`, scalar, declared]),
      ['inMissing'],
      ['inEngineInstance', 'uint'],
    );

    for (let edit = 0; edit < 2; edit++) {
      for (const { attribute, count } of columns) {
        for (let i = 0; i < 6; i++) {
          attribute.setComponent(
            whole(count),
            whole(attribute.components),
            attribute.format.includes('norm') ? dice.number() : whole(100),
          );
        }
      }
      const binding = meshes.bind(mesh, shader, 0);
      const steps = points ? (order?.length ?? 5) : 5;
      expect(binding.instances).toBe(mesh.instanceCount * (points ? steps : 1));
      for (const [location, { attribute, span, count, scalar, declared }] of columns.entries()) {
        const [instance, step] = [whole(mesh.instanceCount), whole(steps)];
        const actual = points
          ? fetch(binding, location, 3, instance * steps + step)
          : fetch(binding, location, step, instance);
        const element = span ? Math.floor(instance / span) % count : points && order ? order[step] : step;
        const convert = scalar === 'float' ? Math.fround : Math.trunc;
        const expected = [0, 0, 0, 1].map((fill, i) =>
          i < attribute.components ? attribute.getComponent(element, i) : fill,
        );
        expect(actual.scalar).toBe(scalar);
        expect(actual.value.slice(0, declared).map(convert), `round ${round}`).toEqual(
          expected.slice(0, declared).map(convert),
        );
      }
    }
  }
});

describe('attributes', () => {
  it('read defaults where they are missing', async () => {
    const { meshes } = await createDevice();
    const binding = meshes.bind(
      vertices(3),
      inputs(['inColor'], ['inNormal'], ['inId', 'int'], ['inM', 'float', 4, 4]),
      0,
    );
    expect([0, 1, 2, 3, 4, 6].map((location) => fetch(binding, location, 2).value.join(''))).toEqual([
      '1111',
      '0001',
      '0001',
      '1000',
      '0100',
      '0001',
    ]);
  });

  it("are cut into the shader's columns", async () => {
    const { meshes } = await createDevice();
    const mesh = vertices(3).setBuffer(
      'M',
      12,
      Array.from({ length: 24 }, (_, i) => i),
      { instanceSpan: 1 },
    );
    expect(fetch(meshes.bind(mesh, inputs(['inM', 'float', 3, 4]), 0), 3, 0, 1).value).toEqual([21, 22, 23, 1]);
    expect(fetch(meshes.bind(mesh, inputs(['inM', 'float', 4, 3]), 0), 1, 0, 1).value).toEqual([16, 17, 18, 19]);
  });

  it('step through the instance stream only when batched', async () => {
    const { meshes } = await createDevice();
    const mesh = vertices(6);
    const binding = meshes.bind(mesh, position, 0);
    const state = () => [
      binding.layouts[binding.instanceSlot].stride,
      binding.count,
      binding.instances,
      binding.triangles,
    ];
    expect(state()).toEqual([16, 6, 1, 2]);
    mesh.instanceCount = 5;
    binding.sync();
    expect(state()).toEqual([0, 6, 5, 10]);
    mesh.instanceCount = 0;
    binding.sync();
    expect(binding.count).toBe(0);
  });
});

describe('primitives', () => {
  it.each([
    [MeshMode.LineLoop, [0, 1, 2, 255, 3, 4], 'line-list', [0, 1, 1, 2, 2, 0, 3, 4, 4, 3]],
    [MeshMode.TriangleFan, [0, 1, 2, 3], 'triangle-list', [0, 1, 2, 0, 2, 3]],
    [MeshMode.TriangleStrip, [0, 1, 2, 255, 2, 3, 4], 'triangle-strip', [0, 1, 2, 65535, 2, 3, 4]],
    [MeshMode.LineStrip, [0, 1, 2], 'line-strip', [0, 1, 2]],
  ])('%s', async (mode, indices, topology, expected) => {
    const { meshes } = await createDevice();
    const binding = meshes.bind(vertices(5, mode).setIndices(new Uint8Array(indices)), position, 0);
    expect([binding.topology, drawnIndices(binding)]).toEqual([topology, expected]);
    expect(binding.stripIndexFormat).toBe(topology.endsWith('strip') ? 'uint16' : undefined);
  });

  it('widen when the largest index names a vertex', async () => {
    const { meshes } = await createDevice();
    for (const [Type, last, format] of [
      [Uint8Array, 255, 'uint16'],
      [Uint16Array, 65535, 'uint32'],
    ] as const) {
      const mesh = vertices(last + 1, MeshMode.TriangleStrip).setIndices(new Type([0, last, 1]));
      const binding = meshes.bind(mesh, position, 0);
      expect([binding.stripIndexFormat, drawnIndices(binding)]).toEqual([format, [0, last, 1]]);
    }
  });

  it('follow the level of detail', async () => {
    const { meshes } = await createDevice();
    const mesh = vertices(4).setLodLevels([
      [0, 1, 2, 0, 2, 3],
      [0, 1, 3],
    ]);
    expect([0, 1].map((level) => drawnIndices(meshes.bind(mesh, position, level)))).toEqual([
      [0, 1, 2, 0, 2, 3],
      [0, 1, 3],
    ]);
    expect(() => meshes.bind(mesh, position, 2)).toThrow(IndexOutOfRangeError);
  });
});

describe('updates', () => {
  it.each(['float32', 'float64'] as const)('of one %s vertex stay small, and keep the vertex input', async (format) => {
    const { meshes, takeWrites } = await createDevice();
    const mesh = new Mesh().setBuffer('Position', 3, new Float32Array(30_000), { format });
    const binding = meshes.bind(mesh, position, 0);
    const { input } = binding;
    takeWrites();
    expect(meshes.bind(mesh, structuredClone(position), 0)).toBe(binding);
    expect(takeWrites().calls).toBe(0);
    mesh.getAttribute('Position').setComponent(5000, 1, 7);
    binding.sync();
    expect(takeWrites()).toEqual({ calls: 1, bytes: 128 });
    expect(fetch(binding, 0, 5000).value).toEqual([0, 7, 0, 1]);
    mesh.setBuffer('Position', 3, new Float32Array(60_000).fill(2), { format });
    binding.sync();
    expect([binding.input === input, binding.count, fetch(binding, 0, 19_999).value]).toEqual([
      true,
      20_000,
      [2, 2, 2, 1],
    ]);
  });

  it('of one converted index stay small', async () => {
    const { meshes, takeWrites } = await createDevice();
    const mesh = vertices(9).setIndices(new Uint8Array(9000));
    const binding = meshes.bind(mesh, position, 0);
    takeWrites();
    mesh.indices.set(4000, 8);
    binding.sync();
    expect([takeWrites(), drawnIndices(binding)[4000]]).toEqual([{ calls: 1, bytes: 128 }, 8]);
  });

  it('that break the mesh upload nothing, and can be mended', async () => {
    const { meshes, takeWrites } = await createDevice({ maxBufferSize: 1000 });
    const mesh = vertices(3).setBuffer('B', 1, [0, 0, 0]).setIndices([0, 1, 2]);
    const binding = meshes.bind(mesh, position, 0);
    takeWrites();
    const resize = (name, count) => mesh.setBuffer(name, 1, new Float32Array(count));
    const sync = () => binding.sync();
    resize('Position', 2);
    expect(sync).toThrow(InvalidMeshError);
    resize('B', 2);
    expect(sync).toThrow(IndexOutOfRangeError);
    mesh.setIndices(new Uint16Array(600));
    expect(sync).toThrow(DeviceLimitError);
    expect(takeWrites().calls).toBe(0);
    mesh.setIndices([0, 1, 1]);
    sync();
    expect(drawnIndices(binding)).toEqual([0, 1, 1]);
  });
});

describe('device memory', () => {
  it('is freed in every engine when the last mesh that shares it is disposed', async () => {
    const devices = [await createDevice(), await createDevice()];
    const mesh = new Box(1, 1, 1);
    const clone = mesh.clone();
    const live = () =>
      devices.map(({ meshes, buffers, driver }) => {
        meshes.collect();
        buffers.collect();
        return `${driver.live.buffers.length} buffers, ${driver.live.vertexInputs.length} inputs`;
      });
    const bindings = devices.map(({ meshes }) => meshes.bind(mesh, position, 0));
    for (const { meshes } of devices) meshes.bind(clone, position, 0);
    expect(live()).toEqual(['3 buffers, 2 inputs', '3 buffers, 2 inputs']);
    mesh.dispose();
    expect(live()).toEqual(['3 buffers, 1 inputs', '3 buffers, 1 inputs']);
    expect(() => bindings[0].sync()).toThrow(DisposedError);
    clone.dispose();
    expect(live()).toEqual(['1 buffers, 0 inputs', '1 buffers, 0 inputs']);
  });

  it('is freed when the mesh is garbage-collected', async () => {
    setFlagsFromString('--expose-gc');
    const { meshes, buffers, driver } = await createDevice();
    meshes.bind(new Box(1, 1, 1), position, 0);
    await vi.waitFor(
      () => {
        runInNewContext('gc')();
        meshes.collect();
        buffers.collect();
        expect([driver.live.buffers.length, driver.live.vertexInputs.length]).toEqual([1, 0]);
      },
      { timeout: 20_000 },
    );
  });

  it('does not grow as buffers are replaced', async () => {
    const { meshes, stats, driver } = await createDevice();
    const mesh = vertices(3);
    for (const format of ['float64', 'uint8', 'float32', 'snorm16'] as const) {
      meshes.bind(mesh.setBuffer('Position', 1, [0, 1, 0], { format }), position, 0);
      expect([stats.buffers, driver.live.vertexInputs.length]).toEqual([2, 1]);
    }
  });
});
