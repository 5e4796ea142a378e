import { PLAIN_VERTEX, passFragment, SURFACE_SHAPE } from '../lit/shared.js';
import { COLOR_OUTPUT } from '../snippets.js';
import { LIT_TERRAIN_FILES } from './lit-terrain.js';
import { defineTerrain, FOLDER, projection } from './splatting.js';

const plainDefinition = defineTerrain(
  'Terrain',
  ['Texture2D Alpha -LINEAR', ...[1, 2, 3].map((i) => `Texture2D Tex${i}; Float Tex${i}Scale : 1`)],
  [],
);

const plainFragment = /* glsl */ `${projection()}

uniform sampler2D m_Alpha;
#for i=1..4 ( $0 )
uniform sampler2D m_Tex$i;
uniform float m_Tex$iScale;
#endfor

${COLOR_OUTPUT}

void main() {
  vec3 shares = texture(m_Alpha, texCoord).rgb;
  color = vec4(0.0, 0.0, 0.0, 1.0);
#for i=1..4 ( $0 )
  color.rgb = mix(color.rgb, layerColor(m_Tex$i, m_Tex$iScale).rgb, shares[$i - 1]);
#endfor
}`;

const heightDefinition = defineTerrain(
  'HeightBasedTerrain',
  [
    ...[1, 2, 3, 4].map((i) => `Texture2D region${i}ColorMap; Vector3 region${i}`),
    'Texture2D slopeColorMap; Float slopeTileFactor : 1; Float terrainSize : 1',
  ],
  [],
);

const heightFragment = /* glsl */ `${projection()}

#for i=1..5 ( $0 )
uniform sampler2D m_region$iColorMap;
uniform vec3 m_region$i;
#endfor
uniform sampler2D m_slopeColorMap;
uniform float m_slopeTileFactor;
uniform float m_terrainSize;

${COLOR_OUTPUT}

// A region fades in from its start height to its end height, and out again over as long.
float shareOf(vec3 region) {
  return region.y > region.x ? max(1.0 - abs(worldPosition.y - (region.y - g_WorldOrigin.y)) / (region.y - region.x), 0.0) : 0.0;
}

void main() {
  vec3 level = vec3(0.0);
#for i=1..5 ( $0 )
  level += shareOf(m_region$i) * texture(m_region$iColorMap, LargeWorld_repeat(worldPosition, m_region$i.z / m_terrainSize).xz).rgb;
#endfor
  vec3 at = LargeWorld_repeat(worldPosition, m_slopeTileFactor / m_terrainSize);
  color = vec4(mat3(texture(m_slopeColorMap, at.yz).rgb, level, texture(m_slopeColorMap, at.xy).rgb) * planeShares(), 1.0);
}`;

export const files: Readonly<Record<string, string>> = {
  ...LIT_TERRAIN_FILES,
  [`${FOLDER}Terrain.j3md`]: plainDefinition,
  [`${FOLDER}Terrain.vert`]: PLAIN_VERTEX,
  [`${FOLDER}Terrain.frag`]: plainFragment,
  [`${FOLDER}Terrain.pass.frag`]: passFragment(SURFACE_SHAPE, '1.0', 'vec4(0.0)'),
  [`${FOLDER}HeightBasedTerrain.j3md`]: heightDefinition,
  [`${FOLDER}HeightBasedTerrain.frag`]: heightFragment,
};
