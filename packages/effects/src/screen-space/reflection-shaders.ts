import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { COMMON } from './common.js';

/** The ratio between the sides of successive levels of the tiles that a ray can skip. */
export const TILE = 4;

const RANGE = /* glsl */ `
float rangeOf(float depth) {
  vec2 seen = mat2(g_ProjectionMatrixInverse[2].zw, g_ProjectionMatrixInverse[3].zw) * vec2(2.0 * depth - 1.0, 1.0);
  return -seen.x / max(seen.y, 1e-9);
}

// The nearest and the farthest surface. Where there is none, the nearest is the farther.
vec2 spanOf(float depth) {
  return depth < 1.0 ? vec2(rangeOf(depth)) : vec2(1e30, -1e30);
}`;

/** The span of ranges in each tile, from the depth or from the next smaller tiles. */
export const SPANS = /* @__PURE__ */ MaterialDef.define({
  name: 'ReflectionSpans',
  parameters: { Depth: 'Texture2D', Finer: 'Texture2D', NoiseShift: 'Vector2' },
  defines: { FROM_DEPTH: 'Depth' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}${RANGE}
    uniform sampler2D m_Depth;
    uniform usampler2D m_Finer;
    out uvec4 result;

    void main() {
      vec2 span = spanOf(1.0);
      for (int i = 0; i < ${TILE * TILE}; i++) {
        ivec2 at = ${TILE} * ivec2(gl_FragCoord.xy) + ivec2(i % ${TILE}, i / ${TILE});
      #ifdef FROM_DEPTH
        vec2 part = spanOf(texelFetch(m_Depth, min(at, textureSize(m_Depth, 0) - 1), 0).r);
      #else
        vec2 part = uintBitsToFloat(texelFetch(m_Finer, min(at, textureSize(m_Finer, 0) - 1), 0).xy);
      #endif
        span = vec2(min(span.x, part.x), max(span.y, part.y));
      }
      result = uvec4(floatBitsToUint(span), 0u, 0u);
    }`,
});

/**
 * Follows one ray for each pixel through the depth. A result's words hold the range and the roughness; the light found
 * times the share of it that counts, and that share; and the mirror direction and the need for blur. Lights.glsllib reads them.
 */
export const TRACE = /* @__PURE__ */ MaterialDef.define({
  name: 'ReflectionTrace',
  parameters: {
    Color: 'Texture2D',
    Rays: 'Texture2D',
    Depth: 'Texture2D',
    Spans1: 'Texture2D',
    Spans2: 'Texture2D',
    Spans3: 'Texture2D',
    Thickness: 'Float',
    MaxRoughness: 'Float',
    NoiseShift: 'Vector2',
  },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}${RANGE}
    uniform sampler2D m_Color, m_Rays, m_Depth;
    uniform usampler2D m_Spans1, m_Spans2, m_Spans3;
    uniform float m_Thickness, m_MaxRoughness;
    uniform vec2 g_Resolution;
    uniform mat4 g_ViewMatrix;
    out uvec4 result;
    const int MOST_STEPS = 96;

    vec2 spanAt(ivec2 cell, int level) {
      if (level == 0) return spanOf(texelFetch(m_Depth, cell, 0).r);
      if (level == 1) return uintBitsToFloat(texelFetch(m_Spans1, cell, 0).xy);
      if (level == 2) return uintBitsToFloat(texelFetch(m_Spans2, cell, 0).xy);
      return uintBitsToFloat(texelFetch(m_Spans3, cell, 0).xy);
    }

    // One of the microfacets that the viewer sees, by Dupuy and Benyoub's spherical caps. The rarest tenth would only add noise.
    vec3 facet(vec3 normal, vec3 toViewer, float width, vec2 random) {
      vec3 tangent = normalize(cross(normal, abs(normal.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
      mat3 frame = mat3(tangent, cross(normal, tangent), normal);
      vec3 stretch = vec3(width, width, 1.0), view = normalize(toViewer * frame * stretch);
      float z = (1.0 - 0.9 * random.y) * (1.0 + view.z) - view.z, angle = 2.0 * PI * random.x;
      return frame * normalize((vec3(sqrt(max(1.0 - z * z, 0.0)) * vec2(cos(angle), sin(angle)), z) + view) * stretch);
    }

    // Returns the pixel that is hit, how far to trust that, and how far it is a guess at a side that is not seen.
    // It steps over the largest tile whose span the ray misses.
    vec4 march(vec3 origin, vec3 direction, vec3 normal) {
      // In pixels and depth, the ray is straight too. It ends where it leaves the view.
      vec4 from = g_ProjectionMatrix * vec4(origin, 1.0);
      vec4 to = from + g_ProjectionMatrix * vec4(direction, 0.0) * (abs(origin.z) + 1.0) * 1e3;
      if (to.z < -to.w) to = mix(from, to, (from.z + from.w) / (from.z + from.w - to.z - to.w));
      vec3 toPixels = vec3(g_Resolution, 1.0);
      vec3 start = (0.5 + 0.5 * from.xyz / from.w) * toPixels, pace = (0.5 + 0.5 * to.xyz / to.w) * toPixels - start;
      float end = max(abs(pace.x), abs(pace.y));
      if (end < 1.0) return vec4(0.0);
      pace /= end;
      vec2 ahead = step(0.0, pace.xy), perPixel = (2.0 * ahead - 1.0) / max(abs(pace.xy), 1e-6);
      vec2 exits = (ahead * g_Resolution - start.xy) * perPixel;
      end = min(end, min(exits.x, exits.y)) - 0.05;

      vec4 nearMiss = vec4(0.0);
      int level = 0;
      float way = 1.0;
      for (int i = 0; i < MOST_STEPS && way < end; i++) {
        float side = float(1 << 2 * level);
        vec2 at = start.xy + way * pace.xy, cell = floor(at / side);
        // A little beyond the border, or rounding could keep the ray in its cell.
        exits = ((cell + ahead) * side + 0.02 * (ahead - 0.5) - start.xy) * perPixel;
        float next = clamp(min(exits.x, exits.y), way, end);
        vec2 ray = vec2(rangeOf(start.z + way * pace.z), rangeOf(start.z + next * pace.z));
        vec2 span = spanAt(ivec2(cell), level);
        float thickness = max(m_Thickness, 0.02 * abs(ray.x)), behind = (min(ray.x, ray.y) - span.y) / thickness;
        bool reached = max(ray.x, ray.y) >= span.x;
        if (reached && level > 0 && behind < 1.0) {
          // On to where it first could hit.
          if (ray.x < span.x) {
            vec4 clip = g_ProjectionMatrix * vec4(0.0, 0.0, -span.x, 1.0);
            way = clamp((0.5 + 0.5 * clip.z / clip.w - start.z) / pace.z - 0.5, way, next);
          }
          level--;
          continue;
        }
        if (reached && level == 0 && behind < 1.0) {
          vec3 offset = viewPosition((cell + 0.5) / g_Resolution, texelFetch(m_Depth, ivec2(cell), 0).r) - origin;
          float beyond = spanAt(ivec2(min(abs(cell + 0.5 + pace.xy), g_Resolution - 0.5)), 0).x;
          bool grazes = beyond > rangeOf(start.z + (next + 1.0) * pace.z) && beyond < span.x + thickness;
          // A flat surface does not show itself, and one that falls away faster than the ray is only grazed.
          if (dot(offset, normal) > 0.02 * length(offset) && !grazes) {
            // The pixels of an outline would draw streaks, so a guess is taken from a little farther in.
            float guess = smoothstep(2.0, 6.0, behind * thickness * g_Resolution.y / abs(span.x));
            vec4 hit = vec4(cell + 0.5 + 2.0 * guess * pace.xy, min(4.0 - 4.0 * behind, 1.0), guess);
            if (hit.z == 1.0) return hit;
            if (hit.z > nearMiss.z) nearMiss = hit;
          }
        }
        way = next;
        // Larger tiles are worth a look only on entering a new one.
        if (level < 3 && floor((start.xy + way * pace.xy) / (side * ${TILE}.0)) != floor(cell / ${TILE}.0)) level++;
      }
      return nearMiss;
    }

    void main() {
      ivec2 pixel = ivec2(gl_FragCoord.xy);
      float depth = texelFetch(m_Depth, pixel, 0).r;
      vec3 position = viewPosition(gl_FragCoord.xy / g_Resolution, depth);
      vec4 ray = texelFetch(m_Rays, pixel, 0);
      float range = -position.z, roughness = ray.z;
      result = uvec4(packRange(range, 1.0), 0u, 0u, 0u);
      // A material that asks for no reflection leaves what was there, which is of another range.
      if (depth >= 1.0 || roughness >= m_MaxRoughness || !(abs(ray.w - range) <= 0.004 * abs(range))) return;

      float up = 1.0 - abs(ray.x) - abs(ray.y);
      vec2 sideways = up < 0.0 ? (1.0 - abs(ray.yx)) * (2.0 * step(0.0, ray.xy) - 1.0) : ray.xy;
      vec3 toViewer = toViewerFrom(position), normal = mat3(g_ViewMatrix) * normalize(vec3(sideways.x, up, sideways.y));
      vec3 mirrored = reflect(-toViewer, normal) * mat3(g_ViewMatrix);
      // A lobe of about a pixel would only fray edges.
      float width = roughness * roughness;
      width *= smoothstep(1.0, 4.0, width * g_Resolution.y);
      vec3 direction = reflect(-toViewer, facet(normal, toViewer, width, noise()));
      if (dot(direction, normal) < 0.0) direction = reflect(direction, normal);

      vec4 hit = march(position, direction, normal);
      vec4 light = vec4(0.0);
      // How far the lobe has spread where it hits, in pixels. So a reflection is sharp where the two things touch.
      float spread = width * (hit.z > 0.0 ? distance(hit.xy, gl_FragCoord.xy) : 0.25 * g_Resolution.y);
      if (hit.z > 0.0) {
        vec2 uv = hit.xy / g_Resolution, inside = min(uv, 1.0 - uv);
        // A ray that runs along an edge would be lost sooner than it must, if the fade did not follow how far it crossed.
        vec2 fade = smoothstep(vec2(0.0), min(0.5 * abs(hit.xy - gl_FragCoord.xy) / g_Resolution, 0.08) + 1e-4, inside);
        // Each of the 16 rays that the blur gathers stands for its part of the lobe.
        float level = max(log2(max(spread, 1.0)), 1.5 * hit.w);
        light.rgb = clamp(textureLod(m_Color, uv, level).rgb, 0.0, 4.0 / max(width, 1e-3));
        light = vec4(light.rgb, 1.0) * hit.z * fade.x * fade.y * min(4.0 - 4.0 * roughness / m_MaxRoughness, 1.0);
      }
      result = uvec4(packRange(range, roughness), packHalf2x16(light.rg), packHalf2x16(light.ba), packDirection(mirrored));
      result.w |= uint(255.0 * min(3.0 * spread, 1.0)) << 24;
    }`,
});

