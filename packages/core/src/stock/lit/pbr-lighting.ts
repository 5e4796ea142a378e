import { COLOR_OUTPUT, DEFORMATION_DEFINES } from '../snippets.js';
import { IMPORTED_LIBRARIES } from './imported-libraries.js';
import { LAYER_DEFINES } from './pbr-layers/parameters.js';
import { mapDefines, mapParameters, PBR_MAPS, type PbrMap, SOME_MAP_USES_TEXCOORD2 } from './pbr-maps.js';
import { PBR_COLORS, PBR_SURFACE } from './pbr-surface.js';
import {
  COVERAGE_DEFINES,
  FOG,
  LIT_PARAMETERS,
  PLACE_VERTEX,
  PLAIN_VERTEX,
  passFragment,
  passTechniques,
  SURFACE_DEFINES,
} from './shared.js';

const STEM = 'Common/MatDefs/Light/PBRLighting';
const maps = Object.keys(PBR_MAPS) as PbrMap[];

const commonDefines = `VERTEX_SUN_INTENSITY : UseVertexColorsAsSunIntensity
      ${COVERAGE_DEFINES}
      ${DEFORMATION_DEFINES}`;

/** The macros that `PBRLighting_surface()` reads. */
const surfaceDefines = `EMISSIVE : Emissive
      SPECGLOSSPIPELINE : UseSpecGloss
      AO_MAP : LightMapAsAOMap
      AO_PACKED_IN_MR_MAP : AoPackedInMRMap
      ${LAYER_DEFINES}
      SPECULAR_AA : UseSpecularAA
      STATIC_SUN_INTENSITY : StaticSunIntensity
      ${maps.map(mapDefines).join('\n      ')}
      ${SURFACE_DEFINES}
      ${commonDefines}`;

const litTechnique = (name: string, fragment: string): string => `Technique ${name} {
    VertexShader GLSL300 : ${STEM}.vert
    FragmentShader GLSL300 : ${STEM}.${fragment}
    Defines {
      HORIZON_FADE : HorizonFade
      DEBUG_VALUES_MODE : DebugValuesMode
      ${surfaceDefines}
    }
  }`;

const definition = `MaterialDef PBR Lighting {
  MaterialParameters {
    Color BaseColor : 1 1 1 1
    Texture2D BaseColorMap

    Float Metallic : 1
    Float Roughness : 1
    Float IndexOfRefraction : 1.5
    Texture2D MetallicRoughnessMap -LINEAR
    Texture2D MetallicMap -LINEAR
    Texture2D RoughnessMap -LINEAR

    Boolean UseSpecGloss
    Color Specular : 1 1 1 1
    Float Glossiness : 1
    Texture2D SpecularGlossinessMap
    Texture2D SpecularMap
    Texture2D GlossinessMap

    Color Emissive
    Texture2D EmissiveMap
    Float EmissivePower : 3
    Float EmissiveIntensity : 2

    Float ClearCoat
    Float ClearCoatRoughness
    Float ClearCoatNormalScale : 1
    Texture2D ClearCoatMap -LINEAR
    Texture2D ClearCoatRoughnessMap -LINEAR
    Texture2D ClearCoatNormalMap -LINEAR

    Float Transmission
    Texture2D TransmissionMap -LINEAR
    Float Thickness
    Texture2D ThicknessMap -LINEAR
    Color AttenuationColor : 1 1 1 1
    Float AttenuationDistance
    Float Dispersion
    Float DiffuseTransmission
    Color DiffuseTransmissionColor : 1 1 1 1
    Texture2D DiffuseTransmissionMap -LINEAR
    Texture2D DiffuseTransmissionColorMap

    Float SpecularStrength
    Color SpecularTint
    Texture2D SpecularStrengthMap -LINEAR
    Texture2D SpecularTintMap

    Color SheenColor
    Float SheenRoughness
    Texture2D SheenColorMap
    Texture2D SheenRoughnessMap -LINEAR

    Float Iridescence
    Float IridescenceIndexOfRefraction : 1.3
    Float IridescenceThicknessMin : 100
    Float IridescenceThicknessMax : 400
    Texture2D IridescenceMap -LINEAR
    Texture2D IridescenceThicknessMap -LINEAR

    Float Anisotropy
    Float AnisotropyRotation
    Texture2D AnisotropyMap -LINEAR

    Boolean LightMapAsAOMap
    Boolean AoPackedInMRMap
    Float AoStrength : 1
    Boolean HorizonFade
    Boolean UseSpecularAA : true
    Float SpecularAASigma : 0.25
    Float SpecularAAKappa : 0.18
    Float StaticSunIntensity
    Boolean UseVertexColorsAsSunIntensity
    Boolean BrightenIndoorShadows
    Int DebugValuesMode
    ${LIT_PARAMETERS}
    ${maps.map(mapParameters).join('\n    ')}
  }
  ${litTechnique('', 'main.frag')}
  ${litTechnique('GBuffer', 'gbuffer.frag')}
  ${passTechniques(STEM, `${mapDefines('BaseColorMap')}; ${commonDefines}`, `EMISSIVE : Emissive; ${mapDefines('EmissiveMap')}`)}
}`;

