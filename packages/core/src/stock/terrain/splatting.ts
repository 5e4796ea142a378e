// Text that the terrain materials share.
import { SURFACE_SHAPE } from '../lit/shared.js';

export const FOLDER = 'Common/MatDefs/Terrain/';
export const LAYERS = /* @__PURE__ */ Array.from({ length: 12 }, (_, layer) => layer);

/** jME leaves the number off the first of most kinds of map. */
export function numbered(stem: string, index: number): string {
  return index === 0 ? stem : `${stem}_${index}`;
}

/** Each optional parameter defines a macro: `HAS_` and its name. */
export function defineTerrain(
  name: string,
  parameters: readonly string[],
  optional: readonly string[],
  main = { fragment: name, defines: '' },
): string {
  const technique = (title: string, fragment: string, defines: string): string => `Technique ${title} {
    VertexShader GLSL300 : ${FOLDER}Terrain.vert
    FragmentShader GLSL300 : ${FOLDER}${fragment}.frag
    Defines { ${defines} }
  }`;
  const defines = optional.map((parameter) => `HAS_${parameter} : ${parameter}`).join('; ');
  return `MaterialDef ${name} {
  MaterialParameters {
    Boolean useTriPlanarMapping
    Int BoundDrawBuffer
    ${parameters.join('\n    ')}
  }
  ${technique('', main.fragment, `${main.defines}; TRI_PLANAR_MAPPING : useTriPlanarMapping; BOUND_DRAW_BUFFER : BoundDrawBuffer; ${defines}`)}
  ${technique('PreShadow', 'Terrain.pass', 'DEPTH_ONLY')}
  ${technique('PreNormalPass', 'Terrain.pass', '')}
}`;
}

/** Declares `facing`, `layerColor(map, scale)` and `layerNormal(map, scale)`. `map` declares what `read` looks up. */
export function projection(map = 'sampler2D map', read = (at: string): string => `texture(map, ${at})`): string {
  return /* glsl */ `${SURFACE_SHAPE}

#import "Common/ShaderLib/LargeWorld.glsllib"
vec3 facing = geometryNormal();

// How much of each axis's projection a slope takes.
vec3 planeShares() {
  vec3 shares = max(abs(facing) - 0.2, 1e-5);
  return shares / (shares.x + shares.y + shares.z);
}

#ifdef TRI_PLANAR_MAPPING
vec4 layerColor(${map}, float scale) {
  vec3 at = LargeWorld_repeat(worldPosition, scale);
  return mat3x4(${read('at.yz')}, ${read('at.xz')}, ${read('at.xy')}) * planeShares();
}

vec3 layerNormal(${map}, float scale) {
  vec3 at = LargeWorld_repeat(worldPosition, scale);
  vec3 x = 2.0 * ${read('at.yz')}.xyz - 1.0;
  vec3 y = 2.0 * ${read('at.xz')}.xyz - 1.0;
  vec3 z = 2.0 * ${read('at.xy')}.xyz - 1.0;
  return mat3(vec3(0.0, x.xy) + facing * x.z, vec3(y.x, 0.0, y.y) + facing * y.z, vec3(z.xy, 0.0) + facing * z.z) * planeShares();
}
#else
mat3 layerFrame = tangentFrame(facing, texCoord);

vec4 layerColor(${map}, float scale) {
  return ${read('texCoord * scale')};
}

vec3 layerNormal(${map}, float scale) {
  return layerFrame * (2.0 * ${read('texCoord * scale')}.xyz - 1.0);
}
#endif`;
}

export const ALPHA_MAPS: readonly string[] = /* @__PURE__ */ [0, 1, 2].map((index) => numbered('AlphaMap', index));

/** Sets `share`. Each of the twelve layers is painted over the last by one channel of the three alpha maps. */
export function readShare(layer: number): string {
  const alphaMap = ALPHA_MAPS[layer >> 2];
  return /* glsl */ `  #ifdef HAS_${alphaMap}
  share = texture(m_${alphaMap}, texCoord)[${layer & 3}];
  #else
  share = ${layer === 0 ? '1.0' : '0.0'};
  #endif`;
}
