// Shaders that definitions name for the passes of filters: glow, normals, and the full-screen quad.
import { CUT_OUT } from '../cut-out.js';
import { COLOR_OUTPUT, DEFORMATION_IMPORTS, deform } from '../snippets.js';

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

const sceneDepth = /* glsl */ `// Reads the scene's depth in a filter. Each function takes a place in the picture, from (0, 0) to (1, 1).
uniform sampler2D m_DepthTexture;
uniform mat4 g_ProjectionMatrixInverse;

// Whether nothing but the sky or the background is there.
bool SceneDepth_isSky(vec2 uv) {
  return textureLod(m_DepthTexture, uv, 0.0).r >= 1.0;
}

// What the pixel there shows, in view space: the camera looks down -z.
vec3 SceneDepth_viewPosition(vec2 uv) {
  vec2 size = vec2(textureSize(m_DepthTexture, 0));
  vec2 pixel = clamp(floor(uv * size), vec2(0.0), size - 1.0);
  vec3 screen = vec3((pixel + 0.5) / size, texelFetch(m_DepthTexture, ivec2(pixel), 0).r);
  vec4 position = g_ProjectionMatrixInverse * vec4(2.0 * screen - 1.0, 1.0);
  // A far plane may be infinitely far.
  return position.xyz / max(position.w, 1e-9);
}

// The step to the neighbour that is more likely to be on the same surface. Beyond the border there is none.
vec3 SceneDepth_slope(vec2 uv, vec2 offset) {
  vec3 here = SceneDepth_viewPosition(uv);
  vec3 before = here - SceneDepth_viewPosition(uv - offset);
  vec3 after = SceneDepth_viewPosition(uv + offset) - here;
  if (any(lessThan(uv - offset, vec2(0.0)))) return after;
  return any(greaterThan(uv + offset, vec2(1.0))) || abs(before.z) < 0.99 * abs(after.z) ? before : after;
}

vec3 SceneDepth_viewNormal(vec2 uv) {
  vec2 pixel = 1.0 / vec2(textureSize(m_DepthTexture, 0));
  return normalize(cross(SceneDepth_slope(uv, vec2(pixel.x, 0.0)), SceneDepth_slope(uv, vec2(0.0, pixel.y))));
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Light/Glow.frag': glow,
  'Common/MatDefs/SSAO/normal.vert': normalVertex,
  'Common/MatDefs/SSAO/normal.frag': normalFragment,
  'Common/MatDefs/Post/Post.vert': fullScreen,
  'Common/MatDefs/Post/Post15.vert': fullScreen,
  'Common/MatDefs/Post/SceneDepth.glsllib': sceneDepth,
};
