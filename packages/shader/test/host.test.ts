import { expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { emitWgsl } from '../src/wgsl/index.js';
import { compile, faultOf } from './support.js';

const host = {
  prelude: `#define SECRET 2u
    layout(std140) uniform g_View { mat4 viewProjection; vec4 lights[6]; } view;
    layout(std430) readonly buffer g_Objects { vec4 objects[]; };
    #ifdef VERTEX_SHADER
      in uvec4 instance; flat out uvec4 record;
      void before() { record = instance + uint(gl_InstanceID); }
      void after() { gl_Position.x += gl_PointSize; }
    #else
      flat in uvec4 record;
    #endif
    vec4 origin() { return objects[record.x * SECRET]; }`,
  values: {
    g_Origin: 'origin()',
    g_Matrix: 'view.viewProjection',
    g_Lights: 'view.lights',
    g_Broken: '1 +',
    gl_InstanceID: '7',
  },
  row: { block: 'g_Materials', address: 'record.y' },
  groupOf: (name) => (name.startsWith('g_') ? 0 : 1),
};

const fragmentOf = (declarations, value) => `${declarations}\nvoid main() { gl_FragColor = vec4(${value}); }`;
const count = (text, part) => text.split(part).length - 1;

test('what a program does not read costs nothing', () => {
  const program = compile({ host, fragment: fragmentOf('uniform vec4 g_Origin, m_Color; uniform int g_Broken;', '1') });
  expect(program.resources).toEqual([]);
  expect(program.row).toEqual({ size: 0, members: [] });
  expect(program.attributes.map(({ name }) => name)).toEqual(['instance']);
  expect(emitGlsl(program).vertex).not.toContain('flat out');
  expect(emitWgsl(program).fragment).not.toContain('record');
});

test('one number of a matrix is read from its block, and the whole matrix is copied once', () => {
  const emitted = (value) =>
    emitGlsl(compile({ host, fragment: fragmentOf('uniform mat4 g_Matrix;', value) })).fragment;
  const element = emitted('g_Matrix[3][2] + g_Matrix[1].x');
  expect(element).toMatch(/viewProjection_\[3\](\[2\]|\.z) \+ \w+\.viewProjection_\[1\]\.x/);
  expect(element).not.toContain('g_Matrix');
  expect(count(emitted('g_Matrix * g_Matrix[0]'), '.viewProjection_')).toBe(1);
});

test('a value is computed once, in the stage that reads it', () => {
  const program = compile({ host, fragment: fragmentOf('uniform vec4 g_Origin;', 'g_Origin * g_Origin') });
  expect(program.resources).toMatchObject([{ name: 'g_Objects', kind: 'storage', group: 0, stages: ['fragment'] }]);
  const { vertex, fragment } = emitGlsl(program);
  expect(count(fragment, '= origin_()')).toBe(1);
  expect(count(fragment, 'texelFetch')).toBe(1);
  expect(vertex).toContain('flat out uvec4');
  expect(vertex).not.toContain('origin');
});

test("the two stages' other uniforms make one std140 row", () => {
  const program = compile({
    host,
    vertex:
      'uniform float m_Size; uniform mat4 m_Bones[9]; void main() { gl_Position = m_Bones[gl_VertexID][0] * m_Size; }',
    fragment: fragmentOf(
      'struct S { sampler2D map; vec2 scale; }; uniform bool m_On; uniform float m_Size, m_Unused; uniform vec2 m_Shift; uniform S m_S;',
      'texture(m_S.map, m_S.scale + m_Shift).xy, m_On, m_Size',
    ),
  });
  expect(program.row.members.map(({ name, offset }) => `${name}@${offset}`)).toEqual([
    'm_Size@0',
    'm_Bones@16',
    'm_On@592',
    'm_Shift@600',
    'm_S@608',
  ]);
  expect(program.row.size).toBe(624);
  expect(program.resources).toMatchObject([
    { name: 'g_Materials', kind: 'storage', size: 624, stages: ['vertex', 'fragment'] },
    { name: 'm_S.map', kind: 'texture', group: 1 },
  ]);
  expect(count(emitWgsl(program).fragment, '+ 37]')).toBe(1);
  expect(emitWgsl(program).vertex).not.toContain('array<mat4x4f');
});

test('an array in a block of the host is read in place', () => {
  const program = compile({ host, fragment: fragmentOf('uniform vec4 g_Lights[6];', 'g_Lights[int(gl_FragCoord.x)]') });
  expect(emitGlsl(program).fragment).toContain('g_View_block.lights_[int(');
  expect(emitWgsl(program).fragment).not.toContain('array<vec4f, 6>');
});

test('the shader can neither see nor disturb the prelude', () => {
  expect(faultOf({ host, fragment: fragmentOf('', 'record') })).toContain("'record' is not declared");
  expect(faultOf({ host, fragment: fragmentOf('', 'SECRET') })).toContain("'SECRET' is not declared");
  const program = compile({
    host,
    defines: { objects: 'oops' },
    vertex: 'out vec2 record; void before() { record = vec2(1); } void main() { before(); }',
    fragment: fragmentOf(
      '#define SECRET 5\nin vec2 record; uniform vec4 g_Origin; float origin;',
      'record, g_Origin.x, origin',
    ),
  });
  const { fragment } = emitGlsl(program);
  expect(fragment).toContain('in vec2 record_v0;\nflat in uvec4 record_v1;');
  expect(fragment).toContain('* 2u');
});

test('a replaced built-in is real to the prelude, and after() follows an early return', () => {
  const { vertex } = emitGlsl(
    compile({ host, vertex: 'void main() { gl_PointSize = float(gl_InstanceID); return; }' }),
  );
  const [, real] = /(\w+) = gl_InstanceID;/.exec(vertex);
  const [, replaced] = /(\w+) = 7;/.exec(vertex);
  expect(vertex).toContain(`uint(${real})`);
  expect(vertex).toContain(`float(${replaced})`);
  expect(vertex).toMatch(/PointSize_ = 1\.0;\s+before_\(\);[^}]*main_\(\);\s+after_\(\);[^}]*gl_PointSize = 1\.0;/);
});

