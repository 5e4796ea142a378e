// The parts from which others build terrain shaders in jME, and the stages that copies of its definitions name.
import { FOLDER, LAYERS, numbered } from '../terrain/splatting.js';
import { TERRAIN_NORMALS } from './affliction.js';
import { importPbrUtils, SHADE } from './lit-stage.js';

const layer = /* glsl */ `#ifndef PBRTerrainTextureLayer
#struct StdPBRTerrainTextureLayer
  float blendValue; vec4 albedo; float alpha; vec3 normal; float height; float metallic; float roughness; float ao; vec4 emission;
#endstruct
#define PBRTerrainTextureLayer StdPBRTerrainTextureLayer
#endif`;

/** Each kind of map: the name of its readers, its parameter, its texture array, and what takes its texel, `$`. */
const MAPS = [
  ['Albedo', 'AlbedoMap', 'AlbedoTextureArray', 'updateLayerFromPackedAlbedoMap($, layer)'],
  [
    'Normal',
    'NormalMap',
    'NormalParallaxTextureArray',
    'updateLayerFromPackedNormalParallaxVec(TriPlanarUtils_unpack($), layer)',
  ],
  [
    'MetallicRoughnessAoEi',
    'MetallicRoughnessMap',
    'MetallicRoughnessAoEiTextureArray',
    'updateLayerFromPackedMRAoEiVec($, layer)',
  ],
];

function readers([kind, , , update]: string[]): string {
  const [plain, layered] = ['sampler2D map, float scale', 'int index, float scale, sampler2DArray maps'];
  return [
    [`${kind}Texture`, plain, 'texture(map, texCoord * scale)'],
    [`${kind}TexArray`, layered, 'texture(maps, vec3(texCoord * scale, index))'],
    [`TriPlanar${kind}Texture`, plain, 'getTriPlanarBlend(lPosition, map, scale)'],
    [`TriPlanar${kind}TexArray`, layered, 'getTriPlanarBlendFromTexArray(lPosition, index, scale, maps)'],
  ]
    .map(
      ([name, parameters, texel]) =>
        `void PBRTerrainUtils_read${name}(${parameters}, inout PBRTerrainTextureLayer layer) { ${update.replace('$', texel)}; }`,
    )
    .join('\n');
}

const eachLayer = (text: (n: number) => string): string =>
  LAYERS.map((n) => `#ifdef ALBEDOMAP_${n}\n${text(n)}\n#endif`).join('\n');

const utils = /* glsl */ `// It stands on PBRLightingUtils.glsllib, which is imported before it.
#import "${FOLDER}Modular/PBRTerrainTextureLayer.glsl"
#import "Common/ShaderLib/TangentUtils.glsllib"
#import "Common/ShaderLib/TriPlanarUtils.glsllib"

#ifdef ENABLE_PBRTerrainUtils_readPBRTerrainLayers
#ifdef USE_TEXTURE_ARRAYS
#define PBR_TERRAIN_MAP int
#else
#define PBR_TERRAIN_MAP sampler2D
#endif
in vec3 lPosition;
uniform sampler2DArray ${MAPS.map(([, , array]) => `m_${array}`).join(', ')};
uniform sampler2D m_AlphaMap, m_AlphaMap_1, m_AlphaMap_2;
${eachLayer(
  (n) => `uniform PBR_TERRAIN_MAP ${MAPS.map(([, map]) => `m_${map}_${n}`).join(', ')};
uniform float m_AlbedoMap_${n}_scale, m_Roughness_${n}, m_Metallic_${n};
uniform vec4 m_EmissiveColor_${n};
uniform int m_AfflictionMode_${n};`,
)}

vec4 alphaBlend_0, alphaBlend_1, alphaBlend_2;

void PBRTerrainUtils_readAlphaMaps() {
${[0, 1, 2].map((i) => `#ifdef ${numbered('ALPHAMAP', i)}\n  alphaBlend_${i} = texture(m_${numbered('AlphaMap', i)}, texCoord);\n#endif`).join('\n')}
}

float PBRTerrainUtils_getAlphaBlendFromChannel(int index) {
  return mat3x4(alphaBlend_0, alphaBlend_1, alphaBlend_2)[index >> 2][index & 3];
}

// White and matte, with the share that the alpha maps give the layer of this number.
PBRTerrainTextureLayer PBRTerrainUtils_createAdvancedPBRTerrainLayer(int index, vec3 normal) {
  PBRTerrainTextureLayer layer;
  layer.blendValue = PBRTerrainUtils_getAlphaBlendFromChannel(index);
  layer.albedo = vec4(layer.alpha = layer.ao = layer.roughness = 1.0);
  layer.normal = normal;
  return layer;
}

PBRTerrainTextureLayer PBRTerrainUtils_createAdvancedPBRTerrainLayer(int index) {
  return PBRTerrainUtils_createAdvancedPBRTerrainLayer(index, normalize(wNormal));
}

void updateLayerFromPackedAlbedoMap(vec4 texel, inout PBRTerrainTextureLayer layer) {
  layer.alpha = (layer.albedo = texel).a;
}

void updateLayerFromPackedNormalParallaxVec(vec4 unpacked, inout PBRTerrainTextureLayer layer) {
  layer.normal = calculateTangentsAndApplyToNormals(unpacked.xyz, normalize(wNormal));
  layer.height = unpacked.w;
}

// The texel has occlusion, and factors for roughness, metalness and emission.
void updateLayerFromPackedMRAoEiVec(vec4 texel, inout PBRTerrainTextureLayer layer) {
  texel.gba *= vec3(layer.roughness, layer.metallic, layer.emission.a);
  layer.ao = texel.r;
  layer.roughness = texel.g;
  layer.metallic = texel.b;
  layer.emission *= texel.a;
}

