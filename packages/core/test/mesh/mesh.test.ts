import { describe, expect, it } from 'vitest';
import { DisposedError, InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingSphere } from '../../src/base/math/bounding-sphere.js';
import { BufferUsage, IndexOutOfRangeError, MappableBuffer } from '../../src/data/buffer/index.js';
import {
  convertToHalf,
  IndexBuffer,
  InputRate,
  InvalidMeshError,
  Mesh,
  MeshMode,
  VertexBuffer,
} from '../../src/data/mesh/index.js';
import { Struct } from '../../src/data/struct/index.js';

const Vertex = Struct.define({ position: 'vec3', color: 'unorm8x4' }, { defaults: { color: [1, 0, 0, 1] } });
const triangle = () => new Mesh().setBuffer('Position', 3, [0, 0, 0, 2, 0, 0, 0, 4, 0]);
const values = (owner, name) => [...owner.getAttribute(name).read()];

describe('vertex buffers', () => {
  it('are laid out by a struct, and start at its defaults', () => {
    const data = new VertexBuffer(InputRate.Vertex, Vertex, 2);
    using mapping = data.map();
    for (const i of mapping) mapping.get().position.set([i, 1, 2]);
    expect([data.stride, data.elementCount, data.attributes.map(({ name }) => name)]).toEqual([
      16,
      2,
      ['Position', 'Color'],
    ]);
    expect(values(data, 'Position')).toEqual([0, 1, 2, 1, 1, 2]);
    expect([...data.buffer.map().bytes.subarray(28)]).toEqual([255, 0, 0, 255]);
  });

  it('share one buffer by offset and stride', () => {
    const shared = new MappableBuffer(new Float32Array([9, 1, 2, 9, 3, 4]), { usage: BufferUsage.Vertex });
    const data = new VertexBuffer(InputRate.Vertex, Struct.define({ texCoord: 'vec2' }), shared, {
      offset: 4,
      stride: 12,
    });
    expect(values(data, 'TexCoord')).toEqual([1, 2, 3, 4]);
    expect([...data.clone().buffer.map().floats]).toEqual([1, 2, 3, 4]);
  });

  it('get and set components by value', () => {
    const [weight] = VertexBuffer.of('Weight', 2, new Int16Array([-32767, 0, 0, 32767]), {
      normalized: true,
    }).attributes;
    weight.setComponent(0, 1, 1);
    expect([weight.format, weight.getComponent(0, 0), [...weight.read()]]).toEqual(['snorm16', -1, [-1, 1, 0, 1]]);
    expect(() => weight.setComponent(2, 0, 0)).toThrow(IndexOutOfRangeError);
    expect(() => weight.getComponent(0, 2)).toThrow(IndexOutOfRangeError);
  });

  it('copy, compact and clone', () => {
    const data = VertexBuffer.of('A', 1, [1, 2, 3, 4, 5], { instanceSpan: 3 });
    const copy = data.clone({ name: 'B' });
    data.copyElements(0, data, 1, 3);
    data.compact(4);
    expect(values(data, 'A')).toEqual([1, 1, 2, 3]);
    expect([values(copy, 'B'), copy.baseInstanceCount]).toEqual([[1, 2, 3, 4, 5], 15]);
    expect(copy.clone({ rate: InputRate.Vertex }).baseInstanceCount).toBe(1);
    expect(() => data.compact(5)).toThrow(IndexOutOfRangeError);
    expect(() => copy.copyElements(0, data, 2, 3)).toThrow(IndexOutOfRangeError);
    expect(() => data.copyElements(0, VertexBuffer.of('A', 1, new Int32Array(4)), 0)).toThrow(/cannot be copied/);
    expect(values(data, 'A')).toEqual([1, 1, 2, 3]);
  });

  it('refuse data that does not fit its description', () => {
    const attempts = [
      () => VertexBuffer.of('A', 3, [1, 2, 3, 4]),
      () => VertexBuffer.of('A', 5, new Float32Array(5)),
      () => VertexBuffer.of('A', 0, []),
      () => VertexBuffer.of('A', 16, new Uint8Array(16)),
      () => VertexBuffer.of('A', 1, [[1]] as never),
      () => VertexBuffer.of('A', 1, undefined as never),
      () => VertexBuffer.of('A', 1, new Uint8Array(4), { format: 'float32' }),
      () => VertexBuffer.of('A', 2, [1, 2], { stride: 4 }),
      () => VertexBuffer.of('A', 1, [1], { offset: 8 }),
      () => VertexBuffer.of('A', 1, [1], { instanceSpan: -1 }),
      () => new VertexBuffer(InputRate.Vertex, Struct.define({ m: 'mat3' }).bind('std140'), 1),
      () => new VertexBuffer(InputRate.Vertex, Vertex, 1, { instanceSpan: 2 }),
      () => new VertexBuffer(InputRate.Vertex, Struct.define({ a: Struct.array('float', 2) }), 1),
      () => new VertexBuffer(InputRate.Vertex, Vertex, new MappableBuffer(16, { usage: BufferUsage.Uniform })),
    ];
    for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(InvalidArgumentError);
  });
});

