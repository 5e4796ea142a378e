import { compileProgram } from '@engine/shader';
import { describe, expect, it } from 'vitest';
import { DeviceLimitError } from '../../src/base/errors.js';
import { checkBlockLayout } from '../../src/data/buffer/check-block-layout.js';
import { BufferUsage, LayoutMismatchError, MappableBuffer, UniformBufferObject } from '../../src/data/buffer/index.js';
import { Struct, StructLayout } from '../../src/data/struct/index.js';

const capabilities = { maxUniformBlockSize: 16384, maxStorageBlockSize: 1 << 20 };
const Light = Struct.define({ color: 'vec3', radius: 'float' }, { name: 'Light' });
const uniform = (members) => `layout(std140) uniform Data { ${members} float last; } data;`;

/** Checks a buffer against the block `data`, of which the shader reads `read`. */
function check(buffer, block, read = 'last') {
  const files = new Map([
    ['a.vert', 'void main() { gl_Position = vec4(0.0); }'],
    ['a.frag', `${Light.toGlsl()}${block}\nout vec4 color;\nvoid main() { color = vec4(data.${read}); }`],
  ]);
  const [resource] = compileProgram({ vertex: 'a.vert', fragment: 'a.frag', files }).resources;
  checkBlockLayout(buffer, resource, capabilities);
}

function mapped(definition, rules = StructLayout.std140, size = 4096) {
  const buffer = new MappableBuffer(size, { usage: BufferUsage.Uniform | BufferUsage.Storage });
  buffer.mapStructs(Struct.define(definition).bind(rules)).close();
  return buffer;
}

describe('a buffer is accepted', () => {
  const lights = 'layout(std430) readonly buffer Data { Light all[]; } data;';

  it.each([
    [
      'for the same fields',
      mapped({ m: 'mat3x3', lights: Struct.array(Light, 3), last: 'float' }),
      uniform('mat3 m; Light lights[3];'),
    ],
    ['under other names', mapped({ x: 'vec2', y: 'float' }), uniform('vec2 a;')],
    ['with fields after those of the block', mapped({ last: 'float', more: 'mat4' }), uniform('')],
    ['as raw bytes', new UniformBufferObject(new Float32Array(8)), uniform('vec4 a;')],
    ['as the elements of an array', mapped(Light.definition, StructLayout.std430), lights, 'all[0].radius'],
    ['as a fixed array for a runtime-sized one', mapped({ all: Struct.array(Light, 9) }), lights, 'all[0].radius'],
    ['as the one struct of a block', mapped(Light.definition), 'uniform Data { Light sun; } data;', 'sun.radius'],
    ['as single values of an array', mapped({ value: 'vec4' }), 'uniform Data { vec4 all[8]; } data;', 'all[0]'],
  ])('%s', (_, buffer, block, read?) => {
    expect(() => check(buffer, block, read)).not.toThrow();
  });

  it('as a header and elements that were mapped apart', () => {
    const block = 'layout(std430) readonly buffer Data { uint count; Light all[]; } data;';
    const buffer = mapped({ count: 'uint' }, StructLayout.std430);
    expect(() => check(buffer, block, 'count')).toThrow(/"all" is missing/);
    buffer.mapStructs(Light.bind(StructLayout.std430), { offset: 16 });
    expect(() => check(buffer, block, 'count')).not.toThrow();
  });
});

describe('a buffer is refused', () => {
  it.each([
    ['"a" has the type int in the struct but float', mapped({ a: 'int', last: 'float' }), 'float a;'],
    ['"a" has the offset 4 in the struct but 0', mapped({ last: 'float', a: 'float' }), 'float a;'],
    [
      '"b" has the offset 4 in the struct but 16',
      mapped({ a: 'float', b: 'vec4', last: 'float' }, StructLayout.packed),
      'float a; vec4 b;',
    ],
    [
      '"a" has an array stride of 4',
      mapped({ a: Struct.array('float', 2), last: 'float' }, StructLayout.std430),
      'float a[2];',
    ],
    ['"a" has a column stride of 8', mapped({ a: 'mat2', last: 'float' }, StructLayout.std430), 'mat2 a;'],
    [
      '"a" has the type vec4[2] in the struct but vec4[3]',
      mapped({ a: Struct.array('vec4', 2), last: 'float' }),
      'vec4 a[3];',
    ],
    [
      '"a.radius" has the type uint',
      mapped({ a: Struct.define({ color: 'vec3', radius: 'uint' }), last: 'float' }),
      'Light a;',
    ],
    ['"a.radius" has the type vec2', mapped({ color: 'vec3', radius: 'vec2' }), 'Light a[2];'],
    ['"a" has an array stride of 32', mapped({ ...Light.definition, more: 'float' }), 'Light a[2];'],
    ['"last" is missing', mapped({ a: 'vec4' }), 'vec4 a;'],
    ['has 64 of the 96 bytes needed, and ends at field "b"', new UniformBufferObject(64), 'vec4 a; mat4 b;'],
  ])('with %s', (message, buffer, members) => {
    expect(() => check(buffer, uniform(members))).toThrow(LayoutMismatchError);
    expect(() => check(buffer, uniform(members))).toThrow(message);
  });

  it("for its usage or the device's limit, naming the block's place", () => {
    expect(() => check(new MappableBuffer(16, { usage: BufferUsage.Storage }), uniform(''))).toThrow(
      /a\.frag:5.*"Data".*BufferUsage.Uniform/,
    );
    expect(() => check(new UniformBufferObject(16400), uniform(''))).toThrow(DeviceLimitError);
  });
});
