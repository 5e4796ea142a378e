import { COLOR_OUTPUT, SHADOW_PARAMETERS } from '../snippets.js';
import { defineTerrain, FOLDER, LAYERS, numbered, splatting } from './splatting.js';

const phong = splatting(
  (layer) => ({ color: numbered('DiffuseMap', layer), scale: `DiffuseMap_${layer}_scale` }),
  (layer) => numbered('NormalMap', layer),
);

/** jME's files set these, which have no effect here. */
const PHONG_UNUSED = `Color Ambient; Color Diffuse; Color GlowColor; Texture2D GlowMap
    Boolean isTerrainGrid; Boolean useDiffuseAlpha; Boolean WardIso
    ${SHADOW_PARAMETERS}; Boolean BackfaceShadows`;

const phongDefinition = defineTerrain(
  'TerrainLighting',
  [...phong.parameters, 'Float Shininess : 0', 'Color Specular : 1 1 1 1', 'Texture2D SpecularMap', PHONG_UNUSED],
  [...phong.optional, 'SpecularMap'],
);

const phongFragment = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
#import "Common/ShaderLib/BlinnPhongLighting.glsllib"
${phong.source}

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

const pbr = splatting(
  (layer) => ({
    color: `AlbedoMap_${layer}`,
    scale: `AlbedoMap_${layer}_scale`,
    finish: [`Roughness_${layer}`, `Metallic_${layer}`],
  }),
  (layer) => `NormalMap_${layer}`,
);

const pbrDefinition = defineTerrain(
  'PBRTerrain',
  [...pbr.parameters, ...LAYERS.map((layer) => `Float Roughness_${layer} : 1; Float Metallic_${layer}`)],
  pbr.optional,
);

const pbrFragment = /* glsl */ `#import "Common/ShaderLib/PBRShading.glsllib"
${pbr.source}

${COLOR_OUTPUT}

void main() {
  Ground ground = splat();
  PBRSurface surface = PBR_surface(worldPosition, facing);
  surface.albedo = ground.color;
  surface.normal = ground.normal;
  surface.roughness = ground.finish.x;
  surface.metallic = ground.finish.y;
  color = vec4(PBR_shade(surface), 1.0);
}`;

export const LIT_TERRAIN_FILES: Readonly<Record<string, string>> = {
  [`${FOLDER}TerrainLighting.j3md`]: phongDefinition,
  [`${FOLDER}TerrainLighting.frag`]: phongFragment,
  [`${FOLDER}PBRTerrain.j3md`]: pbrDefinition,
  [`${FOLDER}PBRTerrain.frag`]: pbrFragment,
};
