/** The part of Lights.glsllib that reads a RectAreaLight. The engine defines its macro once it has met one. */
export const AREA_LIGHTS = /* glsl */ `#ifdef HAS_AreaLights
struct LightRectangle {
  mat3 shape;    // Half its width, half its height, and the way from the lit point to its centre.
  vec3 radiance; // Zero if the light is of another kind.
};

// Of the light that was read last.
LightRectangle Lights_rectangle;

// An edge's part of a polygon's form factor, as a vector. The ends are unit vectors.
vec3 Lights_arc(vec3 from, vec3 to) {
  vec3 normal = cross(from, to - from);
  float cosine = dot(from, to), u = 1.0 - abs(cosine);
  // The angle over its sine, interpolated at Chebyshev's nodes. The edges' parts nearly cancel, and atan may be too coarse.
  float ratio = 1.0 + u * (0.3333262 + u * (0.1338455 + u * (0.0513712 + u * (0.0483153 + u * (-0.0270477 + u * 0.0309721)))));
  if (cosine < 0.0) ratio = 3.1415927 / max(length(normal), 1e-12) - ratio;
  return normal * (ratio / 6.2831853);
}

// Gives edges 0 to 3 of a rectangle, cut off at a horizon, and then edge 4, which closes the cut. Returns whether any of
// the edge is left. Start with a cut of zeros.
bool Lights_edge(mat3 shape, vec3 normal, int index, inout mat2x3 cut, out vec3 from, out vec3 to) {
  vec2 corner = vec2(((index + 1) & 2) - 1, (index & 2) - 1);
  from = index < 4 ? shape * vec3(corner, 1.0) : cut[0];
  to = index < 4 ? shape * vec3(-corner.y, corner.x, 1.0) : cut[1];
  vec2 heights = normal * mat2x3(from, to);
  if (index == 4 ? from == to : max(heights.x, heights.y) < 0.0) return false;
  if (index < 4 && min(heights.x, heights.y) < 0.0) {
    vec3 crossing = mix(from, to, heights.x / (heights.x - heights.y));
    if (heights.y < 0.0) cut[0] = to = crossing;
    else cut[1] = from = crossing;
  }
  from = normalize(from);
  to = normalize(to);
  return true;
}

// The directional light that gives a matte surface just as much as the rectangle does, by Lambert's formula.
IncomingLight Lights_readArea(uint at, vec3 position, vec3 normal, out float fade) {
  vec4 place = Lights_rows[at + 1u];
  vec3 facing = Lights_rows[at + 2u].xyz;
  vec3 packed = Lights_rows[at + 3u].yzw - vec3(0.0, 5.0, 3.0);
  vec3 offset = place.xyz - position;
  float reached = dot(offset, offset) * place.w * place.w;
  fade = 0.0;
  if (dot(offset, facing) > -1e-5 || reached >= 1.0) return IncomingLight(-facing, vec3(0.0));

  float side = facing.z < 0.0 ? -1.0 : 1.0;
  vec2 lean = -facing.xy / (side + facing.z);
  vec3 level = vec3(1.0, 0.0, 0.0) + side * vec3(facing.x * lean, -facing.x);
  vec3 right = (level * (1.0 - packed.z * packed.z) + cross(facing, level) * 2.0 * packed.z) / (1.0 + packed.z * packed.z);
  mat3 shape = mat3(right * packed.x, cross(right, facing) * packed.y, offset);
  float strength = (1.0 - reached * reached) * 0.7853982 / (packed.x * packed.y);
  Lights_rectangle = LightRectangle(shape, Lights_rows[at].rgb * strength);
#ifdef LIGHTS_FROM_BEHIND
  normal = vec3(0.0);
#endif
  vec3 sum = vec3(0.0), from, to;
  mat2x3 cut = mat2x3(0.0);
  for (int i = 0; i < 5; i++) if (Lights_edge(shape, normal, i, cut, from, to)) sum += Lights_arc(from, to);
  fade = length(sum) * strength;
  return IncomingLight(sum / max(length(sum), 1e-12), Lights_rows[at].rgb * fade);
}
#endif`;

