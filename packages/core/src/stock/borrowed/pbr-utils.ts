// jME's PBR material as functions, from which others build their own. Its lights come from a light mode.
const FOLDER = 'Common/ShaderLib/module';

const light = /* glsl */ `#ifndef Light
#struct StdLight
  vec4 color; vec3 position; float type; float invRadius; float spotAngleCos; vec3 spotDirection;
  // The rest is for one point of a surface, and is left alone once this is set.
  bool ready;
  float NdotL; float NdotH; float LdotH; float HdotV; vec3 vector; vec3 dir; float fallOff;
#endstruct
#define Light StdLight
#endif`;

const surface = /* glsl */ `#define __SURFACE_MODULE__
#ifndef PBRSurface
#struct StdPBRSurface
  // Its shape, in world space.
  vec3 position; vec3 viewDir; vec3 geometryNormal; vec3 normal; bool frontFacing; float depth; mat3 tbnMat; bool hasTangents;
  // Its material.
  vec3 albedo; float alpha; float metallic; float roughness; vec3 ao; vec3 lightMapColor; bool hasBasicLightMap;
  float exposure; vec3 emission;
  // What lighting derives from those, and what it adds up.
  vec3 diffuseColor; vec3 specularColor; vec3 fZero; float NdotV;
  vec3 bakedLightContribution; vec3 directLightContribution; vec3 envLightContribution; float brightestNonGlobalLightStrength;
#endstruct
#define PBRSurface StdPBRSurface
#endif`;

/** A shader asks for parts by macros, and may use the names in the others for itself. */
function part(names: string, text: string): string {
  const asked = names.split(' ').map((name) => `defined(ENABLE_PBRLightingUtils_${name})`);
  return `#if ${asked.join(' || ')}\n${text}\n#endif`;
}

const varyings = [
  part(
    'readPBRSurface getWorldPosition',
    'in vec3 wPosition;\nvec3 PBRLightingUtils_getWorldPosition() { return wPosition; }',
  ),
  part('getLocalPosition', 'in vec3 lPosition;\nvec3 PBRLightingUtils_getLocalPosition() { return lPosition; }'),
  part(
    'readPBRSurface getWorldNormal',
    'in vec3 wNormal;\nvec3 PBRLightingUtils_getWorldNormal() { return normalize(wNormal); }',
  ),
  part(
    'readPBRSurface getWorldTangent',
    'in vec4 wTangent;\nvec4 PBRLightingUtils_getWorldTangent() { return wTangent; }',
  ),
  part(
    'readPBRSurface getTexCoord',
    `in vec2 texCoord, texCoord2;
vec2 PBRLightingUtils_getTexCoord() { return texCoord; }
vec2 PBRLightingUtils_getTexCoord2() { return texCoord2; }`,
  ),
].join('\n');

const exposure = /* glsl */ `uniform sampler2D m_SunLightExposureMap;
uniform float m_StaticSunIntensity, m_StaticSunExposure;

// Versions of jME call it the sun's intensity or the exposure to it.
#if defined(USE_VERTEX_COLORS_AS_SUN_EXPOSURE) || defined(USE_VERTEX_COLORS_AS_SUN_INTENSITY)
in vec4 vertColors;
#endif
void PBRLightingUtils_readSunLightExposureParams(inout PBRSurface surface) {
  surface.exposure = 1.0;
#if defined(STATIC_SUN_EXPOSURE) || defined(STATIC_SUN_INTENSITY)
  surface.exposure = max(m_StaticSunIntensity, m_StaticSunExposure);
#endif
#if defined(USE_VERTEX_COLORS_AS_SUN_EXPOSURE) || defined(USE_VERTEX_COLORS_AS_SUN_INTENSITY)
  surface.exposure *= vertColors.r;
#endif
#if defined(EXPOSUREMAP) && defined(ENABLE_PBRLightingUtils_readPBRSurface)
  surface.exposure *= texture(m_SunLightExposureMap, newTexCoord).r;
#elif defined(EXPOSUREMAP)
  surface.exposure *= texture(m_SunLightExposureMap, texCoord).r;
#endif
}`;

/** A statement, in which `$` is the map's texel, for when the macro is defined. */
const withMap = (macro: string, map: string, statement: string): string =>
  `#ifdef ${macro}\n  ${statement.replace('$', `texture(m_${map}Map, newTexCoord)`)}\n#endif`;

