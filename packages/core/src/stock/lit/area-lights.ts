/** The part of Lights.glsllib that reads a RectAreaLight. The engine defines its macro once it has met one. */
export const AREA_LIGHTS = /* glsl */ `#ifdef HAS_AreaLights
struct LightRectangle {
  mat3 shape;    // Half its width, half its height, and the way from the lit point to its centre.
  vec3 radiance; // Zero if the light is of another kind.
};

// Of the light that was read last.
LightRectangle Lights_rectangle;

// An edge's part of a polygon's form factor, as a vector, times two pi. The ends are unit vectors.
vec3 Lights_arc(vec3 from, vec3 to) {
  vec3 middle = from + to;
  float squared = max(dot(middle, middle), 1e-20), inverse = inversesqrt(squared), u = 1.0 - 0.5 * squared * inverse;
  // Half the angle over its sine, interpolated at Chebyshev's nodes. The edges' parts nearly cancel, and atan may be too coarse.
  float ratio = 2.0 + u * (0.6666524 + u * (0.267691 + u * (0.1027424 + u * (0.0966306 + u * (-0.0540954 + u * 0.0619442)))));
  return cross(from, to - from) * (ratio * inverse);
}

// Unit vectors to the corners of what is above a horizon, in order. The last is the first again, unless it is cut.
struct LightOutline { vec3 a, b, c, d, e; bool isCut; };

// Both ways round from the highest corner, each side is followed until it reaches the horizon.
LightOutline Lights_outline(mat3 shape, vec3 normal) {
  vec3 heights = normal * shape;
  vec2 signs = step(0.0, heights.xy) * 4.0 - 2.0;
  bool swapped = signs.x != signs.y;
  vec3 across = shape[0] * signs.x, along = shape[1] * signs.y;
  vec3 first = swapped ? along : across, second = swapped ? across : along;
  vec3 top = shape[2] + 0.5 * (across + along);
  vec2 drops = 2.0 * abs(swapped ? heights.yx : heights.xy);
  float height = heights.z + 0.5 * (drops.x + drops.y);
  vec4 shares = clamp((height - vec4(0.0, 0.0, drops) + 1e-20) / (drops.xyyx + 1e-20), 0.0, 1.0);
  vec3 after = top - first * shares.x, before = top - second * shares.y;
  return LightOutline(
    normalize(before - first * shares.w), normalize(before), normalize(top), normalize(after), normalize(after - second * shares.z),
    heights.z < 0.5 * (drops.x + drops.y)
  );
}

// The directional light that gives a matte surface just as much as the rectangle does, by Lambert's formula.
IncomingLight Lights_readArea(vec3 color, vec4 place, vec3 facing, vec3 packed, vec3 position, vec3 normal, out float fade) {
  packed -= vec3(0.0, 5.0, 3.0);
  vec3 offset = place.xyz - position;
  float reached = dot(offset, offset) * place.w * place.w;
  fade = 0.0;
  IncomingLight light = IncomingLight(-facing, vec3(0.0));
  if (dot(offset, facing) <= -1e-5 && reached < 1.0) {
    float side = facing.z < 0.0 ? -1.0 : 1.0;
    vec2 lean = -facing.xy / (side + facing.z);
    vec3 level = vec3(1.0, 0.0, 0.0) + side * vec3(facing.x * lean, -facing.x);
    vec2 roll = vec2(1.0 - packed.z * packed.z, 2.0 * packed.z) / (1.0 + packed.z * packed.z);
    vec3 right = level * roll.x + cross(facing, level) * roll.y;
    mat3 shape = mat3(right * packed.x, cross(right, facing) * packed.y, offset);
    float strength = (1.0 - reached * reached) * 0.7853982 / (packed.x * packed.y);
    Lights_rectangle = LightRectangle(shape, color * strength);
#ifdef LIGHTS_FROM_BEHIND
    normal = vec3(0.0);
#endif
    LightOutline o = Lights_outline(shape, normal);
    vec3 sum = Lights_arc(o.a, o.b) + Lights_arc(o.b, o.c) + Lights_arc(o.c, o.d) + Lights_arc(o.d, o.e) + Lights_arc(o.e, o.a);
    float size = length(sum);
    fade = size * strength * 0.1591549;
    light = IncomingLight(sum * (1.0 / max(size, 1e-12)), color * fade);
  }
  return light;
}
#endif`;

/** The part of PBRShading.glsllib that gives a RectAreaLight's highlight. */
export const AREA_HIGHLIGHTS = /* glsl */ `#ifdef HAS_AreaLights
// Moves on among the stretched half vectors to that of a direction to the light, and gives the arc on the way.
vec3 PBR_follow(vec3 l, vec3 v, vec3 stretch, inout vec3 last) {
  vec3 from = last;
  last = normalize((l + v) * stretch);
  return Lights_arc(from, last);
}

// GGX over the rectangle, with no table. Once they are stretched by the roughness, the microfacets that a viewer sees are
// spread as a cosine. So Lambert's formula gives the share of them that mirror the light, from the outline that the
// rectangle's edges trace among half vectors. The frame's z is the normal. Returns the highlight, and its PBR_grazing.
vec2 PBR_areaHighlight(mat3 frame, vec3 toViewer, vec2 alpha) {
  LightOutline o = Lights_outline(transpose(frame) * Lights_rectangle.shape, vec3(0.0, 0.0, 1.0));
  vec3 v = toViewer * frame;
  v.z = max(abs(v.z), 1e-3);
  vec3 widths = vec3(alpha, 1.0), stretch = vec3(1.0 / alpha, 1.0);
  vec3 mirrored = vec3(-v.xy, v.z);
  vec3 facets = vec3(0.0), last = normalize((o.a + v) * stretch);
  for (int edge = 0;; edge++) {
    // The outline is curved. It is followed in four pieces, which meet where it comes nearest to the mirror direction.
    vec2 near = vec2(dot(mirrored, o.a), dot(mirrored, o.b));
    vec2 weights = near - dot(o.a, o.b) * near.yx;
    weights = min(weights.x, weights.y) > 1e-7 ? weights : near.x > near.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
    vec3 nearest = normalize(o.a * weights.x + o.b * weights.y);
    facets += PBR_follow(normalize(o.a + nearest), v, stretch, last);
    facets += PBR_follow(nearest, v, stretch, last);
    facets += PBR_follow(normalize(nearest + o.b), v, stretch, last);
    facets += PBR_follow(o.b, v, stretch, last);
    o = LightOutline(o.b, o.c, o.d, o.e, o.a, o.isCut);
    if (edge >= 3 + int(o.isCut)) break;
  }
  float seen = length(v * widths);
  float share = 0.3183099 * dot(facets, v * widths) / (seen + v.z);
  // Shadowing and Fresnel's term are taken at the mean facet. A wide lobe on a large light reaches lower than that one.
  vec3 h = normalize(facets * widths);
  vec3 l = reflect(-v, h);
  float nl = max(l.z, 1e-3) * (1.0 - 0.6 * alpha.y * min(share, 1.0));
  float shadowed = sqrt(mix(nl * nl, 1.0, dot(l.xy * alpha, l.xy * alpha) / max(dot(l.xy, l.xy), 1e-9)));
  vec2 highlight = vec2(share * nl * (seen + v.z) / (nl * seen + v.z * shadowed), PBR_grazing(dot(v, h)));
  return share > 1e-9 ? highlight : vec2(0.0);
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
