import { MaterialDef } from '@engine/core';
import { SCREEN_VERTEX } from '../passes/screen-passes.js';

/** Copies a picture and, if one is set, a depth texture. */
export const COPY = /* @__PURE__ */ MaterialDef.define({
  name: 'Copy',
  parameters: { Texture: 'Texture2D', DepthTexture: 'Texture2D', MinDepth: 'Float', MaxDepth: 'Float' },
  defaults: { MaxDepth: 1 },
  defines: { COPY_DEPTH: 'DepthTexture' },
  vertex: SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform sampler2D m_DepthTexture;
    uniform float m_MinDepth;
    uniform float m_MaxDepth;
    in vec2 texCoord;
    out vec4 color;
    void main() {
      color = texture(m_Texture, texCoord);
      color.a = clamp(color.a, 0.0, 1.0);
    #ifdef COPY_DEPTH
      gl_FragDepth = mix(m_MinDepth, m_MaxDepth, texture(m_DepthTexture, texCoord).r);
    #endif
    }`,
});