const reading = /* glsl */ `in vec4 Color;
uniform vec4 m_Emissive, m_Specular;
uniform float m_Roughness, m_Metallic, m_Glossiness, m_EmissivePower, m_EmissiveIntensity, m_AoStrength;
uniform float m_NormalScale, m_ParallaxHeight, m_AlphaDiscardThreshold;
uniform sampler2D m_BaseColorMap, m_MetallicRoughnessMap, m_MetallicMap, m_RoughnessMap, m_EmissiveMap, m_LightMap;
uniform sampler2D m_SpecularGlossinessMap, m_SpecularMap, m_GlossinessMap, m_NormalMap, m_ParallaxMap;

void PBRLightingUtils_readShape(inout PBRSurface surface) {
#if defined(ENABLE_PBRLightingUtils_getWorldTangent) && (defined(NORMALMAP) || defined(PARALLAXMAP))
  vec3 normal = surface.geometryNormal;
  vec3 across = cross(normal, wTangent.xyz);
  surface.hasTangents = dot(across, across) > 0.0;
  if (surface.hasTangents) across = normalize(across);
  surface.tbnMat = mat3(cross(across, normal), across * wTangent.w, normal);
#endif
  newTexCoord = texCoord;
#if defined(PARALLAXMAP) || defined(NORMALMAP_PARALLAX) && defined(NORMALMAP)
  #ifdef STEEP_PARALLAX
  #define PBR_UTILS_PARALLAX steepParallaxOffset
  #else
  #define PBR_UTILS_PARALLAX classicParallaxOffset
  #endif
  #ifdef NORMALMAP_PARALLAX
  newTexCoord = PBR_UTILS_PARALLAX(m_NormalMap, surface.viewDir * surface.tbnMat, texCoord, m_ParallaxHeight);
  #else
  newTexCoord = PBR_UTILS_PARALLAX(m_ParallaxMap, surface.viewDir * surface.tbnMat, texCoord, m_ParallaxHeight);
  #endif
#endif
  vec2 steepness = vec2(1.0, -1.0);
#ifdef NORMAL_TYPE
  steepness.y = float(NORMAL_TYPE);
#endif
#ifdef NORMALSCALE
  steepness *= m_NormalScale;
#endif
${withMap('NORMALMAP', 'Normal', 'surface.normal = normalize(surface.tbnMat * (($.xyz - 0.5) * vec3(steepness, 1.0)));')}
}

void PBRLightingUtils_readFinish(inout PBRSurface surface) {
  vec3 finish = vec3(1.0, m_Roughness, m_Metallic);
#ifdef USE_PACKED_MR
  finish *= texture(m_MetallicRoughnessMap, newTexCoord).rgb;
#else
${withMap('ROUGHNESSMAP', 'Roughness', 'finish.g *= $.r;')}
${withMap('METALLICMAP', 'Metallic', 'finish.b *= $.r;')}
#endif
#ifdef SPECGLOSSPIPELINE
  vec4 gloss = vec4(m_Specular.rgb, m_Glossiness);
${withMap('USE_PACKED_SG', 'SpecularGlossiness', 'gloss *= $;')}
${withMap('SPECULARMAP', 'Specular', 'gloss.rgb *= $.rgb;')}
${withMap('GLOSSINESSMAP', 'Glossiness', 'gloss.a *= $.r;')}
  surface.specularColor = gloss.rgb;
  finish.g = 1.0 - gloss.a;
#endif
  surface.roughness = max(finish.g, 1e-4);
  surface.metallic = max(finish.b, 0.0);

#ifdef LIGHTMAP
  #ifdef SEPARATE_TEXCOORD
  vec3 baked = texture(m_LightMap, texCoord2).rgb;
  #else
  vec3 baked = texture(m_LightMap, texCoord).rgb;
  #endif
  #ifdef AO_MAP
  surface.ao = baked.rrr;
  #else
  surface.lightMapColor = baked;
  surface.hasBasicLightMap = true;
  #endif
#endif
#if defined(AO_PACKED_IN_MR_MAP) && defined(USE_PACKED_MR)
  surface.ao = finish.rrr;
#endif
#ifdef AO_STRENGTH
  surface.ao = clamp(mix(vec3(1.0), surface.ao, m_AoStrength), 0.0, 1.0);
#endif
}

void PBRLightingUtils_readPBRSurface(inout PBRSurface surface) {
  PBRLightingUtils_readShape(surface);
  PBRLightingUtils_readFinish(surface);
  PBRLightingUtils_readSunLightExposureParams(surface);
  surface.NdotV = PBRLightingUtils_facing(surface);
  vec4 base = Color;
${withMap('BASECOLORMAP', 'BaseColor', 'base *= $;')}
  surface.albedo = base.rgb;
  surface.alpha = base.a;
#if defined(EMISSIVE) || defined(EMISSIVEMAP)
  vec4 glow = vec4(1.0);
  #ifdef EMISSIVE
  glow = m_Emissive;
  #endif
${withMap('EMISSIVEMAP', 'Emissive', 'glow *= $;')}
  surface.emission = m_EmissiveIntensity * pow(max(glow.a, 1e-6), m_EmissivePower) * glow.rgb;
#endif
#ifdef DISCARD_ALPHA
  if (base.a < m_AlphaDiscardThreshold) discard;
#endif
}`;