${MAPS.map(readers).join('\n')}

void PBRTerrainUtils_blendPBRTerrainLayer(inout PBRSurface surface, PBRTerrainTextureLayer layer) {
${[['albedo', '.rgb'], ['normal'], ['metallic'], ['roughness'], ['emission', '.rgb']]
  .map(([field, part = '']) => `  surface.${field} += layer.blendValue * (layer.${field}${part} - surface.${field});`)
  .join('\n')}
  surface.ao += layer.blendValue * (layer.ao - surface.ao);
  surface.normal = normalize(surface.normal);
}
#endif`;

const affliction = /* glsl */ `// It stands on PBRLightingUtils.glsllib, which is imported before it.
#import "${FOLDER}Affliction.glsllib"
#import "Common/ShaderLib/module/PBRSurface.glsl"

vec4 afflictionVector = vec4(1.0, 0.0, 1.0, 0.0);
float livelinessValue = 1.0, afflictionValue, noiseHash;
int afflictionMode = 1;

${TERRAIN_NORMALS}

void AfflictionLib_readAfflictionVector() {
#ifdef AFFLICTIONTEXTURE
  afflictionVector = Affliction_at(wPosition, texCoord);
  livelinessValue = afflictionVector.r;
  afflictionValue = afflictionVector.g;
#endif
}

void AfflictionLib_blendSplatLayers(inout PBRSurface s) {
#ifdef AFFLICTIONTEXTURE
  vec3 finish = vec3(s.ao.r, s.roughness, s.metallic);
  noiseHash = Affliction_paint(afflictionValue, s.position, s.geometryNormal, s.albedo, s.normal, finish, s.emission);
  s.ao = finish.rrr;
  s.roughness = finish.g;
  s.metallic = finish.b;
#endif
}`;

const vertex = /* glsl */ `#import "Common/ShaderLib/Instancing.glsllib"

uniform vec3 g_CameraPosition;

in vec3 inPosition, inNormal;
in vec2 inTexCoord;
in vec4 inColor;

out vec2 texCoord;
out vec3 wPosition, wNormal, lPosition;
out vec4 wVertex, vertColors;
out float fogDistance;

void main() {
  texCoord = inTexCoord;
  wVertex.xyz = lPosition = inPosition;
  wPosition = TransformWorld(vec4(inPosition, 1.0)).xyz;
  wNormal = normalize(TransformWorldNormal(inNormal));
  vertColors = inColor;
  fogDistance = distance(wPosition, g_CameraPosition);
  gl_Position = g_ViewProjectionMatrix * vec4(wPosition, 1.0);
}`;

function readLayer(n: number): string {
  const read = (projection: string): string =>
    MAPS.map(([kind, map, array]) => {
      const [name, given] = [`PBRTerrainUtils_read${projection}${kind}`, `m_${map}_${n}, m_AlbedoMap_${n}_scale`];
      return `#if defined(${map.toUpperCase()}_${n}) && defined(USE_TEXTURE_ARRAYS)
  ${name}TexArray(${given}, m_${array}, layer);
#elif defined(${map.toUpperCase()}_${n})
  ${name}Texture(${given}, layer);
#endif`;
    }).join('\n');
  return /* glsl */ `  layer = PBRTerrainUtils_createAdvancedPBRTerrainLayer(${n});
  layer.roughness = m_Roughness_${n};
  layer.metallic = m_Metallic_${n};
  layer.emission = m_EmissiveColor_${n};
#if defined(TRI_PLANAR_MAPPING) || defined(TRI_PLANAR_MAPPING_${n})
${read('TriPlanar')}
#else
${read('')}
#endif
  layer.albedo.rgb = alterLiveliness(layer.albedo.rgb, livelinessValue, m_AfflictionMode_${n});
  PBRTerrainUtils_blendPBRTerrainLayer(surface, layer);`;
}

const fragment = /* glsl */ `#import "Common/ShaderLib/MaterialFog.glsllib"
${importPbrUtils()}
#define ENABLE_PBRTerrainUtils_readPBRTerrainLayers
#import "${FOLDER}Modular/PBRTerrainUtils.glsllib"
#import "${FOLDER}Modular/AfflictionLib.glsllib"
${SHADE}

void main() {
  PBRSurface surface = PBRLightingUtils_createPBRSurface(Lights_toViewer(wPosition));
  TriPlanarUtils_calculateBlending(surface.geometryNormal);
  PBRTerrainUtils_readAlphaMaps();
  AfflictionLib_readAfflictionVector();
  PBRTerrainTextureLayer layer;
${eachLayer(readLayer)}
  AfflictionLib_blendSplatLayers(surface);
  PBRLightingUtils_readSunLightExposureParams(surface);
  shade(surface);
#ifdef USE_FIRST_LAYER_AS_TRANSPARENCY
  if (alphaBlend_0.r > 0.01) discard;
#endif
}`;

const layeredFragment = /* glsl */ `// Before jME 3.8 this file always read texture arrays. Since then it also serves the plain definition, which alone has this macro.
#ifndef ALBEDOMAP_0_SCALE
#define USE_TEXTURE_ARRAYS 1
#endif
#import "${FOLDER}PBRTerrain.frag"`;

export const files: Readonly<Record<string, string>> = {
  [`${FOLDER}Modular/PBRTerrainTextureLayer.glsl`]: layer,
  [`${FOLDER}Modular/PBRTerrainUtils.glsllib`]: utils,
  [`${FOLDER}Modular/AfflictionLib.glsllib`]: affliction,
  [`${FOLDER}PBRTerrain.vert`]: vertex,
  [`${FOLDER}PBRTerrain.frag`]: fragment,
  [`${FOLDER}AdvancedPBRTerrain.frag`]: layeredFragment,
};
