/** The part of the shadow library for lights that have a size. Their shadows are sharp at contact, and soften with distance. */
export const SOFT_EDGES = /* glsl */ `#if defined(HAS_ShadowDepths) && !defined(SHADOWS_ONE_SAMPLE)
#define SHADOWS_SOFTEN
// The same texture as g_ShadowMaps, read as numbers.
uniform sampler2DArray g_ShadowDepths;

// Turns by the golden angle, which spreads any number of samples evenly.
const mat2 SHADOWS_TURN = mat2(-0.7373688, -0.6754903, 0.6754903, -0.7373688);

// Finds how far in front of a point its casters are, and from that how wide a patch of the map the light covers. The
// point, and the slope of its surface, are in the map's clip space.
float Shadows_soften(Shadows_Light light, Shadows_Tile tile, vec3 at, vec2 slope, vec3 toLight) {
  const float SEARCHES = 24.0;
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
  float texels = float(textureSize(g_ShadowDepths, 0).x), side = 0.5 * tile.area.z * texels;
  vec2 middle = tile.area.xy * texels + side;
  float stride = reach * (disc ? 1.0 : 1.3) / ((SEARCHES - 1.0) * (SEARCHES - 1.0));

  vec2 casters = vec2(0.0);
  vec2 way = vec2(-1.0, 0.0);
  for (float i = 0.0;; i++) {
    // Most samples are near the middle, so that a thin caster is found where its shadow is sharp.
    float away = i * i * stride;
    vec2 tap = clamp(at.xy + rim * way * away, -edge, edge);
    float depth = 2.0 * texelFetch(g_ShadowDepths, ivec3(middle + tap * side, tile.area.w), 0).r - 1.0;
    float gap = at.z - depth;
    // What lies well outside the cone from the point to the light casts nothing on it.
    bool casts = gap > max(dot(slope, at.xy - tap), 0.0) && (3.0 * gap - away) * growth > -2.0 * tile.texel.y;
    casters += casts ? vec2(gap, 1.0) : vec2(0.0);
    way = SHADOWS_TURN * way;
    if (i >= SEARCHES - 1.0) break;
  }
  float gap = min(casters.x / max(casters.y, 1.0), reach);
  // No edge is sharper than the renderer's edgesThickness.
  float least = 0.4 * (light.thickness - 1.0) * tile.texel.y;
  vec2 widths = max(vec2(gap), least / (vec2(length(rim[0]), length(rim[1])) + 0.1 * growth));
  rim = mat2(rim[0] * widths.x, rim[1] * widths.y);
  float count = casters.y == 0.0 ? 5.0 : gap * growth < 3.0 * tile.texel.y ? 13.0 : 55.0, each = 1.0 / count;
  float lit = 0.0;
  way = vec2(1.0, 0.0);
  // The samples cover a disc or a square evenly.
  for (vec2 shares = vec2(0.5 * each, 0.5);;) {
    vec2 tap = clamp(at.xy + rim * (disc ? sqrt(shares.x) * way : 2.0 * shares - 1.0), -edge, edge);
    // The surface itself casts nothing, and nor does what is behind the point.
    lit += Shadows_compare(tile, vec3(tap, at.z + min(dot(slope, tap - at.xy), 0.0)));
    way = SHADOWS_TURN * way;
    shares = vec2(shares.x + each, fract(shares.y + 0.618034));
    if (shares.x > 1.0) break;
  }
  return lit / count;
}
#endif`;
