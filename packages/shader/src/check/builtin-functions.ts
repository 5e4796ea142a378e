import type { Signature } from '../tree/nodes.js';
import { type Scalar, typeNamed, vectorOf } from '../tree/types.js';
import {
  bitsToFloat,
  clamp,
  compare,
  determinant,
  dot,
  each,
  entries,
  type Fold,
  floatBits,
  fromHalf,
  inverse,
  pack,
  refract,
  roundEven,
  toHalf,
  unpack,
} from './builtin-folding.js';

export interface BuiltinSignature extends Signature {
  readonly fold?: Fold;
  readonly fragmentOnly?: boolean;
}

/**
 * A form is a return type followed by parameter types, and `|` separates forms. F, I, U and B are the float, int, uint
 * and bool types of one size, from 1 to 4. In other names, N and M each stand for 2, 3 and 4. `&` marks an output.
 */
type Definition = readonly [forms: string, fold?: Fold];

const UNARY = 'F F';
const BINARY = 'F F F';
const SIGNED = 'F F|I I';
const EXTREME = 'F F F|F F float|I I I|I I int|U U U|U U uint';
const ORDERED = 'bvecN vecN vecN|bvecN ivecN ivecN|bvecN uvecN uvecN';
const EQUATABLE = `${ORDERED}|bvecN bvecN bvecN`;
const PACK = 'uint vec2';
const UNPACK = 'vec2 uint';
const DERIVATIVE: Definition = [UNARY, each(() => 0)];
const AS_IN_JAVASCRIPT = 'sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log log2 sqrt floor ceil trunc';

const DEFINITIONS: Record<string, Definition> = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.split(' ').map((name) => [name, [UNARY, each(Math[name as 'sin'])]])),
  radians: [UNARY, each((degrees) => (degrees * Math.PI) / 180)],
  degrees: [UNARY, each((radians) => (radians * 180) / Math.PI)],
  atan: [`${UNARY}|${BINARY}`, each((y, x = 1) => Math.atan2(y, x))],
  pow: [BINARY, each(Math.pow)],
  exp2: [UNARY, each((x) => 2 ** x)],
  inversesqrt: [UNARY, each((x) => 1 / Math.sqrt(x))],
  abs: [SIGNED, each(Math.abs)],
  sign: [SIGNED, each(Math.sign)],
  round: [UNARY, each(roundEven)],
  roundEven: [UNARY, each(roundEven)],
  fract: [UNARY, each((x) => x - Math.floor(x))],
  mod: ['F F F|F F float', each((x, y) => x - y * Math.floor(Math.fround(x / y)))],
  modf: ['F F &F'],
  min: [EXTREME, each(Math.min)],
  max: [EXTREME, each(Math.max)],
  clamp: ['F F F F|F F float float|I I I I|I I int int|U U U U|U U uint uint', each(clamp)],
  mix: ['F F F F|F F F float|F F F B', each((x, y, a) => (a === 0 ? x : a === 1 ? y : x * (1 - a) + y * a))],
  step: ['F F F|F float F', each((edge, x) => x >= edge)],
  smoothstep: [
    'F F F F|F float float F',
    each((low, high, x) => {
      const t = clamp((x - low) / (high - low), 0, 1);
      return t * t * (3 - 2 * t);
    }),
  ],
  isnan: ['B F', each(Number.isNaN)],
  isinf: ['B F', each((x) => Math.abs(x) === Number.POSITIVE_INFINITY)],
  floatBitsToInt: ['I F', each(floatBits)],
  floatBitsToUint: ['U F', each(floatBits)],
  intBitsToFloat: ['F I', each(bitsToFloat)],
  uintBitsToFloat: ['F U', each(bitsToFloat)],
  packSnorm2x16: [PACK, pack((x) => roundEven(clamp(x, -1, 1) * 32767))],
  packUnorm2x16: [PACK, pack((x) => roundEven(clamp(x, 0, 1) * 65535))],
  packHalf2x16: [PACK, pack(toHalf)],
  unpackSnorm2x16: [UNPACK, unpack((bits) => Math.max(((bits << 16) >> 16) / 32767, -1))],
  unpackUnorm2x16: [UNPACK, unpack((bits) => bits / 65535)],
  unpackHalf2x16: [UNPACK, unpack(fromHalf)],
  length: ['float F', ([v]) => [Math.hypot(...v)]],
  distance: ['float F F', ([a, b]) => [Math.hypot(...a.map((x, i) => x - b[i]))]],
  dot: ['float F F', ([a, b]) => [dot(a, b)]],
  cross: ['vec3 vec3 vec3', ([a, b]) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i])],
  normalize: [UNARY, ([v]) => v.map((x) => x / Math.hypot(...v))],
  faceforward: [
    'F F F F',
    ([normal, incident, reference]) => normal.map((x) => (dot(reference, incident) < 0 ? x : -x)),
  ],
  reflect: [BINARY, ([incident, normal]) => incident.map((x, i) => x - 2 * dot(normal, incident) * normal[i])],
  refract: ['F F F float', refract],
  matrixCompMult: ['matNxM matNxM matNxM', each((a, b) => a * b)],
  outerProduct: ['matNxM vecM vecN', entries(([a, b], column, row) => a[row] * b[column])],
  transpose: ['matNxM matMxN', entries(([matrix], column, row, result) => matrix[row * result.columns + column])],
  determinant: ['float matN', ([matrix]) => [determinant(matrix)]],
  inverse: ['matN matN', inverse],
  lessThan: [ORDERED, compare('<')],
  lessThanEqual: [ORDERED, compare('<=')],
  greaterThan: [ORDERED, compare('>')],
  greaterThanEqual: [ORDERED, compare('>=')],
  equal: [EQUATABLE, compare('==')],
  notEqual: [EQUATABLE, compare('!=')],
  any: ['bool bvecN', ([v]) => [Math.max(...v)]],
  all: ['bool bvecN', ([v]) => [Math.min(...v)]],
  not: ['bvecN bvecN', each((x) => !x)],
  dFdx: DERIVATIVE,
  dFdy: DERIVATIVE,
  fwidth: DERIVATIVE,
};

const GENERIC: Record<string, Scalar> = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const expanded = new Map<string, BuiltinSignature[]>();

/** The overloads of a built-in function other than the texture functions. They are spelled out on first use. */
export function builtinOverloads(name: string): readonly BuiltinSignature[] {
  if (!Object.hasOwn(DEFINITIONS, name)) return [];
  let overloads = expanded.get(name);
  if (!overloads) {
    const [forms, fold] = DEFINITIONS[name];
    const fragmentOnly = DEFINITIONS[name] === DERIVATIVE;
    overloads = [...new Set(forms.split('|').flatMap(instancesOf))].map((form) => {
      const [returns, ...parameters] = form.split(' ').map((word) => ({
        type: typeNamed(word.replace('&', '')),
        storage: word[0] === '&' ? ('reference' as const) : ('parameter' as const),
      }));
      return { name, returns: returns.type, parameters, fold, fragmentOnly };
    });
    expanded.set(name, overloads);
  }
  return overloads;
}

function instancesOf(form: string): string[] {
  if (/[FIUB]/.test(form)) {
    return [1, 2, 3, 4].map((size) => form.replace(/[FIUB]/g, (letter) => vectorOf(GENERIC[letter], size).name));
  }
  const letter = /[NM]/.exec(form)?.[0];
  return letter ? ['2', '3', '4'].flatMap((size) => instancesOf(form.replaceAll(letter, size))) : [form];
}
