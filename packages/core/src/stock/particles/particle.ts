import { COLOR_OUTPUT } from '../snippets.js';

const STEM = 'Common/MatDefs/Misc/Particle';

const technique = (name: string, defines: string): string => `Technique ${name} {
    VertexShader GLSL300 : ${STEM}.vert
    FragmentShader GLSL300 : ${STEM}.frag
    Defines { USE_TEXTURE : Texture; BOUND_DRAW_BUFFER : BoundDrawBuffer; ${defines} }
    RenderState { Blend AlphaAdditive; DepthWrite Off; FaceCull Off }
  }`;

const definition = `MaterialDef Particle {
  MaterialParameters {
    Texture2D Texture
    Color GlowColor
    Texture2D GlowMap
    Int BoundDrawBuffer
    // jME's files set these, which have no effect here.
    Boolean PointSprite
    Float Quadratic
    Float Softness
    Texture2D DepthTexture
    Int NumSamplesDepth
  }
  ${technique('', '')}
  ${technique('Glow', 'GLOW_PASS; HAS_GLOWMAP : GlowMap; HAS_GLOWCOLOR : GlowColor')}
}`;

const vertex = /* glsl */ `// Spreads an emitter's instances into quads. On any other mesh their attributes are absent, and add nothing.
uniform mat4 g_WorldViewMatrix;
uniform mat4 g_ViewMatrix;
uniform mat4 g_ProjectionMatrix;

in vec3 inPosition;
in vec2 inTexCoord;
in vec4 inColor;
in vec4 inCorner; // x and y; what the quad faces: the camera (0), an axis (1) or its way (2); 0 in world space.
in vec4 inCenter; // And half the side.
in vec4 inAxis;   // And the angle that the quad is turned by.
in vec2 inCell;

out vec2 texCoord;
out vec4 vertColor;

vec3 unitOr(vec3 v, vec3 fallback) {
  return dot(v, v) > 1e-12 ? normalize(v) : fallback;
}

void main() {
  mat4 toView = inCorner.w == 0.0 ? g_ViewMatrix : g_WorldViewMatrix;
  vec3 right = vec3(1.0, 0.0, 0.0);
  vec3 normal = vec3(0.0, 0.0, 1.0);
  vec3 axis = mat3(toView) * inAxis.xyz;
  if (inCorner.z == 1.0) {
    normal = unitOr(axis, normal);
    right = unitOr(cross(cross(normal, toView[0].xyz), normal), unitOr(-toView[2].xyz, right));
  } else if (inCorner.z == 2.0) {
    right = unitOr(vec3(axis.xy, 0.0), right);
  }
  vec2 turn = vec2(cos(inAxis.w), sin(inAxis.w));
  vec2 offset = mat2(turn, -turn.y, turn.x) * inCorner.xy * inCenter.w * length(toView[0].xyz);
  vec4 position = toView * vec4(inPosition + inCenter.xyz, 1.0);
  position.xyz += right * offset.x + cross(normal, right) * offset.y;
  gl_Position = g_ProjectionMatrix * position;
  texCoord = inTexCoord + inCell;
  vertColor = inColor;
}`;

const fragment = /* glsl */ `uniform sampler2D m_Texture;
uniform sampler2D m_GlowMap;
uniform vec4 m_GlowColor;

in vec2 texCoord;
in vec4 vertColor;

${COLOR_OUTPUT}

void main() {
  color = vertColor;
#ifdef USE_TEXTURE
  color *= texture(m_Texture, texCoord);
#endif
#ifdef GLOW_PASS
  #ifdef HAS_GLOWMAP
  color.rgb = texture(m_GlowMap, texCoord).rgb;
  #endif
  #if defined(HAS_GLOWCOLOR) || !defined(HAS_GLOWMAP)
  color.rgb *= m_GlowColor.rgb;
  #endif
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  [`${STEM}.j3md`]: definition,
  [`${STEM}.vert`]: vertex,
  [`${STEM}.frag`]: fragment,
};
