import { type Case, COVER } from '../fixtures.js';
import { columns, fragmentCase, fragmentShader, PLAIN_VERTEX, twinCase } from './shapes.js';

/** A vertex shader and a fragment shader that share declarations, in which `varying` stands for `out` and `in`. */
function pair(name: string, shared: string, vertexBody: string, shown: string[], attributes = ''): Case {
  return {
    ...fragmentCase(name, columns(shown), shared.replaceAll('varying', 'in')),
    vertex: `${attributes}\n${shared.replaceAll('varying', 'out')}\nvoid main() { ${COVER} vec4 v = gl_Position; ${vertexBody} }`,
  };
}

const MEMBERS = `float a; vec3 b; bool c; mat2 d; float e[3]; Inner f[2]; bvec3 g; layout(row_major) mat3x2 h; vec2 i[2]; mat2x3 j[2];`;
const INNER = 'struct Inner { vec2 u; mat2 m; bool on; float w[2]; };';
const READS = [
  'a, b',
  'd * vec2(1, 17), c, e[n.x & 1]',
  'f[n.y & 1].m[n.z & 1], f[1].u',
  'f[0].on, f[n.x & 1].w[n.y & 1], g.zy',
  'h * vec3(1, 17, 289), h[n.x & 1]',
  'i[1], j[n.x & 1][1][n.y & 1], e.length()',
  'f[0] == f[n.x & 1], total(e), last(f).w[1], b[n.x & 1]',
];
const READERS =
  'float total(float x[3]) { return x[0] + x[1] * 17.0 + x[2] * 289.0; } Inner last(Inner x[2]) { return x[1]; }';
const block = (header: string, members = MEMBERS): string => `${INNER} ${header} { ${members} }; ${READERS}`;
const STD140 = 'layout(std140) uniform Data';
const LOOSE = MEMBERS.replace('layout(row_major) ', '');

/** The shared data by word, for twins that work out offsets by hand. */
const WORDS = 'layout(std140) uniform Data { vec4 texels[256]; }; float word(int i) { return texels[i / 4][i % 4]; }';
const words = (start: string, count: number): string =>
  Array.from({ length: count }, (_, i) => `word(${start} + ${i})`).join(', ');

