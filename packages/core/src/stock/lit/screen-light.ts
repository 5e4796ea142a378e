const ofEachTexel = (call: string): string => [0, 1, 2, 3].map((i) => call.replace('$', `words[${i}]`)).join(', ');

/** The part of Lights.glsllib that reads the results of AmbientOcclusion and ScreenSpaceReflections. */
export const SCREEN_LIGHT = /* glsl */ `#if defined(FRAGMENT_SHADER) && (defined(HAS_Reflections) || defined(HAS_ReflectionRays))
#define LIGHTS_REFLECTED
#endif
#if defined(LIGHTS_REFLECTED) || defined(FRAGMENT_SHADER) && defined(HAS_AmbientOcclusion)
uniform vec4 g_ViewPort;
uniform mat4 g_ProjectionMatrixInverse;
#ifndef LIGHTS_DEPTH
#define LIGHTS_DEPTH gl_FragCoord.z
#endif

vec2 Lights_uv = (gl_FragCoord.xy - g_ViewPort.xy) / g_ViewPort.zw;
vec4 Lights_seen = g_ProjectionMatrixInverse * vec4(2.0 * vec3(Lights_uv, LIGHTS_DEPTH) - 1.0, 1.0);
float Lights_range = -Lights_seen.z / Lights_seen.w;

// The four texels around the fragment, and how far each is of its surface. Glass is in none of them.
struct ScreenTexels { uvec4 words[4]; vec4 weights; };

ScreenTexels Lights_around(usampler2D map, float nudge) {
  ScreenTexels near;
  ivec2 size = textureSize(map, 0);
  vec2 place = Lights_uv * vec2(size) - 0.5 + nudge, f = mix(vec2(0.01), vec2(0.99), fract(place));
  ivec2 low = max(ivec2(floor(place)), 0), high = min(ivec2(floor(place)) + 1, size - 1);
  near.words = uvec4[](texelFetch(map, low, 0), texelFetch(map, ivec2(high.x, low.y), 0), texelFetch(map, ivec2(low.x, high.y), 0), texelFetch(map, high, 0));
  vec4 gaps = uintBitsToFloat(uvec4(near.words[0].x, near.words[1].x, near.words[2].x, near.words[3].x)) - Lights_range;
  gaps = clamp(gaps / (0.02 * abs(Lights_range) + 1e-6), -100.0, 100.0);
  bool shown = any(lessThan(gaps, vec4(1.0))) && any(greaterThan(gaps, vec4(-1.0)));
  near.weights = float(shown) * vec4(1.0 - f.x, f.x, 1.0 - f.x, f.x) * vec4(1.0 - f.yy, f.yy) / (1.0 + gaps * gaps * abs(gaps));
  return near;
}

// With multisampling, a surface also touches pixels that the map gives to another. Its own may lie on either side.
ScreenTexels Lights_around(usampler2D map) {
  ScreenTexels near;
  for (float nudge = 0.01;; nudge = -nudge) {
    near = Lights_around(map, nudge);
    if (near.weights != vec4(0.0) || nudge < 0.0) break;
  }
  return near;
}
#endif

#if defined(FRAGMENT_SHADER) && defined(HAS_AmbientOcclusion)
uniform usampler2D g_AmbientOcclusion;

float Lights_findOpen() {
  uint own = texelFetch(g_AmbientOcclusion, ivec2(Lights_uv * vec2(textureSize(g_AmbientOcclusion, 0))), 0).x;
  if (abs(uintBitsToFloat(own) - Lights_range) < 0.01 * abs(Lights_range)) return float(own & 255u) / 255.0;
  ScreenTexels near = Lights_around(g_AmbientOcclusion);
  vec4 hidden = vec4(~uvec4(near.words[0].x, near.words[1].x, near.words[2].x, near.words[3].x) & 255u) / 255.0;
  return 1.0 - dot(hidden, near.weights) / (dot(near.weights, vec4(1.0)) + 1e-20);
}

// The share of its surroundings that the fragment sees. Ambient light and probes are scaled by it already.
float Lights_open = Lights_findOpen();
#else
const float Lights_open = 1.0;
#endif

#if defined(LIGHTS_REFLECTED) && defined(HAS_ReflectionRays)
layout(location = 1) out vec4 Lights_ray;
uniform mat4 g_ViewMatrix;
float Lights_smoothest = 2.0;

// In the draw that finds reflections, this only notes the sharpest one that is asked for. It notes the normal rather
// than the direction, for that is rounded alike all over a flat mirror.
vec4 Lights_reflected(vec3 direction, float roughness) {
  direction = normalize(direction) + (g_ProjectionMatrix[3][3] == 1.0 ? vec3(0.0, 0.0, 1.0) : normalize(-Lights_seen.xyz)) * mat3(g_ViewMatrix);
  vec2 at = direction.xz / max(dot(abs(direction), vec3(1.0)), 1e-20);
  if (roughness < Lights_smoothest) Lights_ray = vec4(direction.y < 0.0 ? Probes_fold(at) : at, roughness, Lights_range);
  Lights_smoothest = min(Lights_smoothest, roughness);
  return vec4(0.0);
}
#elif defined(LIGHTS_REFLECTED)
uniform usampler2D g_Reflections;
ScreenTexels Lights_reflections = Lights_around(g_Reflections);

// How far one texel is of the reflection that is asked for.
float Lights_fit(uvec4 words, vec3 direction, float roughness) {
  float agrees = dot(vec3(uvec3(words.w) & uvec3(0xffu, 0xff00u, 0xff0000u)) / vec3(1.0, 256.0, 65536.0) - 128.0, direction) / 127.0;
  return words.w == 0u ? 0.0 : clamp(min(2.0 * agrees - 0.5, 3.0 - 15.0 * abs(float(words.x & 255u) / 255.0 - roughness)), 0.0, 1.0);
}

vec4 Lights_lightIn(uvec4 words) {
  return vec4(unpackHalf2x16(words.y), unpackHalf2x16(words.z));
}

// What the screen shows in a direction, times the share in alpha that it knows of.
vec4 Lights_reflected(vec3 direction, float roughness) {
  uvec4 words[4] = Lights_reflections.words;
  vec4 fits = vec4(${ofEachTexel('Lights_fit($, direction, roughness)')});
  vec4 weights = fits * Lights_reflections.weights, best = min(fits, 1e4 * weights);
  vec4 sum = mat4(${ofEachTexel('Lights_lightIn($)')}) * weights;
  return sum * (max(max(best.x, best.y), max(best.z, best.w)) / (dot(weights, vec4(1.0)) + 1e-20));
}
#endif`;
