/** What both stages declare. The varyings have the names and meanings of jME's, and are in view space. */
export const SHARED = /* glsl */ `#import "Common/ShaderLib/Lighting.glsllib"
#import "Common/ShaderLib/BlinnPhongLighting.glsllib"

uniform vec4 g_LightDirection;
uniform float m_Shininess;
uniform sampler2D m_ColorRamp;

varying vec2 texCoord, texCoord2;
varying vec3 AmbientSum, SpecularSum, vPos, vNormal;
varying vec4 DiffuseSum, vTangent, refVec;
varying float fog_distance;
// For one light at a time. With a normal map, the first two are in tangent space.
varying vec4 vLightDir;
varying vec3 vViewDir, vViewDirPrlx, lightVec;
varying vec2 vertexLightValues;

mat3 tangentFrame() {
  vec3 normal = normalize(vNormal);
  vec3 tangent = vTangent.xyz / max(length(vTangent.xyz), 1e-20);
  return mat3(tangent, cross(normal, tangent) * vTangent.w, normal);
}

vec2 factorsOf(vec3 normal, vec3 toViewer, vec4 direction, vec3 toLight, vec4 cone) {
  float fade = direction.w * (cone.w == 0.0 ? 1.0 : computeSpotFalloff(cone, toLight));
  return computeLighting(normal, normalize(toViewer), normalize(direction.xyz), fade, m_Shininess);
}

// The diffuse and the specular factor, as colours.
mat2x3 ramp(vec2 factors) {
#ifdef COLORRAMP
  return mat2x3(textureLod(m_ColorRamp, vec2(factors.x, 0.0), 0.0).rgb, textureLod(m_ColorRamp, vec2(factors.y, 0.0), 0.0).rgb);
#else
  return outerProduct(vec3(1.0), factors);
#endif
}

#ifdef SINGLE_PASS_LIGHTING
uniform vec4 g_LightData[NB_LIGHTS];

mat2x3 sumLights(vec3 normal) {
  mat2x3 sum = mat2x3(0.0);
  for (int at = 0; at < NB_LIGHTS; at += 3) {
    vec4 color = g_LightData[at];
    if (color.rgb == vec3(0.0)) continue;
    vec4 direction;
    vec3 toLight;
    lightComputeDir(vPos, color.w, g_LightData[at + 1], direction, toLight);
    sum += matrixCompMult(mat2x3(color.rgb, color.rgb), ramp(factorsOf(normal, -vPos, direction, toLight, g_LightData[at + 2])));
  }
  return sum;
}
#endif`;
