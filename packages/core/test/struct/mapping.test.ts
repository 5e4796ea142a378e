import { mat3, vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { DisposedError, InvalidArgumentError } from '../../src/base/errors.js';
import {
  BufferUsage,
  IndexOutOfRangeError,
  MappableBuffer,
  ShaderStorageBufferObject,
  UniformBufferObject,
} from '../../src/data/buffer/index.js';
import { Struct, StructLayout } from '../../src/data/struct/index.js';

const Light = Struct.define({ color: 'vec3', radius: 'float' });
const light = Light.bind(StructLayout.std140);
const scene = Struct.define({ count: 'uint', lights: Struct.array(Light, 4) }).bind(StructLayout.std140);
const create = (bytes) => new MappableBuffer(bytes, { usage: BufferUsage.Uniform });
const floats = (buffer) => [...buffer.map().floats];

describe('fields', () => {
  it('store every kind of value, and read it back', () => {
    const layout = Struct.define({
      i: 'int',
      u: 'uint',
      b: 'bool',
      f: 'float',
      iv: 'ivec2',
      bv: 'bvec2',
      m: 'mat3',
    }).bind(StructLayout.std140);
    const buffer = create(layout.size);
    using mapping = buffer.mapStructs(layout);
    const { i, u, b, f, iv, bv, m } = mapping.get();
    i.set(-5);
    u.set(0xfffffffe);
    b.set(true);
    f.set(0.5);
    iv.set([-1, 2]);
    bv.set([false, true]);
    m.set([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect([...buffer.map().ints.subarray(0, 8)]).toEqual([-5, -2, 1, 0x3f000000, -1, 2, 0, 1]);
    expect(floats(buffer).slice(8)).toEqual([1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0]);
    expect([i, u, b, f, iv, bv].map((field) => field.get())).toEqual([
      -5,
      0xfffffffe,
      true,
      0.5,
      [-1, 2],
      [false, true],
    ]);
    expect(m.get(mat3.create())).toEqual(mat3.fromValues(1, 2, 3, 4, 5, 6, 7, 8, 9));
  });

  it('store their alias, which is always the same array', () => {
    const buffer = create(16);
    const { color } = buffer.mapStructs(light).get();
    vec3.set(color.alias(), 1, 2, 3);
    expect(floats(buffer)).toEqual([0, 0, 0, 0]);
    color.set();
    expect(floats(buffer)).toEqual([1, 2, 3, 0]);
    expect(color.get()).toBe(color.alias());
  });

  it('work at offsets that are not aligned', () => {
    const buffer = create(64);
    using mapping = buffer.mapStructs(light, { offset: 1, stride: 17 });
    mapping.sample(2);
    mapping.get().color.set([1, 2, 3]);
    mapping.get().radius.set(4);
    expect([0, 4, 8, 12].map((at) => buffer.map().view.getFloat32(35 + at, true))).toEqual([1, 2, 3, 4]);
  });

  it('refuse a value of another shape, and write nothing', () => {
    const buffer = create(16);
    const { color, radius } = buffer.mapStructs(light).get();
    for (const value of [[1, 2], [1, 2, 3, 4], 'abc', ['a', 'b', 'c'], 1, null, { x: 1 }, Object.create(null)]) {
      expect(() => color.set(value as never)).toThrow(/"color" is vec3 and takes 3 numbers/);
    }
    for (const value of [[1], '1', undefined, true])
      expect(() => radius.set(value as never)).toThrow(InvalidArgumentError);
    expect(floats(buffer)).toEqual([0, 0, 0, 0]);
  });
});

describe('arrays', () => {
  it('give each index a field of its own, the same each time', () => {
    const buffer = create(scene.size * 2);
    using mapping = buffer.mapStructs(scene);
    const { lights } = mapping.get();
    const third = lights.at(3);
    lights.at(1).color.set([1, 2, 3]);
    lights.at(0).color.set(lights.at(1).color.get());
    expect([...lights].map(({ color }) => color.get()[2])).toEqual([3, 3, 0, 0]);
    mapping.increment();
    third.radius.set(7);
    expect(floats(buffer)[(scene.size + scene.offsetOf('lights[3].radius')) / 4]).toBe(7);
    expect(lights.at(3)).toBe(third);
  });

  it('refuse an index outside them', () => {
    const { lights } = create(scene.size * 2)
      .mapStructs(scene)
      .get();
    lights.at(1);
    for (const index of [4, -1, 0.5, NaN, '1', 'length'])
      expect(() => lights.at(index as never)).toThrow(IndexOutOfRangeError);
  });

  it('follow the size of the buffer if they are runtime-sized', () => {
    const layout = Struct.define({ count: 'uint', items: Struct.array('vec2') }).bind(StructLayout.std430);
    const buffer = new ShaderStorageBufferObject(layout, { count: 3 });
    using mapping = buffer.mapStructs(layout);
    const { items } = mapping.get();
    expect([mapping.count, items.length]).toEqual([1, 3]);
    items.at(2).set([1, 2]);
    buffer.resize(layout.sizeFor(5));
    items.at(4).set(items.at(2).get());
    expect(floats(buffer).slice(-2)).toEqual([1, 2]);
    buffer.resize(layout.sizeFor(2));
    expect(() => items.at(4)).toThrow(IndexOutOfRangeError);
    expect(() => mapping.sample(1)).toThrow(IndexOutOfRangeError);
  });
});

describe('moving', () => {
  it('samples, increments, and iterates without losing its place', () => {
    const buffer = create(light.size * 3 + 4);
    using mapping = buffer.mapStructs(light);
    const { radius } = mapping.get();
    mapping.sample(1);
    for (const i of mapping) radius.set(i + 10);
    expect([mapping.count, mapping.index, radius.get()]).toEqual([3, 1, 11]);
    for (const i of mapping) if (i === 2) break;
    expect(() => {
      for (const _ of mapping) throw new Error('stop');
    }).toThrow('stop');
    expect(radius.get()).toBe(11);
    for (const outer of mapping) {
      expect([...mapping]).toEqual([0, 1, 2]);
      expect(radius.get()).toBe(outer + 10);
    }
    mapping.increment();
    expect(radius.get()).toBe(12);
  });

  it('may step just past the end, but writes nothing there', () => {
    const buffer = create(light.size + 12);
    using mapping = buffer.mapStructs(light);
    for (const index of [1, -1, 0.5, NaN]) expect(() => mapping.sample(index)).toThrow(IndexOutOfRangeError);
    mapping.increment();
    expect(() => mapping.get().color.set([1, 1, 1])).toThrow(IndexOutOfRangeError);
    expect(() => mapping.increment()).toThrow(IndexOutOfRangeError);
    expect(floats(buffer)).not.toContain(1);
  });

  it('refuses a buffer that is too small for one struct', () => {
    const buffer = create(12);
    expect(() => buffer.mapStructs(light).get().color.set([1, 1, 1])).toThrow(IndexOutOfRangeError);
    expect(floats(buffer)).toEqual([0, 0, 0]);
  });

  it('keeps two mappings of one buffer apart', () => {
    const buffer = create(scene.size * 2);
    const earlier = buffer.mapStructs(scene);
    earlier.get().lights.at(0);
    earlier.close();
    using first = buffer.mapStructs(scene);
    using second = buffer.mapStructs(scene);
    second.sample(1);
    earlier.close();
    first.get().lights.at(0).radius.set(1);
    second.get().lights.at(0).radius.set(2);
    expect(floats(buffer).filter(Boolean)).toEqual([1, 2]);
  });
});

describe('defaults', () => {
  const Lamp = Struct.define({ color: 'vec3', radius: 'float' }, { defaults: { color: [1, 1, 1], radius: 5 } });
  const Room = Struct.define({ lamps: Struct.array(Lamp, 2), on: 'bool' }, { defaults: { lamps: [{ radius: 9 }] } });
  const room = Room.bind(StructLayout.std140);
  const expected = [1, 1, 1, 9, 1, 1, 1, 5, 0, 0, 0, 0];

  it('fill a buffer made from the struct, outer ones before inner ones', () => {
    expect(floats(new UniformBufferObject(room, { count: 2 }))).toEqual([...expected, ...expected]);
  });

  it('come back with reset', () => {
    const buffer = create(room.size);
    using mapping = buffer.mapStructs(room);
    mapping.get().on.set(true);
    mapping.reset();
    expect(floats(buffer)).toEqual(expected);
  });
});

describe('after the end', () => {
  const uses = (mapping) => {
    const { count, lights } = mapping.get();
    const { color } = lights.at(0);
    return [
      () => mapping.get(),
      () => mapping.sample(0),
      () => mapping.increment(),
      () => mapping.reset(),
      () => [...mapping],
      () => count.set(1),
      () => count.get(),
      () => lights.at(0),
      () => lights.at(1),
      () => color.set([1, 1, 1]),
    ];
  };

  it('a closed mapping and its fields throw, even while the buffer is mapped again', () => {
    const buffer = create(scene.size);
    const mapping = buffer.mapStructs(scene);
    const attempts = uses(mapping);
    mapping.close();
    for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(/mapping is closed/);
    buffer.mapStructs(scene);
    for (const attempt of attempts.slice(0, -1)) expect(attempt, String(attempt)).toThrow(DisposedError);
    expect(floats(buffer).filter(Boolean)).toEqual([]);
  });

  it('a disposed buffer and its open mappings throw', () => {
    const buffer = create(scene.size);
    const raw = buffer.map();
    const attempts = [
      ...uses(buffer.mapStructs(scene)),
      () => raw.floats,
      () => raw.stage(),
      () => buffer.map(),
      () => buffer.mapStructs(scene),
      () => buffer.resize(4),
      () => buffer.write(new Uint8Array(0)),
    ];
    buffer.dispose();
    buffer.dispose();
    for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(/buffer was disposed/);
  });
});
