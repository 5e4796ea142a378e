import { FRAGMENT_POSITION, READS_RENDERERS } from '../shadows/post-shadow.js';

const FILTERS = [
  'Shadow_Nearest',
  'Shadow_DoBilinear_2x2',
  'Shadow_DoDither_2x2',
  'Shadow_DoPCF',
  'Shadow_DoPCFPoisson',
];

/** How many arguments each lookup takes. */
const LOOKUPS: Readonly<Record<string, number>> = {
  ...Object.fromEntries([...FILTERS, 'Shadow_DoShadowCompare', 'getSpotLightShadows'].map((name) => [name, 2])),
  Shadow_DoShadowCompareOffset: 3,
  getDirectionalLightShadows: 10,
  getPointLightShadows: 14,
};

const list = (count: number, item: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(', ');

// The lookups are macros, so that their arguments are never compiled: the vertex shader may not have written them.
const fromRenderers = /* glsl */ `${FRAGMENT_POSITION}

vec3 Shadows_position = Shadows_fragmentPosition().xyz;
vec3 Shadows_normal = normalize(cross(dFdx(Shadows_position), dFdy(Shadows_position)));

// The share of a matte surface's brightness that all the viewport's shadows leave at this fragment.
float Shadows_share() {
  const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);
  vec2 sums = vec2(dot(LUMINANCE, Lights_ambient() + Lights_irradiance(Shadows_position, Shadows_normal)) + 1e-6);
  for (int shadowed = 0; shadowed < 2; shadowed++) {
    LightWalk walk = Lights_at(Shadows_position, Shadows_normal);
    walk.shadowed = shadowed == 1;
    IncomingLight light;
    while (Lights_next(walk, light)) {
      sums[shadowed] += dot(LUMINANCE, light.color) * max(dot(Shadows_normal, light.direction), 0.0);
      if (Lights_done(walk)) break;
    }
  }
  return sums[1] / sums[0];
}

// Many shaders have only the branch for directional lights.
#ifndef PSSM
#define PSSM 1
#endif
const float m_ShadowIntensity = 1.0;
const vec4 m_Splits = vec4(1e30);
${Object.entries(LOOKUPS)
  .map(([name, count]) => `#define ${name}(${list(count, (i) => `a${i}`)}) Shadows_share()`)
  .join('\n')}`;

const fromOwnMaps = /* glsl */ `uniform float m_ShadowIntensity;
uniform vec4 m_Splits;

float Shadow_DoShadowCompare(SHADOWMAP map, vec4 at) {
  at /= at.w;
#ifdef HARDWARE_SHADOWS
  return textureLod(map, at.xyz, 0.0);
#else
  return step(at.z, textureLod(map, at.xy, 0.0).r);
#endif
}

float Shadow_DoShadowCompareOffset(SHADOWMAP map, vec4 at, vec2 texels) {
  at.xy += shadowBorderScale * texels / vec2(textureSize(map, 0));
  return Shadow_DoShadowCompare(map, at);
}

// Each filter gives the share of light that arrives, which is all of it beyond the map's edge.
float Shadows_within(vec4 at, float light) {
  return Shadow_BorderCheck(at.xy) > 0.0 ? 1.0 : light;
}

float Shadows_square(SHADOWMAP map, vec4 at, vec2 middle, int side, float spacing) {
  float sum = 0.0;
  for (int i = 0; i < side * side; i++) {
    sum += Shadow_DoShadowCompareOffset(map, at, middle + spacing * (vec2(i % side, i / side) - 0.5 * float(side - 1)));
  }
  return Shadows_within(at, sum / float(side * side));
}

float Shadow_Nearest(SHADOWMAP map, vec4 at) {
  return Shadows_within(at, Shadow_DoShadowCompare(map, at));
}

float Shadow_DoBilinear_2x2(SHADOWMAP map, vec4 at) {
  vec2 size = vec2(textureSize(map, 0));
  vec2 place = at.xy / at.w * size;
  float sum = 0.0;
  for (int i = 0; i < 4; i++) {
    vec2 centre = floor(place - 0.5) + vec2(i & 1, i >> 1) + 0.5;
    vec2 nearness = 1.0 - abs(place - centre);
    sum += nearness.x * nearness.y * Shadow_DoShadowCompare(map, vec4(centre / size, at.z / at.w, 1.0));
  }
  return Shadows_within(at, sum);
}

// Four neighbouring pixels share sixteen samples.
float Shadow_DoDither_2x2(SHADOWMAP map, vec4 at) {
#ifdef FRAGMENT_SHADER
  return Shadows_square(map, at, vec2(ivec2(gl_FragCoord.xy) & 1) - 0.5, 2, 2.0);
#else
  return Shadows_square(map, at, vec2(0.0), 2, 2.0);
#endif
}

