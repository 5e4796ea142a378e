import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { defineFilter } from '../filters/material-filter.js';
import { DISPLAY_VALUES } from './srgb.js';

/** The meter has this many cells a side, and each takes this many samples a side. */
export const CELLS = 16;
const SAMPLES = 8;

// Three bytes hold a brightness in stops, so metering needs no float targets.
const STOPS = /* glsl */ `
vec3 packStops(float stops) {
  uint bits = uint(clamp(stops / 64.0 + 0.5, 0.0, 0.99999) * 16777216.0);
  return vec3(uvec3(bits >> 16, bits >> 8, bits) & 255u) / 255.0;
}

float unpackStops(vec3 bytes) {
  return 64.0 * (dot(round(255.0 * bytes), vec3(65536.0, 256.0, 1.0)) / 16777216.0 - 0.5);
}`;

/** The mean logarithm of a cell's luminance, and in alpha the share of the cell that counts. */
export const METER: MaterialDef = /* @__PURE__ */ MaterialDef.define({
  name: 'ExposureMeter',
  parameters: { Texture: 'Texture2D', Premultiplied: 'Boolean' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${DISPLAY_VALUES}${STOPS}
    uniform sampler2D m_Texture;
    uniform bool m_Premultiplied;
    out vec4 cell;

    void main() {
      vec2 sum = vec2(0.0);
      for (int i = 0; i < ${SAMPLES * SAMPLES}; i++) {
        vec2 within = (vec2(i % ${SAMPLES}, i / ${SAMPLES}) + 0.5) / ${SAMPLES}.0;
        vec4 color = textureLod(m_Texture, (floor(gl_FragCoord.xy) + within) / ${CELLS}.0, 0.0);
        float cover = m_Premultiplied ? clamp(color.a, 0.0, 1.0) : 1.0;
        float luminance = dot(toLight(color.rgb / max(cover, 1e-3)), vec3(0.2126, 0.7152, 0.0722));
        // Pure black is an empty background, which no exposure would brighten. This also passes over NaN.
        if (luminance > 1e-6) sum += cover * vec2(log2(min(luminance, 65504.0)), 1.0);
      }
      cell = vec4(packStops(sum.x / max(sum.y, 1e-6)), sum.y / ${SAMPLES * SAMPLES}.0);
    }`,
});

/** Moves the last exposure towards what the cells call for. Alpha is 0 until there has been something to meter. */
export const ADAPT: MaterialDef = /* @__PURE__ */ MaterialDef.define({
  name: 'ExposureAdaptation',
  parameters: {
    Cells: 'Texture2D',
    Last: 'Texture2D',
    Key: 'Float',
    Least: 'Float',
    Most: 'Float',
    Brighten: 'Float',
    Darken: 'Float',
  },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `${STOPS}
    uniform sampler2D m_Cells, m_Last;
    uniform float m_Key, m_Least, m_Most, m_Brighten, m_Darken;
    out vec4 exposure;

    void main() {
      vec2 sum = vec2(0.0);
      for (int i = 0; i < ${CELLS * CELLS}; i++) {
        ivec2 at = ivec2(i % ${CELLS}, i / ${CELLS});
        vec4 cell = texelFetch(m_Cells, at, 0);
        vec2 offset = (vec2(at) + 0.5) / ${CELLS}.0 - 0.5;
        sum += cell.a * exp(-6.0 * dot(offset, offset)) * vec2(unpackStops(cell.rgb), 1.0);
      }
      exposure = texelFetch(m_Last, ivec2(0), 0);
      if (sum.y == 0.0) return;
      float wanted = min(max(log2(m_Key) - sum.x / sum.y, log2(m_Least)), log2(m_Most));
      float last = exposure.a > 0.0 ? unpackStops(exposure.rgb) : wanted;
      exposure = vec4(packStops(mix(last, wanted, wanted > last ? m_Brighten : m_Darken)), 1.0);
    }`,
});

export const EXPOSE: MaterialDef = /* @__PURE__ */ defineFilter({
  name: 'AutoExposure',
  parameters: { Exposure: 'Texture2D' },
  glsl: /* glsl */ `${DISPLAY_VALUES}${STOPS}
    uniform sampler2D m_Exposure;

    vec4 filterColor(vec4 color, vec2 uv) {
      vec4 exposure = texelFetch(m_Exposure, ivec2(0), 0);
      float gain = exposure.a > 0.0 ? exp2(unpackStops(exposure.rgb)) : 1.0;
      return vec4(fromLight(min(gain * toLight(color.rgb), 65504.0)), color.a);
    }`,
});
