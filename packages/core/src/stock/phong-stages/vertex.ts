import { DEFORMATION_IMPORTS, deform } from '../snippets.js';
import { SHARED } from './shared.js';

export const vertex = /* glsl */ `${DEFORMATION_IMPORTS}
${SHARED}

uniform vec4 g_AmbientLightColor, g_LightColor, g_LightPosition;
uniform vec3 g_CameraPosition;
uniform vec4 m_Ambient, m_Diffuse, m_Specular;
uniform vec3 m_FresnelParams;

in vec3 inPosition, inNormal;
in vec4 inTangent, inColor;
in vec2 inTexCoord, inTexCoord2;

out vec3 vBinormal;
out float fogDistance;

void paint() {
  vec4 ambient = vec4(1.0);
  DiffuseSum = vec4(1.0);
#ifdef MATERIAL_COLORS
  ambient = m_Ambient;
  DiffuseSum = m_Diffuse;
  SpecularSum = m_Specular.rgb;
#endif
#ifdef VERTEX_COLOR
  ambient *= inColor;
  DiffuseSum *= inColor;
#endif
  AmbientSum = ambient.rgb * g_AmbientLightColor.rgb;
}

#ifdef SINGLE_PASS_LIGHTING
void illuminate() {
  #ifdef VERTEX_LIGHTING
  mat2x3 light = sumLights(vNormal);
  DiffuseSum.rgb *= light[0];
  SpecularSum *= light[1];
  #endif
}
#else
void illuminate() {
  DiffuseSum.rgb *= g_LightColor.rgb;
  SpecularSum *= g_LightColor.rgb;
  vec4 place = g_ViewMatrix * vec4(g_LightPosition.xyz, g_LightColor.w > 0.0);
  lightComputeDir(vPos, g_LightColor.w, vec4(place.xyz, g_LightPosition.w), vLightDir, lightVec);
  vViewDir = normalize(-vPos);
  vertexLightValues = factorsOf(vNormal, vViewDir, vLightDir, lightVec, g_LightDirection);
  vViewDirPrlx = -vPos * tangentFrame();
  #if defined(NORMALMAP) && !defined(VERTEX_LIGHTING)
  vViewDir = vViewDirPrlx;
  vLightDir.xyz *= tangentFrame();
  #endif
}
#endif

// refVec points against the mirrored ray, and has the share of the reflection in w.
void mirror(vec3 worldPosition, vec3 worldNormal) {
  vec3 toViewer = g_CameraPosition - worldPosition;
  fog_distance = fogDistance = length(toViewer);
#ifdef USE_REFLECTION
  toViewer /= fogDistance;
  float grazing = pow(max(1.0 + dot(toViewer, worldNormal), 1e-6), m_FresnelParams.z);
  refVec = vec4(reflect(toViewer, worldNormal), m_FresnelParams.x + m_FresnelParams.y * grazing);
#endif
}

void main() {
  vec4 position = vec4(inPosition, 1.0);
  vec3 normal = inNormal;
  vec3 tangent = inTangent.xyz;
${deform('position, normal, tangent')}
  gl_Position = TransformWorldViewProjection(position);
  texCoord = inTexCoord;
#ifdef SEPARATE_TEXCOORD
  texCoord2 = inTexCoord2;
#endif
  vPos = TransformWorldView(position).xyz;
  vNormal = normalize(TransformNormal(normal));
  vTangent = vec4(TransformNormal(tangent), inTangent.w);
  vBinormal = tangentFrame()[1];
  paint();
  illuminate();
  mirror(TransformWorld(position).xyz, normalize(TransformWorldNormal(normal)));
}`;
