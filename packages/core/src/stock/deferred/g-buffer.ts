// The G-buffer is two integer textures, which every device can draw to. Their eight words hold, in order:
// albedo and reflectance (3); emissive and roughness (2); the normal; the geometry normal, metalness and occlusion;
// and the lights and flags.
const surface = /* glsl */ `#import "Common/ShaderLib/PBRShading.glsllib"

struct GBufferSurface {
  PBRSurface pbr;
  bool phong;  // Then reflectance is the specular colour, roughness the shininess, and emissive has the ambient light.
  bool shaded; // Then emissive is the finished colour, to which only light volumes add.
  uint lightSet;
};

// Unit vectors are stored on an octahedron, whose lower half is folded outwards.
vec2 GBuffer_fold(vec2 at) {
  return (1.0 - abs(at.yx)) * (2.0 * step(0.0, at) - 1.0);
}`;

const write = /* glsl */ `// The outputs of a technique named GBuffer.
#import "Common/ShaderLib/GBufferSurface.glsllib"

layout(location = 0) out uvec4 GBuffer_first;
layout(location = 1) out uvec4 GBuffer_second;

vec2 GBuffer_flatten(vec3 unit) {
  vec2 at = unit.xy / (abs(unit.x) + abs(unit.y) + abs(unit.z));
  return unit.z < 0.0 ? GBuffer_fold(at) : at;
}

void GBuffer_write(GBufferSurface surface) {
  PBRSurface s = surface.pbr;
  vec3 emissive = min(s.emissive, 65504.0);
  GBuffer_first = uvec4(
    packHalf2x16(s.albedo.rg), packHalf2x16(vec2(s.albedo.b, s.reflectance.r)), packHalf2x16(s.reflectance.gb), packHalf2x16(emissive.rg)
  );
  vec4 shares = vec4(GBuffer_flatten(s.geometryNormal) * 0.5 + 0.5, s.metallic, s.occlusion);
  uvec4 bytes = uvec4(clamp(shares, 0.0, 1.0) * 254.0 + 0.5) << uvec4(0, 8, 16, 24);
  GBuffer_second = uvec4(
    packHalf2x16(vec2(emissive.b, s.roughness)),
    packSnorm2x16(GBuffer_flatten(s.normal)),
    bytes.x | bytes.y | bytes.z | bytes.w,
    surface.lightSet << 2 | uint(surface.shaded) << 1 | uint(surface.phong)
  );
}

// For a surface that the lighting pass cannot shade: it shows this colour, and light volumes still reach it.
void GBuffer_write(PBRSurface s, vec3 finished) {
  s.emissive = finished;
  GBuffer_write(GBufferSurface(s, false, true, Lights_set));
}

// There is no room for layers, light maps or sun exposure, so surfaces that have them are shaded here.
void GBuffer_write(PBRSurface s) {
#ifdef PBR_LAYERED
  const bool fits = false;
#else
  bool fits = s.clearCoat == 0.0 && s.transmission == 0.0 && s.sunExposure == 1.0 && s.baked == vec3(1.0);
#endif
  if (fits) GBuffer_write(GBufferSurface(s, false, false, Lights_set));
  else GBuffer_write(s, PBR_shade(s));
}`;

const read = /* glsl */ `// Reads the G-buffer, in a technique named LightVolume.
#import "Common/ShaderLib/GBufferSurface.glsllib"
#import "Common/ShaderLib/BlinnPhongLighting.glsllib"

uniform usampler2D g_GBufferFirst;
uniform usampler2D g_GBufferSecond;
uniform sampler2D g_GBufferDepth;
uniform vec4 g_ViewPort;
uniform mat4 g_ProjectionMatrixInverse;
uniform mat4 g_ViewMatrixInverse;

vec3 GBuffer_inflate(vec2 at) {
  float z = 1.0 - abs(at.x) - abs(at.y);
  return normalize(vec3(z < 0.0 ? GBuffer_fold(at) : at, z));
}

// From 0 to 1, which is also the depth of nothing.
float GBuffer_depth() {
#ifdef GBUFFER_DEPTH
  return GBUFFER_DEPTH;
#else
  return texelFetch(g_GBufferDepth, ivec2(gl_FragCoord.xy - g_ViewPort.xy), 0).r;
#endif
}

// The surface at this fragment's pixel. Where there is none, the fragment is discarded.
GBufferSurface GBuffer_read() {
  vec2 pixel = gl_FragCoord.xy - g_ViewPort.xy;
  float depth = GBuffer_depth();
  if (depth >= 1.0) discard;
  uvec4 first = texelFetch(g_GBufferFirst, ivec2(pixel), 0);
  uvec4 second = texelFetch(g_GBufferSecond, ivec2(pixel), 0);
  vec4 seen = g_ProjectionMatrixInverse * vec4(2.0 * vec3(pixel / g_ViewPort.zw, depth) - 1.0, 1.0);
  vec4 shares = vec4(uvec4(second.z) >> uvec4(0, 8, 16, 24) & 255u) / 254.0;
  vec2 split = unpackHalf2x16(first.y);
  vec2 last = unpackHalf2x16(second.x);

  PBRSurface s = PBR_surface((g_ViewMatrixInverse * (seen / seen.w)).xyz, GBuffer_inflate(unpackSnorm2x16(second.y)));
  s.geometryNormal = GBuffer_inflate(shares.xy * 2.0 - 1.0);
  s.albedo = vec3(unpackHalf2x16(first.x), split.x);
  s.reflectance = vec3(split.y, unpackHalf2x16(first.z));
  s.emissive = vec3(unpackHalf2x16(first.w), last.x);
  s.roughness = last.y;
  s.metallic = shares.z;
  s.occlusion = shares.w;
  return GBufferSurface(s, (second.w & 1u) != 0u, (second.w & 2u) != 0u, second.w >> 2);
}

// What the camera sees of a white light from a direction.
vec3 GBuffer_direct(GBufferSurface surface, vec3 toLight) {
  PBRSurface s = surface.pbr;
  vec3 toViewer = Lights_toViewer(s.position);
  if (!surface.phong) return PBR_direct(s, toViewer, toLight);
  return mat2x3(s.albedo, s.reflectance) * computeLighting(s.normal, toViewer, toLight, 1.0, s.roughness);
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/GBufferSurface.glsllib': surface,
  'Common/ShaderLib/GBufferWrite.glsllib': write,
  'Common/ShaderLib/GBufferRead.glsllib': read,
};
