import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { defineFilter } from './material-filter.js';

/** Black, at the scene's depth. The farthest neighbour is taken, so that no surface hides its own glow. */
export const GLOW_BACKDROP = /* @__PURE__ */ MaterialDef.define({
  name: 'GlowBackdrop',
  parameters: { DepthTexture: 'Texture2D' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_DepthTexture;
    uniform vec2 g_ResolutionInverse;
    in vec2 texCoord;
    out vec4 color;
    #pragma reversed_depth m_DepthTexture
    void main() {
      vec2 span = vec2(1.0, 0.0);
      for (int i = 0; i < 9; i++) {
        float depth = textureLod(m_DepthTexture, texCoord + vec2(i % 3 - 1, i / 3 - 1) * g_ResolutionInverse, 0.0).r;
        span = vec2(min(span.x, depth), max(span.y, depth));
      }
    #ifdef REVERSED_DEPTH
      gl_FragDepth = span.x * (1.0 - 1e-5);
    #else
      gl_FragDepth = min(span.y + 2.4e-7, 1.0);
    #endif
      color = vec4(0.0);
    }`,
});

/** Halves a picture. As the first step, it keeps only the light above the cut-off, and adds the objects' glow. */
export const SHRINK = /* @__PURE__ */ defineFilter({
  name: 'BloomShrink',
  parameters: { CutOff: 'Float', Glow: 'Texture2D' },
  defines: { CUT_OFF: 'CutOff', GLOW: 'Glow' },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform sampler2D m_Glow;
    uniform float m_CutOff;
    uniform vec2 g_ResolutionInverse;

    vec3 source(vec2 uv) {
      vec3 light = texture(m_Texture, uv).rgb;
    #ifdef CUT_OFF
      // One overflowed or undefined pixel must not spread over the picture.
      light = mix(vec3(0.0), min(light, 60000.0), greaterThan(light, vec3(0.0)));
      float peak = max(max(light.r, light.g), max(light.b, 1e-6));
      light *= max(peak - m_CutOff, 0.0) / peak;
    #endif
    #ifdef GLOW
      light += texture(m_Glow, uv).rgb;
    #endif
      return light;
    }

    vec4 filterColor(vec4 color, vec2 uv) {
    #ifdef CUT_OFF
      // Each pixel meets the cut-off alone, or a small lamp would flicker as it moves.
      const float REACH = 0.5, CENTRE = 0.0;
    #else
      const float REACH = 1.0, CENTRE = 0.25;
    #endif
      vec3 corners = vec3(0.0);
      for (int i = 0; i < 4; i++) corners += source(uv + (vec2(i & 1, i >> 1) - 0.5) * REACH * g_ResolutionInverse);
      return vec4(mix(corners / 4.0, color.rgb, CENTRE), 1.0);
    }`,
});

/** Weighs a picture and a coarser one together, smoothing the coarser as it is enlarged. */
export const MERGE = /* @__PURE__ */ defineFilter(
  {
    name: 'BloomMerge',
    parameters: { Coarse: 'Texture2D', Weight: 'Float', CoarseWeight: 'Float' },
    defaults: { Weight: 1 },
    glsl: /* glsl */ `
    uniform sampler2D m_Coarse;
    uniform float m_Weight;
    uniform float m_CoarseWeight;

    vec4 filterColor(vec4 color, vec2 uv) {
      vec2 reach = 1.5 / vec2(textureSize(m_Coarse, 0));
      vec3 sum = 2.0 * texture(m_Coarse, uv).rgb;
      for (int i = 0; i < 4; i++) sum += texture(m_Coarse, uv + (vec2(i & 1, i >> 1) - 0.5) * reach).rgb;
      return vec4(m_Weight * color.rgb + m_CoarseWeight * sum / 6.0, color.a);
    }`,
  },
  'as stored',
);
