import { defineFilter } from './material-filter.js';

/**
 * The share of points above a surface that lie inside something else. Normals come from depth, so every material takes
 * part. Each pixel of a 4 × 4 tile tries other points.
 */
export const OCCLUSION = /* @__PURE__ */ defineFilter({
  name: 'Occlusion',
  parameters: { SampleRadius: 'Float', Bias: 'Float' },
  defaults: { SampleRadius: 0.5, Bias: 0.05 },
  glsl: /* glsl */ `
    #import "Common/MatDefs/Post/SceneDepth.glsllib"
    uniform mat4 g_ProjectionMatrix;
    uniform float m_SampleRadius;
    uniform float m_Bias;
    const int POINTS = 12;

    vec4 filterColor(vec4 color, vec2 uv) {
      if (SceneDepth_isSky(uv)) return vec4(0.0);
      vec3 here = SceneDepth_viewPosition(uv);
      vec3 normal = SceneDepth_viewNormal(uv);
      vec3 tangent = normalize(cross(normal, vec3(0.6, 0.8, 0.0)));
      mat3 frame = mat3(tangent, cross(normal, tangent), normal);
      ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
      int turn = (cell.x * 5 + cell.y * 12 + (cell.y >> 1) * 2) & 15;

      float hidden = 0.0;
      for (int i = 0; i < POINTS; i++) {
        // Directions are weighted by their cosine, and distances are even.
        float index = float(i * 16 + turn) + 0.5;
        float lean = index / float(POINTS * 16);
        float angle = index * 2.3999632;
        vec3 direction = vec3(sqrt(lean) * vec2(cos(angle), sin(angle)), sqrt(1.0 - lean));
        vec3 point = here + frame * direction * m_SampleRadius * fract(index * 0.7760184);
        vec4 clip = g_ProjectionMatrix * vec4(point, 1.0);
        vec2 at = clip.xy / clip.w * 0.5 + 0.5;
        if (clip.w <= 0.0 || at != clamp(at, 0.0, 1.0)) continue;
        vec3 found = SceneDepth_viewPosition(at);
        if (found.z < point.z || dot(found - here, normal) < m_Bias * m_SampleRadius) continue;
        // What is far in front only covers the point, and does not enclose it.
        hidden += 1.0 - smoothstep(m_SampleRadius, 2.0 * m_SampleRadius, found.z - here.z);
      }
      return vec4(hidden / float(POINTS));
    }`,
});

/** Averages occlusion over a 4 × 4 tile, without crossing the edges of surfaces, and darkens the picture by it. */
export const DARKEN = /* @__PURE__ */ defineFilter({
  name: 'OcclusionDarken',
  parameters: { Occlusion: 'Texture2D', SampleRadius: 'Float', Intensity: 'Float' },
  defaults: { Intensity: 2 },
  glsl: /* glsl */ `
    #import "Common/MatDefs/Post/SceneDepth.glsllib"
    uniform sampler2D m_Occlusion;
    uniform vec2 g_ResolutionInverse;
    uniform float m_SampleRadius;
    uniform float m_Intensity;

    vec4 filterColor(vec4 color, vec2 uv) {
      if (SceneDepth_isSky(uv)) return color;
      vec3 here = SceneDepth_viewPosition(uv);
      vec3 normal = SceneDepth_viewNormal(uv);
      vec2 sum = vec2(0.0);
      for (int i = 0; i < 16; i++) {
        vec2 at = uv + vec2((i & 3) - 2, (i >> 2) - 2) * g_ResolutionInverse;
        float offPlane = abs(dot(SceneDepth_viewPosition(at) - here, normal));
        sum += vec2(textureLod(m_Occlusion, at, 0.0).r, 1.0) * max(1.0 - 4.0 * offPlane / m_SampleRadius, 0.0);
      }
      return vec4(color.rgb * pow(max(1.0 - sum.x / max(sum.y, 1e-6), 1e-6), m_Intensity), color.a);
    }`,
});
