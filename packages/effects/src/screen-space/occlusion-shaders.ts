import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { COMMON } from './common.js';

/**
 * Jimenez, Wu, Pesce and Jarabo's ground-truth ambient occlusion. In a few planes through the line of sight, it finds the
 * horizon on either side, and integrates the cosine-weighted light between the two.
 */
export const HORIZONS = /* @__PURE__ */ MaterialDef.define({
  name: 'OcclusionHorizons',
  parameters: { Radius: 'Float', Slices: 'Int', NoiseShift: 'Vector2' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}
    uniform sampler2D g_Normals, g_OpaqueDepth;
    uniform vec2 g_Resolution;
    uniform float m_Radius;
    uniform int m_Slices;
    out uvec4 result;
    const float STEPS = 6.0;

    ivec2 pixels = textureSize(g_OpaqueDepth, 0);
    vec2 size = vec2(pixels);
    // From a pixel and its depth.
    mat4 toView = g_ProjectionMatrixInverse * mat4(2.0 / size.x, 0, 0, 0, 0, 2.0 / size.y, 0, 0, 0, 0, 2, 0, 1.0 / size - 1.0, -1, 1);

    vec3 positionAt(vec2 pixel) {
      vec4 seen = toView * vec4(pixel, texelFetch(g_OpaqueDepth, ivec2(pixel), 0).r, 1.0);
      return seen.xyz * (1.0 / max(seen.w, 1e-9));
    }

    // The cosine from the viewer of what is at a pixel, or 'lowest' if that does not count.
    float riseAt(vec2 at, vec3 position, vec3 normal, vec3 toViewer, float fade, float lowest) {
      vec3 offset = positionAt(clamp(floor(at), vec2(0.0), size - 1.0)) - position;
      float squared = dot(offset, offset) + 1e-12, perRange = inversesqrt(squared);
      // What is far fades out. What barely rises is the surface itself, or one of its facets.
      float counts = clamp(min(3.0 - fade * squared * perRange, 8.0 * dot(offset, normal) * perRange - 0.3), 0.0, 1.0);
      return mix(lowest, dot(offset, toViewer) * perRange, counts);
    }

    void main() {
      ivec2 pixel = (2 * ivec2(gl_FragCoord.xy) + 1) * pixels / (2 * ivec2(g_Resolution));
      vec3 position = positionAt(vec2(pixel));
      vec4 encoded = texelFetch(g_Normals, pixel, 0);
      // The radius in pixels, across and up.
      vec2 reach = 0.5 * size * m_Radius * vec2(g_ProjectionMatrix[0][0], g_ProjectionMatrix[1][1]) / (g_ProjectionMatrix * vec4(position, 1.0)).w;
      vec3 normal = normalize(2.0 * encoded.xyz - 1.0), toViewer = toViewerFrom(position);
      result = uvec4(packRange(-position.z, 1.0), packDirection(normal), 0u, 0u);
      if (encoded.a == 0.0 || abs(reach.y) < 1.0) return;
      reach *= min(1.0, 0.5 * size.y / abs(reach.y));

      vec2 random = noise(), middle = vec2(pixel) + 0.5;
      float nearest = 1.0 / abs(reach.y), fade = 3.0 / m_Radius, open = 0.0, whole = 0.0;
      for (int slice = 0;; slice++) {
        float angle = PI * (float(slice) + random.x) / float(m_Slices);
        vec3 along = vec3(cos(angle), sin(angle), 0.0);
        vec3 across = normalize(along - toViewer * dot(along, toViewer));
        vec2 inPlane = vec2(dot(normal, across), max(dot(normal, toViewer), 1e-3));
        // Each pair is for the two sides.
        vec2 lowest = vec2(inPlane.x, -inPlane.x) / length(inPlane), horizons = lowest;
        for (float share = fract(random.y + 0.618034 * float(slice)) / STEPS;;) {
          vec2 away = along.xy * reach * mix(nearest, 1.0, share * share);
          horizons.x = max(horizons.x, riseAt(middle - away, position, normal, toViewer, fade, lowest.x));
          horizons.y = max(horizons.y, riseAt(middle + away, position, normal, toViewer, fade, lowest.y));
          share += 1.0 / STEPS;
          if (share >= 0.9999) break;
        }
        horizons = clamp(horizons, -1.0, 1.0);
        vec2 squaredSines = 1.0 - horizons * horizons, arcs = acos(horizons) - horizons * sqrt(squaredSines);
        open += 0.5 * (inPlane.y * (squaredSines.x + squaredSines.y) + inPlane.x * (arcs.y - arcs.x));
        whole += inPlane.y + atan(inPlane.x, inPlane.y) * inPlane.x;
        if (slice + 1 >= m_Slices) break;
      }
      result.x = packRange(-position.z, open / whole);
    }`,
});

/** Blurs along one axis, within each surface. */
export const OCCLUSION_BLUR = /* @__PURE__ */ MaterialDef.define({
  name: 'OcclusionBlur',
  parameters: { Texture: 'Texture2D', Step: 'Vector2', Power: 'Float', NoiseShift: 'Vector2' },
  defaults: { Power: 1 },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}
    uniform usampler2D m_Texture;
    uniform vec2 m_Step;
    uniform float m_Power;
    out uvec4 result;

    uvec4 wordsAt(int tap) {
      return texelFetch(m_Texture, clamp(ivec2(gl_FragCoord.xy) + tap * ivec2(m_Step), ivec2(0), textureSize(m_Texture, 0) - 1), 0);
    }

    vec2 weighted(int tap, uvec4 other, float slope) {
      float facing = clamp(4.0 * dot(directionIn(other.y), directionIn(result.y)) - 2.5, 0.0, 1.0);
      return vec2(shareIn(other.x), 1.0) * facing * blurWeight(tap, rangeIn(other.x), rangeIn(result.x), slope);
    }

    void main() {
      result = wordsAt(0);
      uvec4 before = wordsAt(-1), after = wordsAt(1);
      float slope = slopeOf(rangeIn(before.x), rangeIn(result.x), rangeIn(after.x));
      vec2 sum = vec2(shareIn(result.x), 1.0) + weighted(-1, before, slope) + weighted(1, after, slope)
        + 0.5 * (weighted(-2, wordsAt(-2), slope) + weighted(2, wordsAt(2), slope));
      result.x = packRange(rangeIn(result.x), pow(max(sum.x / sum.y, 1e-6), m_Power));
    }`,
});

