import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

/** Shades each pixel of the G-buffer once, with the lights, shadows and probes of the geometry that it shows. */
export const LIGHTING_PASS = /* @__PURE__ */ MaterialDef.define({
  name: 'DeferredLighting',
  parameters: { MinDepth: 'Float', MaxDepth: 'Float' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D g_GBufferDepth;
    #define STORED_DEPTH texelFetch(g_GBufferDepth, ivec2(gl_FragCoord.xy - g_ViewPort.xy), 0).r
    #ifdef REVERSED_DEPTH
    #pragma reversed_depth g_GBufferDepth
    #define LIGHTS_DEPTH (STORED_DEPTH > 0.0 ? min(1.0 - STORED_DEPTH, 0.99999994) : 1.0)
    #define GBUFFER_DEPTH LIGHTS_DEPTH
    #else
    #define LIGHTS_DEPTH STORED_DEPTH
    #endif
    #import "Common/ShaderLib/GBufferRead.glsllib"
    uniform float m_MinDepth;
    uniform float m_MaxDepth;
    out vec4 color;

    void main() {
      GBufferSurface surface = GBuffer_read();
      Lights_set = surface.lightSet;
    #ifdef REVERSED_DEPTH
      gl_FragDepth = mix(1.0 - m_MaxDepth, 1.0 - m_MinDepth, STORED_DEPTH);
    #else
      gl_FragDepth = mix(m_MinDepth, m_MaxDepth, STORED_DEPTH);
    #endif
      color = vec4(surface.pbr.emissive, 1.0);
      if (surface.shaded) return;
      if (surface.phong) {
        LightWalk walk = Lights_at(surface.pbr.position, surface.pbr.geometryNormal);
        IncomingLight light;
        while (Lights_next(walk, light)) {
          color.rgb += light.color * GBuffer_direct(surface, light.direction);
          if (Lights_done(walk)) break;
        }
      } else {
        color.rgb = PBR_shade(surface.pbr);
      }
    }`,
});
