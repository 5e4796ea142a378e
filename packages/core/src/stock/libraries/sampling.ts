// WebGL2 cannot read a multisampled texture, so frame buffers resolve theirs, and every sample is the resolved one.
const multiSample = /* glsl */ `#define COLORTEXTURE sampler2D
#define DEPTHTEXTURE sampler2D

uniform int m_NumSamples;
uniform int m_NumSamplesDepth;

vec4 getColor(sampler2D map, vec2 uv) { return texture(map, uv); }
vec4 getColorSingle(sampler2D map, vec2 uv) { return texture(map, uv); }
vec4 getDepth(sampler2D map, vec2 uv) { return texture(map, uv); }
vec4 fetchTextureSample(sampler2D map, vec2 uv, int index) { return texture(map, uv); }
vec4 textureFetch(sampler2D map, vec2 uv, int count) { return texture(map, uv); }`;

const optics = /* glsl */ `#if defined(SPHERE_MAP) || defined(EQUIRECT_MAP)
#define ENVMAP sampler2D
#define TEXENV texture2D
#else
#define ENVMAP samplerCube
#define TEXENV textureCube
#endif
#ifndef PI
#define PI 3.141592653589793
#endif

// Where a mirror ball, seen from +z, shows a direction.
vec2 Optics_SphereCoord(vec3 direction) {
  return 0.5 + 0.5 * direction.xy / max(length(direction + vec3(0.0, 0.0, 1.0)), 1e-6);
}

// u runs once around y, from -x through -z; v runs from the top (+y) down.
vec2 Optics_LonLatCoords(ENVMAP map, vec3 direction) {
  vec3 unit = normalize(direction);
  return vec2(0.5 + atan(unit.z, unit.x) / (2.0 * PI), acos(clamp(unit.y, -1.0, 1.0)) / PI);
}

vec4 Optics_GetEnvColor(ENVMAP map, vec3 direction) {
#if defined(SPHERE_MAP)
  return texture(map, Optics_SphereCoord(direction));
#elif defined(EQUIRECT_MAP)
  // The jump in u behind the viewer would pick the smallest mipmap, and show as a seam.
  return textureLod(map, Optics_LonLatCoords(map, direction), 0.0);
#else
  return texture(map, direction);
#endif
}`;

const parallax = /* glsl */ `#if (defined(PARALLAXMAP) || defined(NORMALMAP_PARALLAX) && defined(NORMALMAP)) && !defined(VERTEX_LIGHTING)
#ifdef NORMALMAP_PARALLAX
#define PARALLAX_CHANNEL a
#else
#define PARALLAX_CHANNEL r
#endif

// Both take the direction to the viewer in tangent space. Here a height of 0.6 lies in the surface.
vec2 classicParallaxOffset(sampler2D map, vec3 toViewer, vec2 uv, float scale) {
  vec3 unit = normalize(toViewer);
  return uv + (texture(map, uv).PARALLAX_CHANNEL - 0.6) * scale * unit.z * unit.xy;
}

// Here a height of 1 lies in the surface, and one of 0 lies 0.3 * scale below it. The ray descends in steps, and the
// last step is interpolated.
vec2 steepParallaxOffset(sampler2D map, vec3 toViewer, vec2 uv, float scale) {
  const int STEPS = 24;
  vec2 stride = -toViewer.xy / max(toViewer.z, 0.05 * length(toViewer)) * 0.3 * scale / float(STEPS);
#ifdef FRAGMENT_SHADER
  vec2 alongX = dFdx(uv), alongY = dFdy(uv);
#else
  vec2 alongX = vec2(0.0), alongY = vec2(0.0);
#endif
  float clearance = 1.0 - textureGrad(map, uv, alongX, alongY).PARALLAX_CHANNEL;
  for (int i = 1; i <= STEPS && clearance > 0.0; i++) {
    float next = 1.0 - float(i) / float(STEPS) - textureGrad(map, uv + stride, alongX, alongY).PARALLAX_CHANNEL;
    uv += next < 0.0 ? stride * clearance / (clearance - next) : stride;
    clearance = next;
  }
  return uv;
}
#endif`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/MultiSample.glsllib': multiSample,
  'Common/ShaderLib/Optics.glsllib': optics,
  'Common/ShaderLib/Parallax.glsllib': parallax,
};