/** Brings a smaller result to the scene's size. Texels of another surface count for little, so edges stay sharp. */
export const ENLARGE = /* @__PURE__ */ MaterialDef.define({
  name: 'OcclusionEnlarge',
  parameters: { Texture: 'Texture2D', NoiseShift: 'Vector2' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}
    uniform usampler2D m_Texture;
    uniform sampler2D g_Normals, g_OpaqueDepth;
    in vec2 texCoord;
    out uvec4 result;

    vec2 weighted(ivec2 at, float range, vec3 normal) {
      uvec4 words = texelFetch(m_Texture, at, 0);
      float gap = (rangeIn(words.x) - range) / (0.02 * abs(range) + 1e-6);
      float facing = clamp(4.0 * dot(directionIn(words.y), normal) - 2.5, 0.01, 1.0);
      return vec2(shareIn(words.x), 1.0) * facing / (1.0 + min(gap * gap, 1e6));
    }

    void main() {
      float range = -viewPosition(texCoord, texelFetch(g_OpaqueDepth, ivec2(gl_FragCoord.xy), 0).r).z;
      vec3 normal = 2.0 * texelFetch(g_Normals, ivec2(gl_FragCoord.xy), 0).xyz - 1.0;
      ivec2 size = textureSize(m_Texture, 0);
      vec2 place = texCoord * vec2(size) - 0.5, f = fract(place);
      ivec2 low = max(ivec2(floor(place)), 0), high = min(ivec2(floor(place)) + 1, size - 1);
      vec2 below = mix(weighted(low, range, normal), weighted(ivec2(high.x, low.y), range, normal), f.x);
      vec2 above = mix(weighted(ivec2(low.x, high.y), range, normal), weighted(high, range, normal), f.x);
      vec2 sum = mix(below, above, f.y);
      result = uvec4(packRange(range, sum.x / sum.y));
    }`,
});
