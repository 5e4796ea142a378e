import type { FunctionFile, NodeEntry, PortTable } from './node-table.js';

const RESULT = { result: ['genType', 'A number or a vector, as the inputs are.'] } as const;
const VALUE = { value: ['genType', 'A number or a vector.', '0.0'] } as const;
const ZEROS = { a: ['genType', 'The first value.', '0.0'], b: ['genType', 'The second value.', '0.0'] } as const;
const ONES = { a: ['genType', 'The first value.', '1.0'], b: ['genType', 'The second value.', '1.0'] } as const;

function math<const Inputs extends PortTable>(
  doc: string,
  inputs: Inputs,
  expression: string,
): NodeEntry & { readonly inputs: Inputs; readonly outputs: typeof RESULT } {
  return { doc, inputs, outputs: RESULT, code: `return ${expression};` };
}

export const MATH_NODES = {
  file: 'Library/Math.glsllib',
  nodes: {
    Add: math('a plus b. It brightens colours and shifts coordinates.', ZEROS, 'a + b'),
    Subtract: math('a minus b.', ZEROS, 'a - b'),
    Multiply: math('a times b. It tints colours, applies masks and scales.', ONES, 'a * b'),
    Divide: math('a divided by b.', ONES, 'a / b'),
    Power: math(
      'Raises a value to a power, which sharpens or softens a mask.',
      { ...VALUE, power: ['genType', '[0.1..10] The power.', '2.0'] },
      'pow(max(value, 1e-12), power)',
    ),
    Minimum: math('The smaller of two values.', ONES, 'min(a, b)'),
    Maximum: math('The larger of two values.', ZEROS, 'max(a, b)'),
    OneMinus: math('Inverts a mask or a colour.', VALUE, '1.0 - value'),
    Absolute: math('A value without its sign.', VALUE, 'abs(value)'),
    Floor: math('Rounds down, which makes steps.', VALUE, 'floor(value)'),
    Fraction: math('What follows the decimal point, which repeats from 0 to 1.', VALUE, 'fract(value)'),
    Sine: math('A wave between -1 and 1 that repeats every 2π.', VALUE, 'sin(value)'),
    Cosine: math('A wave like Sine that starts at 1.', VALUE, 'cos(value)'),
    Clamp: math(
      'Keeps a value between two limits.',
      { ...VALUE, low: ['float', 'The least.', '0.0'], high: ['float', 'The most.', '1.0'] },
      'clamp(value, low, high)',
    ),
    Mix: math(
      'Blends from a to b.',
      { a: ZEROS.a, b: ONES.b, factor: ['float', '[0..1] The share of b.', '0.5'] },
      'mix(a, b, factor)',
    ),
    Step: math(
      'A hard threshold: 0 below the edge, and 1 from it on.',
      { ...VALUE, edge: ['float', '[0..1] The threshold.', '0.5'] },
      'step(edge, value)',
    ),
    SmoothStep: math(
      'A soft threshold: eases from 0 to 1 between two edges.',
      { ...VALUE, low: ['float', '[0..1] Where it is 0.', '0.25'], high: ['float', '[0..1] Where it is 1.', '0.75'] },
      'smoothstep(low, high, value)',
    ),
    Remap: math(
      'Stretches one range onto another.',
      {
        ...VALUE,
        fromLow: ['float', 'The start of the old range.', '0.0'],
        fromHigh: ['float', 'The end of the old range.', '1.0'],
        toLow: ['float', 'The start of the new range.', '-1.0'],
        toHigh: ['float', 'The end of the new range.', '1.0'],
      },
      'toLow + (value - fromLow) * (toHigh - toLow) / (fromHigh - fromLow)',
    ),
  },
} as const satisfies FunctionFile;

const X = ['float', 'The first component, or red.', '0.0'] as const;
const Y = ['float', 'The second component, or green.', '0.0'] as const;
const Z = ['float', 'The third component, or blue.', '0.0'] as const;
const NUMBER = { result: ['float', 'A number.'] } as const;

export const VECTOR_NODES = {
  file: 'Library/Vector.glsllib',
  nodes: {
    Split: {
      doc: 'Takes a vector or a colour apart. Components that it lacks are 0.',
      inputs: VALUE,
      outputs: { x: X, y: Y, z: Z, w: ['float', 'The fourth component, or alpha.'] },
      code: `vec4 parts = padded(value);\nx = parts.x;\ny = parts.y;\nz = parts.z;\nw = parts.w;`,
    },
    Combine: {
      doc: 'Makes a vector or a colour of numbers.',
      inputs: { x: X, y: Y, z: Z, w: ['float', 'The fourth component, or alpha.', '1.0'] },
      outputs: { xy: ['vec2', 'The first two.'], xyz: ['vec3', 'The first three.'], xyzw: ['vec4', 'All four.'] },
      code: 'xyzw = vec4(x, y, z, w);\nxyz = xyzw.xyz;\nxy = xyzw.xy;',
    },
    Length: { doc: 'How long a vector is.', inputs: VALUE, outputs: NUMBER, code: 'return length(value);' },
    Distance: { doc: 'How far apart two points are.', inputs: ZEROS, outputs: NUMBER, code: 'return distance(a, b);' },
    Dot: {
      doc: 'How much two directions agree: 1 if alike, 0 at a right angle.',
      inputs: ONES,
      outputs: NUMBER,
      code: 'return dot(a, b);',
    },
    Cross: {
      doc: 'The direction at a right angle to two others.',
      inputs: { a: ['vec3', 'The first.', 'vec3(1.0, 0.0, 0.0)'], b: ['vec3', 'The second.', 'vec3(0.0, 1.0, 0.0)'] },
      outputs: { result: ['vec3', 'The cross product.'] },
      code: 'return cross(a, b);',
    },
    Normalize: math('The same direction with a length of 1.', VALUE, 'value / max(length(value), 1e-12)'),
  },
  shared: `vec4 padded(float v) { return vec4(v, 0.0, 0.0, 0.0); }
vec4 padded(vec2 v) { return vec4(v, 0.0, 0.0); }
vec4 padded(vec3 v) { return vec4(v, 0.0); }
vec4 padded(vec4 v) { return v; }`,
} as const satisfies FunctionFile;
