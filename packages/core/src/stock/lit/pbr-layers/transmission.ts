/** KHR_materials_transmission, volume, dispersion and diffuse_transmission: light that comes through a surface. */
export const TRANSMISSION = /* glsl */ `#ifdef LIGHTS_FROM_BEHIND
// The share of light that is left after so long a way through the inside.
vec3 PBR_unabsorbed(PBRSurface s, float way) {
  if (s.attenuationDistance <= 0.0) return vec3(1.0);
  return pow(max(s.attenuationColor, 1e-20), vec3(way / s.attenuationDistance));
}
#endif

#ifdef PBR_DIFFUSE_TRANSMISSION
// The colour that light from behind is scattered through with.
vec3 PBR_translucency(PBRSurface s) {
  float share = s.diffuseTransmission * (1.0 - s.transmission);
  return share * s.diffuseTransmissionColor * PBR_unabsorbed(s, dot(s.thickness, vec3(1.0 / 3.0)));
}
#endif

#ifdef PBR_REFRACTION
uniform sampler2D g_OpaqueColor;
uniform mat4 g_ViewProjectionMatrix;

// From where the line of sight enters to where it is taken to leave.
vec3 PBR_crossing(PBRSurface s, vec3 v, float index) {
  // glTF writes an infinite index as 0.
  return refract(-v, s.normal, index == 0.0 ? 0.0 : 1.0 / max(index, 1.0)) * s.thickness;
}

// Bumps scatter light only as far as they bend it: not at all at an index of 1, and fully from that of glass.
float PBR_frosting(float index) {
  return index == 0.0 ? 1.0 : clamp(2.0 * index - 2.0, 0.0, 1.0);
}

vec3 PBR_tint(PBRSurface s, vec3 v) {
  return s.transmission * s.albedo * PBR_unabsorbed(s, length(PBR_crossing(s, v, s.indexOfRefraction)));
}

vec4 PBR_opaqueBehind(PBRSurface s, vec3 v, float index) {
  vec4 clip = g_ViewProjectionMatrix * vec4(s.position + PBR_crossing(s, v, index), 1.0);
  // Full roughness blurs the whole picture, and each tenth less halves the blur, whatever the picture's size.
  float level = 10.0 * s.roughness * PBR_frosting(index);
  vec2 size = vec2(textureSize(g_OpaqueColor, 0));
  level += min(0.5 * log2(size.x * size.y) - 10.0, level);
  return textureLod(g_OpaqueColor, 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6), max(level, 0.0));
}

// What is seen through the surface, before its tint.
vec4 PBR_behind(PBRSurface s, vec3 v) {
  // There is no picture yet where the opaque bucket, or a probe's picture, is being drawn.
  if (textureSize(g_OpaqueColor, 0) == ivec2(1)) {
    vec3 onward = normalize(PBR_crossing(s, v, s.indexOfRefraction) - 1e-6 * v);
    return vec4(Lights_ambient() + Lights_radiance(s.position, onward, s.roughness * PBR_frosting(s.indexOfRefraction)), 1.0);
  }
  vec4 seen = PBR_opaqueBehind(s, v, s.indexOfRefraction);
#ifdef PBR_DISPERSION
  // The index at the blue end less that at the red is (index - 1) / Abbe's number, which is 20 / dispersion.
  float fan = max(s.indexOfRefraction - 1.0, 0.0) * s.dispersion / 40.0;
  vec4 red = PBR_opaqueBehind(s, v, max(s.indexOfRefraction - fan, min(s.indexOfRefraction, 1.0)));
  vec4 blue = PBR_opaqueBehind(s, v, s.indexOfRefraction + fan);
  seen = vec4(red.r, seen.g, blue.b, max(seen.a, max(red.a, blue.a)));
#endif
  return seen;
}
#endif`;
