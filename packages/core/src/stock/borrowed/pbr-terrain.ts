// The two PBR terrains. They have the parameters of jME's, and the engine's own lights, shadows and probes.
import { FOG } from '../lit/shared.js';
import { COLOR_OUTPUT, SHADOW_PARAMETERS } from '../snippets.js';
import { ALPHA_MAPS, defineTerrain, FOLDER, LAYERS, projection, readShare } from '../terrain/splatting.js';
import { files as affliction } from './affliction.js';

/** A layer's maps, and the texture arrays that hold them in the advanced terrain. */
const MAPS = {
  AlbedoMap: 'AlbedoTextureArray',
  NormalMap: 'NormalParallaxTextureArray',
  MetallicRoughnessMap: 'MetallicRoughnessAoEiTextureArray',
} as const;
type LayerMap = keyof typeof MAPS;
const maps = Object.keys(MAPS) as LayerMap[];

const PARAMETERS = `Texture2D AfflictionAlphaMap; Vector3 TileLocation; Float TileWidth : 0
    Texture2D SplatAlbedoMap -LINEAR; Texture2D SplatNormalMap -LINEAR
    Texture2D SplatRoughnessMetallicMap -LINEAR; Texture2D SplatEmissiveMap -LINEAR
    Int AfflictionSplatScale : 8; Float SplatNoiseVar
    Float AfflictionRoughnessValue : 1; Float AfflictionMetallicValue : 0; Color AfflictionEmissiveColor : 0 0 0 0
    Boolean UseFog; Color FogColor; Vector2 LinearFog; Float ExpFog; Float ExpSqFog
    Float StaticSunIntensity; Boolean UseVertexColorsAsSunIntensity; Int DebugValuesMode`;

/** jME's files set these, which have no effect here. */
const UNUSED = `Float AfflictionEmissiveValue; Boolean UseTriplanarAfflictionMapping; Boolean BrightenIndoorShadows
    Boolean UseSpecularAA; Float SpecularAASigma; Float SpecularAAKappa
    Boolean UseSpecGloss; Color Specular; Float Glossiness
    Texture2D SpecularMap; Texture2D GlossinessMap; Texture2D SpecularGlossinessMap
    Vector4 ProbeData; TextureCubeMap PrefEnvMap; TextureCubeMap IrradianceMap; Texture2D IntegrateBRDF
    Int NumberOfBones; Matrix4Array BoneMatrices; Boolean UseInstancing; Boolean UseVertexColor; Float AlphaDiscardThreshold
    ${LAYERS.map((n) => `Float ParallaxHeight_${n}`).join('; ')}
    ${SHADOW_PARAMETERS}; Boolean BackfaceShadows`;

const DEFINES = `AFFLICTIONTEXTURE : AfflictionAlphaMap; TILELOCATION : TileLocation; USE_SPLAT_NOISE : SplatNoiseVar
      AFFLICTIONALBEDOMAP : SplatAlbedoMap; AFFLICTIONNORMALMAP : SplatNormalMap
      AFFLICTIONROUGHNESSMETALLICMAP : SplatRoughnessMetallicMap; AFFLICTIONEMISSIVEMAP : SplatEmissiveMap
      USE_FOG : UseFog; FOG_LINEAR : LinearFog; FOG_EXP : ExpFog; FOG_EXPSQ : ExpSqFog
      STATIC_SUN_INTENSITY : StaticSunIntensity; VERTEX_SUN_INTENSITY : UseVertexColorsAsSunIntensity
      DEBUG_VALUES_MODE : DebugValuesMode`;

/** With `layered`, a layer's maps are numbers of layers in three texture arrays. */
function definition(name: string, layered: boolean): string {
  const texture = (type: string, parameter: string, map: LayerMap): string =>
    `${type} ${parameter}${map === 'AlbedoMap' ? '' : ' -LINEAR'}`;
  const layers = LAYERS.flatMap((n) => [
    ...maps.map((map) => (layered ? `Int ${map}_${n}` : texture('Texture2D', `${map}_${n}`, map))),
    `Float AlbedoMap_${n}_scale : 1; Float Roughness_${n} : 1; Float Metallic_${n}`,
    `Color EmissiveColor_${n}; Int AfflictionMode_${n} : 1`,
  ]);
  const arrays = layered ? maps.map((map) => texture('TextureArray', MAPS[map], map)) : [];
  return defineTerrain(
    name,
    [...ALPHA_MAPS.map((map) => `Texture2D ${map} -LINEAR`), ...arrays, ...layers, PARAMETERS, UNUSED],
    [...ALPHA_MAPS, ...LAYERS.flatMap((n) => maps.map((map) => `${map}_${n}`))],
    { fragment: `${name}.main`, defines: DEFINES },
  );
}

