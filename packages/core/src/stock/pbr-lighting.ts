const definition = `MaterialDef PBR Lighting {
  MaterialParameters {
    Color BaseColor : 1 1 1 1
    Texture2D BaseColorMap
    Boolean UseVertexColor
    Float AlphaDiscardThreshold

    Float Metallic : 1
    Float Roughness : 1
    Texture2D MetallicRoughnessMap -LINEAR
    Texture2D MetallicMap -LINEAR
    Texture2D RoughnessMap -LINEAR

    Texture2D NormalMap -LINEAR
    Float NormalScale : 1
    Float NormalType : -1

    Color Emissive
    Texture2D EmissiveMap
    Float EmissivePower : 3
    Float EmissiveIntensity : 2

    Texture2D LightMap
    Boolean LightMapAsAOMap
    Boolean AoPackedInMRMap
    Float AoStrength : 1
    Boolean SeparateTexCoord
  }
  Technique {
    VertexShader GLSL300 : Common/MatDefs/Light/PBRLighting.vert
    FragmentShader GLSL300 : Common/MatDefs/Light/PBRLighting.frag
    Defines {
      BASECOLORMAP : BaseColorMap
      VERTEX_COLOR : UseVertexColor
      DISCARD_ALPHA : AlphaDiscardThreshold
      USE_PACKED_MR : MetallicRoughnessMap
      METALLICMAP : MetallicMap
      ROUGHNESSMAP : RoughnessMap
      NORMALMAP : NormalMap
      EMISSIVE : Emissive
      EMISSIVEMAP : EmissiveMap
      LIGHTMAP : LightMap
      AO_MAP : LightMapAsAOMap
      AO_PACKED_IN_MR_MAP : AoPackedInMRMap
      SEPARATE_TEXCOORD : SeparateTexCoord
    }
  }
}`;

const vertex = /* glsl */ `uniform mat4 g_WorldMatrix;
uniform mat3 g_WorldNormalMatrix;
uniform mat4 g_ViewProjectionMatrix;

in vec3 inPosition;
in vec3 inNormal;
in vec4 inTangent;
in vec2 inTexCoord;
in vec2 inTexCoord2;
in vec4 inColor;

out vec3 worldPosition;
out vec3 worldNormal;
out vec4 worldTangent;
out vec2 texCoord;
out vec2 lightMapCoord;
out vec4 vertColor;

// A mesh without normals or tangents reads zero, which must stay zero for the fragment shader to notice.
vec3 unitOrZero(vec3 v) {
  return dot(v, v) > 0.0 ? normalize(v) : v;
}

void main() {
  vec4 position = g_WorldMatrix * vec4(inPosition, 1.0);
  worldPosition = position.xyz;
  worldNormal = unitOrZero(g_WorldNormalMatrix * inNormal);
  texCoord = inTexCoord;
#ifdef NORMALMAP
  mat3 basis = mat3(g_WorldMatrix);
  worldTangent = vec4(unitOrZero(basis * inTangent.xyz), determinant(basis) < 0.0 ? -inTangent.w : inTangent.w);
#endif
#if defined(LIGHTMAP) && defined(SEPARATE_TEXCOORD)
  lightMapCoord = inTexCoord2;
#elif defined(LIGHTMAP)
  lightMapCoord = inTexCoord;
#endif
#ifdef VERTEX_COLOR
  vertColor = inColor;
#endif
  gl_Position = g_ViewProjectionMatrix * position;
}`;

const fragment = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"

uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;
uniform mat4 g_ProjectionMatrix;

uniform vec4 m_BaseColor;
uniform sampler2D m_BaseColorMap;
uniform float m_AlphaDiscardThreshold;
uniform float m_Metallic;
uniform float m_Roughness;
uniform sampler2D m_MetallicRoughnessMap;
uniform sampler2D m_MetallicMap;
uniform sampler2D m_RoughnessMap;
uniform sampler2D m_NormalMap;
uniform float m_NormalScale;
uniform float m_NormalType;
uniform vec4 m_Emissive;
uniform sampler2D m_EmissiveMap;
uniform float m_EmissivePower;
uniform float m_EmissiveIntensity;
uniform sampler2D m_LightMap;
uniform float m_AoStrength;

in vec3 worldPosition;
in vec3 worldNormal;
in vec4 worldTangent;
in vec2 texCoord;
in vec2 lightMapCoord;
in vec4 vertColor;

out vec4 color;

// Below this, highlights are narrower than a pixel and sparkle.
const float MIN_ROUGHNESS = 0.045;