const needs = `#if ${SOME_MAP_USES_TEXCOORD2}
#define NEED_TEXCOORD2
#endif`;

// Third-party fragment shaders are paired with it, and read jME's varyings.
const vertex = /* glsl */ `${needs}
${PLACE_VERTEX}

out vec3 wPosition, wNormal, lPosition;
out vec4 wTangent, Color, vertColors;
out float fogDistance, fog_distance;
uniform vec4 m_BaseColor;
uniform vec3 g_CameraPosition;
#ifdef PBR_VOLUME
out vec3 worldScale;
#endif

void main() {
#ifdef PBR_VOLUME
  for (int axis = 0; axis < 3; axis++) worldScale[axis] = length(TransformWorld(mat4(1.0)[axis]).xyz);
#endif
  placeVertex();
  wPosition = worldPosition;
  lPosition = inPosition;
  wNormal = worldNormal;
  wTangent = worldTangent;
  Color = m_BaseColor;
#ifdef VERTEX_COLOR
  Color *= vertColor;
#endif
#if defined(USE_VERTEX_COLORS_AS_SUN_INTENSITY) || defined(USE_VERTEX_COLORS_AS_SUN_EXPOSURE)
  vertColors = inColor;
#endif
  fog_distance = fogDistance = distance(g_CameraPosition, worldPosition);
}`;

const shade = /* glsl */ `#import "${STEM}.glsllib"
${FOG}

vec4 shade(PBRSurface surface) {
  vec4 color;
  vec4 lit = PBR_leaving(surface, Lights_toViewer(surface.position));
#if defined(TRANSMISSION) && !defined(PBR_REFRACTION)
  // Premultiplied, so that clear glass keeps its reflections.
  float covered = surface.alpha * PBR_opacity(surface);
  color = vec4(fogged(lit.rgb * surface.alpha, covered), covered);
#else
  color = PBR_pixel(vec4(fogged(lit.rgb, lit.a), lit.a), surface.alpha);
#endif
#if defined(DEBUG_VALUES_MODE) && DEBUG_VALUES_MODE >= 0 && DEBUG_VALUES_MODE < 9
  color.rgb = vec3[](
    surface.albedo, surface.normal, vec3(surface.roughness), vec3(surface.metallic), vec3(surface.occlusion),
    surface.emissive, vec3(surface.sunExposure), vec3(surface.alpha), surface.geometryNormal
  )[DEBUG_VALUES_MODE];
#endif
  return color;
}`;

const fragment = /* glsl */ `#if defined(TRANSMISSION) && !defined(BLEND_PREMULTIPLIED)
#define PBR_REFRACTION
#endif
${shade}

${COLOR_OUTPUT}

void main() {
  PBRSurface surface = PBRLighting_surface();
  color = shade(surface);
  cutOut(surface.alpha);
}`;

const gBufferFragment = /* glsl */ `#import "Common/ShaderLib/GBufferWrite.glsllib"
${shade}

void main() {
  PBRSurface surface = PBRLighting_surface();
#if defined(USE_FOG) || defined(HORIZON_FADE) || defined(DEBUG_VALUES_MODE) || defined(TRANSMISSION)
  GBuffer_write(surface, shade(surface).rgb);
#else
  GBuffer_write(surface);
#endif
  cutOut(surface.alpha);
}`;

export const files: Readonly<Record<string, string>> = {
  ...IMPORTED_LIBRARIES,
  [`${STEM}.j3md`]: definition,
  [`${STEM}.vert`]: vertex,
  [`${STEM}.main.frag`]: fragment,
  [`${STEM}.gbuffer.frag`]: gBufferFragment,
  [`${STEM}.glsllib`]: PBR_SURFACE,
  [`${STEM}.pass.vert`]: `${needs}\n${PLAIN_VERTEX}`,
  [`${STEM}.pass.frag`]: passFragment(PBR_COLORS, 'baseColor().a', 'vec4(emission(), 1.0)'),
};