test('gl_PointCoord is the centre unless the host says otherwise', () => {
  const fragment = fragmentOf('', 'gl_PointCoord, 0, 0');
  expect(emitWgsl(compile({ host, fragment })).fragment).toContain('= vec2f(0.5);');
  const values = { gl_PointCoord: 'vec2(0.25)' };
  expect(emitWgsl(compile({ host: { ...host, values }, fragment })).fragment).toContain('= vec2f(0.25);');
});

test('a declaration must have the type of its value', () => {
  expect(faultOf({ host, fragment: fragmentOf('uniform mat3 g_Matrix;', 'g_Matrix') })).toBe(
    "a.frag:1:14: 'g_Matrix' must be declared as mat4, not mat3",
  );
  const vertex = 'uniform vec4 m_A; void main() { gl_Position = m_A; }';
  expect(faultOf({ host, vertex, fragment: fragmentOf('uniform float m_A;', 'm_A') })).toBe(
    "a.frag:1:15: uniform 'm_A' is float here but vec4 in the vertex shader",
  );
});

test("a fault in the host's own text says where it is", () => {
  expect(faultOf({ host, fragment: fragmentOf('uniform int g_Broken;', 'g_Broken') })).toMatch(
    /^<value of g_Broken>:1:3: /,
  );
});

test('the output does not depend on what was compiled before', () => {
  const emit = (fragment) => emitWgsl(compile({ host, fragment }));
  const fragment = fragmentOf('uniform vec4 g_Origin, m_A[2];', 'g_Origin + m_A[1]');
  const first = emit(fragment);
  emit(fragmentOf('uniform float m_A, m_B; uniform vec4 g_Lights[6];', 'g_Lights[1] * m_A * m_B'));
  expect(emit(fragment)).toEqual(first);
});

