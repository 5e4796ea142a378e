import { defineFilter } from './material-filter.js';

const FOCUS_PARAMETERS = { FocusDistance: 'Float', FocusRange: 'Float' } as const;

/** GLSL for the signed amount of blur: -1 is fully blurred in front, 0 is sharp, and 1 is fully blurred behind. */
const UNFOCUS = /* glsl */ `
  #import "Common/MatDefs/Post/SceneDepth.glsllib"
  uniform float m_FocusDistance;
  uniform float m_FocusRange;
  float unfocus(vec2 uv) { return clamp((-SceneDepth_viewPosition(uv).z - m_FocusDistance) / m_FocusRange, -1.0, 1.0); }`;

/**
 * Halves the picture, and stores in alpha the blur amount of the nearest of each four pixels. With `OfAlpha`, the
 * picture's alpha is treated as its colour.
 */
export const MEASURE = /* @__PURE__ */ defineFilter(
  {
    name: 'FocusMeasure',
    parameters: { ...FOCUS_PARAMETERS, OfAlpha: 'Boolean' },
    glsl: /* glsl */ `${UNFOCUS}
    uniform vec2 g_ResolutionInverse;
    uniform bool m_OfAlpha;
    vec4 filterColor(vec4 color, vec2 uv) {
      float nearest = 1.0;
      for (int i = 0; i < 4; i++) nearest = min(nearest, unfocus(uv + (vec2(i & 1, i >> 1) - 0.5) * 0.5 * g_ResolutionInverse));
      return vec4(clamp(m_OfAlpha ? color.aaa : color.rgb, 0.0, 65504.0), 0.5 + 0.5 * nearest);
    }`,
  },
  'as stored',
);

/** Averages the neighbours whose discs reach a pixel. Alpha is how much of it a blurred foreground covers. */
export const GATHER = /* @__PURE__ */ defineFilter({
  name: 'FocusGather',
  parameters: { Radius: 'Float' },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform float m_Radius;
    const int TAPS = 48;

    vec4 filterColor(vec4 color, vec2 uv) {
      float own = 2.0 * color.a - 1.0;
      vec4 level = vec4(color.rgb, 1.0);
      vec4 inFront = vec4(0.0);
      for (int i = 1; i < TAPS; i++) {
        float range = m_Radius * sqrt(float(i) / float(TAPS));
        float angle = float(i) * 2.3999632;
        ivec2 texel = ivec2(gl_FragCoord.xy + range * vec2(cos(angle), sin(angle)));
        vec4 tap = texelFetch(m_Texture, clamp(texel, ivec2(0), textureSize(m_Texture, 0) - 1), 0);
        float other = 2.0 * tap.a - 1.0;
        // The nearer of the two decides: a background never spills over what is sharp, but shows through what is not.
        float disc = m_Radius * abs(min(own, other));
        vec4 light = vec4(tap.rgb, 1.0) * clamp(disc - range + 1.0, 0.0, 1.0) * min(disc, 1.0);
        float nearer = clamp((own - other) * m_Radius - 0.5, 0.0, 1.0);
        level += light * (1.0 - nearer);
        // A small disc gets few taps, and each stands for more of it.
        inFront += light * nearer * m_Radius * m_Radius / max(disc * disc, 1.0);
      }
      float covered = min(inFront.a / float(TAPS), 1.0);
      return vec4(mix(level.rgb / level.a, inFront.rgb / max(inFront.a, 1e-6), covered), min(8.0 * covered, 1.0));
    }`,
});

/** What is in focus keeps its full resolution. */
export const COMBINE = /* @__PURE__ */ defineFilter(
  {
    name: 'DepthOfField',
    parameters: {
      ...FOCUS_PARAMETERS,
      Measured: 'Texture2D',
      Blurred: 'Texture2D',
      BlurredAlpha: 'Texture2D',
      Radius: 'Float',
    },
    defines: { BLURRED_ALPHA: 'BlurredAlpha' },
    defaults: { FocusDistance: 50, FocusRange: 10 },
    glsl: /* glsl */ `${UNFOCUS}
    uniform sampler2D m_Blurred, m_BlurredAlpha;
    uniform sampler2D m_Measured;
    uniform float m_Radius;

    // Of the four nearest texels, those at another depth count less, or a sharp edge would get a halo.
    vec4 enlarge(sampler2D picture, vec2 uv, float own) {
      ivec2 size = textureSize(picture, 0);
      vec2 place = uv * vec2(size) - 0.5;
      vec4 sum = vec4(0.0);
      float weights = 0.0;
      for (int i = 0; i < 4; i++) {
        vec2 corner = floor(place) + vec2(i & 1, i >> 1);
        ivec2 texel = clamp(ivec2(corner), ivec2(0), size - 1);
        vec2 share = 1.0 - abs(place - corner);
        float gap = own - (2.0 * texelFetch(m_Measured, texel, 0).a - 1.0);
        float weight = share.x * share.y / (0.003 + gap * gap);
        sum += weight * texelFetch(picture, texel, 0);
        weights += weight;
      }
      return sum / weights;
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      float own = unfocus(uv);
      vec4 blurred = enlarge(m_Blurred, uv, own);
      float share = max(smoothstep(0.25, 1.0, abs(own) * m_Radius), blurred.a);
    #ifdef BLURRED_ALPHA
      color.a = mix(color.a, enlarge(m_BlurredAlpha, uv, own).r, share);
    #endif
      return vec4(mix(color.rgb, blurred.rgb, share), color.a);
    }`,
  },
  'as stored',
);
