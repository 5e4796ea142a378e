import type { Case } from '../fixtures.js';
import { columns, expressionCases, fragmentCase, twinCase } from './shapes.js';

const repeat = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join('');

/** What the random programs do not reach. */
export const LANGUAGE_CASES: Case[] = [
  ...expressionCases('operator', [
    'mat2(s) / mat2(t)',
    '2.0 / mat2(t) - 1.0',
    's / t + 1.0 / t.x',
    'int(s.x), ivec2(s.yz), uint(t.w * 9.0)',
    'mat3(mat2(s))[n.x & 1], mat4(mat3x2(s, t.xy))[3].w',
    'bvec4(mat2(n))',
    'float(mat2(s)), int(s), bool(n.yzw), uint(t.x > 0.5)',
    '-2147483648 < n.x, 0xFFFFFFFFu > uint(n.x), 4294967295 == n.x, 2147483647 + n.x < 0',
    'n.x < n.y, n.z > n.w, n.x << 2, n.y >> 1',
    's.x - -s.y, - -n.x, 1.0 - (s.x - s.y), s.x / (t.x * t.y)',
    'float[](1.0, s.x).length(), float[](1.0, s.x, t.y)[n.x & 1], 0, 1',
    '3.4028235e38 > s.x, 1e-37 * t.x * 1e37, 16777217.0 - 16777216.0, 1e39 > s.y',
  ]),
  fragmentCase(
    'what WGSL would refuse as a constant expression',
    `color = t;
    if (t.x > 2.0) {
      color += float(n.x / 0 + n.y % 0 + (n.z << 32) + (n / ivec4(1, 0, 1, 1)).y) + sqrt((n.x++, -1.0)) + log(0.0);
      color += clamp(s, 1.0, 0.0) + smoothstep(0.5, 0.5, s) + s / 0.0 + 1e38 * 1e38 + float(1 / (n.x++, 0));
      float zero = 0.0, big = 1e38; int beyond = 7, wide = 40;
      color += 1.0 / zero + big * big + log(zero) + t[beyond] + float(n.x << wide);
    }
    const float huge = 1e39;
    color.x += float(isinf(huge * t.x)) + float(0x7fffffff + 1 < 0) + float(0u - 1u > 5u) + float(-1 << 31 < 0);`,
  ),
  fragmentCase(
    'variables that cases share',
    `for (int i = 0; i < 3; i++) {
      switch (uint(n.x + i) % 5u) {
        case 0u: float x = 2.0; color.x += x;
        default: x = 3.0; color.y += x; if (i == 1) continue;
        case 2u: case 3u: color.z++; break;
        case 4u: switch (n.y & 1) { case 0: color.w++; } color.w += 2.0;
      }
      color.w += 0.25;
    }`,
  ),
  fragmentCase(
    'declarations in conditions and nested scopes',
    `int x = n.x; { int x = x + 1, y = x; color.x = float(y); }
    while (bool more = x++ < 3) color.y += float(more);
    for (float f = 0.0, g = 1.0; f < t.x; f += 0.25, g *= 2.0) color.z += g;
    struct Local { float x; } local = Local(t.x);
    { struct Local { int x; }; { Local Local = Local(2); color.w = local.x + float(Local.x); } }`,
  ),
  fragmentCase(
    'copying in and out',
    `float a[3] = float[](1.0, 2.0, 3.0); int i = 0; vec4 v = s;
    twice(a[i++], a[i++]); twice(shared, v.zyx[n.x & 1]); shift(v.wx, v);
    a[i--] = float(i);
    ${columns(['a[0], a[1], a[2], shared', 'v', '1, pair(i++, i++), 2, make(t.x)[n.x & 1]'])}`,
    `float shared = 5.0;
    float[2] make(float);
    void twice(inout float x, inout float y) { x *= 2.0; y += shared; shared += 100.0; }
    void shift(out vec2 x, vec4 y) { x = vec2(7); x += y.xw; }
    int pair(int x, int y) { return x * 10 + y; }
    float[2] make(float x) { return float[2](x, -x); }`,
  ),
  fragmentCase(
    'constants',
    columns([
      'TABLE[n.x & 1].v, TABLE[1].w[n.y & 1], SIZE',
      'TURN[n.x & 1], TURN * t.xy',
      'gl_MaxDrawBuffers >= 4, __VERSION__, list.length(), 1',
    ]),
    `struct Entry { vec2 v; float w[2]; };
    const Entry TABLE[] = Entry[](Entry(vec2(1, 2), float[](3.0, 4.0)), Entry(vec2(5), float[](6.0, 7.0)));
    const int SIZE = int(TABLE[1].w[0]) + (TABLE[0] == TABLE[1] ? 100 : max(1, 2));
    const mat2 TURN = mat2(0, 1, -1, 0) * mat2(1, 2, 3, 4);
    float list[SIZE];`,
  ),
  fragmentCase(
    'the preprocessor',
    'color = vec4(TWICE(TWICE(t.x)), self, APPLY(TWICE,\n 3.0), LEVEL * 100 + LINE);',
    `#define TWICE(x) ((x) * 2.0)
    #define APPLY(f, x) f(x)
    const float self = 1.0;
    #define self (self + 1.\\\n5)
    #if defined(TWICE) && !defined NONE && (1 << 2) + 010 == 0xc || 1 / 0
      #define LEVEL 1
    #elif 1 / 0
      #error not reached
    #endif
    #line 40
    const int LINE = __LINE__;`,
  ),
  fragmentCase('a long sum', `color = s${repeat(200, (i) => ` + t * ${i}.0`)};`),
  fragmentCase(
    'a long else-if chain',
    `${repeat(100, (i) => `if (n.x * 7 + n.y == ${i - 50}) color = t + ${i}.0; else `)} color = s;`,
  ),
  fragmentCase(
    'deep nesting',
    `color = s; ${repeat(54, (i) => `if (t.x > 0.00${i}) { `)} color = ${'abs(-('.repeat(9)}t${'))'.repeat(9)}; ${'}'.repeat(54)}`,
  ),
  twinCase(
    'implicit conversions',
    [
      'float x = n.x; vec2 v = n.xy; uint u = 3; x += 1; color = vec4(x / 2 + half(n.y), max(v, 0).y, pow(2, u) + 1.5f, t.x > 0 ? n.z : 0.5) * 2;',
      'float half(float x) { return x / 2; }',
    ],
    ['color = vec4(float(n.x + 1 + n.y) / 2.0, max(n.y, 0), 9.5, n.z) * 2.0;'],
  ),
  twinCase(
    'names of built-ins and of either target',
    [
      'float distance = distance(s, t), sample = 1.0, input = 2.0, output = 3.0, a__b = 4.0, _ = 5.0, webgl_x = 6.0, smooth = 7.0; smooth++; color = vec4(distance, sample + input + output + a__b + _ + webgl_x + smooth, inverse(mat2(2))[0].x, inverse(mat3(2))[0].x) + texture2D(texture, p);',
      'uniform sampler2D texture; mat2 inverse(mat2 m) { return m * 3.0; }',
    ],
    ['color = vec4(distance(s, t), 29, 6, 0.5) + textureProj(texture, vec3(p, 1));', 'uniform sampler2D texture;'],
  ),
  twinCase(
    'global initialisers and ?: on structs and arrays',
    [
      'Box box = t.x > 0.5 ? Box(first) : Box(second); color = vec4(box.x, (t.y > 0.5 ? list : float[](7.0))[0], count, 1);',
      'struct Box { float x; }; int count; float next() { return float(++count); } float first = next() + gl_FragCoord.x, unread = next(), second = next(); float list[] = float[](second);',
    ],
    ['color = vec4(t.x > 0.5 ? 1.0 + gl_FragCoord.x : 3.0, t.y > 0.5 ? 3 : 7, 3, 1);'],
  ),
  twinCase(
    'operands and arguments are evaluated from left to right',
    [
      'int i = n.x; color = vec4(i + i++ * i, i - (i = 2), pair(i, i += 2), i);',
      'int pair(int x, int y) { return x * 10 + y; }',
    ],
    ['color = vec4(n.x + n.x * (n.x + 1), n.x - 1, 24, 4);'],
  ),
  twinCase(
    'a constant vector of bools inside a constructor, which the browser gets wrong',
    ['color = vec4(notEqual(not(bvec4(g.y, true, bvec2(false))), bvec4(true)));', 'ivec2 g = ivec2(5, 2);'],
    ['color = vec4(1, 1, 0, 0);'],
  ),
  twinCase(
    'falling smoothstep, and the length of vectors and matrices',
    ['color = vec4(smoothstep(0.8, 0.2, t.xy), s.xyz.length(), mat4x2(1).length());'],
    ['color = vec4(1.0 - smoothstep(0.2, 0.8, t.xy), 3, 4);'],
  ),
];
