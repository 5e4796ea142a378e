/** The part of the shadow library for lights that have a size. Their shadows are sharp at contact, and soften with distance. */
export const SOFT_EDGES = /* glsl */ `#if defined(HAS_ShadowDepths) && !defined(SHADOWS_ONE_SAMPLE)
#define SHADOWS_SOFTEN
// The same texture as g_ShadowMaps, read as numbers.
uniform sampler2DArray g_ShadowDepths;

// One of a number of points that cover a disc or a square evenly.
vec2 Shadows_spread(int index, int count, bool disc) {
  vec2 shares = vec2((float(index) + 0.5) / float(count), fract(float(index) * 0.618034 + 0.5));
  float turn = 6.2831853 * shares.y - 3.1415927;
  return disc ? sqrt(shares.x) * vec2(cos(turn), sin(turn)) : 2.0 * shares - 1.0;
}

// Finds how far in front of a point its casters are, and from that how wide a patch of the map the light covers. The
// point, and the slope of its surface, are in the map's clip space.
float Shadows_soften(Shadows_Light light, Shadows_Tile tile, vec3 at, vec2 slope, vec3 toLight) {
  const int SEARCHES = 24;
  bool disc = light.halfWidth == vec3(0.0);
  vec3 across = light.halfWidth, along = light.halfHeight;
  if (disc) {
    across = light.radius * normalize(cross(toLight, abs(toLight.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    along = cross(toLight, across);
  }
  // Where the rays to the light's rim lie in the map, for each unit of its depth in front of the point.
  mat2 rim = tile.depthScale * mat2(Shadows_drift(tile.viewProjection, at, across).xy, Shadows_drift(tile.viewProjection, at, along).xy);
  float growth = max(length(rim[0]), length(rim[1])) + 1e-9;
  // Casters are looked for up to three quarters of the way to a lamp.
  float reach = min(light.kind == 0 ? at.z + 1.0 : 3.0 * (1.0 - at.z), light.widest / growth);
  float edge = 1.0 - 0.5 * tile.texel.y;
  float side = float(textureSize(g_ShadowDepths, 0).x);

  vec2 casters = vec2(0.0);
  for (int i = 0; i < SEARCHES; i++) {
    // Most samples are near the middle, so that a thin caster is found where its shadow is sharp.
    float away = float(i) / float(SEARCHES - 1);
    away *= away * reach * (disc ? 1.0 : 1.3);
    float turn = 6.2831853 * fract(float(i) * 0.618034) - 3.1415927;
    vec2 tap = clamp(at.xy + rim * vec2(cos(turn), sin(turn)) * away, -edge, edge);
    ivec2 texel = ivec2((tile.area.xy + (tap * 0.5 + 0.5) * tile.area.z) * side);
    float depth = 2.0 * texelFetch(g_ShadowDepths, ivec3(texel, tile.area.w), 0).r - 1.0;
    float gap = at.z - depth;
    // What lies well outside the cone from the point to the light casts nothing on it.
    bool casts = depth < at.z + dot(slope, tap - at.xy) && 3.0 * gap * growth + 2.0 * tile.texel.y > away * growth;
    if (casts && gap > 0.0) casters += vec2(gap, 1.0);
  }
  float gap = min(casters.x / max(casters.y, 1.0), reach);
  // No edge is sharper than the renderer's edgesThickness.
  float least = 0.4 * (light.thickness - 1.0) * tile.texel.y;
  for (int axis = 0; axis < 2; axis++) rim[axis] *= max(gap, least / (length(rim[axis]) + 0.1 * growth));
  int count = casters.y == 0.0 ? 5 : gap * growth < 3.0 * tile.texel.y ? 13 : 55;
  float lit = 0.0;
  for (int i = 0; i < count; i++) {
    vec2 tap = clamp(at.xy + rim * Shadows_spread(i, count, disc), -edge, edge);
    // The surface itself casts nothing, and nor does what is behind the point.
    lit += Shadows_compare(tile, vec3(tap, at.z + min(dot(slope, tap - at.xy), 0.0)));
  }
  return lit / float(count);
}
#endif`;
