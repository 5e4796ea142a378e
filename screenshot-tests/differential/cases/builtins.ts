import type { Case } from '../fixtures.js';
import { expressionCases } from './shapes.js';

const unary = (names: string, argument: string): string[] =>
  names.split(' ').map((name) => `${name}(${argument}.xyz), ${name}(${argument}.w)`);

const M2 = 'mat2(s) + mat2(9.0)';
const M3 = 'mat3(s, t, s.x) + mat3(9.0)';
const M4 = 'mat4(s, t, s.wzxy, t.ywxz) + mat4(9.0)';
const V = 'vec4(1.0, -2.0, 3.0, 0.5)';
const halves = (bits: string): string => `uvec4(${bits}) >> uvec4(0, 8, 16, 24) & 255u`;

/** Every built-in function but those of textures and derivatives, over `s`, `t` and `n`. */
const CALLS = [
  ...unary('radians degrees sin cos atan sinh cosh tanh asinh exp exp2 abs sign floor ceil trunc fract', 's'),
  ...unary('tan asin acos atanh log log2 sqrt inversesqrt normalize', 't'),
  ...unary('round roundEven', 's'),
  ...unary('acosh', '(t + 1.0)'),
  'roundEven(vec4(n) + 0.5)',
  'atan(s.xyz, s.wxy), atan(s.x, s.z)',
  'pow(t.xyz, s.wxy), pow(t.x, 2.0)',
  'abs(n.xy), sign(n.z), abs(n.w)',
  'mod(s.xy, t.zw), mod(s.zw, -1.5)',
  'min(s.xy, t.zw), min(s.zw, t.x)',
  'max(s.xy, t.zw), max(s.zw, t.x)',
  'min(n.xy, n.z), max(uvec2(n.xy + 9), 7u)',
  'clamp(s.xy, -t.zw, t.xy), clamp(s.zw, 0.0, 1.0)',
  'clamp(n.xy, -2, 3), clamp(uvec2(n.zw + 9), uvec2(3, 5), uvec2(9))',
  'clamp(s, 1.0, 1.0)',
  'mix(s.xy, s.zw, t.xy), mix(s.xy, s.zw, t.z)',
  'mix(s.xyz, t.xyz, lessThan(s.xyz, t.wzy)), mix(s.x, s.y, t.x > 0.5)',
  'step(t.xy, s.zw), step(t.z, s.xy)',
  'smoothstep(-t.xy, t.zw + 3.0, s.xy), smoothstep(0.2, 0.8, t.zw)',
  'isnan(s.xy), isinf(s.z), isnan(uintBitsToFloat(0x7fc00000u + uint(n.x + 9)))',
  'isinf(intBitsToFloat(0x7f800000 | n << 31))',
  'floatBitsToInt(vec2(n.xy)) >> 20, floatBitsToUint(vec2(n.zw)) >> 23',
  'intBitsToFloat(0x3f800000 + (n.xy << 20)), uintBitsToFloat(uvec2(n.zw + 130) << 23) / 1024.0',
  halves('packSnorm2x16(vec2(n.xy) / 7.0)'),
  halves('packUnorm2x16(vec2(n.xy) / 5.0)'),
  halves('packHalf2x16(vec2(n.xy) * 0.375 + 0.125)'),
  'unpackSnorm2x16(uint(n.x) * 0x1234567u), unpackUnorm2x16(uint(n.y) * 0x1234567u)',
  'unpackHalf2x16(0x3c00c123u + uint(n.x + 9) * 0x410081u), unpackHalf2x16(0x03ff0001u * uint(n.y & 1)) * 1e4',
  'length(s), length(s.x), distance(s.xyz, t.xyz), distance(s.x, t.y)',
  'dot(s, t), dot(s.x, t.y), normalize(s.xy)',
  'cross(s.xyz, t.wzx), normalize(s.w)',
  'faceforward(t.xyz, s.xyz, s.wxy), faceforward(t.x, s.y, s.z)',
  'reflect(s.xyz, normalize(t.xyz)), reflect(s.x, 1.0)',
  'refract(normalize(s.xyz), normalize(t.xyz), t.w * 2.0), refract(t.x, -1.0, t.y)',
  'matrixCompMult(mat2(s), mat2(t))',
  'matrixCompMult(mat2x3(s, t.xy), mat2x3(t, s.xy)) * t.xy, 1',
  'outerProduct(s, t.xyz) * t.zxw',
  'transpose(mat4x2(s, t)) * s.xy',
  `determinant(${M2}), determinant(${M3}), determinant(${M4}), 1`,
  `inverse(${M2}) * 9.0`,
  `inverse(${M3}) * ${V}.xyz * 9.0, 1`,
  `inverse(${M4}) * ${V} * 9.0`,
  'lessThan(n.xy, n.zw), lessThanEqual(s.xy, t.zw)',
  'greaterThan(uvec2(n.xy), uvec2(n.zw)), greaterThanEqual(n.xy, n.zw)',
  'equal(n.xy & 1, n.zw & 1), notEqual(bvec2(n.xy & 1), bvec2(n.zw & 1))',
  'any(bvec3(n & 1)), all(bvec2(n & 1)), not(bvec2(n & 1))',
];

/** With these in place of the pixel's inputs, every call is a constant expression that the compiler must fold. */
const CONSTANT_INPUTS = `const vec4 t = vec4(0.21, 0.83, 0.47, 0.64), s = vec4(-2.9, 3.3, -0.7, 1.4);
  const ivec4 n = ivec4(-6, 7, 2, -3);`;

export const BUILTIN_CASES: Case[] = [
  ...expressionCases('built-in', CALLS),
  ...expressionCases('folded', CALLS).map((one) => ({
    ...one,
    fragment: one.fragment.replace('vec4 values[]', `{ ${CONSTANT_INPUTS}\n  const vec4 values[]`).concat('}'),
  })),
  ...expressionCases(
    'modf',
    ['modf(s, whole)', 'whole', 'modf(s.x, whole.y), modf(-2.75, whole.x), whole.xy'],
    '',
    'vec4 whole;',
  ),
  ...expressionCases('derivative', [
    'dFdx(p * vec2(3, 5) + p.yx), dFdy(p * vec2(3, 5) - p.yx)',
    'fwidth(p.x - 3.0 * p.y), fwidth(p.yx * 4.0), dFdx(2.0)',
  ]),
];
