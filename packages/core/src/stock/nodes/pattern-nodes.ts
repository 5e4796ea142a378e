import { MESH_UV } from './input-nodes.js';
import { IMPORT_MESH } from './mesh-library.js';
import type { FunctionFile } from './node-table.js';

const POSITION = ['vec3', 'Where to look. The point on the model, unless connected.', 'Mesh_position()'] as const;
const DRIFT = ['float', 'Moves through the pattern. Connect Time to animate it.', '0.0'] as const;

export const PATTERN_NODES = {
  file: 'Library/Pattern.glsllib',
  shared: /* glsl */ `${IMPORT_MESH}

// Three numbers from 0 to 1 for a cell. Integers give the same bits on every device.
vec3 random(vec3 cell) {
  uvec3 c = uvec3(ivec3(cell) + 0x8000);
  uint h = c.x * 0x9e3779b1u ^ c.y * 0x85ebca77u ^ c.z * 0xc2b2ae3du;
  h = (h ^ h >> 15) * 0x2c1b3c6du;
  h = (h ^ h >> 13) * 0x297a2d39u;
  h ^= h >> 16;
  return vec3(uvec3(h, h >> 10, h >> 20) & 1023u) / 1023.0;
}

float ramp(vec3 cell, vec3 inside, vec3 corner) {
  return dot(random(cell + corner) * 2.0 - 1.0, inside - corner);
}

// Smooth, and roughly from -1 to 1.
float gradientNoise(vec3 at) {
  vec3 cell = floor(at);
  vec3 f = at - cell;
  vec3 ease = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
  vec2 k = vec2(0.0, 1.0);
  vec4 near = vec4(ramp(cell, f, k.xxx), ramp(cell, f, k.yxx), ramp(cell, f, k.xyx), ramp(cell, f, k.yyx));
  vec4 far = vec4(ramp(cell, f, k.xxy), ramp(cell, f, k.yxy), ramp(cell, f, k.xyy), ramp(cell, f, k.yyy));
  vec4 face = mix(near, far, ease.z);
  vec2 edge = mix(face.xy, face.zw, ease.y);
  return 1.6 * mix(edge.x, edge.y, ease.x);
}`,
  nodes: {
    Noise: {
      doc: 'Soft, cloudy randomness that fills space, and so has no seams.',
      inputs: {
        position: POSITION,
        scale: ['float', '[0.1..20] Higher makes smaller features.', '3.0'],
        detail: ['float', '[1..6] How many ever finer layers are added.', '3.0'],
        drift: DRIFT,
      },
      outputs: { result: ['float', 'From 0 to 1.'] },
      code: `vec3 at = position * scale + vec3(0.0, -drift, 0.0);
float sum = 0.0;
float total = 0.0;
for (float layer = 0.0; layer < clamp(detail, 1.0, 8.0); layer++) {
  float weight = exp2(-layer) * min(max(detail, 1.0) - layer, 1.0);
  sum += weight * gradientNoise(at * exp2(layer) + 17.3 * layer);
  total += weight;
}
return clamp(0.5 + 0.5 * sum / sqrt(total), 0.0, 1.0);`,
    },
    Voronoi: {
      doc: 'Cells, as in cracked mud, scales or crystals.',
      inputs: { position: POSITION, scale: ['float', '[0.1..20] Higher makes smaller cells.', '3.0'], drift: DRIFT },
      outputs: {
        distance: ['float', "From the cell's middle."],
        edge: ['float', '0 on the border between cells, and more inside.'],
        cell: ['vec3', 'A random colour for each cell.'],
      },
      code: `vec3 at = position * scale + vec3(0.0, -drift, 0.0);
float second = 9.0;
distance = 9.0;
for (int i = 0; i < 27; i++) {
  vec3 neighbour = floor(at) + vec3(i % 3, i / 3 % 3, i / 9) - 1.0;
  vec3 seed = random(neighbour);
  float range = length(neighbour + seed - at);
  second = min(second, max(range, distance));
  if (range < distance) {
    distance = range;
    cell = seed;
  }
}
edge = second - distance;`,
    },
    Checker: {
      doc: 'A chessboard.',
      inputs: { uv: MESH_UV, count: ['float', '[1..32] Squares along a side.', '8.0'] },
      outputs: { result: ['float', '0 or 1.'] },
      code: 'return mod(floor(uv.x * count) + floor(uv.y * count), 2.0);',
    },
    Stripes: {
      doc: 'Soft bands.',
      inputs: {
        along: ['float', "What they lie across. The model's height, unless connected.", 'Mesh_position().y'],
        count: ['float', '[1..40] Bands in one unit.', '8.0'],
        drift: DRIFT,
      },
      outputs: { result: ['float', 'From 0 to 1.'] },
      code: 'return 0.5 - 0.5 * cos(6.2831853 * (along * count - drift));',
    },
  },
} as const satisfies FunctionFile;

const COLOR = { result: ['vec3', 'The colour.'] } as const;
const GIVEN = ['vec3', '[color] The colour to start from.', 'vec3(1.0, 0.2, 0.05)'] as const;

export const COLOR_NODES = {
  file: 'Library/Color.glsllib',
  shared: 'const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);',
  nodes: {
    Gradient: {
      doc: 'A colour ramp: turns a number into one of three colours, or a blend of them.',
      inputs: {
        factor: ['float', '[0..1] The place on the ramp.', '0.5'],
        low: ['vec3', '[color] The colour at 0.', 'vec3(0.01, 0.02, 0.2)'],
        middle: ['vec3', '[color] The colour at the midpoint.', 'vec3(0.8, 0.1, 0.3)'],
        high: ['vec3', '[color] The colour at 1.', 'vec3(1.0, 0.8, 0.2)'],
        midpoint: ['float', '[0..1] Where the middle colour lies.', '0.5'],
      },
      outputs: COLOR,
      code: `float t = clamp(factor, 0.0, 1.0);
float m = clamp(midpoint, 1e-4, 1.0 - 1e-4);
return t < m ? mix(low, middle, t / m) : mix(middle, high, (t - m) / (1.0 - m));`,
    },
    MixColors: {
      doc: 'Blends from one colour to another.',
      inputs: {
        factor: ['float', '[0..1] The share of b.', '0.5'],
        a: ['vec3', '[color] The colour at 0.', 'vec3(0.02, 0.1, 0.6)'],
        b: ['vec3', '[color] The colour at 1.', 'vec3(1.0, 0.6, 0.1)'],
      },
      outputs: COLOR,
      code: 'return mix(a, b, clamp(factor, 0.0, 1.0));',
    },
    AdjustColor: {
      doc: 'Changes hue, saturation and brightness.',
      inputs: {
        color: GIVEN,
        hue: ['float', '[-180..180] Degrees round the colour wheel.', '0.0'],
        saturation: ['float', '[0..2] 0 is grey.', '1.0'],
        brightness: ['float', '[0..4] 0 is black.', '1.0'],
      },
      outputs: COLOR,
      code: `vec3 axis = vec3(0.57735027);
float angle = radians(hue);
vec3 turned = mix(axis * dot(axis, color), color, cos(angle)) + cross(axis, color) * sin(angle);
return max(mix(vec3(dot(turned, LUMINANCE)), turned, saturation), 0.0) * brightness;`,
    },
    Luminance: {
      doc: 'How bright a colour looks.',
      inputs: { color: GIVEN },
      outputs: { result: ['float', '0 for black, and 1 for white.'] },
      code: 'return dot(color, LUMINANCE);',
    },
  },
} as const satisfies FunctionFile;
