export const PBR_SHADING = /* glsl */ `// The material model of glTF, lit by lights, shadows and probes.
#import "Common/ShaderLib/Lights.glsllib"

// Vectors are in world space, and colours linear.
struct PBRSurface {
  vec3 position;
  vec3 normal;
  vec3 geometryNormal; // Without bumps.
  vec3 albedo;
  float alpha;
  float metallic;
  float roughness;
  vec3 reflectance;    // Of the part that is not metal, seen straight on.
  float occlusion;     // Scales ambient lights and probes.
  float sunExposure;   // Scales directional lights and probes.
  vec3 baked;          // Scales all reflected light.
  vec3 emissive;
  float transmission;
  float clearCoat;     // These three count where CLEARCOAT is defined.
  float clearCoatRoughness;
  vec3 clearCoatNormal;
};

// White matte plastic. Start from this rather than from the struct's constructor, which may gain fields.
PBRSurface PBR_surface(vec3 position, vec3 normal) {
  return PBRSurface(
    position, normal, normal, vec3(1.0), 1.0, 0.0, 1.0, vec3(0.04), 1.0, 1.0, vec3(1.0), vec3(0.0), 0.0, 0.0, 0.0, normal
  );
}

float PBR_grazing(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return x * x * x * x * x;
}

float PBR_largest(vec3 v) {
  return max(v.x, max(v.y, v.z));
}

// GGX with height-correlated masking, times pi and the cosine.
float PBR_highlight(vec3 n, vec3 v, vec3 l, vec3 h, float roughness) {
  float nl = dot(n, l);
  if (nl <= 0.0) return 0.0;
  float nv = abs(dot(n, v));
  float nh = max(dot(n, h), 0.0);
  // Below this, highlights are narrower than a pixel and sparkle.
  float alpha = max(roughness * roughness, 0.002025);
  float a2 = alpha * alpha;
  float spread = nh * nh * (a2 - 1.0) + 1.0;
  float visibility = 0.5 / (nl * sqrt(a2 + (1.0 - a2) * nv * nv) + nv * sqrt(a2 + (1.0 - a2) * nl * nl));
  return a2 / (spread * spread) * visibility * nl;
}

// The BRDF under the coat times pi and the cosine, so that a light of 1 shows a white matte surface as white.
vec3 PBR_direct(PBRSurface s, vec3 v, vec3 l) {
  float nl = dot(s.normal, l);
  if (nl <= 0.0) return vec3(0.0);
  vec3 h = normalize(v + l);
  float highlight = PBR_highlight(s.normal, v, l, h, s.roughness);
  float grazing = PBR_grazing(dot(v, h));
  vec3 fresnel = mix(s.reflectance, vec3(1.0), grazing);
  vec3 dielectric = s.albedo * ((1.0 - s.transmission) * (1.0 - PBR_largest(fresnel)) * nl) + fresnel * highlight;
  return mix(dielectric, mix(s.albedo, vec3(1.0), grazing) * highlight, s.metallic);
}

// Even light from all sides. Rough surfaces lose the bright rim that smooth ones have.
vec3 PBR_even(PBRSurface s, float nv) {
  float grazing = PBR_grazing(nv) * (1.0 - s.roughness);
  vec3 fresnel = mix(s.reflectance, vec3(1.0), grazing);
  vec3 dielectric = s.albedo * (1.0 - s.transmission) * (1.0 - PBR_largest(fresnel)) + fresnel;
  return mix(dielectric, mix(s.albedo, vec3(1.0), grazing), s.metallic);
}

#ifdef HAS_ProbeMaps
// What leaves after one bounce among the microfacets, and what after more, of light from all sides.
void PBR_bounces(vec3 f0, vec2 response, out vec3 once, out vec3 more) {
  float lost = 1.0 - response.x - response.y;
  vec3 average = f0 + (1.0 - f0) / 21.0;
  once = f0 * response.x + response.y;
  more = once * average * lost / (1.0 - average * lost);
}

vec3 PBR_mirrored(PBRSurface s, vec3 n, vec3 v, float roughness) {
  // A rough surface's lobe leans from the mirror direction towards the normal.
  vec3 mirrored = reflect(-v, n);
  float alpha = roughness * roughness;
  vec3 light = Lights_radiance(s.position, normalize(mix(mirrored, n, alpha * alpha)), roughness);
#ifdef HORIZON_FADE
  float horizon = clamp(1.0 + dot(mirrored, s.geometryNormal), 0.0, 1.0);
  light *= horizon * horizon;
#endif
  return light;
}

vec3 PBR_environment(PBRSurface s, vec3 v, float nv) {
  vec2 response = Probes_response(nv, s.roughness);
  vec3 once, more, metalOnce, metalMore;
  PBR_bounces(s.reflectance, response, once, more);
  PBR_bounces(s.albedo, response, metalOnce, metalMore);
  vec3 scattered = more + s.albedo * (1.0 - s.transmission) * (1.0 - PBR_largest(once + more));
  return PBR_mirrored(s, s.normal, v, s.roughness) * mix(once, metalOnce, s.metallic)
    + Lights_irradiance(s.position, s.normal) * mix(scattered, metalMore, s.metallic);
}
#endif

// The light that leaves the surface towards a viewer.
vec3 PBR_shade(PBRSurface s, vec3 toViewer) {
  s.metallic = clamp(s.metallic, 0.0, 1.0);
  s.roughness = clamp(s.roughness, 0.045, 1.0);
  float nv = abs(dot(s.normal, toViewer));
  vec3 ambient = Lights_ambient() * s.occlusion;
  vec3 sum = ambient * PBR_even(s, nv);
  vec3 coat = ambient;
#ifdef HAS_ProbeMaps
  sum += PBR_environment(s, toViewer, nv) * (s.occlusion * s.sunExposure);
  #ifdef CLEARCOAT
  coat += PBR_mirrored(s, s.clearCoatNormal, toViewer, s.clearCoatRoughness) * (s.occlusion * s.sunExposure);
  #endif
#endif
  LightWalk walk = Lights_at(s.position, s.geometryNormal);
  IncomingLight light;
  while (Lights_next(walk, light)) {
    if (walk.directional) light.color *= s.sunExposure;
    sum += light.color * PBR_direct(s, toViewer, light.direction);
#ifdef CLEARCOAT
    vec3 h = normalize(toViewer + light.direction);
    coat += light.color * PBR_highlight(s.clearCoatNormal, toViewer, light.direction, h, s.clearCoatRoughness);
#endif
    if (Lights_done(walk)) break;
  }
  sum = sum * s.baked + s.emissive;
#ifdef CLEARCOAT
  float fresnel = mix(0.04, 1.0, PBR_grazing(abs(dot(s.clearCoatNormal, toViewer))));
  sum = mix(sum, coat * s.baked, clamp(s.clearCoat, 0.0, 1.0) * fresnel);
#endif
  return sum;
}

// The same, towards the camera.
vec3 PBR_shade(PBRSurface s) {
  return PBR_shade(s, Lights_toViewer(s.position));
}

// The share of what lies behind a transmitting surface that it holds back.
float PBR_opacity(PBRSurface s) {
  float grazing = PBR_grazing(abs(dot(s.normal, Lights_toViewer(s.position))));
  float entering = 1.0 - mix(PBR_largest(s.reflectance), 1.0, grazing);
  return 1.0 - s.transmission * (1.0 - s.metallic) * entering * dot(s.albedo, vec3(0.2126, 0.7152, 0.0722));
}`;
