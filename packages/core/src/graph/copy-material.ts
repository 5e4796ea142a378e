import { Material } from '../data/material/material.js';
import { MaterialDef } from '../data/material/material-def.js';
import { FULL_SCREEN_VERTEX } from '../draw/full-screen-source.js';

let definition: MaterialDef | undefined;

/** Copies `Texture` and, if it is set, `DepthTexture`, which is mapped to a range of depth. */
export function createCopyMaterial(): Material {
  definition ??= MaterialDef.define({
    name: 'Copy',
    parameters: {
      Texture: 'Texture2D',
      DepthTexture: 'Texture2D',
      MinDepth: 'Float',
      MaxDepth: 'Float',
      ClampAlpha: 'Boolean',
    },
    defines: { COPY_DEPTH: 'DepthTexture' },
    vertex: FULL_SCREEN_VERTEX,
    fragment: /* glsl */ `
uniform sampler2D m_Texture, m_DepthTexture;
uniform float m_MinDepth, m_MaxDepth;
uniform bool m_ClampAlpha;
in vec2 texCoord;
out vec4 color;
void main() {
  color = texture(m_Texture, texCoord);
  if (m_ClampAlpha) color.a = clamp(color.a, 0.0, 1.0);
#if defined(COPY_DEPTH) && defined(REVERSED_DEPTH)
#pragma reversed_depth m_DepthTexture
  gl_FragDepth = mix(1.0 - m_MaxDepth, 1.0 - m_MinDepth, texture(m_DepthTexture, texCoord).r);
#elif defined(COPY_DEPTH)
  gl_FragDepth = mix(m_MinDepth, m_MaxDepth, texture(m_DepthTexture, texCoord).r);
#endif
}`,
  });
  return new Material(definition);
}
