import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { SHARED_GLSL, SHARED_PARAMETERS } from './shared-glsl.js';

/** Fills with water each pixel whose ray starts below the waves, so the waterline may cross the picture. */
export const UNDERWATER: MaterialDef = /* @__PURE__ */ MaterialDef.define({
  name: 'Underwater',
  parameters: SHARED_PARAMETERS,
  linear: ['WavePattern', 'Detail'],
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    ${SHARED_GLSL}
    in vec2 texCoord;
    out vec4 color;

    // How much brighter than usual the water along the first metres of a ray is lit.
    float shaftsAlong(vec3 start, vec3 ray, float path) {
      float sum = 0.0;
      for (int i = 0; i < 10; i++) {
        float travelled = 2.0 + 1.1 * float(i);
        float net = textureLod(m_Detail, 0.045 * entryOf(start + ray * travelled) + 2.0 * drift, 3.0).g;
        sum += (net - 0.25) * smoothstep(0.0, 2.0, path - travelled);
      }
      return 1.0 + 0.55 * caustics * sunShare * sum;
    }

    void main() {
      color = textureLod(m_Texture, texCoord, 0.0);
      vec3 start = unproject(texCoord, 0.0);
      float submerged = Waves_at(start.xz, 0.0, SWELL_OCTAVES, 1.0).height - start.y;
      float line = 3.0 * pixelSize(distance(start, (toWater * g_ViewMatrixInverse[3]).xyz));
      if (submerged < -line || !isInArea(start.xz)) return;

      float depth = depthAt(texCoord);
      vec3 point = unproject(texCoord, depth);
      vec3 ray = normalize(unproject(texCoord, 0.5) - start);
      float path = depth < 1.0 ? distance(start, point) : ENDLESS;
      // The surface is not lit through the water, and nor is what stands above it.
      float sunk = max(-point.y - amplitude, 0.0);
      vec3 seen = color.rgb * exp(-1.5 * (sunk + path) / extinction);
      if (depth < 1.0) seen *= mix(1.0, causticsAt(point, 2.0 * pixelSize(path)), min(2.0 * sunk, 1.0));

      float clear = exp(-4.0 * path / fogDistance);
      float gloom = max(-start.y - ray.y * min(path, 0.25 * fogDistance), 0.0);
      vec3 haze = lightFromAbove() * bodyColor(0.5 * gloom) * shaftsAlong(start, ray, path);
      vec4 wet = vec4(mix(haze, seen, clear), mix(1.0, color.a, clear));
      color = mix(color, wet, smoothstep(-line, line, submerged));
      color.rgb *= 0.6 + 0.4 * smoothstep(0.0, line, abs(submerged));
    }`,
});
