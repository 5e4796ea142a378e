import { type Case, COVER } from '../fixtures.js';
import { columns, expressionCases, fragmentCase, twinCase } from './shapes.js';

/** These shrink the texture, so that the implicit level lies between the first two. */
const COORDINATES =
  'vec2 uv = p * vec2(0.7, 1.1) - 0.2; vec3 uvw = vec3(uv, p.x + p.y); vec3 ray = vec3(s.x, t.y, s.z);';
const GRADIENT_2 = 'vec2(0.1, 0.0), vec2(0.0, 0.3)';
const GRADIENT_3 = 'vec3(0.1, 0.0, 0.0), vec3(0.0, 0.3, 0.1)';

/** Each way to choose a level, with and without an offset. */
function lookups(stem: string, coordinates: string, gradient: string, offset: string): string[] {
  return [
    ['', ''],
    ['', ', 0.6'],
    ['Lod', ', t.x * 2.0'],
    ['Grad', `, ${gradient}`],
  ].flatMap(([level, args]) => [
    `${stem}${level}(map, ${coordinates}${args})`,
    `${stem}${level}Offset(map, ${coordinates}${level ? `${args}, ${offset}` : `, ${offset}${args}`})`,
  ]);
}

const LOOKUPS: Record<string, string[]> = {
  sampler2D: [
    ...lookups('texture', 'uv', GRADIENT_2, 'ivec2(-8, 7)'),
    ...lookups('textureProj', 'vec3(uv, 0.5)', GRADIENT_2, 'ivec2(1, 2)'),
    ...lookups('textureProj', 'vec4(uv, 9.0, 2.0)', GRADIENT_2, 'ivec2(1, 2)'),
    'texelFetch(map, n.xy & 3, n.z & 1)',
    'texelFetchOffset(map, n.xy & 3, 0, ivec2(2, 1))',
    'textureSize(map, 0), textureSize(map, n.x & 1)',
    'texelFetch(map, n.xy * 3, 0).rgb, 1',
  ],
  sampler3D: [
    ...lookups('texture', 'uvw', GRADIENT_3, 'ivec3(1, -2, 1)'),
    ...lookups('textureProj', 'vec4(uvw, 2.0)', GRADIENT_3, 'ivec3(1, -2, 1)'),
    'texelFetch(map, n.xyz & 1, n.w & 1)',
    'texelFetchOffset(map, n.xyz & 1, 0, ivec3(2, 1, 1))',
    'textureSize(map, 1), 1',
  ],
  sampler2DArray: [
    ...lookups('texture', 'vec3(uv, s.x)', GRADIENT_2, 'ivec2(3, -1)'),
    'texelFetch(map, n.xyz & 1, n.w & 1)',
    'texelFetchOffset(map, n.xyz & 1, 0, ivec3(2, 1, 0).xy)',
    'textureSize(map, 1), 1',
  ],
  samplerCube: [
    'texture(map, vec3(uv, 1.0))',
    'texture(map, vec3(-1.0, uv), 1.5)',
    'textureLod(map, ray, t.x * 2.0)',
    `textureGrad(map, ray, ${GRADIENT_3})`,
    'textureSize(map, 0), textureSize(map, 2)',
  ],
  sampler2DShadow: [
    ...lookups('texture', 'vec3(uv, t.x)', GRADIENT_2, 'ivec2(1, 2)'),
    ...lookups('textureProj', 'vec4(uv, t.x, 2.0)', GRADIENT_2, 'ivec2(1, 2)'),
    'textureSize(map, 0), texture(map, vec3(uv, 1.5)), texture(map, vec3(uv, -0.5))',
  ],
  samplerCubeShadow: [
    'texture(map, vec4(ray, t.w))',
    'texture(map, vec4(ray, t.w), 1.0)',
    `textureGrad(map, vec4(ray, t.w), ${GRADIENT_3})`,
    'textureSize(map, 0), 0, 1',
  ],
  sampler2DArrayShadow: [
    'texture(map, vec4(uv, s.x, t.w))',
    `textureGrad(map, vec4(uv, s.x, t.w), ${GRADIENT_2})`,
    `textureGradOffset(map, vec4(uv, s.x, t.w), ${GRADIENT_2}, ivec2(1, 2))`,
    'textureSize(map, 0), 1',
  ],
  isampler2D: [
    ...lookups('texture', 'uv', GRADIENT_2, 'ivec2(1, -2)'),
    'textureProj(map, vec3(uv, 2.0))',
    'texelFetch(map, n.xy & 7, 0)',
  ],
  usampler3D: ['texture(map, uvw)', 'textureLodOffset(map, uvw, 0.0, ivec3(1))', 'texelFetch(map, n.xyz & 3, 0)'],
  usampler2DArray: ['texture(map, vec3(uv, s.x))', 'texelFetch(map, n.xyz & 1, 0)', 'textureSize(map, 0), 1'],
  isamplerCube: ['textureSize(map, 0), 0, 1'],
};