/** The part of PBRShading.glsllib that gives a RectAreaLight's highlight. */
export const AREA_HIGHLIGHTS = /* glsl */ `#ifdef HAS_AreaLights
// GGX over the rectangle, with no table. Once they are stretched by the roughness, the microfacets that a viewer sees are
// spread as a cosine. So Lambert's formula gives the share of them that mirror the light, from the outline that the
// rectangle's edges trace among half vectors. The frame's z is the normal. Returns the highlight, and its PBR_grazing.
vec2 PBR_areaHighlight(mat3 frame, vec3 toViewer, vec2 alpha) {
  mat3 shape = transpose(frame) * Lights_rectangle.shape;
  vec3 v = toViewer * frame;
  v.z = max(abs(v.z), 1e-3);
  vec3 widths = vec3(alpha, 1.0);
  vec3 mirrored = vec3(-v.xy, v.z);
  vec3 facets = vec3(0.0), from, to;
  mat2x3 cut = mat2x3(0.0);
  for (int i = 0; i < 5; i++) {
    if (!Lights_edge(shape, vec3(0.0, 0.0, 1.0), i, cut, from, to)) continue;
    // The outline is curved. It is followed in four pieces, which meet where it comes nearest to the mirror direction.
    vec2 near = mirrored * mat2x3(from, to);
    vec2 weights = near - dot(from, to) * near.yx;
    vec3 nearest = min(weights.x, weights.y) > 1e-7 ? normalize(from * weights.x + to * weights.y) : near.x > near.y ? from : to;
    vec3 last = normalize((from + v) / widths);
    for (int piece = 0; piece < 4; piece++) {
      vec3 l = (piece == 3 ? vec3(0.0) : nearest) + (piece == 0 ? from : piece == 1 ? vec3(0.0) : to);
      vec3 next = normalize((normalize(l) + v) / widths);
      facets += Lights_arc(last, next);
      last = next;
    }
  }
  float seen = length(v * widths);
  float share = 2.0 * dot(facets, v * widths) / (seen + v.z);
  if (!(share > 1e-9)) return vec2(0.0);
  // Shadowing and Fresnel's term are taken at the mean facet. A wide lobe on a large light reaches lower than that one.
  vec3 h = normalize(facets * widths);
  vec3 l = reflect(-v, h);
  float nl = max(l.z, 1e-3) * (1.0 - 0.6 * alpha.y * min(share, 1.0));
  float shadowed = sqrt(mix(nl * nl, 1.0, dot(l.xy * alpha, l.xy * alpha) / max(dot(l.xy, l.xy), 1e-9)));
  return vec2(share * nl * (seen + v.z) / (nl * seen + v.z * shadowed), PBR_grazing(dot(v, h)));
}

vec2 PBR_areaHighlight(vec3 n, vec3 v, float roughness) {
  vec3 level = normalize(cross(n, abs(n.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
  return PBR_areaHighlight(mat3(level, cross(n, level), n), v, vec2(PBR_width(roughness)));
}

// What the surface mirrors of the rectangle, under the coat.
vec3 PBR_areaMirrored(PBRSurface s, vec3 v) {
#ifdef PBR_ANISOTROPY
  float alpha = PBR_width(s.roughness);
  vec3 along = normalize(cross(s.normal, s.anisotropyDirection));
  mat3 frame = mat3(cross(along, s.normal), along, s.normal);
  vec2 highlight = PBR_areaHighlight(frame, v, vec2(mix(alpha, 1.0, s.anisotropy * s.anisotropy), alpha));
#else
  vec2 highlight = PBR_areaHighlight(s.normal, v, s.roughness);
#endif
  vec3 lit = PBR_shared(s, vec3(0.0), vec3(highlight.x), highlight.y);
#ifdef PBR_SHEEN
  lit = PBR_underFibres(s, lit, vec3(0.0), PBR_fibreAlbedo(abs(dot(s.normal, v)), s.sheenRoughness));
#endif
  return lit;
}
#endif`;
