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

    // The scene, with its depth and motion, may be smaller than the picture.
    vec2 sceneSize = vec2(textureSize(m_DepthTexture, 0));
    mat2 toView = mat2(g_ProjectionMatrixInverse[2].zw, g_ProjectionMatrixInverse[3].zw);

    float rangeAt(ivec2 texel) {
      vec2 seen = toView * vec2(2.0 * texelFetch(m_DepthTexture, texel, 0).r - 1.0, 1.0);
      return -seen.x / max(seen.y, 1e-9);
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      // From motion to how far it smears to either side, in pixels.
      vec2 toSmear = 0.5 * m_Shutter * g_Resolution;
      vec2 widest = toSmear * texelFetch(m_Fastest, ivec2(uv * vec2(textureSize(m_Fastest, 0))), 0).xy;
      float reach = min(length(widest), m_Reach);
      if (reach < 0.5) return color;
      vec2 along = normalize(widest), toSmearAlong = toSmear * along, pace = along / g_Resolution;
      ivec2 own = ivec2(uv * sceneSize), cell = ivec2(gl_FragCoord.xy) & 1;
      float ownSmear = min(abs(dot(texelFetch(g_Velocity, own, 0).xy, toSmearAlong)), reach);
      float ownRange = rangeAt(own), perRange = 50.0 / max(abs(ownRange), 1e-3);
      // Four neighbours take turns, so that their taps fill each other's gaps.
      float stride = reach / clamp(ceil(reach), 2.0, 8.0);
      float stagger = (float(cell.x + 2 * (cell.x ^ cell.y)) + 0.5) / 4.0;
      vec4 sum = vec4(0.0);
      float covered = 0.0;
      for (float offset = stagger * stride - reach; offset < reach; offset += stride) {
        vec2 at = clamp(uv + pace * offset, 0.0, 0.99999);
        ivec2 texel = ivec2(at * sceneSize);
        float inFront = clamp(0.5 + (ownRange - rangeAt(texel)) * perRange, 0.0, 1.0);
        // What is in front decides: it spreads over this pixel, or this pixel thins out over what is behind.
        float smear = mix(ownSmear, min(abs(dot(texelFetch(g_Velocity, texel, 0).xy, toSmearAlong)), reach), inFront);
        float share = clamp(2.0 * (smear - abs(offset)) + 1.0, 0.0, 1.0) * step(0.5, smear) * stride / max(2.0 * smear, stride);
        sum += share * texelFetch(m_Texture, ivec2(at * g_Resolution), 0);
        covered += share;
      }
      return sum / max(covered, 1.0) + color * max(1.0 - covered, 0.0);
    }`,
});
