import { DETAIL_SIZE } from './detail-texture.js';
import { WATER_BLOCK } from './water-block.js';
import { WAVES_GLSL } from './waves.js';

/** The parameters that `SHARED_GLSL` reads. */
export const SHARED_PARAMETERS = {
  Water: 'UniformBufferObject',
  WavePattern: 'Texture2D',
  Detail: 'Texture2D',
  Sky: 'TextureCubeMap',
  Texture: 'Texture2D',
  DepthTexture: 'Texture2D',
} as const;

/** For the surface and for the view from within. */
export const SHARED_GLSL: string = /* glsl */ `
${WATER_BLOCK}
${WAVES_GLSL}
uniform sampler2D m_Detail;
uniform sampler2D m_Texture;
uniform sampler2D m_DepthTexture;
uniform samplerCube m_Sky;
uniform mat4 g_ProjectionMatrix;
uniform mat4 g_ProjectionMatrixInverse;
uniform mat4 g_ViewMatrixInverse;
uniform vec2 g_Resolution;

const float ENDLESS = 1e4;

vec3 unproject(vec2 uv, float depth) {
  vec4 seen = g_ProjectionMatrixInverse * vec4(2.0 * vec3(uv, depth) - 1.0, 1.0);
  vec4 world = g_ViewMatrixInverse * vec4(seen.xyz * (1.0 / max(seen.w, 1e-9)), 1.0);
  return (toWater * vec4(world.xyz, 1.0)).xyz;
}

float depthAt(vec2 uv) {
  return textureLod(m_DepthTexture, uv, 0.0).r;
}

// How much of the world a pixel covers at a distance.
float pixelSize(float range) {
  return 2.0 * (g_ProjectionMatrix[3][3] == 1.0 ? 1.0 : range) / (g_ProjectionMatrix[1][1] * g_Resolution.y);
}

bool isInArea(vec2 at) {
  vec2 offset = abs(at - areaCenter);
  return (areaIsSquare > 0.0 ? max(offset.x, offset.y) : length(offset)) <= areaRadius;
}

// The level is worked out here, as rasterisers differ in how they choose it. 'drift' may be added to the place.
vec3 detailAt(vec2 at, float repeats, vec2 shift, float blur) {
  return textureLod(m_Detail, at * repeats + shift, log2(max(blur * repeats * ${DETAIL_SIZE}.0, 1.0))).rgb;
}

// The light that falls on the water from above, without shadows.
vec3 lightFromAbove() {
  return daylight + skyShines * textureLod(m_Sky, fromWater[1].xyz, 16.0).rgb;
}

// What endless water looks like, at a depth, in a light of 1.
vec3 bodyColor(float depth) {
  return mix(deepColor, shallowColor, exp(-3.0 * depth / extinction.g));
}

// Where the light that reaches a point came through the surface.
vec2 entryOf(vec3 point) {
  vec3 bent = refract(-toSun, vec3(0.0, 1.0, 0.0), 0.75);
  return point.xz - bent.xz * point.y / bent.y;
}

// How much the waves brighten or darken a point under them.
float causticsAt(vec3 point, float blur) {
  float strength = caustics * sunShare * smoothstep(0.0, 0.5, -point.y) * exp(0.08 * min(point.y, 0.0));
  if (strength < 0.004) return 1.0;
  vec2 entry = entryOf(point);
  float first = detailAt(entry, 0.17, 5.0 * drift, blur).g;
  float second = detailAt(mat2(0.8, 0.6, -0.6, 0.8) * entry, 0.23, -4.0 * drift, blur).g;
  return 1.0 + strength * (1.2 * (first + second) + 7.0 * first * second - 1.0);
}`;