const repeating = {
  ...host,
  prelude: `#ifdef VERTEX_SHADER
      in vec3 inPosition; out vec4 sum;
      int rounds = 0; vec4 shift = vec4(0.0);
      bool next() { sum += gl_Position; shift = vec4(inPosition, 0.0) * float(rounds); return ++rounds <= 2; }
    #else
      in vec4 sum; out vec4 total;
      void after() { total = sum; }
    #endif`,
  offsets: { inPosition: 'shift' },
  replacesOutputs: true,
};

test('with next(), the shader starts afresh in each round', () => {
  const vertex = 'in vec2 inPosition; float tally; void main() { gl_Position = vec4(inPosition, ++tally, 1.0); }';
  const program = compile({ host: repeating, vertex });
  expect(program.attributes).toMatchObject([{ name: 'inPosition', components: 2 }]);
  const loop = emitGlsl(program).vertex.split(/\b(?:while|for) \(/)[1];
  expect(loop).toMatch(/next\w*\(\)[\s\S]*break[\s\S]*tally\w* = 0\.0;[\s\S]*shift\w*\.xy[\s\S]*main\w*\(\)/);
  expect(loop).not.toMatch(/(sum|rounds)\w* = (vec4\()?0/);
});

test("a host's own outputs need the fragment shader only if it decides what is covered", () => {
  const outline = (body) => {
    const fragment = `uniform sampler2D m_Map; out vec4 a; void main() { a = texture(m_Map, vec2(0.5)); ${body} }`;
    const { outputs, resources } = compile({ host: repeating, fragment });
    return [...outputs, ...resources].map(({ name }) => name);
  };
  expect(outline('')).toEqual(['total']);
  expect(outline('if (a.a < 0.5) discard;')).toEqual(['total', 'm_Map']);
  expect(outline('gl_FragDepth = a.r;')).toEqual(['total', 'm_Map']);
});

test('a texture bias reaches the fragment shader only, and joins a bias that is there', () => {
  const vertex = 'uniform sampler2D m_Height; void main() { gl_Position = texture(m_Height, vec2(0.0)); }';
  const reads = 'texture2D(m_Map, vec2(0.5)) + texture(m_Map, vec2(0.5), m_Own) + textureLod(m_Map, vec2(0.5), 2.0)';
  const fragment = fragmentOf('uniform sampler2D m_Map; uniform float m_Own;', reads);
  const code = emitGlsl(compile({ vertex, fragment, host: { ...host, textureBias: -0.75 } }));
  expect([count(code.vertex, '0.75'), count(code.fragment, '0.75')]).toEqual([0, 2]);
});

test('additions to a prelude can each have their own hooks, which run in the order written', () => {
  const prelude = `${host.prelude}
    #ifdef VERTEX_SHADER
      void afterwards() { gl_Position.x = 9.0; }
      void afterZoom() { gl_Position.x *= 2.0; }
      void afterAll() { gl_Position.x -= 1.0; }
      void beforeZoom() { record.x = 1u; }
    #endif`;
  const entry = emitGlsl(compile({ host: { ...host, prelude } })).vertex.split('void main()')[1];
  expect(entry.match(/(before|after)(Zoom|All|wards)?|main/g)).toEqual([
    'before',
    'beforeZoom',
    'main',
    'after',
    'afterZoom',
    'afterAll',
  ]);
});

test("a host's clip distance is written last in GLSL, and brings its extension", () => {
  const prelude = `${host.prelude}\n#ifdef VERTEX_SHADER\nfloat gap; void afterGap() { gap = gl_Position.x; }\n#endif`;
  const program = compile({ host: { ...host, prelude, clipDistance: 'gap' } });
  const { vertex, fragment } = emitGlsl(program);
  expect(vertex).toMatch(
    /^#version 300 es\n#extension GL_ANGLE_clip_cull_distance[\s\S]*gl_ClipDistance\[0\] = \w*gap/,
  );
  expect([program.clips, compile({ host }).clips, fragment.includes('clip_cull')]).toEqual([true, undefined, false]);
});