float Shadow_DoPCF(SHADOWMAP map, vec4 at) {
  return Shadows_square(map, at, vec2(0.0), int(KERNEL), SHADOWS_EDGE);
}

// Turning by the golden angle spreads samples evenly over a disc.
float Shadow_DoPCFPoisson(SHADOWMAP map, vec4 at) {
  float sum = 0.0;
  for (float i = 0.5; i < 12.0; i++) {
    vec2 spoke = vec2(cos(2.3999632 * i), sin(2.3999632 * i));
    sum += Shadow_DoShadowCompareOffset(map, at, 4.0 * SHADOWS_EDGE * sqrt(i / 12.0) * spoke);
  }
  return Shadows_within(at, sum / 12.0);
}

// The shadow fades out over the outer tenth of the cone.
float getSpotLightShadows(SHADOWMAP map, vec4 at) {
  at /= at.w;
  return mix(GETSHADOW(map, at), 1.0, clamp(20.0 * distance(at.xy, vec2(0.5)) - 9.0, 0.0, 1.0));
}

// Each cascade's texels are larger than the last one's, so its filter spans half as many.
float getDirectionalLightShadows(
  vec4 splits, float depth, ${list(4, (i) => `SHADOWMAP map${i}`)}, ${list(4, (i) => `vec4 at${i}`)}
) {
${[0, 1, 2, 3].map((i) => `  if (depth < splits[${i}]) return (shadowBorderScale = ${2 ** -i}, GETSHADOW(map${i}, at${i}));`).join('\n')}
  return 1.0;
}

// The maps look along -y, +y, -z, +z, -x and +x.
float getPointLightShadows(
  vec4 position, vec3 lightPosition, ${list(6, (i) => `SHADOWMAP map${i}`)}, ${list(6, (i) => `vec4 at${i}`)}
) {
  vec3 ray = (position.xyz - lightPosition).yzx;
  vec3 size = abs(ray);
  int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  switch (2 * axis + int(ray[axis] >= 0.0)) {
${[0, 1, 2, 3, 4, 5].map((i) => `    case ${i}: return GETSHADOW(map${i}, at${i} / at${i}.w);`).join('\n')}
  }
  return 1.0;
}`;

const library = /* glsl */ `// jME's shadow lookups. They read the material's own maps if it sets their size, and else the viewport's shadow renderers.
#import "Common/ShaderLib/Lights.glsllib"

#ifdef HARDWARE_SHADOWS
#define SHADOWMAP sampler2DShadow
#else
#define SHADOWMAP sampler2D
#endif
#define SHADOWCOMPARE(map, at) Shadow_DoShadowCompare(map, at)
#define SHADOWCOMPAREOFFSET(map, at, texels) Shadow_DoShadowCompareOffset(map, at, vec2(texels))
#define IVEC2 ivec2

#if FILTER_MODE == 1 && !defined(HARDWARE_SHADOWS)
#define GETSHADOW Shadow_DoBilinear_2x2
#elif FILTER_MODE == 2
#define GETSHADOW Shadow_DoDither_2x2
#elif FILTER_MODE == 3 || FILTER_MODE == 5
#define GETSHADOW Shadow_DoPCF
#elif FILTER_MODE == 4
#define GETSHADOW Shadow_DoPCFPoisson
#else
#define GETSHADOW Shadow_Nearest
#endif

#if FILTER_MODE == 5
#define KERNEL 8.0
#elif FILTER_MODE == 3 || FILTER_MODE == 4
#define KERNEL 4.0
#else
#define KERNEL 1.0
#endif

#ifdef PCFEDGE
#define SHADOWS_EDGE float(PCFEDGE)
#else
#define SHADOWS_EDGE 1.0
#endif
#ifdef SHADOWMAP_SIZE
const vec2 pixSize2 = 1.0 / vec2(SHADOWMAP_SIZE);
#endif

uniform SHADOWMAP ${list(6, (i) => `m_ShadowMap${i}`)};
float shadowBorderScale = 1.0;

// Above 0 for a place that is off the map.
float Shadow_BorderCheck(vec2 at) {
  return dot(step(0.5, abs(at - 0.5)), vec2(1.0));
}

#if defined(FRAGMENT_SHADER) && ${READS_RENDERERS}
${fromRenderers}
#else
${fromOwnMaps}
#endif`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Shadows.glsllib': library,
  'Common/ShaderLib/Shadows15.glsllib': '#import "Common/ShaderLib/Shadows.glsllib"',
};
