import { constant, constructOf, type Expression, isConstant } from '../tree/nodes.js';
import { FLOAT, type Type, vectorOf } from '../tree/types.js';
import { byColumn, splat } from './operators.js';
import type { WgslWriter } from './wgsl-writer.js';

const RENAMED: Record<string, string> = {
  inversesqrt: 'inverseSqrt',
  roundEven: 'round',
  faceforward: 'faceForward',
  dFdx: 'dpdx',
  dFdy: 'dpdy',
  packSnorm2x16: 'pack2x16snorm',
  packUnorm2x16: 'pack2x16unorm',
  packHalf2x16: 'pack2x16float',
  unpackSnorm2x16: 'unpack2x16snorm',
  unpackUnorm2x16: 'unpack2x16unorm',
  unpackHalf2x16: 'unpack2x16float',
};

const COMPARISONS: Record<string, string> = {
  lessThan: '<',
  lessThanEqual: '<=',
  greaterThan: '>',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

/** The adjugate of `a` by matrix size: the steps, then the result. */
const ADJUGATES: Record<number, string[]> = {
  2: ['mat2x2f(a[1].y, -a[0].y, -a[1].x, a[0].x)'],
  3: ['transpose(mat3x3f(cross(a[1], a[2]), cross(a[2], a[0]), cross(a[0], a[1])))'],
  4: [
    'let s = cross(a[0].xyz, a[1].xyz);',
    'let t = cross(a[2].xyz, a[3].xyz);',
    'let u = a[0].xyz * a[1].w - a[1].xyz * a[0].w;',
    'let v = a[2].xyz * a[3].w - a[3].xyz * a[2].w;',
    'let r0 = vec4f(cross(a[1].xyz, v) + t * a[1].w, -dot(a[1].xyz, t));',
    'let r1 = vec4f(cross(v, a[0].xyz) - t * a[0].w, dot(a[0].xyz, t));',
    'let r2 = vec4f(cross(a[3].xyz, u) + s * a[3].w, -dot(a[3].xyz, s));',
    'let r3 = vec4f(cross(u, a[2].xyz) - s * a[2].w, dot(a[2].xyz, s));',
    'transpose(mat4x4f(r0, r1, r2, r3))',
  ],
};

/** A call of any built-in function but the texture functions. */
export function builtinCall(writer: WgslWriter, name: string, operands: readonly Expression[], type: Type): string {
  const [first, second, third] = operands;
  const native = RENAMED[name] ?? name;
  const widened = operands.map((operand) => splat(operand, type.rows));
  if (COMPARISONS[name]) return writer.infix(COMPARISONS[name], first, second);
  if (name.includes('BitsTo')) return writer.call(`bitcast<${writer.typeName(type)}>`, operands);

  switch (name) {
    case 'not':
      return `!${writer.operand(first)}`;
    case 'atan':
      return writer.call(second ? 'atan2' : name, operands);
    case 'mod':
      return writer.formula(name, operands, type, 'a - b * floor(a / b)');
    case 'mix':
      return writer.call(third.type.scalar === 'bool' ? 'select' : name, operands);
    case 'min':
    case 'max':
    case 'step':
      return writer.call(name, widened);
    case 'clamp':
      return isOrdered(second, third)
        ? writer.call(name, widened)
        : writer.formula(name, widened, type, 'min(max(a, b), c)');
    case 'smoothstep':
      // Falling edges are undefined in GLSL, yet common, and devices follow the formula.
      if (isOrdered(first, second)) return writer.call(name, widened);
      return writer.formula(name, widened, type, 't * t * (3.0 - 2.0 * t)', ['let t = saturate((c - a) / (b - a));']);
    case 'isnan':
    case 'isinf': {
      const bits = writer.typeName(vectorOf('uint', type.rows));
      const test = `(bitcast<${bits}>(a) & ${bits}(0x7fffffff)) ${name === 'isnan' ? '>' : '=='} ${bits}(0x7f800000)`;
      return writer.formula(name, operands, type, test);
    }
    case 'matrixCompMult':
    case 'outerProduct': {
      const result = byColumn(writer, type, (column) => `${first.type === type ? `a[${column}]` : 'a'} * b[${column}]`);
      return writer.formula(name, operands, type, result);
    }
    case 'inverse': {
      const adjugate = ADJUGATES[type.rows];
      return writer.formula(name, operands, type, `${adjugate.at(-1)} * (1.0 / determinant(a))`, adjugate.slice(0, -1));
    }
  }

  if (first.type === FLOAT && /^(dot|normalize|faceforward|reflect|refract)$/.test(name)) {
    // WGSL has these for vectors only. The ratio of refract stays a scalar.
    const lifted = operands.map((operand, index) =>
      name === 'refract' && index === 2 ? operand : constructOf(vectorOf('float', 2), [operand, constant(FLOAT, [0])]),
    );
    return writer.call(native, lifted) + (name === 'dot' ? '' : '.x');
  }
  return writer.call(native, operands);
}

/** Whether two bounds are constants, the first below the second. Only then is WGSL's own function sure to agree. */
function isOrdered(low: Expression, high: Expression): boolean {
  return isConstant(low) && isConstant(high) && low.values.every((value, index) => value < high.values[index]);
}
