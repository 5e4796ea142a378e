// Shaders that definitions name for their PreShadow and PostShadow techniques.
import { CUT_OUT } from '../cut-out.js';
import { DEFORMATION_IMPORTS, deform } from '../snippets.js';

const vertex = (ending = ''): string => /* glsl */ `${DEFORMATION_IMPORTS}

in vec3 inPosition;
in vec2 inTexCoord;

out vec2 texCoord;
out vec4 worldPosition;

void main() {
  vec4 position = vec4(inPosition, 1.0);
${deform('position')}
  texCoord = inTexCoord;
  worldPosition = TransformWorld(position);
  gl_Position = g_ViewProjectionMatrix * worldPosition;${ending}
}`;

// A shader that transforms by way of view space, say, rounds its depth differently. This allows for the largest such
// difference.
const AHEAD_OF_ROUNDING = /* glsl */ `
  mat4 rows = transpose(g_ViewProjectionMatrix);
  vec4 terms = abs(g_WorldMatrix[3]) + abs(worldPosition - g_WorldMatrix[3]);
  gl_Position.z -= exp2(-22.0) * dot(abs(rows[2]) + abs(rows[3]), terms);`;

const caster = /* glsl */ `${CUT_OUT}

out vec4 color;

void main() {
  cutOut();
  color = vec4(1.0);
}`;

const receiver = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
${CUT_OUT}

#ifdef HARDWARE_SHADOWS
#define SHADOW_MAP sampler2DShadow
float compare(sampler2DShadow map, vec3 at) { return textureLod(map, at, 0.0); }
#else
#define SHADOW_MAP sampler2D
float compare(sampler2D map, vec3 at) { return step(at.z, textureLod(map, at.xy, 0.0).r); }
#endif

uniform SHADOW_MAP ${[0, 1, 2, 3, 4, 5].map((i) => `m_ShadowMap${i}`).join(', ')};
uniform mat4 ${[0, 1, 2, 3, 4, 5].map((i) => `m_LightViewProjectionMatrix${i}`).join(', ')};
uniform float m_ShadowIntensity;
uniform int m_FilterMode;
uniform float m_PCFEdge;
uniform vec2 m_FadeInfo;
uniform mat4 g_ViewMatrix;

in vec4 worldPosition;

out vec4 color;

// Returns whether the map covers this fragment, and if so writes the share of light that reaches it.
bool lookUp(SHADOW_MAP map, mat4 lightViewProjection, inout float light) {
  vec4 clip = lightViewProjection * worldPosition;
  if (any(greaterThanEqual(abs(clip.xyz), clip.www))) return false;
  vec3 at = clip.xyz / clip.w * 0.5 + 0.5;
  // jME's modes from 2 up are its soft ones.
  int reach = m_FilterMode < 2 ? 0 : 1;
  vec2 spacing = (m_PCFEdge > 0.0 ? m_PCFEdge : 1.0) / vec2(textureSize(map, 0));
  float sum = 0.0;
  for (int y = -reach; y <= reach; y++) {
    for (int x = -reach; x <= reach; x++) sum += compare(map, at + vec3(vec2(x, y) * spacing, 0.0));
  }
  light = sum / (reach == 0 ? 1.0 : 9.0);
  return true;
}

#ifdef HAS_ShadowMaps
vec3 matte(vec3 normal, bool shadowed) {
  vec3 sum = Lights_ambient() + Lights_irradiance(worldPosition.xyz, normal) + 1e-6;
  LightWalk walk = Lights_at(worldPosition.xyz, normal);
  walk.shadowed = shadowed;
  IncomingLight light;
  while (Lights_next(walk, light)) {
    sum += light.color * max(dot(normal, light.direction), 0.0);
    if (Lights_done(walk)) break;
  }
  return sum;
}

// With shadow renderers: darkens the pixel as much as shadows would darken a matte surface there.
void main() {
  vec3 normal = normalize(cross(dFdx(worldPosition.xyz), dFdy(worldPosition.xyz)));
  cutOut();
  color = vec4(matte(normal, true) / matte(normal, false), 1.0);
}
#else
void main() {
  cutOut();
  float light = 1.0;
  bool found = lookUp(m_ShadowMap0, m_LightViewProjectionMatrix0, light);
#if defined(PSSM) || defined(POINTLIGHT)
  if (!found) found = lookUp(m_ShadowMap1, m_LightViewProjectionMatrix1, light);
  if (!found) found = lookUp(m_ShadowMap2, m_LightViewProjectionMatrix2, light);
  if (!found) found = lookUp(m_ShadowMap3, m_LightViewProjectionMatrix3, light);
#endif
#ifdef POINTLIGHT
  if (!found) found = lookUp(m_ShadowMap4, m_LightViewProjectionMatrix4, light);
  if (!found) found = lookUp(m_ShadowMap5, m_LightViewProjectionMatrix5, light);
#endif
#ifdef FADE
  float depth = -(g_ViewMatrix * worldPosition).z;
  light = mix(light, 1.0, clamp((depth - m_FadeInfo.x) * m_FadeInfo.y, 0.0, 1.0));
#endif
  color = vec4(vec3(mix(1.0, light, m_ShadowIntensity)), 1.0);
}
#endif`;

const BY_BASE_COLOR = '#define DIFFUSEMAP\n#define m_DiffuseMap m_BaseColorMap\n';

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Shadow/PreShadow.vert': vertex(),
  'Common/MatDefs/Shadow/PreShadow.frag': caster,
  'Common/MatDefs/Shadow/PostShadow.vert': vertex(AHEAD_OF_ROUNDING),
  'Common/MatDefs/Shadow/PostShadow15.vert': vertex(AHEAD_OF_ROUNDING),
  'Common/MatDefs/Shadow/PostShadow.frag': receiver,
  'Common/MatDefs/Shadow/PostShadow15.frag': receiver,
  'Common/MatDefs/Shadow/PreShadowPBR.frag': BY_BASE_COLOR + caster,
  'Common/MatDefs/Shadow/PostShadowPBR.frag': BY_BASE_COLOR + receiver,
};
