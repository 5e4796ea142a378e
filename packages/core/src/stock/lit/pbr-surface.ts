import { LAYER_PRELUDE, READ_LAYERS } from './pbr-layers/parameters.js';
import { declareMap, PBR_MAPS, type PbrMap, withMap } from './pbr-maps.js';
import { SURFACE_SHAPE } from './shared.js';

const { BaseColorMap: _base, EmissiveMap: _emissive, ...otherMaps } = PBR_MAPS;

/** Declares `baseColor()` and `emission()`, which are all that the unlit techniques need. */
export const PBR_COLORS = /* glsl */ `${SURFACE_SHAPE}

uniform vec4 m_BaseColor;
uniform vec4 m_Emissive;
uniform float m_EmissivePower;
uniform float m_EmissiveIntensity;
${declareMap('BaseColorMap')}
${declareMap('EmissiveMap')}

vec4 baseColor() {
  vec4 base = m_BaseColor;
${withMap('BaseColorMap', 'base *= $;')}
#if defined(VERTEX_COLOR) && !defined(VERTEX_SUN_INTENSITY)
  base *= vertColor;
#endif
  return base;
}

vec3 emission() {
#if defined(EMISSIVE)
  vec3 emissive = m_Emissive.rgb * (pow(max(m_Emissive.a, 1e-6), m_EmissivePower) * m_EmissiveIntensity);
#elif defined(EMISSIVEMAP)
  vec3 emissive = vec3(m_EmissiveIntensity);
#else
  vec3 emissive = vec3(0.0);
#endif
${withMap('EmissiveMap', 'emissive *= $.rgb;')}
  return emissive;
}`;

/** Declares `PBRLighting_surface()`, which turns the material's parameters into a `PBRSurface`. */
export const PBR_SURFACE = /* glsl */ `${LAYER_PRELUDE}
#import "Common/ShaderLib/PBRShading.glsllib"
${PBR_COLORS}

uniform float m_Metallic;
uniform float m_Roughness;
uniform float m_IndexOfRefraction;
uniform vec4 m_Specular;
uniform float m_Glossiness;
uniform float m_AoStrength;
uniform float m_SpecularAASigma;
uniform float m_SpecularAAKappa;
uniform float m_StaticSunIntensity;
${(Object.keys(otherMaps) as PbrMap[]).map(declareMap).join('\n')}

// Widens a highlight where the normal turns within the pixel, so that it does not sparkle. A small highlight is far
// brighter than white, so it fills a pixel long before its lobe does: a roughness about as large as the turn is enough.
float antialiased(float roughness, vec3 normal) {
#ifdef SPECULAR_AA
  vec3 alongX = dFdx(normal);
  vec3 alongY = dFdy(normal);
  float variance = m_SpecularAASigma * m_SpecularAASigma * (dot(alongX, alongX) + dot(alongY, alongY));
  float widening = 8.0 * variance;
  // No highlight is narrower than PBR_width(0.0). Where that is wide enough, leave a mirror's picture sharp.
  widening *= smoothstep(0.5, 2.0, widening / PBR_width(0.0));
  float alpha = roughness * roughness;
  roughness = sqrt(sqrt(alpha * alpha + min(widening * widening, m_SpecularAAKappa)));
#endif
  return roughness;
}

void readFinish(inout PBRSurface surface) {
#ifdef SPECGLOSSPIPELINE
  vec4 gloss = vec4(m_Specular.rgb, m_Glossiness);
${withMap('SpecularGlossinessMap', 'gloss *= $;')}
${withMap('SpecularMap', 'gloss.rgb *= $.rgb;')}
${withMap('GlossinessMap', 'gloss.a *= $.r;')}
  surface.reflectance = gloss.rgb;
  surface.roughness = 1.0 - gloss.a;
#else
  vec3 finish = vec3(1.0, m_Roughness, m_Metallic);
${withMap('MetallicRoughnessMap', 'finish *= $.rgb;')}
${withMap('RoughnessMap', 'finish.g *= $.r;')}
${withMap('MetallicMap', 'finish.b *= $.r;')}
  surface.roughness = finish.g;
  surface.metallic = finish.b;
  float amplitude = (m_IndexOfRefraction - 1.0) / (m_IndexOfRefraction + 1.0);
  surface.reflectance = vec3(amplitude * amplitude);
  #ifdef AO_PACKED_IN_MR_MAP
  surface.occlusion = finish.r;
  #endif
#endif
  surface.roughness = antialiased(clamp(surface.roughness, 0.0, 1.0), surface.geometryNormal);
}

${READ_LAYERS}

PBRSurface PBRLighting_surface() {
  PBRSurface surface = PBR_surface(worldPosition, geometryNormal());
  applyParallax(surface.normal, Lights_toViewer(worldPosition));
  vec4 base = baseColor();
  surface.albedo = base.rgb;
  surface.alpha = base.a;
  surface.emissive = emission();
#ifdef NORMALMAP
  surface.normal = mappedNormal(m_NormalMap, uvOfNormalMap(), m_NormalScale, surface.normal);
#endif
  readFinish(surface);
  readLayers(surface);
#ifdef AO_MAP
${withMap('LightMap', 'surface.occlusion = $.r;')}
#else
${withMap('LightMap', 'surface.baked = $.rgb;')}
#endif
#if defined(AO_MAP) || defined(AO_PACKED_IN_MR_MAP)
  surface.occlusion = max(mix(1.0, surface.occlusion, m_AoStrength), 0.0);
#endif
#ifdef STATIC_SUN_INTENSITY
  surface.sunExposure *= m_StaticSunIntensity;
#endif
#ifdef VERTEX_SUN_INTENSITY
  surface.sunExposure *= vertColor.r;
#endif
  return surface;
}`;
