// jME's afflictions: a map over the terrain whose red drains the colour, and whose green paints one more layer over all.
import { FOLDER } from '../terrain/splatting.js';
import { files as noise } from './noise.js';
import { files as projections } from './projections.js';

const withering = /* glsl */ `vec3 desaturateVec(vec3 color, float share) {
  return mix(color, vec3(dot(color, vec3(0.2126, 0.7152, 0.0722))), share);
}

vec4 desaturate(vec4 color, float share) {
  return vec4(desaturateVec(color.rgb, share), color.a);
}

// Each kind of matter loses colour in its own direction as its liveliness falls from 1 to 0.
const vec3 AFFLICTION_LEAF = vec3(1.8, -1.0, -5.0);

vec3 alterLiveliness(vec3 color, float liveliness) {
  return desaturateVec(color * (1.0 + 0.34 * (1.0 - liveliness) * AFFLICTION_LEAF), 1.0 - liveliness);
}

// A mode of 0 leaves the colour alone. From 1 up, each resists a little more.
vec3 alterLiveliness(vec3 color, float liveliness, int mode) {
  return mode > 0 ? alterLiveliness(color, clamp(liveliness + 0.033 * float(mode), 0.01, 1.0)) : color;
}

vec4 alterPlantLiveliness(vec4 color, float liveliness) {
  return color * (1.0 + 0.77 * (1.0 - liveliness) * vec4(AFFLICTION_LEAF, 0.0));
}

vec4 alterBarkLiveliness(vec4 color, float liveliness) {
  return color * (1.0 + 0.97 * (1.0 - liveliness) * vec4(0.21, 0.84, -1.9, 0.0)) * mix(0.1, 1.0, liveliness);
}

vec3 alterStoneLivelinessVar(vec3 color, float liveliness) {
  float decay = 0.44 * (1.0 - liveliness);
  return desaturateVec(color * (1.0 + decay * vec3(1.2, 1.0, -3.14)), 1.7 * decay);
}

vec4 alterStoneLiveliness(vec4 color, float liveliness) {
  return vec4(alterStoneLivelinessVar(color.rgb, liveliness), color.a);
}`;

const covering = /* glsl */ `float getAdjustedAfflictionVar(float amount) {
  return amount > 0.02 ? 0.02 + 0.51 * amount : 0.0;
}

float getAfflictionEdgeTaper(float threshold, float amount) {
  return max(threshold - 0.04 - 0.4 * amount, 0.05);
}

// The share of the affliction's own value. Its patches are where the amount reaches a noisy threshold, and have a rim.
float Affliction_share(float amount, float threshold, float inside, float outside) {
  if (amount >= threshold) return inside;
  return amount > getAfflictionEdgeTaper(threshold, amount) ? max(2.0 - threshold / amount, 0.0) : outside;
}

vec4 alterAfflictionColor(float amount, vec4 own, vec4 afflicted, float threshold) {
  float share = Affliction_share(amount, threshold, min(0.8 + 0.2 * amount, 1.0), amount);
  return mix(own, afflicted, share) * vec4(1.0, 1.0, 1.0, own.a);
}

vec3 alterAfflictionAo(float amount, vec3 own, vec3 afflicted, float threshold) {
  return mix(own, afflicted, Affliction_share(amount, threshold, 1.0, amount));
}

vec3 alterAfflictionNormals(float amount, vec3 own, vec3 afflicted, float threshold) {
  return normalize(alterAfflictionAo(amount, own, afflicted, threshold));
}

float alterAfflictionRoughness(float amount, float own, float afflicted, float threshold) {
  return min(mix(own, afflicted, Affliction_share(amount, threshold, 1.0, 0.0)), 1.0);
}

float alterAfflictionMetallic(float amount, float own, float afflicted, float threshold) {
  return alterAfflictionRoughness(amount, own, afflicted, threshold);
}

vec4 alterAfflictionGlow(float amount, vec4 own, vec4 afflicted, float threshold) {
  return mix(own, afflicted, amount);
}

float alterAfflictionEmissiveIntensity(float amount, float own, float afflicted, float threshold) {
  return mix(own, afflicted, amount);
}`;