export const STAGE_CASES: Case[] = [
  fragmentCase('std140 uniform block', columns(READS), block(STD140)),
  twinCase(
    'std140 storage block',
    [columns(READS), block('layout(std140) buffer Data')],
    [columns(READS), block(STD140)],
  ),
  twinCase(
    'loose uniforms in a row',
    [columns(READS), `${INNER} ${LOOSE.replace(/\S[^;]*;/g, 'uniform $&')} ${READERS}`],
    [columns(READS), block(STD140, `vec4 before[2]; ${LOOSE}`)],
  ),
  twinCase(
    'std430 storage block',
    [
      columns([
        'a, b[n.x & 1], c[n.y & 1]',
        'm',
        'm[n.x & 1], m[1]',
        'items[n.x & 7].p, items[3].q[0], items.length()',
        'd, e',
      ]),
      `struct Item { vec2 p; float q[1]; };
      layout(std430) readonly buffer Data { float a; float b[2]; vec2 c[2]; mat2 m; vec3 d; float e; Item items[]; };`,
    ],
    [
      columns([
        `word(0), word(1 + (n.x & 1)), ${words('4 + 2 * (n.y & 1)', 2)}`,
        words('8', 4),
        `${words('8 + 2 * (n.x & 1)', 2)}, ${words('10', 2)}`,
        `${words('16 + 4 * (n.x & 7)', 2)}, word(30), 252`,
        words('12', 4),
      ]),
      WORDS,
    ],
  ),
  twinCase(
    'tightly packed runtime array',
    [
      'Odd odd = odds[n.x + 9]; color = vec4(odd.x, odd.z, odds[odds.length() - 1].z, odds.length());',
      'struct Odd { float x, y, z; }; buffer Data { float head; Odd odds[]; };',
    ],
    ['color = vec4(word(1 + 3 * (n.x + 9)), word(3 + 3 * (n.x + 9)), word(1023), 341);', WORDS],
  ),
  fragmentCase(
    'array of blocks',
    'color = one[0].a + one[1].b * 17.0 + float(one.length());',
    'layout(std140) uniform One { vec4 a, b; } one[2];',
  ),
  pair(
    'block in both stages',
    'struct Light { vec3 color; float range; }; layout(std140, row_major) uniform Scene { Light lights[2]; mat4 m; } scene; varying vec4 q;',
    'q = scene.m * v + scene.lights[1].range;',
    ['q', 'scene.lights[0].color, scene.m[1][2]'],
  ),
  pair(
    'attributes',
    'varying vec4 a, b, c;',
    'a = vec4(one, two, where.x); b = where * frame[2].y + vec4(frame * vec3(1, 2, 3), 1); c = vec4(ids.xy >> 24, bits >> 24, 1);',
    ['a', 'b', 'c'],
    'in float one; layout(location = 1) in vec2 two; in mat3 frame; in vec4 where; in ivec3 ids; in uint bits; in vec4 unused;',
  ),
  pair(
    'matrix, array and struct varyings',
    'struct Pair { vec2 a; float b; }; varying mat3x2 m; varying vec2 list[2]; varying Pair both; flat varying ivec2 ids; centroid varying float edge;',
    'm = mat3x2(v, v.yx); list[0] = v.yx; list[1] = v.xy * 3.0; both = Pair(v.xy, v.y); ids = ivec2(-7, 9); edge = v.x;',
    ['m[0], m[2]', 'list[n.x & 1], m[1]', 'both.a, both.b, edge', 'ids, 0, 1'],
  ),
  pair(
    'more varyings than locations',
    'varying float f[12]; varying vec3 g[4]; varying vec2 h[5]; flat varying int k;',
    'k = 5; for (int i = 0; i < 12; i++) { f[i] = v.x * float(i); g[i % 4] = v.yxz + float(i); h[i % 5] = v.xy - float(i); }',
    ['f[n.x & 7], f[11], f[8], k', 'g[n.y & 3], f[9]', 'h[n.z & 3], h[4]'],
  ),
  pair(
    'perspective, depth and indices',
    'varying vec4 q; flat varying int instance;',
    'q = vec4(gl_VertexID); instance = gl_InstanceID; gl_Position.z -= 0.1 * (v.x + 1.0); gl_Position *= 1.0 + float(gl_VertexID);',
    ['q', 'gl_FragCoord', 'instance, gl_FrontFacing, gl_DepthRange.near, gl_DepthRange.diff'],
  ),
  {
    ...pair('noperspective', 'noperspective varying vec2 q;', 'q = v.xy; gl_Position *= 1.0 + float(gl_VertexID);', [
      'q, 0, 1',
    ]),
    native: { vertex: PLAIN_VERTEX, fragment: fragmentShader('color = vec4(p * 2.0 - 1.0, 0, 1);') },
  },
  pair('back face', '', 'gl_Position.xy = v.yx;', ['gl_FrontFacing, 1, 0, 0']),
  pair(
    'clipping by the near plane',
    'varying vec4 q;',
    'q = v; gl_Position.z = v.y * 0.9 - 0.95;',
    ['q'],
    'invariant gl_Position;',
  ),
  fragmentCase('gl_FragDepth', 'gl_FragDepth = t.x; color = t;'),
  fragmentCase(
    'discard and early return',
    'color = t; cut(t.x); if (t.y < 0.5) return; while (true) { if (t.z < 0.4) discard; color += 1.0; if (color.x > 2.0) break; }',
    'float cut(float x) { for (;;) { if (x < 0.3) discard; return x; } }',
  ),
  {
    name: 'legacy dialect',
    output: 'float',
    vertex: `attribute vec4 tint; varying vec4 v; void main() { ${COVER} v = tint; gl_TexCoord[1] = tint * 2; }`,
    fragment:
      'varying vec4 v; void paint() { gl_FragData[0].xy = v.ts; } void main() { gl_FragColor = gl_TexCoord[1]; paint(); }',
    native: {
      vertex: `in vec4 tint; out vec4 v; void main() { ${COVER} v = tint; }`,
      fragment: fragmentShader('color = vec4(v.yx, v.zw * 2.0);', 'in vec4 v;'),
    },
  },
  {
    name: 'narrow output',
    output: 'float',
    vertex: PLAIN_VERTEX,
    fragment: 'layout(location = 0) out vec2 colors[1]; void main() { colors[0] = gl_FragCoord.yx; }',
    native: { fragment: fragmentShader('color = vec4(gl_FragCoord.yx, 0, 1);') },
  },
];
