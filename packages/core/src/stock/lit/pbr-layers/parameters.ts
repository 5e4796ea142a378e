// How PBRLighting's parameters fill in the layers of a PBRSurface. Each layer counts only while its factor is set.
import { PBR_MAPS, type PbrMap, withMap } from '../pbr-maps.js';

export const LAYER_DEFINES = `CLEARCOAT : ClearCoat
      TRANSMISSION : Transmission
      PBR_VOLUME : Thickness
      PBR_DISPERSION : Dispersion
      PBR_DIFFUSE_TRANSMISSION : DiffuseTransmission
      PBR_SPECULAR : SpecularStrength
      PBR_SPECULAR_TINT : SpecularTint
      PBR_SHEEN : SheenColor
      PBR_IRIDESCENCE : Iridescence
      PBR_ANISOTROPY : Anisotropy`;

/** What is left out of a shader with too many textures, the least visible first. The factor alone then counts. */
const EXPENDABLE_MAPS: readonly PbrMap[] = [
  'SheenRoughnessMap',
  'ClearCoatRoughnessMap',
  'SpecularStrengthMap',
  'SpecularTintMap',
  'DiffuseTransmissionColorMap',
  'ThicknessMap',
  'ClearCoatNormalMap',
  'ClearCoatMap',
  'SheenColorMap',
  'IridescenceThicknessMap',
  'IridescenceMap',
  'AnisotropyMap',
  'DiffuseTransmissionMap',
  'TransmissionMap',
];

/** It comes before PBRShading.glsllib, which goes by these macros. */
export const LAYER_PRELUDE = /* glsl */ `#pragma expendable ${EXPENDABLE_MAPS.map((map) => PBR_MAPS[map]).join(' ')}
#ifdef PBR_SPECULAR
#define SPECULAR_FACTOR m_SpecularStrength
#elif defined(SPECULARSTRENGTHMAP)
#define PBR_SPECULAR
#define SPECULAR_FACTOR 1.0
#endif`;

/** Declares `readLayers(surface)`. */
export const READ_LAYERS = /* glsl */ `uniform float m_ClearCoat, m_ClearCoatRoughness, m_ClearCoatNormalScale;
uniform float m_Transmission, m_DiffuseTransmission, m_Thickness, m_AttenuationDistance, m_Dispersion;
uniform vec4 m_DiffuseTransmissionColor, m_AttenuationColor, m_SpecularTint, m_SheenColor;
uniform float m_SpecularStrength, m_SheenRoughness, m_Anisotropy, m_AnisotropyRotation;
uniform float m_Iridescence, m_IridescenceIndexOfRefraction, m_IridescenceThicknessMin, m_IridescenceThicknessMax;
#ifdef PBR_VOLUME
in vec3 worldScale;
#endif

void readLayers(inout PBRSurface surface) {
#ifdef CLEARCOAT
  surface.clearCoat = m_ClearCoat;
  float roughness = m_ClearCoatRoughness;
${withMap('ClearCoatMap', 'surface.clearCoat *= $.r;')}
${withMap('ClearCoatRoughnessMap', 'roughness *= $.g;')}
  surface.clearCoatRoughness = antialiased(roughness, surface.geometryNormal);
  #ifdef CLEARCOATNORMALMAP
  surface.clearCoatNormal =
    mappedNormal(m_ClearCoatNormalMap, uvOfClearCoatNormalMap(), m_ClearCoatNormalScale, surface.geometryNormal);
  #endif
#endif

#ifdef PBR_SPECULAR_TINT
  surface.reflectance *= m_SpecularTint.rgb;
#endif
${withMap('SpecularTintMap', 'surface.reflectance *= $.rgb;')}
#if defined(PBR_SPECULAR_TINT) || defined(SPECULARTINTMAP)
  surface.reflectance = min(surface.reflectance, 1.0);
#endif
#ifdef PBR_SPECULAR
  surface.specularStrength = SPECULAR_FACTOR;
${withMap('SpecularStrengthMap', 'surface.specularStrength *= $.a;')}
#endif

#ifdef PBR_SHEEN
  surface.sheenColor = m_SheenColor.rgb;
  surface.sheenRoughness = m_SheenRoughness;
${withMap('SheenColorMap', 'surface.sheenColor *= $.rgb;')}
${withMap('SheenRoughnessMap', 'surface.sheenRoughness *= $.a;')}
#endif

#ifdef PBR_IRIDESCENCE
  surface.iridescence = m_Iridescence;
  surface.filmIndexOfRefraction = m_IridescenceIndexOfRefraction;
  surface.filmThickness = m_IridescenceThicknessMax;
${withMap('IridescenceMap', 'surface.iridescence *= $.r;')}
${withMap('IridescenceThicknessMap', 'surface.filmThickness = mix(m_IridescenceThicknessMin, m_IridescenceThicknessMax, $.g);')}
#endif

#ifdef PBR_ANISOTROPY
  vec3 grain = vec3(1.0, 0.0, 1.0);
  vec2 grainAt = uv;
  #if defined(ANISOTROPYMAP)
  grainAt = uvOfAnisotropyMap();
  grain = texture(m_AnisotropyMap, grainAt).rgb * vec3(2.0, 2.0, 1.0) - vec3(1.0, 1.0, 0.0);
  #elif defined(NORMALMAP)
  grainAt = uvOfNormalMap();
  #endif
  vec2 turn = vec2(cos(m_AnisotropyRotation), sin(m_AnisotropyRotation));
  grain.xy = (grain.x * turn + grain.y * vec2(-turn.y, turn.x)) * vec2(1.0, m_NormalType);
  PBR_setAnisotropy(surface, m_Anisotropy * grain.z, tangentFrame(surface.geometryNormal, grainAt) * vec3(grain.xy, 0.0));
#endif

#ifdef TRANSMISSION
  surface.transmission = m_Transmission;
${withMap('TransmissionMap', 'surface.transmission *= $.r;')}
#endif
#ifdef PBR_REFRACTION
  surface.indexOfRefraction = m_IndexOfRefraction;
  surface.dispersion = m_Dispersion;
#endif
#ifdef PBR_DIFFUSE_TRANSMISSION
  surface.diffuseTransmission = m_DiffuseTransmission;
  surface.diffuseTransmissionColor = m_DiffuseTransmissionColor.rgb;
${withMap('DiffuseTransmissionMap', 'surface.diffuseTransmission *= $.a;')}
${withMap('DiffuseTransmissionColorMap', 'surface.diffuseTransmissionColor *= $.rgb;')}
#endif
#if defined(PBR_VOLUME) && defined(LIGHTS_FROM_BEHIND)
  surface.thickness = m_Thickness * worldScale;
  surface.attenuationColor = m_AttenuationColor.rgb;
  surface.attenuationDistance = m_AttenuationDistance;
${withMap('ThicknessMap', 'surface.thickness *= $.g;')}
#endif
}`;
