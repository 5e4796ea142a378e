// Shaders that definitions name for the passes of filters: glow, normals, and the full-screen quad.
import { CUT_OUT } from './cut-out.js';
import { COLOR_OUTPUT, DEFORMATION_IMPORTS, deform } from './snippets.js';

const glow = /* glsl */ `uniform sampler2D m_GlowMap;
uniform vec4 m_GlowColor;

#ifdef NEED_TEXCOORD1
#define texCoord texCoord1
#endif
in vec2 texCoord;

${COLOR_OUTPUT}

void main() {
#if defined(HAS_GLOWMAP) && defined(HAS_GLOWCOLOR)
  color = texture(m_GlowMap, texCoord) * m_GlowColor;
#elif defined(HAS_GLOWMAP)
  color = texture(m_GlowMap, texCoord);
#else
  color = m_GlowColor;
#endif
}`;

const normalVertex = /* glsl */ `${DEFORMATION_IMPORTS}

in vec3 inPosition;
in vec3 inNormal;
in vec2 inTexCoord;

out vec3 normal;
out vec2 texCoord;

void main() {
  vec4 position = vec4(inPosition, 1.0);
  normal = inNormal;
${deform('position, normal')}
  normal = normalize(TransformNormal(normal));
  texCoord = inTexCoord;
  gl_Position = TransformWorldViewProjection(position);
}`;

const normalFragment = /* glsl */ `${CUT_OUT}

in vec3 normal;

out vec4 color;

void main() {
  cutOut();
  color = vec4(normalize(normal) * 0.5 + 0.5, 1.0);
}`;

const fullScreen = /* glsl */ `// Stretches a quad that runs from (0, 0) to (1, 1) over the viewport.
in vec2 inPosition;
in vec2 inTexCoord;

out vec2 texCoord;

void main() {
  texCoord = inTexCoord;
  gl_Position = vec4(inPosition * 2.0 - 1.0, 0.0, 1.0);
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Light/Glow.frag': glow,
  'Common/MatDefs/SSAO/normal.vert': normalVertex,
  'Common/MatDefs/SSAO/normal.frag': normalFragment,
  'Common/MatDefs/Post/Post.vert': fullScreen,
  'Common/MatDefs/Post/Post15.vert': fullScreen,
};
