import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

/** Copies a picture and, if one is set, a depth texture. */
export const COPY = /* @__PURE__ */ MaterialDef.define({
  name: 'Copy',
  parameters: { Texture: 'Texture2D', DepthTexture: 'Texture2D' },
  defines: { COPY_DEPTH: 'DepthTexture' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform sampler2D m_DepthTexture;
    in vec2 texCoord;
    out vec4 color;
    void main() {
      color = texture(m_Texture, texCoord);
      color.a = clamp(color.a, 0.0, 1.0);
    #ifdef COPY_DEPTH
    #pragma reversed_depth m_DepthTexture
      gl_FragDepth = texture(m_DepthTexture, texCoord).r;
    #endif
    }`,
});
