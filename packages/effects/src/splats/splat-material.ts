import { Material, MaterialDef } from '@engine/core';
import { REACH, UNPACKING } from './packing.js';
import { HARMONICS_LAYER_BITS, HARMONICS_ROW_BITS } from './splat-atlas.js';
import { INDEX_BITS } from './splat-data.js';

/** As many as fit the smallest uniform block, at four vectors each. */
export const MAX_CLOUDS = 256;
/** Each instance holds many splats, because GPUs are slow to draw tiny instances. */
export const SPLATS_PER_INSTANCE = 1024;

/** A Gaussian's value at `REACH`. It is subtracted everywhere, so that a splat has no visible rim. */
const floor = (): number => Math.exp(-0.5 * REACH * REACH);

const HARMONICS = /* glsl */ `
uniform highp usampler2DArray m_Harmonics;
uniform int m_HarmonicsCount;

vec3 shineOf(int index, vec3 d) {
  vec3 s = d * d;
  float around = 4.0 * s.z - s.x - s.y;
  // The real spherical harmonics of degrees 1 to 3, written across so that each column goes with one byte of a word.
  mat4 weights = transpose(mat4(
    -0.48860251 * d.y, 0.48860251 * d.z, -0.48860251 * d.x, 1.09254843 * d.x * d.y,
    -1.09254843 * d.y * d.z, 0.31539157 * (2.0 * s.z - s.x - s.y), -1.09254843 * d.x * d.z, 0.54627422 * (s.x - s.y),
    -0.59004359 * d.y * (3.0 * s.x - s.y), 2.89061144 * d.x * d.y * d.z, -0.45704580 * d.y * around,
    0.37317633 * d.z * (2.0 * s.z - 3.0 * (s.x + s.y)),
    -0.45704580 * d.x * around, 1.44530572 * d.z * (s.x - s.y), -0.59004359 * d.x * (s.x - 3.0 * s.y), 0.0));
  ivec3 at = ivec3(
    3 * (index & (1 << ROW_BITS) - 1), (index & (1 << LAYER_BITS) - 1) >> ROW_BITS, index >> LAYER_BITS);
  return vec3(
    sumOf(texelFetch(m_Harmonics, at, 0), weights),
    sumOf(texelFetch(m_Harmonics, at + ivec3(1, 0, 0), 0), weights),
    sumOf(texelFetch(m_Harmonics, at + ivec3(2, 0, 0), 0), weights));
}`;

