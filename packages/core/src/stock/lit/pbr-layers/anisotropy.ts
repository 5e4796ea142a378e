/** KHR_materials_anisotropy: grooves, as in brushed metal, which make a surface rougher across them. */
export const ANISOTROPY = /* glsl */ `#ifdef PBR_ANISOTROPY
// Takes a direction of any length. Without one, as on a mesh with no coordinates, the surface stays as it is.
void PBR_setAnisotropy(inout PBRSurface s, float strength, vec3 direction) {
  bool known = dot(direction, direction) > 0.0;
  s.anisotropy = known ? clamp(strength, 0.0, 1.0) : 0.0;
  s.anisotropyDirection = normalize(known ? direction : cross(s.geometryNormal, vec3(0.3, 0.5, 0.7)));
}

vec3 PBR_grooves(PBRSurface s) {
  vec3 along = cross(s.geometryNormal, s.anisotropyDirection);
  return along / max(length(along), 1e-6);
}

// As PBR_highlight, in a frame where the roughness has a value for each axis.
float PBR_stretchedHighlight(PBRSurface s, vec3 v, vec3 l, vec3 h) {
  mat3 frame = mat3(s.anisotropyDirection, PBR_grooves(s), s.normal);
  float alpha = PBR_width(s.roughness);
  vec3 widths = vec3(mix(alpha, 1.0, s.anisotropy * s.anisotropy), alpha, 1.0);
  v = v * frame;
  l = l * frame;
  h = h * frame / widths;
  float spread = max(dot(h, h), 1e-4);
  float hidden = l.z * length(v * widths) + abs(v.z) * length(l * widths);
  return l.z / (widths.x * widths.y * spread * spread * max(2.0 * hidden, 1.0));
}

// A probe is blurred evenly. Its picture is stretched by reflecting it in a normal that leans across the grooves,
// towards the viewer, as a cylinder's does.
vec3 PBR_stretchedNormal(PBRSurface s, vec3 v) {
  vec3 grooves = PBR_grooves(s);
  float upright = 1.0 - s.anisotropy * (1.0 - s.roughness);
  upright *= upright;
  return normalize(mix(v - grooves * dot(grooves, v), s.normal, upright * upright));
}
#endif`;