const aiming = /* glsl */ `Light PBRLightingUtils_newLight(
  vec4 color, vec3 position, float type, float invRadius, float spotAngleCos, vec3 spotDirection
) {
  Light light;
${['color', 'position', 'type', 'invRadius', 'spotAngleCos', 'spotDirection'].map((field) => `  light.${field} = ${field};`).join('\n')}
  return light;
}

void PBRLightingUtils_computeLightInWorldSpace(vec3 position, vec3 normal, vec3 toViewer, inout Light light) {
  if (light.ready) return;
  vec4 aim;
  lightComputeDir(position, light.type, vec4(light.position, light.invRadius), aim, light.vector);
  if (light.type > 1.0) aim.w *= computeSpotFalloff(vec4(light.spotDirection, light.spotAngleCos), light.vector);
  light.dir = aim.xyz;
  light.fallOff = aim.w;
  vec3 cosines = max(normalize(aim.xyz + toViewer) * mat3(normal, aim.xyz, toViewer), 0.0);
  light.NdotH = cosines.x;
  light.LdotH = cosines.y;
  light.HdotV = cosines.z;
  light.NdotL = max(dot(normal, aim.xyz), 0.0);
}`;

const directLight = /* glsl */ `uniform float m_SpecularAASigma, m_SpecularAAKappa;

void PBRLightingUtils_calculatePreLightingValues(inout PBRSurface surface) {
#ifdef SPECGLOSSPIPELINE
  surface.diffuseColor = surface.albedo;
#else
  surface.diffuseColor = surface.albedo * (1.0 - surface.metallic);
  surface.specularColor = mix(vec3(0.04), surface.albedo, surface.metallic);
#endif
  surface.fZero = surface.specularColor;
  surface.NdotV = PBRLightingUtils_facing(surface);
  if (surface.hasBasicLightMap) {
    surface.bakedLightContribution += surface.lightMapColor * surface.diffuseColor;
    surface.specularColor *= surface.lightMapColor;
  }
  // Draws for further lights are added to the first, which has had these.
  if (g_LightPass > 0) surface.emission = surface.bakedLightContribution = vec3(0.0);
}

void PBRLightingUtils_computeDirectLight(Light light, PBRSurface surface, inout vec3 diffuse, inout vec3 specular, out float hdotv) {
#ifdef SPECULAR_AA
  vec2 widening = vec2(1.0, 0.18);
  #ifdef SPECULAR_AA_SCREEN_SPACE_VARIANCE
  widening.x = m_SpecularAASigma;
  #endif
  #ifdef SPECULAR_AA_THRESHOLD
  widening.y = m_SpecularAAKappa;
  #endif
  surface.roughness = PBR_widened(surface.roughness, surface.normal, widening.x, widening.y);
#endif
  hdotv = PBR_ComputeDirectLight(
    surface.normal, light.dir, surface.viewDir, light.color.rgb, surface.fZero, surface.roughness, surface.NdotV, diffuse, specular
  );
}`;

