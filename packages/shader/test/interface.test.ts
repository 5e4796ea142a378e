import { describe, expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { emitWgsl } from '../src/wgsl/index.js';
import { compile, faultOf, VERTEX } from './support.js';

const summary = (variables) => variables.map(({ name, location }) => `${name}@${location}`);

describe('attributes and outputs', () => {
  test('take locations in the order of declaration, around explicit ones', () => {
    const vertex = `in vec4 unused; attribute vec2 a; in mat2x3 m; layout(location = 2) in uvec2 fixed; in float b;
      void main() { gl_Position = vec4(b, m[0]) + vec4(fixed, a); }`;
    const { attributes } = compile({ vertex });
    expect(summary(attributes)).toEqual(['a@0', 'm@3', 'fixed@2', 'b@1']);
    expect(attributes[1]).toMatchObject({
      scalar: 'float',
      components: 3,
      columns: 2,
      position: { line: 1, column: 45 },
    });
  });

  test('an unused output keeps its place', () => {
    const fragment = 'out vec4 a; out ivec2 b[2]; void main() { b[0] = ivec2(1); }';
    expect(summary(compile({ fragment }).outputs)).toEqual(['b[0]@1', 'b[1]@2']);
  });

  test('the legacy outputs are locations too', () => {
    const fragment = 'out vec4 unused; void main() { gl_FragData[2] = vec4(1); gl_FragColor = vec4(2); }';
    expect(summary(compile({ fragment }).outputs)).toEqual(['gl_FragColor@0', 'gl_FragData[2]@2']);
    const clash = 'layout(location = 0) out vec4 c; void main() { c = gl_FragColor = vec4(1); }';
    expect(faultOf({ fragment: clash })).toBe("a.frag:1:31: 'c' and 'gl_FragColor' share a location");
  });
});

describe('varyings', () => {
  test('one that the vertex shader lacks is an error only if it is read', () => {
    expect(compile({ fragment: 'in vec4 v; vec4 unused() { return v; } void main() {}' }).outputs).toEqual([]);
    const fragment = 'in vec4 v; void main() { gl_FragColor = v; }';
    expect(faultOf({ fragment })).toBe("a.frag:1:9: the vertex shader has no varying 'v'");
    expect(faultOf({ fragment, vertex: `out vec3 v; ${VERTEX}` })).toContain('vec4 here but vec3 in the vertex shader');
  });
});

describe('resources', () => {
  test('are listed once, with the stages that reach them', () => {
    const shared =
      'uniform sampler2D a, b[2], unused; uniform sampler2D a; uniform B { vec4 x; }; uniform B { vec4 x; };';
    const program = compile({
      vertex: `${shared} void main() { gl_Position = x + texture(b[1], vec2(0)); }`,
      fragment: `${shared} uniform sampler2DArrayShadow d; void main() {
        if (false) texture(unused, vec2(0));
        gl_FragColor = x + texture2D(a, vec2(0)) + texture(d, x);
      }`,
    });
    expect(program.resources.map(({ name, stages }) => `${name}: ${stages}`)).toEqual([
      'b[1]: vertex',
      'B: vertex,fragment',
      'a: fragment',
      'd: fragment',
    ]);
    expect(program.resources[3]).toMatchObject({ kind: 'texture', dimension: '2d-array', shadow: true, group: 0 });

    const glsl = emitGlsl(program);
    expect(glsl.vertex).toContain(`uniform highp sampler2D ${glsl.names[0]};`);
    expect(glsl.fragment).toContain(`layout(std140) uniform ${glsl.names[1]} {`);
    const { fragment } = emitWgsl(program);
    expect(fragment).toMatch(/@group\(0\) @binding\(6\) var \w+: texture_depth_2d_array;/);
    expect(fragment).toMatch(/@group\(0\) @binding\(7\) var \w+: sampler_comparison;/);
  });

  test('must match across stages', () => {
    const use = (type) => `uniform B { ${type} x; }; void main() { x; }`;
    expect(faultOf({ vertex: use('vec4'), fragment: use('vec3') })).toBe(
      "a.frag:1:9: 'B' is declared differently at a.vert:1",
    );
  });

  const members = `float a; vec2 b; vec3 c; struct { int d; bvec2 e; } f; float g; float h[2]; mat2x3 i;
    struct { uvec3 j; vec2 k; float l[2]; vec2 m; mat3 n[2]; } o[2];`;
  const blockOf = (header, body = members) =>
    compile({ fragment: `${header} B { ${body} }; void main() { a; }` }).resources[0];

  // The example of ARB_uniform_buffer_object, with the offsets that it gives.
  test('std140 offsets', () => {
    const block = blockOf('uniform');
    expect(block.members.map(({ offset }) => offset)).toEqual([0, 8, 16, 32, 48, 64, 96, 128]);
    expect(block.members[7].members.map(({ offset }) => 128 + offset)).toEqual([128, 144, 160, 192, 208]);
    expect(block.members[7].array).toEqual({ length: 2, stride: 176 });
    expect(block).toMatchObject({ kind: 'uniform', size: 480 });
  });

  test('std430 offsets', () => {
    const block = blockOf('layout(std430) readonly buffer');
    expect(block.members.map(({ offset }) => offset)).toEqual([0, 8, 16, 32, 48, 52, 64, 96]);
    expect(block.members[7].members.map(({ offset }) => offset)).toEqual([0, 16, 24, 32, 48]);
  });

  test('a runtime-sized array counts as one element', () => {
    expect(blockOf('buffer', 'vec4 a; float rest[];')).toMatchObject({
      size: 20,
      members: [{ type: 'vec4' }, { type: 'float', offset: 16, array: { length: 0, stride: 4 } }],
    });
  });
});