vec3 surfaceNormal() {
  vec3 alongX = dFdx(worldPosition);
  vec3 alongY = dFdy(worldPosition);
  // The normal is built for the front face, then turned over for the back.
  float side = gl_FrontFacing ? 1.0 : -1.0;
  vec3 normal = dot(worldNormal, worldNormal) > 0.0 ? normalize(worldNormal) : normalize(cross(alongX, alongY)) * side;
#ifdef NORMALMAP
  vec2 uvX = dFdx(texCoord);
  vec2 uvY = dFdy(texCoord);
  vec3 tangent = worldTangent.xyz;
  float handedness = worldTangent.w;
  if (dot(tangent, tangent) == 0.0) {
    // No tangents: solve for the directions in which u and v grow.
    float turn = sign(uvX.x * uvY.y - uvY.x * uvX.y);
    tangent = (alongX * uvY.y - alongY * uvX.y) * turn;
    handedness = dot(cross(normal, tangent), (alongY * uvX.x - alongX * uvY.x) * turn);
  }
  tangent -= normal * dot(normal, tangent);
  vec3 bump = texture(m_NormalMap, texCoord).xyz * 2.0 - 1.0;
  bump.xy *= vec2(1.0, m_NormalType) * m_NormalScale;
  if (dot(tangent, tangent) > 0.0) {
    tangent = normalize(tangent);
    vec3 bitangent = cross(normal, tangent) * (handedness < 0.0 ? -1.0 : 1.0);
    normal = normalize(mat3(tangent, bitangent, normal) * bump);
  }
#endif
  return normal * side;
}

float schlick(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return x * x * x * x * x;
}

// The glTF metallic-roughness BRDF times the cosine, and times pi: a light of 1 shows a white matte surface as white.
vec3 reflectance(vec3 n, vec3 v, vec3 l, vec3 base, float metallic, float roughness) {
  float nl = dot(n, l);
  if (nl <= 0.0) return vec3(0.0);
  vec3 h = normalize(v + l);
  float nv = abs(dot(n, v));
  float nh = max(dot(n, h), 0.0);
  float a2 = roughness * roughness * roughness * roughness;
  float spread = nh * nh * (a2 - 1.0) + 1.0;
  float visibility = 0.5 / (nl * sqrt(a2 + (1.0 - a2) * nv * nv) + nv * sqrt(a2 + (1.0 - a2) * nl * nl));
  float specular = a2 / (spread * spread) * visibility;
  float grazing = schlick(dot(v, h));
  vec3 dielectric = mix(base, vec3(specular), mix(0.04, 1.0, grazing));
  vec3 metal = specular * mix(base, vec3(1.0), grazing);
  return mix(dielectric, metal, metallic) * nl;
}

// Even light from all sides. Rough surfaces lose the bright rim that smooth ones have.
vec3 ambientReflectance(float nv, vec3 base, float metallic, float roughness) {
  float grazing = schlick(nv) * (1.0 - roughness);
  return mix(base, vec3(1.0), mix(mix(0.04, 1.0, grazing), grazing, metallic));
}

vec3 emission() {
  vec4 emissive = vec4(1.0);
#ifdef EMISSIVE
  emissive *= m_Emissive;
#endif
#ifdef EMISSIVEMAP
  emissive.rgb *= texture(m_EmissiveMap, texCoord).rgb;
#endif
  return emissive.rgb * pow(max(emissive.a, 1e-6), m_EmissivePower) * m_EmissiveIntensity;
}

void main() {
  vec4 base = m_BaseColor;
#ifdef BASECOLORMAP
  base *= texture(m_BaseColorMap, texCoord);
#endif
#ifdef VERTEX_COLOR
  base *= vertColor;
#endif

  float metallic = m_Metallic;
  float roughness = m_Roughness;
  float occlusion = 1.0;
#ifdef USE_PACKED_MR
  vec3 texel = texture(m_MetallicRoughnessMap, texCoord).rgb;
  roughness *= texel.g;
  metallic *= texel.b;
  #ifdef AO_PACKED_IN_MR_MAP
  occlusion = texel.r;
  #endif
#endif
#ifdef METALLICMAP
  metallic *= texture(m_MetallicMap, texCoord).r;
#endif
#ifdef ROUGHNESSMAP
  roughness *= texture(m_RoughnessMap, texCoord).r;
#endif
  metallic = clamp(metallic, 0.0, 1.0);
  roughness = clamp(roughness, MIN_ROUGHNESS, 1.0);

  vec3 baked = vec3(1.0);
#if defined(LIGHTMAP) && defined(AO_MAP)
  occlusion = texture(m_LightMap, lightMapCoord).r;
#elif defined(LIGHTMAP)
  baked = texture(m_LightMap, lightMapCoord).rgb;
#endif

  vec3 n = surfaceNormal();
  bool parallel = g_ProjectionMatrix[3][3] == 1.0;
  vec3 v = parallel ? -g_CameraDirection : normalize(g_CameraPosition - worldPosition);
  vec3 light = Lights_ambient() * ambientReflectance(abs(dot(n, v)), base.rgb, metallic, roughness);
  light *= mix(1.0, occlusion, m_AoStrength);
  int count = Lights_count();
  for (int i = 0; i < count; i++) {
    IncomingLight incoming = Lights_get(i, worldPosition);
    light += incoming.color * reflectance(n, v, incoming.direction, base.rgb, metallic, roughness);
  }
  color = vec4(light * baked, base.a);
#if defined(EMISSIVE) || defined(EMISSIVEMAP)
  color.rgb += emission();
#endif
  // Last, so that the derivatives above still have their neighbours.
#ifdef DISCARD_ALPHA
  if (base.a < m_AlphaDiscardThreshold) discard;
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Light/PBRLighting.j3md': definition,
  'Common/MatDefs/Light/PBRLighting.vert': vertex,
  'Common/MatDefs/Light/PBRLighting.frag': fragment,
};
