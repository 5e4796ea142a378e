import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { defineFilter } from '../filters/material-filter.js';

/** The fastest motion among `m_Taps` × `m_Taps` points, which are `m_Step` of this target's texels apart. */
export const FASTEST = /* @__PURE__ */ MaterialDef.define({
  name: 'FastestMotion',
  parameters: { Motion: 'Texture2D', Taps: 'Int', Step: 'Float' },
  defaults: { Taps: 4, Step: 0.25 },
  defines: { HAS_MOTION: 'Motion' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    #ifdef HAS_MOTION
    uniform sampler2D m_Motion;
    #define MOTION m_Motion
    #else
    uniform sampler2D g_Velocity;
    #define MOTION g_Velocity
    #endif
    uniform int m_Taps;
    uniform float m_Step;
    uniform vec2 g_Resolution;
    out vec4 fastest;

    void main() {
      ivec2 size = textureSize(MOTION, 0);
      vec2 best = vec2(0.0);
      for (int i = 0; i < m_Taps * m_Taps; i++) {
        vec2 at = gl_FragCoord.xy + (vec2(i % m_Taps, i / m_Taps) - 0.5 * float(m_Taps - 1)) * m_Step;
        vec2 motion = texelFetch(MOTION, clamp(ivec2(at / g_Resolution * vec2(size)), ivec2(0), size - 1), 0).xy;
        if (length(motion * g_Resolution) > length(best * g_Resolution)) best = motion;
      }
      fastest = vec4(best, 0.0, 1.0);
    }`,
});

/** Gathers along the fastest motion nearby. Each point gives as much as it, or this pixel, is smeared over the other. */
export const SMEAR = /* @__PURE__ */ defineFilter({
  name: 'MotionBlur',
  parameters: { Fastest: 'Texture2D', Shutter: 'Float', Reach: 'Float' },
  defaults: { Shutter: 0.5 },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture, m_DepthTexture, m_Fastest, g_Velocity;
    uniform float m_Shutter, m_Reach;
    uniform vec2 g_Resolution;
    uniform mat4 g_ProjectionMatrixInverse;

    vec4 nearestTexel(sampler2D map, vec2 uv) {
      ivec2 size = textureSize(map, 0);
      return texelFetch(map, clamp(ivec2(uv * vec2(size)), ivec2(0), size - 1), 0);
    }

    // How far it is smeared to either side, in pixels.
    vec2 smear(vec4 motion) {
      vec2 pixels = 0.5 * m_Shutter * motion.xy * g_Resolution;
      return pixels * min(1.0, m_Reach / max(length(pixels), 1e-6));
    }

    float rangeAt(vec2 uv) {
      vec4 seen = g_ProjectionMatrixInverse * vec4(0.0, 0.0, 2.0 * nearestTexel(m_DepthTexture, uv).r - 1.0, 1.0);
      return -seen.z / max(seen.w, 1e-9);
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      vec2 widest = smear(nearestTexel(m_Fastest, uv));
      float reach = length(widest);
      if (reach < 0.5) return color;
      vec2 along = widest / reach;
      float ownReach = abs(dot(smear(nearestTexel(g_Velocity, uv)), along)), ownRange = rangeAt(uv);
      int taps = 2 * int(clamp(ceil(reach), 2.0, 8.0));
      ivec2 cell = ivec2(gl_FragCoord.xy) & 1;
      float stagger = (float(cell.x + 2 * (cell.x ^ cell.y)) + 0.5) / 4.0;
      float stride = 2.0 * reach / float(taps);
      vec4 sum = vec4(0.0);
      float covered = 0.0;
      for (int i = 0; i < taps; i++) {
        float offset = (float(i) + stagger) * stride - reach;
        vec2 at = uv + along * offset / g_Resolution;
        float inFront = clamp(0.5 + 50.0 * (ownRange - rangeAt(at)) / max(abs(ownRange), 1e-3), 0.0, 1.0);
        // What is in front decides: it spreads over this pixel, or this pixel thins out over what is behind.
        float smeared = mix(ownReach, abs(dot(smear(nearestTexel(g_Velocity, at)), along)), inFront);
        float share = clamp((smeared - abs(offset)) / 0.5 + 1.0, 0.0, 1.0) * step(0.5, smeared) * stride / max(2.0 * smeared, stride);
        sum += share * nearestTexel(m_Texture, at);
        covered += share;
      }
      return sum / max(covered, 1.0) + color * max(1.0 - covered, 0.0);
    }`,
});
