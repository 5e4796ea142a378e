const lighting = /* glsl */ `// Gives the unit vector towards a light with the light's fade in w, and the same vector at its full length.
// The type is the w of the light's colour: 0 for a directional light, and just short of whole for a physical one.
void lightComputeDir(vec3 position, float type, vec4 lightPosition, out vec4 direction, out vec3 toLight) {
  bool directional = type < 0.5;
  toLight = directional ? -lightPosition.xyz : lightPosition.xyz - position;
  float range = max(length(toLight), 1e-6);
  float reached = directional ? 0.0 : range * lightPosition.w;
  float fade = clamp(1.0 - reached, 0.0, 1.0);
#ifdef SRGB
  fade /= 1.0 + reached * range;
#endif
  if (abs(fract(type) - 0.99) < 0.001) {
    // Its colour comes divided by its range.
    fade = max(1.0 - reached * reached * reached * reached, 0.0) / (max(range * range, 1e-4) * lightPosition.w);
  }
  direction = vec4(toLight / range, fade);
}

// 1 inside a spot light's inner cone, and 0 outside its outer one.
float computeSpotFalloff(vec4 lightDirection, vec3 toLight) {
  float inner = floor(lightDirection.w) * 0.001;
  float outer = fract(lightDirection.w);
  float cosine = -dot(normalize(toLight), normalize(lightDirection.xyz));
  float inside = clamp((cosine - outer) / (inner - outer), 0.0, 1.0);
#ifdef SRGB
  inside *= inside;
  inside *= inside;
#endif
  return inside;
}`;

const blinnPhong = /* glsl */ `float lightComputeDiffuse(vec3 normal, vec3 toLight) {
  return max(dot(normal, toLight), 0.0);
}

float lightComputeSpecular(vec3 normal, vec3 toViewer, vec3 toLight, float shininess) {
  float alignment = dot(normal, normalize(toViewer + toLight));
  return alignment > 0.0 ? pow(alignment, shininess) : 0.0;
}

float lightComputeSpecularPhong(vec3 normal, vec3 toViewer, vec3 toLight, float shininess) {
  float alignment = -dot(toViewer, reflect(toLight, normal));
  return alignment > 0.0 ? pow(alignment, shininess) : 0.0;
}

// The diffuse and the specular factor. A highlight fades with the diffuse light, so none shows on the dark side.
vec2 computeLighting(vec3 normal, vec3 toViewer, vec3 toLight, float attenuation, float shininess) {
  float highlight = shininess > 1.0 ? lightComputeSpecular(normal, toViewer, toLight, shininess) : 0.0;
  return vec2(1.0, highlight) * lightComputeDiffuse(normal, toLight) * attenuation;
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Lighting.glsllib': lighting,
  'Common/ShaderLib/BlinnPhongLighting.glsllib': blinnPhong,
};
