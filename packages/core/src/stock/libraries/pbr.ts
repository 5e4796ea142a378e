const pbr = /* glsl */ `#ifndef PI
#define PI 3.141592653589793
#endif

vec3 F_Shlick(float cosine, vec3 f0) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return mix(f0, vec3(1.0), x * x * x * x * x);
}

// The coefficients already hold the constants of their basis functions.
vec3 sphericalHarmonics(vec3 n, vec3 sh[9]) {
  vec3 linear = sh[1] * n.y + sh[2] * n.z + sh[3] * n.x;
  vec3 mixed = sh[4] * n.x * n.y + sh[5] * n.y * n.z + sh[7] * n.z * n.x;
  vec3 square = sh[6] * (3.0 * n.z * n.z - 1.0) + sh[8] * (n.x * n.x - n.y * n.y);
  return max(sh[0] + linear + mixed + square, 0.0);
}

// Smith's masking for GGX, over twice the cosine.
float PBR_masking(float cosine, float width) {
  return 1.0 / (cosine + sqrt(mix(cosine * cosine, 1.0, width)));
}

// Lambert, and GGX with Schlick's Fresnel and Smith's masking. Returns the cosine between view and half vector.
float PBR_ComputeDirectLight(
  vec3 n, vec3 l, vec3 v, vec3 lightColor, vec3 f0, float roughness, float ndotv, out vec3 diffuse, out vec3 specular
) {
  vec3 h = normalize(l + v);
  float nl = max(dot(n, l), 0.0);
  float nh = max(dot(n, h), 0.0);
  float vh = max(dot(v, h), 0.0);
  float alpha = max(roughness * roughness, 0.002);
  float spread = nh * nh * (alpha * alpha - 1.0) + 1.0;
  float distribution = alpha * alpha / (PI * spread * spread);
  float visibility = min(PBR_masking(nl, 0.5 * alpha) * PBR_masking(max(ndotv, 0.0), 0.5 * alpha), 100.0);
  diffuse = lightColor * nl;
  specular = diffuse * F_Shlick(vh, f0) * distribution * visibility;
  return vh;
}

// Older versions of jME took the reflectance as one number.
float PBR_ComputeDirectLight(
  vec3 n, vec3 l, vec3 v, vec3 lightColor, float f0, float roughness, float ndotv, out vec3 diffuse, out vec3 specular
) {
  return PBR_ComputeDirectLight(n, l, v, lightColor, vec3(f0), roughness, ndotv, diffuse, specular);
}

// Widens a highlight by as much as the normal turns within the pixel, times sigma and by kappa at most.
float PBR_widened(float roughness, vec3 n, float sigma, float kappa) {
#ifdef FRAGMENT_SHADER
  vec3 alongX = sigma * dFdx(n), alongY = sigma * dFdy(n);
  float alpha = roughness * roughness;
  roughness = sqrt(sqrt(alpha * alpha + min(dot(alongX, alongX) + dot(alongY, alongY), kappa)));
#endif
  return roughness;
}

float PBR_ComputeDirectLightWithSpecularAA(
  vec3 n, vec3 l, vec3 v, vec3 lightColor, vec3 f0, float roughness, float sigma, float kappa, float ndotv,
  out vec3 diffuse, out vec3 specular
) {
  return PBR_ComputeDirectLight(n, l, v, lightColor, f0, PBR_widened(roughness, n, sigma, kappa), ndotv, diffuse, specular);
}

// The share of an even environment that is mirrored: the fit of Karis, "Physically Based Shading on Mobile".
vec3 integrateBRDFApprox(vec3 f0, float roughness, float ndotv) {
  float gloss = 1.0 - roughness;
  float rim = 1.04 * (gloss * min(gloss * gloss, exp2(-9.28 * ndotv)) + 0.0425 - 0.0275 * roughness);
  return f0 * (1.04 - 0.572 * roughness - rim) + rim + 0.022 * roughness - 0.04;
}

// A rough lobe peaks nearer to the normal than the mirror direction: Lagarde and de Rousiers, "Moving Frostbite to PBR".
vec3 getSpecularDominantDir(vec3 n, vec3 mirrored, float alpha) {
  return mix(n, mirrored, (1.0 - alpha) * (sqrt(1.0 - alpha) + alpha));
}

vec3 ApproximateSpecularIBLPolynomial(
  samplerCube environment, vec3 f0, float roughness, float ndotv, vec3 direction, float levels
) {
  vec3 blurred = textureLod(environment, direction, sqrt(roughness) * max(levels - 1.0, 0.0)).rgb;
  return blurred * integrateBRDFApprox(f0, roughness, ndotv);
}

// How far along a ray that starts inside a probe its boundary lies. Without extents the probe is a sphere.
float PBR_probeExit(vec3 from, vec3 along, vec3 extents, float radius) {
  if (extents.x > 0.0) {
    vec3 exits = (extents - from * sign(along)) / max(abs(along), 1e-6);
    return min(exits.x, min(exits.y, exits.z));
  }
  float ahead = dot(from, along);
  return sqrt(max(ahead * ahead + radius * radius - dot(from, from), 0.0)) - ahead;
}

// Writes the light that a probe gives. Returns how far out in the probe the point is: 0 at its centre, 1 at its edge.
float renderProbe(
  vec3 v, vec3 worldPosition, vec3 n, vec3 geometricNormal, float roughness, vec4 diffuse, vec4 specular, float ndotv,
  vec3 ao, mat4 probe, vec3 sh[9], samplerCube environment, inout vec3 color
) {
  mat3 rotation = mat3(probe);
  vec3 extents = vec3(probe[0].w, probe[1].w, probe[2].w);
  float levels = floor(probe[3].w);
  float radius = 1.0 / max(fract(probe[3].w), 1e-6);
  vec3 offset = worldPosition - probe[3].xyz;
  vec3 mirrored = reflect(-v, n);

  bool box = extents.x > 0.0;
  vec3 from = box ? offset * rotation : offset;
  vec3 hit = offset + mirrored * PBR_probeExit(from, box ? mirrored * rotation : mirrored, extents, radius);
  vec3 peak = getSpecularDominantDir(n, normalize(hit), roughness * roughness);
  vec3 reflected = ApproximateSpecularIBLPolynomial(environment, specular.rgb, roughness, ndotv, peak, levels);
#ifdef HORIZON_FADE
  float horizon = clamp(1.0 + (1.0 - roughness) * dot(mirrored, geometricNormal), 0.0, 1.0);
  reflected *= horizon * horizon;
#endif
  color = (sphericalHarmonics(n, sh) * diffuse.rgb + reflected) * ao;

  if (!box) return length(offset) / radius;
  vec3 shares = abs(from) / extents;
  return max(shares.x, max(shares.y, shares.z));
}`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/PBR.glsllib': pbr };