const LEGACY_MAPS =
  'uniform sampler2D a; uniform samplerCube b; uniform sampler3D c; uniform sampler2DShadow d; uniform sampler2DArray e;';
const LEGACY = [
  'texture2D(a, p)',
  'texture2DLod(a, p, 1.0)',
  'texture2DProj(a, t)',
  'textureCube(b, s.xyz)',
  'textureCubeLod(b, s.xyz, 1.0)',
  'texture3D(c, t.xyz)',
  'shadow2DProj(d, t).rgb, 1',
  'texture2DArray(e, s.xyz)',
];
const MODERN = [
  'texture(a, p)',
  'textureLod(a, p, 1.0)',
  'textureProj(a, t)',
  'texture(b, s.xyz)',
  'textureLod(b, s.xyz, 1.0)',
  'texture(c, t.xyz)',
  'vec3(textureProj(d, t)), 1',
  'texture(e, s.xyz)',
];

export const TEXTURE_CASES: Case[] = [
  ...Object.entries(LOOKUPS).flatMap(([type, calls]) =>
    expressionCases(type, calls, `uniform ${type} map;`, COORDINATES),
  ),
  twinCase('legacy lookups', [columns(LEGACY), LEGACY_MAPS], [columns(MODERN), LEGACY_MAPS]),
  fragmentCase(
    'sampling in non-uniform flow',
    'color = t; for (int i = 0; i < n.x; i++) if (t.y > 0.4) color += t.x > 0.5 ? texture(map, vec2(0.3, 0.6)) : vec4(dFdx(float(i)));',
    'uniform sampler2D map;',
  ),
  fragmentCase(
    'samplers as parameters, in arrays and in structs',
    columns([
      'look(maps[1], p)',
      'both(maps, p)',
      'layered(layers[1], p)',
      'look(layers[0].detail[1], p)',
      'look(only.map, p)',
      'bits(ids)',
    ]),
    `struct Layer { sampler2D base; sampler2D detail[2]; };
    struct Only { sampler2D map; };
    uniform sampler2D maps[2];
    uniform Layer layers[2];
    uniform Only only;
    uniform usampler2D ids;
    vec4 look(sampler2D map, vec2 uv) { return texture(map, uv); }
    vec4 both(sampler2D pair[2], vec2 uv) { return look(pair[0], uv) - texture(pair[1], uv); }
    vec4 layered(Layer layer, vec2 uv) { return look(layer.base, uv) + both(layer.detail, uv); }
    vec4 bits(usampler2D map) { return vec4(texelFetch(map, ivec2(1), 0) & 255u); }`,
  ),
  {
    ...fragmentCase('sampling in a vertex shader', 'color = sampled;', 'in vec4 sampled;'),
    vertex: `uniform sampler2D map; uniform sampler2DShadow depths; uniform samplerCube cube; out vec4 sampled;
    void main() {
      ${COVER}
      vec2 uv = gl_Position.xy * 0.11;
      sampled = texture(map, uv) + textureProjOffset(map, vec3(uv, 2.0), ivec2(1)) + texture(cube, vec3(uv, 1.0));
      sampled.x += texture(depths, vec3(uv, 0.5));
    }`,
  },
];
