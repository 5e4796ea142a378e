import { startOf } from '../error.js';
import { UnitParser } from '../parse/unit-parser.js';
import { splitLines } from '../source/lines.js';
import { Preprocessor } from '../source/preprocessor.js';
import type { Routine } from '../tree/nodes.js';
import { type Scalar, vectorOf } from '../tree/types.js';

const FILE = '<built-in>';
const FIELD_MASK = '(bits >= 32 ? 0xffffffffu : (1u << bits) - 1u)';
const COUNT_BITS = `U n = U(v); n -= (n >> 1) & 0x55555555u; n = (n & 0x33333333u) + ((n >> 2) & 0x33333333u);
  return I((((n + (n >> 4)) & 0x0f0f0f0fu) * 0x01010101u) >> 24);`;
const MULTIPLY_WIDE = `void umulExtended(U x, U y, out U high, out U low) {
  U a = x & 0xffffu, b = x >> 16, c = y & 0xffffu, d = y >> 16;
  U middle = b * c + ((a * c) >> 16);
  high = b * d + (middle >> 16) + ((a * d + (middle & 0xffffu)) >> 16);
  low = x * y; }`;
const BIT_COUNT = `I bitCount(X v) { ${COUNT_BITS} }`;
const BYTE_SHIFTS = 'uvec4(0, 8, 16, 24)';
/** Four samples at the texels' centres, which follow the sampler's wrapping. */
const GATHER = ['', 'i', 'u'].flatMap((g) => [
  `${g}vec4 textureGather(${g}sampler2D s, vec2 p, int c) { vec2 size = vec2(textureSize(s, 0)), at = floor(p * size - 0.5) + 0.5;
    return ${g}vec4(${['0, 1', '1', '1, 0', '0'].map((step) => `textureLod(s, (at + vec2(${step})) / size, 0.0)[c]`)}); }`,
  `${g}vec4 textureGather(${g}sampler2D s, vec2 p) { return textureGather(s, p, 0); }`,
]);

/**
 * The functions that GLSL ES 3.10 added, in GLSL ES 3.00, each with those that it calls. F, I, U and B are the types of
 * one size, from 1 to 4, and X is either of I and U.
 */
const SOURCES: Record<string, string[]> = {
  bitCount: [BIT_COUNT],
  findLSB: [BIT_COUNT, 'I findLSB(X v) { I n = bitCount(~v & (v - X(1))); return n | -(n >> 5); }'],
  findMSB: [
    BIT_COUNT,
    `I findMSB(U v) { for (int i = 1; i < 32; i *= 2) v |= v >> i; return bitCount(v) - 1; }`,
    'I findMSB(I v) { return findMSB(U(v ^ (v >> 31))); }',
  ],
  bitfieldReverse: [
    `X bitfieldReverse(X v) { U n = U(v); uint mask = 0xffffffffu;
      for (int i = 16; i > 0; i /= 2) { mask ^= mask << i; n = ((n >> i) & mask) | ((n & mask) << i); }
      return X(n); }`,
  ],
  bitfieldExtract: [
    'X bitfieldExtract(X v, int offset, int bits) { return bits == 0 ? X(0) : (v << (32 - offset - bits)) >> (32 - bits); }',
  ],
  bitfieldInsert: [
    `X bitfieldInsert(X v, X part, int offset, int bits) { uint mask = ${FIELD_MASK} << offset;
      return X((U(v) & ~mask) | ((U(part) << offset) & mask)); }`,
  ],
  uaddCarry: [
    'U uaddCarry(U x, U y, out U carry) { U s = x + y; carry = ((x & y) | ((x | y) & ~s)) >> 31; return s; }',
  ],
  usubBorrow: [
    'U usubBorrow(U x, U y, out U borrow) { U d = x - y; borrow = ((~x & y) | ((~x | y) & d)) >> 31; return d; }',
  ],
  umulExtended: [MULTIPLY_WIDE],
  imulExtended: [
    MULTIPLY_WIDE,
    `void imulExtended(I x, I y, out I high, out I low) { U h, l; umulExtended(U(x), U(y), h, l);
      high = I(h) - ((x >> 31) & y) - ((y >> 31) & x); low = I(l); }`,
  ],
  frexp: [
    `F frexp(F x, out I exponent) { U bits = floatBitsToUint(x), biased = (bits >> 23) & 255u, normal = min(biased, 1u);
      exponent = I(normal) * (I(biased) - 126);
      return uintBitsToFloat((bits & 0x80000000u) | normal * ((bits & 0x7fffffu) | 0x3f000000u)); }`,
  ],
  ldexp: [
    `F ldexp(F x, I exponent) { I e = clamp(exponent, -252, 254), h = e >> 1;
      return x * intBitsToFloat((h + 127) << 23) * intBitsToFloat((e - h + 127) << 23); }`,
  ],
  mix: [
    'X mix(X x, X y, B a) { return x ^ ((x ^ y) * X(a)); }',
    'B mix(B x, B y, B a) { return B(mix(U(x), U(y), a)); }',
  ],
  textureGather: GATHER,
  packUnorm4x8: [
    `uint packUnorm4x8(vec4 v) { uvec4 b = uvec4(floor(clamp(v, 0.0, 1.0) * 255.0 + 0.5)) << ${BYTE_SHIFTS};
      return b.x | b.y | b.z | b.w; }`,
  ],
  packSnorm4x8: [
    `uint packSnorm4x8(vec4 v) { uvec4 b = (uvec4(ivec4(floor(clamp(v, -1.0, 1.0) * 127.0 + 0.5))) & 255u) << ${BYTE_SHIFTS};
      return b.x | b.y | b.z | b.w; }`,
  ],
  unpackUnorm4x8: [`vec4 unpackUnorm4x8(uint p) { return vec4((uvec4(p) >> ${BYTE_SHIFTS}) & 255u) / 255.0; }`],
  unpackSnorm4x8: [
    'vec4 unpackSnorm4x8(uint p) { return max(vec4((ivec4(p) << ivec4(24, 16, 8, 0)) >> 24) / 127.0, -1.0); }',
  ],
};

const GENERIC: Record<string, Scalar> = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const parsed = new Map<string, readonly Routine[]>();

export function isLibraryRoutine({ at }: Routine): boolean {
  return at.file === FILE;
}

/** The overloads of one of those functions. They are parsed on first use. */
export function libraryOverloads(name: string): readonly Routine[] {
  if (!Object.hasOwn(SOURCES, name)) return [];
  let overloads = parsed.get(name);
  if (!overloads) {
    const text = [...new Set(SOURCES[name].flatMap(instancesOf))].join('\n');
    const tokens = new Preprocessor('compute').run(splitLines(FILE, text));
    overloads = new UnitParser('vertex').parseUnit(tokens, startOf(FILE)).routines.filter((one) => one.name === name);
    parsed.set(name, overloads);
  }
  return overloads;
}

function instancesOf(source: string): string[] {
  return ['I', 'U'].flatMap((either) =>
    [1, 2, 3, 4].map((size) =>
      source.replace(/\bX\b/g, either).replace(/\b[FIUB]\b/g, (letter) => vectorOf(GENERIC[letter], size).name),
    ),
  );
}