describe('attributes', () => {
  it('are mapped by name across buffers', () => {
    const mesh = new Mesh().addVertexBuffer(new VertexBuffer(InputRate.Vertex, Vertex, 2)).setBuffer('Size', 1, [0, 0]);
    const mapping = mesh.mapAttributes(InputRate.Vertex, 'Size', 'Position');
    const [size, position] = [mapping.poll(), mapping.poll()];
    for (const i of mapping) {
      size.set((i + 5) as never);
      position.set([i, i, i]);
    }
    expect([values(mesh, 'Size'), values(mesh, 'Position')]).toEqual([
      [5, 6],
      [0, 0, 0, 1, 1, 1],
    ]);
    expect(() => mapping.poll()).toThrow(IndexOutOfRangeError);
    expect(() => mapping.sample(2)).toThrow(IndexOutOfRangeError);
    expect(() => mesh.mapAttributes(InputRate.Vertex, 'Normal')).toThrow(
      /no attribute "Normal". It has: Position, Color/,
    );
    expect(() => mesh.mapAttributes(InputRate.Instance, 'Size')).toThrow(InvalidMeshError);
    mapping.close();
    expect(() => position.set([0, 0, 0])).toThrow(DisposedError);
  });

  it('are replaced, converted and removed singly, even when interleaved', () => {
    const mesh = new Mesh().addVertexBuffer(new VertexBuffer(InputRate.Vertex, Vertex, 1));
    mesh.setBuffer('Position', 3, [1, 0.1, 3]);
    convertToHalf(mesh, 'Position');
    expect([values(mesh, 'Position'), values(mesh, 'Color')]).toEqual([
      [1, 0.0999755859375, 3],
      [1, 0, 0, 1],
    ]);
    expect(() => convertToHalf(mesh, 'Color')).toThrow(InvalidMeshError);
    expect([mesh.clearBuffer('Color'), mesh.clearBuffer('Color'), mesh.vertexBuffers.length]).toEqual([true, false, 1]);
  });

  it('must be equally long, except while they are being replaced', () => {
    const mesh = triangle().setBuffer('Size', 1, [1, 2, 3]);
    expect(() => mesh.setBuffer('Normal', 3, [0, 0, 1])).toThrow(/"Position" has 3 and "Normal" has 1/);
    expect(mesh.hasAttribute('Normal')).toBe(false);
    mesh.setBuffer('Position', 3, new Float32Array(18));
    expect(() => mesh.readTriangles()).toThrow(InvalidMeshError);
    expect(mesh.setBuffer('Size', 1, new Float32Array(6)).readTriangles()).toHaveLength(6);
  });
});