const vertex = (): string => /* glsl */ `
#define ROW_BITS ${HARMONICS_ROW_BITS}
#define LAYER_BITS ${HARMONICS_LAYER_BITS}
layout(std430) readonly buffer m_Order { uint order[]; };
layout(std430) readonly buffer m_Places { uvec4 places[]; };
layout(std430) readonly buffer m_Shapes { uvec4 shapes[]; };
// For each cloud: three rows that lead from its space to the camera's, and its colour.
layout(std140) uniform m_Clouds { vec4 clouds[${4 * MAX_CLOUDS}]; };
uniform mat4 g_ProjectionMatrix;
uniform vec2 g_Resolution;
uniform int m_Count;
// A corner of a square, and which splat of the instance it belongs to.
in vec3 inCorner;
out vec2 spread;
out vec4 tint;
${UNPACKING}
#ifdef HARMONICS
${HARMONICS}
#endif

const float FLOOR = ${floor()};

void main() {
  gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
  int turn = gl_InstanceID * ${SPLATS_PER_INSTANCE} + int(inCorner.z);
  if (turn >= m_Count) return;
  uint entry = order[turn];
  int index = int(entry) & ${2 ** INDEX_BITS - 1};
#ifdef SEVERAL
  int cloud = 4 * int(entry >> ${INDEX_BITS}u);
#else
  const int cloud = 0;
#endif
  uvec4 place = places[index];
  mat3x4 toView = mat3x4(clouds[cloud], clouds[cloud + 1], clouds[cloud + 2]);
  vec3 centre = vec4(uintBitsToFloat(place.xyz), 1.0) * toView;
  mat4 p = g_ProjectionMatrix;
  vec4 clip = p * vec4(centre, 1.0);
  if (clip.w <= 0.0 || clip.z < -clip.w) return;

  // How many pixels right and up each step in the cloud's space goes. That grows without bound outside the picture,
  // so it is taken from just beyond the edge there.
  vec2 onScreen = clip.xy / clip.w;
  vec2 slant = clamp(onScreen, -1.3, 1.3);
  vec2 pixels = 0.5 * g_Resolution / clip.w;
  vec3 away = vec3(p[0].w, p[1].w, p[2].w);
  uvec4 shape = shapes[index];
  mat3 turning = mat3(toView), stretch = matrixOf(shape);
  vec3 right = (turning * (vec3(p[0].x, p[1].x, p[2].x) - slant.x * away)) * stretch * pixels.x;
  vec3 up = (turning * (vec3(p[0].y, p[1].y, p[2].y) - slant.y * away)) * stretch * pixels.y;

  // The ellipse in the picture. A cross product gives its area even where it is a long needle.
  float across = dot(right, right), down = dot(up, up);
  vec3 normal = cross(right, up);
  float sharpArea = dot(normal, normal);
  // Trainers add this variance, in square pixels, to every splat, so scans look thin without it.
  float blur = isAntialiased(shape) ? 0.1 : 0.3;
  float area = sharpArea + blur * (across + down + blur);
  vec4 own = clouds[cloud + 3];
  float opacity = opacityOf(shape) * own.a * (isAntialiased(shape) ? sqrt(sharpArea / area) : 1.0);
  if (opacity <= 1.0 / 255.0) return;
  opacity *= 1.0 / (1.0 - FLOOR);

  // The square is sheared to fit the ellipse, and ends where the splat gets too faint to count.
  float halvings = -log2(FLOOR + 1.0 / (255.0 * opacity));
  vec2 corner = inCorner.xy * sqrt(max(halvings, 0.0));
  across += blur;
  vec2 offset = vec2(across * corner.x, dot(right, up) * corner.x + sqrt(area) * corner.y);
  offset *= ${Math.sqrt(2 * Math.LN2)} * inversesqrt(across);
  gl_Position = vec4(clip.xy + offset / pixels, clip.zw);
  spread = corner;

  vec3 color = colorOf(place);
#ifdef HARMONICS
  if (index < m_HarmonicsCount) color += shineOf(index, normalize(turning * (away.z == 0.0 ? vec3(0, 0, -1) : centre)));
#endif
  tint = vec4(max(color, 0.0) * own.rgb, 1.0) * opacity;
}`;

const fragment = (): string => /* glsl */ `
in vec2 spread;
in vec4 tint;
layout(location = 0) out vec4 behind;
#ifdef SPLIT
uniform sampler2D m_Glass;
layout(location = 1) out vec4 inFront;
#endif

void main() {
  float weight = exp2(-dot(spread, spread)) - ${floor()};
  if (weight <= 0.0) discard;
  behind = tint * weight;
#ifdef SPLIT
  float glass = texelFetch(m_Glass, ivec2(gl_FragCoord.xy), 0).r;
  inFront = glass < 1.0 && gl_FragCoord.z < glass ? behind : vec4(0.0);
  behind -= inFront;
#endif
}`;

let definition: MaterialDef | undefined;

/** Blends splats in sRGB. With the depth of `Glass`, those in front of that go to a second target. */
export function createSplatMaterial(): Material {
  definition ??= MaterialDef.define({
    name: 'Splats',
    parameters: {
      Order: 'ShaderStorageBufferObject',
      Places: 'ShaderStorageBufferObject',
      Shapes: 'ShaderStorageBufferObject',
      Clouds: 'UniformBufferObject',
      Harmonics: 'TextureArray',
      HarmonicsCount: 'Int',
      Count: 'Int',
      Several: 'Boolean',
      Glass: 'Texture2D',
    },
    defines: { HARMONICS: 'Harmonics', SEVERAL: 'Several', SPLIT: 'Glass' },
    linear: ['Harmonics', 'Glass'],
    renderState: { blend: 'PremultAlpha', depthWrite: false, faceCull: 'Off' },
    vertex: vertex(),
    fragment: fragment(),
  });
  return new Material(definition);
}
