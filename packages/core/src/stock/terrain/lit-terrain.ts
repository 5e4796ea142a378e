import { COLOR_OUTPUT, SHADOW_PARAMETERS } from '../snippets.js';
import { ALPHA_MAPS, defineTerrain, FOLDER, LAYERS, numbered, projection, readShare } from './splatting.js';

const colorMaps = LAYERS.map((layer) => numbered('DiffuseMap', layer));
const dataMaps = [...ALPHA_MAPS, ...LAYERS.map((layer) => numbered('NormalMap', layer))];
const scales = LAYERS.map((layer) => `DiffuseMap_${layer}_scale`);

function paint(layer: number): string {
  const normalMap = numbered('NormalMap', layer);
  return /* glsl */ `#ifdef HAS_${colorMaps[layer]}
${readShare(layer)}
  ground.color = mix(ground.color, layerColor(m_${colorMaps[layer]}, m_${scales[layer]}).rgb, share);
  #ifdef HAS_${normalMap}
  ground.normal = mix(ground.normal, layerNormal(m_${normalMap}, m_${scales[layer]}), share);
  #else
  ground.normal = mix(ground.normal, facing, share);
  #endif
#endif`;
}

const splat = /* glsl */ `${projection()}

${[...colorMaps, ...dataMaps].map((name) => `uniform sampler2D m_${name};`).join('\n')}
${scales.map((name) => `uniform float m_${name};`).join('\n')}

struct Ground { vec3 color; vec3 normal; };

Ground splat() {
  Ground ground = Ground(vec3(1.0), facing);
#ifdef HAS_DiffuseMap
  ground.color = vec3(0.0);
#endif
  float share;
${LAYERS.map(paint).join('\n')}
  ground.normal = normalize(ground.normal);
  return ground;
}`;

/** jME's files set these, which have no effect here. */
const PHONG_UNUSED = `Color Ambient; Color Diffuse; Color GlowColor; Texture2D GlowMap
    Boolean isTerrainGrid; Boolean useDiffuseAlpha; Boolean WardIso
    ${SHADOW_PARAMETERS}; Boolean BackfaceShadows`;

const phongDefinition = defineTerrain(
  'TerrainLighting',
  [
    ...colorMaps.map((name) => `Texture2D ${name}`),
    ...dataMaps.map((name) => `Texture2D ${name} -LINEAR`),
    ...scales.map((name) => `Float ${name} : 1`),
    'Float Shininess : 0',
    'Color Specular : 1 1 1 1',
    'Texture2D SpecularMap',
    PHONG_UNUSED,
  ],
  [...colorMaps, ...dataMaps, 'SpecularMap'],
);

const phongFragment = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
#import "Common/ShaderLib/BlinnPhongLighting.glsllib"
${splat}

uniform float m_Shininess;
uniform vec4 m_Specular;
uniform sampler2D m_SpecularMap;

${COLOR_OUTPUT}

void main() {
  Ground ground = splat();
  vec3 gloss = m_Specular.rgb;
#ifdef HAS_SpecularMap
  gloss *= texture(m_SpecularMap, texCoord).rgb;
#endif
  vec3 toViewer = Lights_toViewer(worldPosition);
  color = vec4(ground.color * (Lights_ambient() + Lights_irradiance(worldPosition, ground.normal)), 1.0);
  LightWalk walk = Lights_at(worldPosition, facing);
  IncomingLight light;
  while (Lights_next(walk, light)) {
    color.rgb += light.color * (mat2x3(ground.color, gloss) * computeLighting(ground.normal, toViewer, light.direction, 1.0, m_Shininess));
    if (Lights_done(walk)) break;
  }
}`;

export const LIT_TERRAIN_FILES: Readonly<Record<string, string>> = {
  [`${FOLDER}TerrainLighting.j3md`]: phongDefinition,
  [`${FOLDER}TerrainLighting.frag`]: phongFragment,
};
