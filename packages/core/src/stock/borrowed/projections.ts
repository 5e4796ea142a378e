// Ways to put maps on surfaces that have no tangents, or no texture coordinates.

const tangents = /* glsl */ `// Turns a unit vector from a normal map, with green pointing down, by the shortest rotation that takes +z to the normal.
vec3 calculateTangentsAndApplyToNormals(vec3 bump, vec3 normal) {
  bump.y = -bump.y;
  if (normal.z < -0.9999) return normalize(bump * vec3(1.0, -1.0, -1.0));
  vec3 axis = vec3(-normal.y, normal.x, 0.0);
  vec3 swing = cross(axis, bump);
  return normalize(bump + swing + cross(axis, swing) / (1.0 + normal.z));
}`;

const triPlanar = /* glsl */ `#ifndef NORMAL_TYPE
#define NORMAL_TYPE -1.0
#endif

// How much of the projection along each axis is taken. Set it before any lookup.
vec3 triBlending;

void TriPlanarUtils_calculateBlending(vec3 normal) {
  triBlending = max(abs(normal) - 0.2, 1e-5);
  triBlending /= dot(triBlending, vec3(1.0));
}

vec4 getTriPlanarBlend(vec3 at, sampler2D map, float scale) {
  at *= scale;
  return mat3x4(texture(map, at.yz), texture(map, at.xz), texture(map, at.xy)) * triBlending;
}

vec4 getTriPlanarBlendFromTexArray(vec3 position, int layer, float scale, sampler2DArray maps) {
  vec4 at = vec4(position * scale, layer);
  return mat3x4(texture(maps, at.yzw), texture(maps, at.xzw), texture(maps, at.xyw)) * triBlending;
}

// A normal map's texel as a unit vector, and its alpha.
vec4 TriPlanarUtils_unpack(vec4 texel) {
  return vec4(normalize((texel.xyz - 0.5) * vec3(1.0, NORMAL_TYPE, 1.0)), texel.a);
}

vec4 getTriPlanarNormalBlend(vec3 at, sampler2D map, float scale) {
  return TriPlanarUtils_unpack(getTriPlanarBlend(at, map, scale));
}

vec4 getTriPlanarNormalBlendFromTexArray(vec3 at, int layer, float scale, sampler2DArray maps) {
  return TriPlanarUtils_unpack(getTriPlanarBlendFromTexArray(at, layer, scale, maps));
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/TangentUtils.glsllib': tangents,
  'Common/ShaderLib/TriPlanarUtils.glsllib': triPlanar,
};
