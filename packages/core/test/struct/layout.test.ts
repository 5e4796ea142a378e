import { describe, expect, it } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { IndexOutOfRangeError } from '../../src/data/buffer/index.js';
import { Struct, StructLayout } from '../../src/data/struct/index.js';

// The worked example of the ARB_uniform_buffer_object specification.
const Example = Struct.define({
  a: 'float',
  b: 'vec2',
  c: 'vec3',
  f: Struct.define({ d: 'int', e: 'bvec2' }),
  g: 'float',
  h: Struct.array('float', 2),
  i: 'mat2x3',
  o: Struct.array(
    Struct.define({ j: 'uvec3', k: 'vec2', l: Struct.array('float', 2), m: 'vec2', n: Struct.array('mat3', 2) }),
    2,
  ),
});
const paths = 'b c f.d f.e g h[1] i o[0].j o[0].k o[0].l[1] o[0].m o[0].n[1] o[1] o[1].n[1]'.split(' ');

describe('layouts', () => {
  it.each([
    [StructLayout.std140, [8, 16, 32, 40, 48, 80, 96, 128, 144, 176, 192, 256, 304, 432], 480],
    [StructLayout.std430, [8, 16, 32, 40, 48, 56, 64, 96, 112, 124, 128, 192, 240, 336], 384],
    [StructLayout.packed, [4, 12, 24, 28, 36, 44, 48, 72, 84, 96, 100, 144, 180, 252], 288],
  ])('%s places every field', (rules, offsets, size) => {
    const layout = Example.bind(rules);
    expect(paths.map((path) => layout.offsetOf(path))).toEqual(offsets);
    expect(layout.size).toBe(size);
  });

  it('lets a scalar fill the end of a vec3, and pads mat2 only in std140', () => {
    const Tight = Struct.define({ a: 'vec3', b: 'float', m: 'mat2', z: 'float' });
    expect(Tight.bind(StructLayout.std140).offsetOf('b')).toBe(12);
    expect(Tight.bind(StructLayout.std140).offsetOf('z')).toBe(48);
    expect(Tight.bind(StructLayout.std430).offsetOf('z')).toBe(32);
  });

  it('packs compact types, and refuses them in blocks', () => {
    const Vertex = Struct.define({ flag: 'uint8', uv: 'float16x2', color: 'unorm8x3', position: 'vec3' });
    const layout = Vertex.bind(StructLayout.packed);
    expect(['uv', 'color', 'position'].map((name) => layout.offsetOf(name))).toEqual([2, 6, 12]);
    expect(() => Vertex.bind(StructLayout.std430)).toThrow(/"flag" is uint8, which std430 lacks/);
  });

  it('sizes a runtime-sized array by its count', () => {
    const layout = Struct.define({ count: 'uint', items: Struct.array('vec3') }).bind(StructLayout.std430);
    expect([layout.size, layout.sizeFor(0), layout.sizeFor(10), layout.offsetOf('items[100]')]).toEqual([
      32, 16, 176, 1616,
    ]);
  });

  it('refuses paths that lead nowhere', () => {
    const layout = Example.bind(StructLayout.std140);
    for (const path of ['', 'x', 'a.x', 'a[0]', 'o.j', 'o[0].x', 'toString', 'f.']) {
      expect(() => layout.offsetOf(path), path).toThrow(InvalidArgumentError);
    }
    for (const path of ['h[2]', 'h[-1]', 'o[2].j']) expect(() => layout.offsetOf(path)).toThrow(IndexOutOfRangeError);
  });

  it('refuses bad definitions', () => {
    const Open = Struct.define({ items: Struct.array('float') });
    const attempts = [
      () => Struct.define({}),
      () => Struct.define({ a: 'vec5' as never }),
      () => Struct.define({ a: undefined as never }),
      () => Struct.define({ 'a b': 'float' }),
      () => Struct.define({ a: Struct.array('float'), b: 'float' }),
      () => Struct.define({ a: Open }),
      () => Struct.define({ a: 'float' }, { defaults: { b: 1 } as never }),
      () => Struct.array('float', 0),
      () => Struct.array('float', 1.5),
      () => Struct.array(Struct.array('float', 2) as never, 2),
      () => Example.bind('std999' as never),
    ];
    for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(InvalidArgumentError);
  });
});

describe('GLSL declarations', () => {
  const Light = Struct.define({ color: 'vec4', falloff: Struct.define({ radius: 'float' }) }, { name: 'Light' });
  const light =
    'struct FalloffType {\n  float radius;\n};\nstruct Light {\n  vec4 color;\n  FalloffType falloff;\n};\n';

  it('declares each nested struct once, before its use', () => {
    expect(Light.toGlsl()).toBe(light);
    expect(Struct.define({ sun: Light, lamps: Struct.array(Light, 4) }).toGlsl('Scene')).toBe(
      `${light}struct Scene {\n  Light sun;\n  Light lamps[4];\n};\n`,
    );
  });

  it('declares blocks', () => {
    expect(Struct.define({ m: 'mat3x3' }).bind(StructLayout.std140).toGlsl('m_A')).toBe(
      'layout(std140) uniform m_A {\n  mat3 m;\n};\n',
    );
    const open = Struct.define({ all: Struct.array(Light) }).bind(StructLayout.std430);
    expect(open.toGlsl('m_B')).toBe(`${light}layout(std430) readonly buffer m_B {\n  Light all[];\n};\n`);
    expect(() => open.toGlsl('m_B', 'uniform')).toThrow(InvalidArgumentError);
    expect(() => open.struct.toGlsl('B')).toThrow(InvalidArgumentError);
  });
});