const splat = /* glsl */ `uniform sampler2D m_AfflictionAlphaMap, m_SplatAlbedoMap, m_SplatNormalMap, m_SplatRoughnessMetallicMap, m_SplatEmissiveMap;
uniform int m_AfflictionSplatScale;
uniform float m_AfflictionRoughnessValue, m_AfflictionMetallicValue, m_AfflictionEmissiveValue, m_SplatNoiseVar, m_TileWidth;
uniform vec4 m_AfflictionEmissiveColor;
uniform vec3 m_TileLocation;

// Liveliness in red, and the amount of affliction in green.
vec4 Affliction_at(vec3 position, vec2 at) {
#ifdef TILELOCATION
  at = 0.5 + (position - m_TileLocation).xz * vec2(1.0, -1.0) / m_TileWidth;
#endif
  return texture(m_AfflictionAlphaMap, at);
}

#ifdef FRAGMENT_SHADER
vec4 Affliction_texel(sampler2D map, vec3 position) {
#ifdef TRI_PLANAR_MAPPING
  return getTriPlanarBlend(position, map, float(m_AfflictionSplatScale) / 256.0);
#else
  // It repeats whatever the map's wrap mode.
  vec2 at = position.xz / float(m_AfflictionSplatScale);
  return textureGrad(map, fract(at), dFdx(at), dFdy(at));
#endif
}

// Paints the affliction over a surface, whose finish is its occlusion, roughness and metalness. Returns the threshold.
float Affliction_paint(
  float amount, vec3 position, vec3 facing, inout vec3 albedo, inout vec3 normal, inout vec3 finish, inout vec3 emission
) {
  TriPlanarUtils_calculateBlending(facing);
  float threshold = 1.0;
  vec4 color = vec4(1.0);
  vec4 surface = vec4(1.0, m_AfflictionRoughnessValue, m_AfflictionMetallicValue, 1.0);
  vec4 glow = m_AfflictionEmissiveColor;
#ifdef USE_SPLAT_NOISE
  threshold = max(getStaticNoiseVar0(position, amount * m_SplatNoiseVar), 1e-6);
#endif
#ifdef AFFLICTIONALBEDOMAP
  color = Affliction_texel(m_SplatAlbedoMap, position);
#endif
#ifdef AFFLICTIONNORMALMAP
  facing = calculateTangentsAndApplyToNormals((Affliction_texel(m_SplatNormalMap, position).xyz - 0.5) * vec3(1.0, -1.0, 1.0), facing);
#endif
#ifdef AFFLICTIONROUGHNESSMETALLICMAP
  surface *= Affliction_texel(m_SplatRoughnessMetallicMap, position);
#endif
#ifdef AFFLICTIONEMISSIVEMAP
  glow *= Affliction_texel(m_SplatEmissiveMap, position);
#endif
  albedo = alterAfflictionColor(amount, vec4(max(albedo, 0.0), 1.0), color, threshold).rgb;
  normal = alterAfflictionNormals(amount, normal, facing, threshold);
  finish.r = alterAfflictionAo(amount, finish, surface.rgb, threshold).r;
  finish.g = alterAfflictionRoughness(amount, finish.g, surface.g, threshold);
  finish.b = alterAfflictionMetallic(amount, finish.b, surface.b, threshold);
  emission = mix(emission, glow.rgb, amount);
  return threshold;
}
#endif`;

/** It takes the affliction's normal in the form that `calculateTangentsAndApplyToNormals` does where it stands. */
export const TERRAIN_NORMALS = /* glsl */ `vec3 alterAfflictionNormalsForTerrain(float amount, vec3 own, vec3 bump, float threshold, vec3 facing) {
  float share = Affliction_share(amount, threshold, 1.0, clamp(amount * threshold, 0.0, 1.0));
  return mix(own, calculateTangentsAndApplyToNormals(bump, facing), share);
}`;

const shared = /* glsl */ `// What the PBR terrains and both of jME's AfflictionLib files share.
#import "Common/ShaderLib/NoiseLib.glsllib"
#import "Common/ShaderLib/TangentUtils.glsllib"
#import "Common/ShaderLib/TriPlanarUtils.glsllib"

${withering}

${covering}

${splat}`;

const older = /* glsl */ `// The library as it was before jME 3.8, whose functions take a normal map's texel as it is.
#import "${FOLDER}Affliction.glsllib"

// The shaders of that time declare fogDistance themselves, as no varying.
#define MATERIAL_FOG_FUNCTIONS_ONLY

vec3 mixNormals(vec3 texel, vec3 normal) {
  return calculateTangentsAndApplyToNormals((texel - 0.5) * vec3(1.0, -1.0, 1.0), normal);
}
#define calculateTangentsAndApplyToNormals mixNormals

vec4 getTriPlanarBlend(vec4 at, vec3 shares, sampler2D map, float scale) {
  triBlending = shares;
  return getTriPlanarBlend(at.xyz, map, scale);
}

${TERRAIN_NORMALS}`;

export const files: Readonly<Record<string, string>> = {
  // Listed here so that they arrive in the same download, and not a round trip later.
  ...noise,
  ...projections,
  [`${FOLDER}Affliction.glsllib`]: shared,
  [`${FOLDER}AfflictionLib.glsllib`]: older,
  [`${FOLDER}NoiseLib.glsllib`]: '#import "Common/ShaderLib/NoiseLib.glsllib"',
};
