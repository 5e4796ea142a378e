// Text that the terrain materials share.
import { SURFACE_SHAPE } from '../lit/shared.js';

export const FOLDER = 'Common/MatDefs/Terrain/';
export const LAYERS = /* @__PURE__ */ Array.from({ length: 12 }, (_, layer) => layer);

/** jME leaves the number off the first of most kinds of map. */
export function numbered(stem: string, index: number): string {
  return index === 0 ? stem : `${stem}_${index}`;
}

/** Each of these parameters defines a macro: `HAS_` and its name. */
export function defineTerrain(name: string, parameters: readonly string[], optional: readonly string[]): string {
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
  ${technique('', name, `TRI_PLANAR_MAPPING : useTriPlanarMapping; BOUND_DRAW_BUFFER : BoundDrawBuffer; ${defines}`)}
  ${technique('PreShadow', 'Terrain.pass', 'DEPTH_ONLY')}
  ${technique('PreNormalPass', 'Terrain.pass', '')}
}`;
}

/** Declares `facing`, `layerColor(map, scale)` and `layerNormal(map, scale)`. */
export const PROJECTION = /* glsl */ `${SURFACE_SHAPE}

vec3 facing = geometryNormal();

// How much of each axis's projection a slope takes.
vec3 planeShares() {
  vec3 shares = max(abs(facing) - 0.2, 1e-5);
  return shares / (shares.x + shares.y + shares.z);
}

#ifdef TRI_PLANAR_MAPPING
vec4 layerColor(sampler2D map, float scale) {
  vec3 at = worldPosition * scale;
  return mat3x4(texture(map, at.yz), texture(map, at.xz), texture(map, at.xy)) * planeShares();
}

vec3 layerNormal(sampler2D map, float scale) {
  vec3 at = worldPosition * scale;
  vec3 x = 2.0 * texture(map, at.yz).xyz - 1.0;
  vec3 y = 2.0 * texture(map, at.xz).xyz - 1.0;
  vec3 z = 2.0 * texture(map, at.xy).xyz - 1.0;
  return mat3(vec3(0.0, x.xy) + facing * x.z, vec3(y.x, 0.0, y.y) + facing * y.z, vec3(z.xy, 0.0) + facing * z.z) * planeShares();
}
#else
mat3 layerFrame = tangentFrame(facing, texCoord);

vec4 layerColor(sampler2D map, float scale) {
  return texture(map, texCoord * scale);
}

vec3 layerNormal(sampler2D map, float scale) {
  return layerFrame * (2.0 * texture(map, texCoord * scale).xyz - 1.0);
}
#endif`;

/** The names of one layer's parameters. */
export interface LayerNames {
  readonly color: string;
  readonly scale: string;
  /** Roughness and metalness, if the material has them. */
  readonly finish?: readonly string[];
}

export interface Splatting {
  readonly parameters: readonly string[];
  readonly optional: readonly string[];
  /** Declares `splat()`. */
  readonly source: string;
}

/** Twelve layers, each painted over the last by one channel of the three alpha maps. */
export function splatting(namesOf: (layer: number) => LayerNames, normalMap: (layer: number) => string): Splatting {
  const alphaMaps = [0, 1, 2].map((index) => numbered('AlphaMap', index));
  const colorMaps = LAYERS.map((layer) => namesOf(layer).color);
  const dataMaps = [...alphaMaps, ...LAYERS.map(normalMap)];
  const scales = LAYERS.map((layer) => namesOf(layer).scale);
  const finishes = LAYERS.flatMap((layer) => namesOf(layer).finish ?? []);

  const paint = (layer: number): string => {
    const { color, scale, finish } = namesOf(layer);
    const alphaMap = alphaMaps[layer >> 2];
    return /* glsl */ `#ifdef HAS_${color}
  #ifdef HAS_${alphaMap}
  share = texture(m_${alphaMap}, texCoord)[${layer & 3}];
  #else
  share = ${layer === 0 ? '1.0' : '0.0'};
  #endif
  ground.color = mix(ground.color, layerColor(m_${color}, m_${scale}).rgb, share);
  ${finish ? `ground.finish = mix(ground.finish, vec2(m_${finish[0]}, m_${finish[1]}), share);` : ''}
  #ifdef HAS_${normalMap(layer)}
  ground.normal = mix(ground.normal, layerNormal(m_${normalMap(layer)}, m_${scale}), share);
  #else
  ground.normal = mix(ground.normal, facing, share);
  #endif
#endif`;
  };

  return {
    parameters: [
      ...colorMaps.map((name) => `Texture2D ${name}`),
      ...dataMaps.map((name) => `Texture2D ${name} -LINEAR`),
      ...scales.map((name) => `Float ${name} : 1`),
    ],
    optional: [...colorMaps, ...dataMaps],
    source: /* glsl */ `${PROJECTION}

${[...colorMaps, ...dataMaps].map((name) => `uniform sampler2D m_${name};`).join('\n')}
${[...scales, ...finishes].map((name) => `uniform float m_${name};`).join('\n')}

struct Ground { vec3 color; vec3 normal; vec2 finish; };

Ground splat() {
  Ground ground = Ground(vec3(1.0), facing, vec2(1.0, 0.0));
#ifdef HAS_${colorMaps[0]}
  ground.color = vec3(0.0);
#endif
  float share;
${LAYERS.map(paint).join('\n')}
  ground.normal = normalize(ground.normal);
  return ground;
}`,
  };
}
