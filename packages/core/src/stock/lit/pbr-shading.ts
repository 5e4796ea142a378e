import { AREA_HIGHLIGHTS } from './area-lights.js';
import { ANISOTROPY } from './pbr-layers/anisotropy.js';
import { IRIDESCENCE } from './pbr-layers/iridescence.js';
import { SHEEN } from './pbr-layers/sheen.js';
import { TRANSMISSION } from './pbr-layers/transmission.js';

/** The fields that a layer's macro adds to `PBRSurface`, with the values at which they change nothing. */
const LAYER_FIELDS: Record<string, Record<string, string>> = {
  PBR_SPECULAR: { 'float specularStrength': '1.0' },
  PBR_SHEEN: { 'vec3 sheenColor': 'vec3(0.0)', 'float sheenRoughness': '0.0' },
  PBR_IRIDESCENCE: {
    'float iridescence': '0.0',
    'float filmIndexOfRefraction': '1.3',
    'float filmThickness': '400.0',
    // These two depend on the view alone, so PBR_shade works them out once for all lights.
    'vec3 filmOnDielectric': 'vec3(0.0)',
    'vec3 filmOnMetal': 'vec3(0.0)',
  },
  PBR_ANISOTROPY: { 'float anisotropy': '0.0', 'vec3 anisotropyDirection': 'vec3(1.0, 0.0, 0.0)' },
  PBR_DIFFUSE_TRANSMISSION: { 'float diffuseTransmission': '0.0', 'vec3 diffuseTransmissionColor': 'vec3(1.0)' },
  PBR_REFRACTION: { 'float indexOfRefraction': '1.5', 'float dispersion': '0.0' },
  LIGHTS_FROM_BEHIND: {
    'vec3 thickness': 'vec3(0.0)',
    'vec3 attenuationColor': 'vec3(1.0)',
    'float attenuationDistance': '0.0',
  },
};

function forLayerFields(line: (field: string, value: string) => string): string {
  const blocks = Object.entries(LAYER_FIELDS).map(([macro, fields]) => {
    const lines = Object.entries(fields).map(([field, value]) => `  ${line(field, value)}\n`);
    return `#ifdef ${macro}\n${lines.join('')}#endif`;
  });
  return blocks.join('\n');
}

