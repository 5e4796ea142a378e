/** KHR_materials_iridescence: a film so thin that the light from its two faces interferes. */
export const IRIDESCENCE = /* glsl */ `#ifdef PBR_IRIDESCENCE
// The colour of two waves of white light whose paths differ by so many micrometres. Belcour and Barla describe the eye
// as four bell curves over frequency, each of which gives a fading cosine. The matrix takes those to linear sRGB.
vec3 PBR_fringe(float delay) {
  const vec4 CENTRES = vec4(10.562, 14.0737, 11.2802, 13.8758);
  const vec4 WIDTHS = vec4(0.170855, 0.178766, 0.367331, 0.261035);
  const mat4x3 COLORS = mat4x3(
    2.7433, -0.8206, 0.0471, 0.4986, -0.1491, 0.0086, -1.5375, 1.8764, -0.2041, -0.4991, 0.0416, 1.0584
  );
  return COLORS * (cos(CENTRES * delay) * exp(-WIDTHS * delay * delay));
}

// What the film reflects, on a base with this reflectance: Airy's sum over its inner bounces, to the second harmonic.
vec3 PBR_film(PBRSurface s, vec3 reflectance, float nv) {
  float index = s.filmIndexOfRefraction;
  float sine2 = (1.0 - nv * nv) / (index * index);
  if (sine2 >= 1.0) return vec3(1.0);
  float inside = sqrt(1.0 - sine2);

  // Amplitudes have signs, which say whether a reflection turns the wave over.
  float outer = (index - 1.0) / (index + 1.0);
  vec3 bare = sqrt(clamp(reflectance, 0.0, 0.9999));
  vec3 inner = (outer - bare) / (1.0 - outer * bare);
  float top = mix(outer * outer, 1.0, PBR_grazing(nv));
  vec3 bottom = mix(inner * inner, vec3(1.0), PBR_grazing(inside));
  vec3 roundTrip = min(top * bottom, 0.9999);
  vec3 echo = sqrt(roundTrip) * (2.0 * step(0.0, outer * inner) - 1.0);

  float entering = 1.0 - top;
  vec3 returning = entering * entering * bottom / (1.0 - roundTrip);
  float delay = 0.002 * index * s.filmThickness * inside;
  vec3 fringes = echo * (PBR_fringe(delay) + echo * PBR_fringe(2.0 * delay));
  return max(top + returning + 2.0 * (returning - entering) * fringes, 0.0);
}
#endif`;