const summing = /* glsl */ `// Takes the three vectors that g_LightData has for a light.
void PBRLightingUtils_computeDirectLightContribution(vec4 color, vec4 place, vec4 cone, inout PBRSurface surface) {
  Light light = PBRLightingUtils_newLight(vec4(color.rgb, 1.0), place.xyz, color.w, place.w, cone.w, cone.xyz);
  PBRLightingUtils_computeLightInWorldSpace(surface.position, surface.normal, surface.viewDir, light);
  vec3 diffuse, specular;
  float hdotv;
  PBRLightingUtils_computeDirectLight(light, surface, diffuse, specular, hdotv);
  bool sun = light.type < 0.5;
  surface.directLightContribution += (diffuse * surface.diffuseColor + specular) * (sun ? surface.exposure : light.fallOff);
  if (!sun) surface.brightestNonGlobalLightStrength = max(surface.brightestNonGlobalLightStrength, light.fallOff);
}`;

const surroundings = /* glsl */ `uniform vec4 g_AmbientLightColor;

// As in the engine's own materials, ambient lights add to the probes. Indoors, the nearest lamp stands in for the sky.
void PBRLightingUtils_computeProbesContribution(inout PBRSurface surface) {
  if (g_LightPass > 0) return;
#ifdef BRIGHTEN_INDOOR_SHADOWS
  const float DARKEST = 0.0833;
#else
  const float DARKEST = 0.0533;
#endif
  float open = max(max(surface.exposure, surface.brightestNonGlobalLightStrength), DARKEST);
  float roughness = min(surface.roughness, 1.0);
  vec3 mirrored = getSpecularDominantDir(surface.normal, reflect(-surface.viewDir, surface.normal), roughness * roughness);
  vec3 sharp = Lights_ambient() + open * Lights_radiance(surface.position, normalize(mirrored), roughness);
  vec3 even = Lights_ambient() + open * Lights_irradiance(surface.position, surface.normal);
  vec3 reflectance = integrateBRDFApprox(surface.specularColor, roughness, surface.NdotV);
  surface.envLightContribution += surface.ao * (even * surface.diffuseColor + sharp * reflectance);
}`;

const utils = /* glsl */ `${['Lights', 'Lighting', 'Math', 'PBR', 'Parallax'].map((name) => `#import "Common/ShaderLib/${name}.glsllib"`).join('\n')}
#import "${FOLDER}/Light.glsl"
#import "${FOLDER}/PBRSurface.glsl"

uniform int g_LightPass;
${varyings}

float PBRLightingUtils_facing(PBRSurface surface) {
  return clamp(abs(dot(surface.normal, surface.viewDir)), 0.001, 1.0);
}

${part(
  'readPBRSurface getWorldPosition',
  part(
    'readPBRSurface getWorldNormal',
    /* glsl */ `// White, matte and opaque.
PBRSurface PBRLightingUtils_createPBRSurface(vec3 toViewer) {
  PBRSurface surface;
  surface.position = wPosition;
  surface.viewDir = toViewer;
  surface.normal = surface.geometryNormal = normalize(wNormal);
  surface.tbnMat[2] = surface.normal;
  surface.frontFacing = gl_FrontFacing;
  surface.depth = gl_FragCoord.z;
  surface.albedo = surface.ao = vec3(1.0);
  surface.alpha = surface.roughness = surface.exposure = 1.0;
  return surface;
}`,
  ),
)}
${part('readPBRSurface', 'vec2 newTexCoord; // After parallax.')}
${part('readPBRSurface computeDirectLight computeDirectLightContribution', exposure)}
${part('readPBRSurface', reading)}
${part('newLight computeLightInWorldSpace computeDirectLightContribution', aiming)}
${part('computeDirectLight computeDirectLightContribution', directLight)}
${part('computeDirectLightContribution', summing)}
${part('computeProbesContribution', surroundings)}

vec4 PBRLightingUtils_getColorOutputForDebugMode(int mode, vec4 color, PBRSurface surface) {
  if (mode < 0 || mode > 8) return color;
  return vec4(vec3[](
    surface.albedo, surface.normal, vec3(surface.roughness), vec3(surface.metallic), surface.ao,
    surface.emission, vec3(surface.exposure), vec3(surface.alpha), surface.geometryNormal
  )[mode], g_LightPass == 0);
}`;

export const files: Readonly<Record<string, string>> = {
  [`${FOLDER}/Light.glsl`]: light,
  [`${FOLDER}/PBRSurface.glsl`]: surface,
  [`${FOLDER}/pbrlighting/PBRLightingUtils.glsllib`]: utils,
};