function fragment(layered: boolean): string {
  const declare = (n: number): string => /* glsl */ `#ifdef HAS_AlbedoMap_${n}
uniform ${layered ? 'int' : 'sampler2D'} ${maps.map((map) => `m_${map}_${n}`).join(', ')};
uniform float m_AlbedoMap_${n}_scale, m_Roughness_${n}, m_Metallic_${n};
uniform vec4 m_EmissiveColor_${n};
uniform int m_AfflictionMode_${n};
#endif`;

  const paint = (n: number): string => {
    const of = (map: LayerMap): string => `${layered ? `m_${MAPS[map]}, ` : ''}m_${map}_${n}, m_AlbedoMap_${n}_scale`;
    return /* glsl */ `#ifdef HAS_AlbedoMap_${n}
${readShare(n)}
  layer = Ground(layerColor(${of('AlbedoMap')}).rgb, facing, vec3(1.0, m_Roughness_${n}, m_Metallic_${n}), m_EmissiveColor_${n}.rgb);
  #ifdef HAS_NormalMap_${n}
  layer.normal = layerNormal(${of('NormalMap')});
  #endif
  #ifdef HAS_MetallicRoughnessMap_${n}
  scale(layer, layerColor(${of('MetallicRoughnessMap')}), m_EmissiveColor_${n}.a);
  #endif
  #ifdef AFFLICTIONTEXTURE
  layer.color = alterLiveliness(layer.color, affliction.r, m_AfflictionMode_${n});
  #endif
  cover(ground, layer, share);
#endif`;
  };

  return /* glsl */ `#import "Common/ShaderLib/PBRShading.glsllib"
#import "${FOLDER}Affliction.glsllib"
${layered ? projection('sampler2DArray map, int index', (at) => `texture(map, vec3(${at}, index))`) : projection()}
${FOG}

uniform sampler2D ${ALPHA_MAPS.map((map) => `m_${map}`).join(', ')};
${layered ? `uniform sampler2DArray ${maps.map((map) => `m_${MAPS[map]}`).join(', ')};` : ''}
uniform float m_StaticSunIntensity;
${LAYERS.map(declare).join('\n')}

${COLOR_OUTPUT}

// The finish is occlusion, roughness and metalness.
struct Ground { vec3 color; vec3 normal; vec3 finish; vec3 emission; };

void scale(inout Ground layer, vec4 factors, float glow) {
  layer.finish *= factors.rgb;
  layer.emission *= factors.a * glow;
}

void cover(inout Ground ground, Ground layer, float share) {
${['color', 'normal', 'finish', 'emission'].map((field) => `  ground.${field} = mix(ground.${field}, layer.${field}, share);`).join('\n')}
}

Ground splat() {
  Ground layer, ground = Ground(vec3(1.0), facing, vec3(1.0, 1.0, 0.0), vec3(0.0));
  float share;
#ifdef HAS_AlbedoMap_0
  ground.color = vec3(0.0);
#endif
#ifdef AFFLICTIONTEXTURE
  vec4 affliction = Affliction_at(worldPosition, texCoord);
#endif
${LAYERS.map(paint).join('\n')}
  ground.normal = normalize(ground.normal);
#ifdef AFFLICTIONTEXTURE
  Affliction_paint(affliction.g, worldPosition, facing, ground.color, ground.normal, ground.finish, ground.emission);
#endif
  return ground;
}

void main() {
  Ground ground = splat();
  PBRSurface surface = PBR_surface(worldPosition, facing);
  surface.albedo = ground.color;
  surface.normal = ground.normal;
  surface.occlusion = ground.finish.r;
  surface.roughness = ground.finish.g;
  surface.metallic = ground.finish.b;
  surface.emissive = ground.emission;
#ifdef STATIC_SUN_INTENSITY
  surface.sunExposure *= m_StaticSunIntensity;
#endif
#ifdef VERTEX_SUN_INTENSITY
  surface.sunExposure *= vertColor.r;
#endif
  color = vec4(fogged(PBR_shade(surface), 1.0), 1.0);
#if defined(DEBUG_VALUES_MODE) && DEBUG_VALUES_MODE >= 0 && DEBUG_VALUES_MODE < 9
  color.rgb = vec3[](
    ground.color, ground.normal, ground.finish.ggg, ground.finish.bbb, ground.finish.rrr, ground.emission,
    vec3(surface.sunExposure), vec3(1.0), facing
  )[DEBUG_VALUES_MODE];
#endif
}`;
}

export const files: Readonly<Record<string, string>> = {
  ...affliction,
  [`${FOLDER}PBRTerrain.j3md`]: definition('PBRTerrain', false),
  [`${FOLDER}PBRTerrain.main.frag`]: fragment(false),
  [`${FOLDER}AdvancedPBRTerrain.j3md`]: definition('AdvancedPBRTerrain', true),
  [`${FOLDER}AdvancedPBRTerrain.main.frag`]: fragment(true),
};