describe('indices', () => {
  it('take the narrowest safe width', () => {
    expect([[0, 65534], [0, 65535], new Uint8Array(1)].map((data) => new IndexBuffer(data).bytesPerIndex)).toEqual([
      2, 4, 1,
    ]);
  });

  it('must name vertices', () => {
    const mesh = triangle().setIndices([0, 1, 2]);
    for (const bad of [[0, 1, 3], [0, -1, 2], [0, 0.5, 2], new Uint8Array([0, 1, 255])]) {
      expect(() => mesh.setIndices(bad)).toThrow(IndexOutOfRangeError);
    }
    expect(() => mesh.setIndices(new Float32Array(3) as never)).toThrow(InvalidArgumentError);
    expect(() => mesh.indices.set(0, 65536)).toThrow(IndexOutOfRangeError);
    expect([...mesh.indices.read()]).toEqual([0, 1, 2]);
    mesh.indices.set(1, 7);
    expect(() => mesh.readTriangles()).toThrow(/Index 7, at position 1/);
  });

  it.each([Uint8Array, Uint16Array, Uint32Array])('are each checked, wherever they stand among many: %o', (Type) => {
    const mesh = new Mesh(MeshMode.LineStrip).setBuffer('Position', 1, new Float32Array(100));
    const restart = 256 ** Type.BYTES_PER_ELEMENT - 1;
    const good = Type.from({ length: 29 }, (_, i) => (i * 37) % 100);
    for (const at of good.keys()) {
      mesh.setIndices(good.with(at, 99)).setIndices(good.with(at, restart));
      for (const stray of [100, restart - 1]) {
        for (const others of [good, good.with(at - 3, restart)]) {
          expect(() => mesh.setIndices(others.with(at, stray))).toThrow(`Index ${stray}, at position ${at},`);
        }
      }
    }
  });

  it.each([
    [MeshMode.Triangles, [0, 1, 2, 3, 4], [0, 1, 2]],
    [MeshMode.TriangleStrip, [0, 1, 2, 3, 255, 4, 1, 0], [0, 1, 2, 2, 1, 3, 4, 1, 0]],
    [MeshMode.TriangleFan, [0, 1, 2, 3, 255, 4, 255], [0, 1, 2, 0, 2, 3]],
    [MeshMode.Lines, [0, 1, 2, 3], []],
  ])('list the triangles of %s', (mode, indices, triangles) => {
    const mesh = new Mesh(mode).setBuffer('Position', 2, new Float32Array(10)).setIndices(new Uint8Array(indices));
    expect([...mesh.readTriangles()]).toEqual(triangles);
    expect(mesh.triangleCount).toBe(triangles.length / 3);
  });
});

describe('a mesh', () => {
  it('has a new version after every change, and only then', () => {
    const mesh = triangle().setBuffer('Size', 1, [1, 2, 3]);
    const moves = [
      () => mesh.getAttribute('Position').setComponent(0, 0, 1),
      () => mesh.setIndices([0, 1, 2]),
      () => mesh.indices.set(0, 1),
      () => Object.assign(mesh, { mode: MeshMode.TriangleFan }),
    ];
    const others = [
      () => mesh.setBuffer('Size', 1, [3, 2, 1]),
      () => Object.assign(mesh, { instanceCount: 2 }),
      () => Object.assign(mesh, { bound: new BoundingSphere() }),
    ];
    for (const change of [...moves, ...others]) {
      const { version, positionsVersion } = mesh;
      expect(mesh.version).toBe(version);
      change();
      expect(mesh.version).toBeGreaterThan(version);
      expect(mesh.positionsVersion !== positionsVersion).toBe(moves.includes(change));
    }
  });

  it('keeps its bound current, unless one is set', () => {
    const mesh = triangle();
    expect(mesh.bound).toMatchObject({ center: [1, 2, 0], extents: [1, 2, 0] });
    mesh.getAttribute('Position').setComponent(0, 2, 6);
    expect(mesh.bound).toMatchObject({ center: [1, 2, 3], extents: [1, 2, 3] });
    mesh.setBuffer('Offset', 1, [1, 2], { instanceSpan: 2 });
    expect([mesh.instanceCount, mesh.bound.extents[0]]).toEqual([4, Infinity]);
    mesh.bound = new BoundingSphere([0, 0, 0], 9);
    expect(mesh.bound).toMatchObject({ radius: 9 });
    mesh.bound = undefined;
    mesh.clearBuffer('Offset');
    expect(mesh.bound).toMatchObject({ extents: [1, 2, 3] });
  });

  it('shares data with a clone, but not with a deep clone or once it is set anew', () => {
    const mesh = triangle().setIndices([0, 1, 2]);
    const [clone, deep] = [mesh.clone(), mesh.deepClone()];
    mesh.getAttribute('Position').setComponent(0, 0, 7);
    mesh.setBuffer('Position', 3, new Float32Array(9)).setIndices([2, 1, 0]);
    expect([mesh, clone, deep].map((each) => each.readPositions()[0])).toEqual([0, 7, 0]);
    expect([mesh, clone, deep].map((each) => each.indices.get(0))).toEqual([2, 0, 0]);
  });

  it('cannot be used once disposed, but its clone can', () => {
    const mesh = triangle();
    const clone = mesh.clone();
    mesh.dispose();
    mesh.dispose();
    const attempts = [
      () => mesh.setBuffer('A', 1, [1]),
      () => mesh.setIndices([]),
      () => mesh.clone(),
      () => mesh.readPositions(),
      () => mesh.readTriangles(),
      () => mesh.mapAttributes(InputRate.Vertex, 'Position'),
    ];
    for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(DisposedError);
    expect(clone.readPositions()).toHaveLength(9);
  });
});
