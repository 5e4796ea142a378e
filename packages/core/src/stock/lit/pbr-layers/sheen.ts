/** KHR_materials_sheen: the fibres of cloth, which catch light at grazing angles. */
export const SHEEN = /* glsl */ `#ifdef PBR_SHEEN
// How much fibres hide one another from a direction. The curve is Estevez and Kulla's, as the specification gives it.
float PBR_fibreShadow(float cosine, float alpha) {
  float fine = (1.0 - alpha) * (1.0 - alpha);
  vec4 k = mix(vec4(21.5473, 3.82987, 0.19823, -1.9776), vec4(25.3245, 3.32435, 0.16801, -1.27393), fine);
  // Above a half, it is itself turned about that point.
  vec2 at = vec2(max(min(cosine, 1.0 - cosine), 1e-6), 0.5);
  vec2 curve = k.x / (1.0 + k.y * pow(at, k.zz)) + k.w * at + mix(-4.32054, -4.85967, fine);
  return exp(cosine < 0.5 ? curve.x : 2.0 * curve.y - curve.x);
}

// Its BRDF times pi and the cosine.
float PBR_fibreHighlight(float nl, float nv, float nh, float roughness) {
  float alpha = roughness * roughness;
  float density = (1.0 + 0.5 / alpha) * pow(max(1.0 - nh * nh, 1e-6), 0.5 / alpha);
  float hidden = PBR_fibreShadow(nl, alpha) + PBR_fibreShadow(nv, alpha);
  return density * nl / max(4.0 * nl * nv * (1.0 + hidden), 1.0);
}

// The share of light from a direction that white fibres reflect: a fit to the integral of that BRDF.
float PBR_fibreAlbedo(float cosine, float roughness) {
  float r = max(roughness, 0.1);
  vec3 decay = vec3(0.694, -0.583, 0.0) + vec3(0.992 + 0.026 / r, 0.079, 0.346) / r;
  float sideways = -0.222 + (1.476 - 0.648 * r) * r + 0.193 / r;
  return min(sideways * exp(-cosine * dot(decay, vec3(1.0, cosine, cosine * cosine))), 1.0);
}

// Lays the fibres' own light over what they let through of the rest.
vec3 PBR_underFibres(PBRSurface s, vec3 rest, vec3 own, float caught) {
  return own * s.sheenColor + rest * (1.0 - PBR_largest(s.sheenColor) * caught);
}
#endif`;