/** Gathers the rays of neighbours along one axis, as far as they are of one surface and it is rough enough to need them. */
export const REFLECTION_BLUR = /* @__PURE__ */ MaterialDef.define({
  name: 'ReflectionBlur',
  parameters: { Texture: 'Texture2D', Step: 'Vector2', NoiseShift: 'Vector2' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${COMMON}
    uniform usampler2D m_Texture;
    uniform vec2 m_Step, g_Resolution;
    out uvec4 result;

    uvec4 wordsAt(int tap) {
      return texelFetch(m_Texture, clamp(ivec2(gl_FragCoord.xy) + tap * ivec2(m_Step), ivec2(0), ivec2(g_Resolution) - 1), 0);
    }

    vec4 lightIn(uvec4 words) { return vec4(unpackHalf2x16(words.y), unpackHalf2x16(words.z)); }

    void main() {
      result = wordsAt(0);
      float roughness = shareIn(result.x), width = roughness * roughness;
      if (result.w == 0u || width * g_Resolution.y < 0.8) return;
      float range = rangeIn(result.x), slope = slopeOf(rangeIn(wordsAt(-1).x), range, rangeIn(wordsAt(1).x));
      vec4 sum = lightIn(result);
      float weights = 1.0;
      for (int tap = -3;; tap += tap == -1 ? 2 : 1) {
        uvec4 other = wordsAt(tap);
        float unlike = max(distance(directionIn(other.w), directionIn(result.w)) / (0.1 + 4.0 * width), abs(shareIn(other.x) - roughness) / 0.2);
        float need = other.w == 0u ? 0.0 : float(max(result.w, other.w) >> 24) / 255.0;
        float weight = need * (1.0 - 0.25 * float(abs(tap))) * blurWeight(tap, rangeIn(other.x), range, slope) * clamp(2.0 - 2.0 * unlike, 0.0, 1.0);
        sum += weight * lightIn(other);
        weights += weight;
        if (tap == 3) break;
      }
      result.yz = uvec2(packHalf2x16(sum.rg / weights), packHalf2x16(sum.ba / weights));
    }`,
});