export const PBR_SHADING = /* glsl */ `// The material model of glTF, lit by lights, shadows and probes.
#if defined(PBR_REFRACTION) || defined(PBR_DIFFUSE_TRANSMISSION)
#define LIGHTS_FROM_BEHIND
#endif
#if defined(LIGHTS_FROM_BEHIND) || defined(PBR_SPECULAR) || defined(PBR_SHEEN) || defined(PBR_IRIDESCENCE) || defined(PBR_ANISOTROPY)
#define PBR_LAYERED
#endif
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
${forLayerFields((field) => `${field};`)}
};

// White matte plastic. Start from this rather than from the struct's constructor, which may gain fields.
PBRSurface PBR_surface(vec3 position, vec3 normal) {
  return PBRSurface(
    position, normal, normal, vec3(1.0), 1.0, 0.0, 1.0, vec3(0.04), 1.0, 1.0, vec3(1.0), vec3(0.0), 0.0, 0.0, 0.0, normal
${forLayerFields((_, value) => `, ${value}`)}
  );
}

float PBR_grazing(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return x * x * x * x * x;
}

float PBR_largest(vec3 v) {
  return max(v.x, max(v.y, v.z));
}

// The width of a highlight. One narrower than this would fall between the pixels, and sparkle.
float PBR_width(float roughness) {
  return max(roughness * roughness, 0.002025);
}

// GGX with height-correlated masking, times pi and the cosine.
float PBR_highlight(vec3 n, vec3 v, vec3 l, vec3 h, float roughness) {
  float nl = dot(n, l);
  float nv = abs(dot(n, v));
  float nh = max(dot(n, h), 0.0);
  float alpha = PBR_width(roughness);
  float a2 = alpha * alpha;
  float spread = nh * nh * (a2 - 1.0) + 1.0;
  float masking = 2.0 * (nl * sqrt(a2 + (1.0 - a2) * nv * nv) + nv * sqrt(a2 + (1.0 - a2) * nl * nl));
  return nl > 0.0 ? a2 * nl / (spread * spread * masking) : 0.0;
}

${SHEEN}

${IRIDESCENCE}

${ANISOTROPY}

${TRANSMISSION}

// Shares light between what lies beneath the surface and what the surface mirrors, given what a bare dielectric and a
// bare metal would mirror.
vec3 PBR_shared(PBRSurface s, vec3 beneath, vec3 mirrored, vec3 dielectric, vec3 metal) {
#ifdef PBR_SPECULAR
  dielectric *= s.specularStrength;
#endif
#ifdef PBR_IRIDESCENCE
  dielectric = mix(dielectric, s.filmOnDielectric, s.iridescence);
  metal = mix(metal, s.filmOnMetal, s.iridescence);
#endif
  return mix(beneath * (1.0 - PBR_largest(dielectric)) + mirrored * dielectric, mirrored * metal, s.metallic);
}

vec3 PBR_shared(PBRSurface s, vec3 beneath, vec3 mirrored, float grazing) {
  return PBR_shared(s, beneath, mirrored, mix(s.reflectance, vec3(1.0), grazing), mix(s.albedo, vec3(1.0), grazing));
}

// The colour that light is scattered back with.
vec3 PBR_matte(PBRSurface s) {
#ifdef PBR_DIFFUSE_TRANSMISSION
  s.albedo *= 1.0 - s.diffuseTransmission;
#endif
  return s.albedo * (1.0 - s.transmission);
}

// The BRDF under the coat times pi and the cosine, so that a light of 1 shows a white matte surface as white.
// Highlights are scaled by gloss, which is 0 for a light that has a size.
vec3 PBR_direct(PBRSurface s, vec3 v, vec3 l, float gloss) {
  float nl = dot(s.normal, l);
  bool behind = nl <= 0.0;
#ifdef LIGHTS_FROM_BEHIND
  // Light comes through as its mirror image in front would be reflected.
  if (behind) l = reflect(l, s.normal);
  nl = abs(nl);
#endif
  vec3 h = normalize(v + l);
  vec3 beneath = PBR_matte(s) * nl;
#ifdef PBR_ANISOTROPY
  float highlight = PBR_stretchedHighlight(s, v, l, h);
#else
  float highlight = PBR_highlight(s.normal, v, l, h, s.roughness);
#endif
#ifdef LIGHTS_FROM_BEHIND
  if (behind) {
    highlight = 0.0;
    beneath = vec3(0.0);
  #ifdef PBR_DIFFUSE_TRANSMISSION
    beneath += PBR_translucency(s) * nl;
  #endif
  #ifdef PBR_REFRACTION
    beneath += gloss * PBR_tint(s, v) * PBR_highlight(s.normal, v, l, h, s.roughness * sqrt(PBR_frosting(s.indexOfRefraction)));
  #endif
  }
#endif
  vec3 lit = PBR_shared(s, beneath, vec3(gloss * highlight), PBR_grazing(dot(v, h)));
#ifdef PBR_SHEEN
  float nv = abs(dot(s.normal, v));
  float fibres = behind ? 0.0 : PBR_fibreHighlight(nl, nv, dot(s.normal, h), s.sheenRoughness);
  lit = PBR_underFibres(s, lit, vec3(fibres), PBR_fibreAlbedo(min(nl, nv), s.sheenRoughness));
#endif
#ifndef LIGHTS_FROM_BEHIND
  lit = behind ? vec3(0.0) : lit;
#endif
  return lit;
}

vec3 PBR_direct(PBRSurface s, vec3 v, vec3 l) {
  return PBR_direct(s, v, l, 1.0);
}

${AREA_HIGHLIGHTS}

// For light from all sides. Rough surfaces lose the bright rim that smooth ones have.
float PBR_rim(PBRSurface s, float nv) {
  return PBR_grazing(nv) * (1.0 - s.roughness);
}

// Even light from all sides.
vec3 PBR_even(PBRSurface s, float nv) {
  vec3 beneath = PBR_matte(s);
#ifdef PBR_DIFFUSE_TRANSMISSION
  beneath += PBR_translucency(s);
#endif
  vec3 lit = PBR_shared(s, beneath, vec3(1.0), PBR_rim(s, nv));
#ifdef PBR_SHEEN
  float caught = PBR_fibreAlbedo(nv, s.sheenRoughness);
  lit = PBR_underFibres(s, lit, vec3(caught), caught);
#endif
  return lit;
}

#ifdef HAS_ProbeMaps
// What leaves after any number of bounces among the microfacets, of light from all sides. It is Fdez-Aguera's model,
// with the brighter rim that Khronos' renderer gives it too.
vec3 PBR_bounces(vec3 f0, vec2 response, float nv, float roughness) {
  float lost = 1.0 - response.x - response.y;
  vec3 average = f0 + (1.0 - f0) / 21.0;
  f0 += max(1.0 - roughness - f0, 0.0) * PBR_grazing(nv);
  return (f0 * response.x + response.y) / (1.0 - average * lost);
}

// The light on the surface from all sides, and what it mirrors about a normal.
mat2x3 PBR_surroundings(PBRSurface s, vec3 n, vec3 v, float roughness) {
  vec3 mirrored = reflect(-v, n);
  mat2x3 light = Lights_surroundings(s.position, s.normal, mirrored, roughness);
#ifdef HORIZON_FADE
  float horizon = clamp(1.0 + dot(mirrored, s.geometryNormal), 0.0, 1.0);
  light[1] *= horizon * horizon;
#endif
  return light;
}

vec3 PBR_mirrored(PBRSurface s, vec3 n, vec3 v, float roughness) {
  return PBR_surroundings(s, n, v, roughness)[1];
}

vec3 PBR_environment(PBRSurface s, vec3 v, float nv) {
#ifdef PBR_ANISOTROPY
  mat2x3 around = PBR_surroundings(s, PBR_stretchedNormal(s, v), v, s.roughness);
#else
  mat2x3 around = PBR_surroundings(s, s.normal, v, s.roughness);
#endif
  vec3 front = around[0], mirrored = around[1];
#if defined(PBR_DIFFUSE_TRANSMISSION) || defined(PBR_SHEEN)
  vec3 back = Lights_irradiance(s.position, -s.normal);
#endif
  vec3 beneath = front * PBR_matte(s);
#ifdef PBR_DIFFUSE_TRANSMISSION
  beneath += back * PBR_translucency(s);
#endif
  vec2 response = Probes_response(nv, s.roughness);
  vec3 dielectric = PBR_bounces(s.reflectance, response, nv, s.roughness);
  vec3 lit = PBR_shared(s, beneath, mirrored, dielectric, PBR_bounces(s.albedo, response, nv, s.roughness));
#ifdef PBR_SHEEN
  float caught = PBR_fibreAlbedo(nv, s.sheenRoughness);
  // Fibres gather light from near the horizon, which lies between the two sides.
  lit = PBR_underFibres(s, lit, 0.5 * (front + back) * caught, caught);
#endif
  return lit;
}
#endif

#ifdef PBR_REFRACTION
// The share of what is behind that comes through, under the coat.
vec3 PBR_passed(PBRSurface s, vec3 v, float nv) {
  // It is partly mirrored as it enters, and again as it leaves, where the rim is as bright as under a probe.
  float rim = PBR_rim(s, nv);
  vec3 passed = PBR_shared(s, PBR_tint(s, v) * (1.0 - mix(s.reflectance, vec3(1.0), rim)), vec3(0.0), rim * (2.0 - rim));
  #ifdef PBR_SHEEN
  passed = PBR_underFibres(s, passed, vec3(0.0), PBR_fibreAlbedo(nv, s.sheenRoughness));
  #endif
  return passed * s.occlusion;
}
#endif

#ifdef LIGHTS_REFLECTED
// What the screen shows takes the place of the ambient light that would be mirrored. With probes, it comes with theirs.
vec3 PBR_fromScreen(PBRSurface s, vec3 n, vec3 v, float roughness) {
  vec4 near = Lights_reflected(reflect(-v, n), roughness);
  #ifdef HAS_ProbeMaps
  near.rgb = vec3(0.0);
  #endif
  return (near.rgb - near.a * Lights_ambient()) * s.occlusion;
}
#endif

// Adds the last light of a walk to what leaves from under the coat, and to what the coat mirrors.
void PBR_addLight(PBRSurface s, vec3 toViewer, LightWalk walk, IncomingLight light, inout vec3 sum, inout vec3 coat) {
  light.color *= walk.directional ? s.sunExposure : 1.0;
  float gloss = 1.0;
#ifdef HAS_AreaLights
  vec3 radiance = Lights_rectangle.radiance * walk.shadow;
  if (radiance != vec3(0.0)) {
    gloss = 0.0;
    sum += radiance * PBR_areaMirrored(s, toViewer);
  #ifdef CLEARCOAT
    coat += radiance * PBR_areaHighlight(s.clearCoatNormal, toViewer, s.clearCoatRoughness).x;
  #endif
  }
#endif
  sum += light.color * PBR_direct(s, toViewer, light.direction, gloss);
#ifdef CLEARCOAT
  vec3 h = normalize(toViewer + light.direction);
  coat += gloss * light.color * PBR_highlight(s.clearCoatNormal, toViewer, light.direction, h, s.clearCoatRoughness);
#endif
}

// The light that leaves the surface towards a viewer. Alpha is below 1 only where the page shows through glass.
vec4 PBR_leaving(PBRSurface s, vec3 toViewer) {
  s.metallic = clamp(s.metallic, 0.0, 1.0);
  s.roughness = clamp(s.roughness, 0.0, 1.0);
  float facing = dot(s.normal, toViewer);
  float nv = max(facing, 0.0);
#ifdef PBR_SHEEN
  s.sheenRoughness = clamp(s.sheenRoughness, 0.045, 1.0);
#endif
#ifdef PBR_IRIDESCENCE
  if (s.filmThickness <= 0.0) s.iridescence = 0.0;
  s.filmOnDielectric = PBR_film(s, s.reflectance, nv);
  s.filmOnMetal = PBR_film(s, s.albedo, nv);
#endif
  vec3 ambient = Lights_ambient() * s.occlusion;
  vec3 sum = ambient * PBR_even(s, abs(facing));
  vec3 coat = ambient;
#ifdef HAS_ProbeMaps
  sum += PBR_environment(s, toViewer, nv) * (s.occlusion * s.sunExposure);
  #ifdef CLEARCOAT
  coat += PBR_mirrored(s, s.clearCoatNormal, toViewer, s.clearCoatRoughness) * (s.occlusion * s.sunExposure);
  #endif
#endif
#ifdef LIGHTS_REFLECTED
  sum = max(sum + PBR_shared(s, vec3(0.0), PBR_fromScreen(s, s.normal, toViewer, s.roughness), PBR_rim(s, nv)), 0.0);
  #ifdef CLEARCOAT
  coat += PBR_fromScreen(s, s.clearCoatNormal, toViewer, s.clearCoatRoughness);
  #endif
#endif
  LightWalk walk = Lights_at(s.position, s.geometryNormal);
  IncomingLight light;
  for (;;) {
    if (Lights_step(walk, light)) PBR_addLight(s, toViewer, walk, light, sum, coat);
    if (Lights_done(walk)) break;
  }
  sum = sum * s.baked + s.emissive;
  float coated = 0.0;
#ifdef CLEARCOAT
  coated = clamp(s.clearCoat, 0.0, 1.0) * mix(0.04, 1.0, PBR_grazing(abs(dot(s.clearCoatNormal, toViewer))));
  sum = mix(sum, coat * s.baked, coated);
#endif
#ifdef PBR_REFRACTION
  vec3 passed = PBR_passed(s, toViewer, nv) * (1.0 - coated);
  vec4 behind = PBR_behind(s, toViewer);
  sum += passed * behind.rgb;
  #ifdef SHOWS_THROUGH
  // One alpha cannot tint the page. Half of the tint is added as if the page were white, and half dims it evenly.
  passed *= 1.0 - behind.a;
  float least = -PBR_largest(-passed);
  sum += 0.5 * (passed - least);
  float open = 0.5 * (least + dot(passed, vec3(0.2126, 0.7152, 0.0722)));
  return vec4(sum, clamp(max(1.0 - open, PBR_largest(sum)), 1e-4, 1.0));
  #endif
#endif
  return vec4(sum, 1.0);
}

vec3 PBR_shade(PBRSurface s, vec3 toViewer) {
  return PBR_leaving(s, toViewer).rgb;
}

// The same, towards the camera.
vec3 PBR_shade(PBRSurface s) {
  return PBR_shade(s, Lights_toViewer(s.position));
}

// A fragment's colour, from what PBR_leaving gave and the surface's own alpha.
vec4 PBR_pixel(vec4 leaving, float alpha) {
#ifdef SOLID_SURFACE
  // A map's alpha must not let the page through a material that does not blend.
  alpha = 1.0;
#endif
  return vec4(leaving.rgb / leaving.a, leaving.a * alpha);
}

// The share of what lies behind it that glass holds back, where it is blended rather than refracting.
float PBR_opacity(PBRSurface s) {
  float grazing = PBR_grazing(abs(dot(s.normal, Lights_toViewer(s.position))));
  float entering = 1.0 - mix(PBR_largest(s.reflectance), 1.0, grazing);
  return 1.0 - s.transmission * (1.0 - s.metallic) * entering * dot(s.albedo, vec3(0.2126, 0.7152, 0.0722));
}`;
