import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

/** The side of the cube that a probe's surroundings are drawn into. */
export const CUBE_SIZE = 256;

const unwrap = /* glsl */ `uniform sampler2D m_Panorama;
uniform samplerCube m_Cube;
uniform mat4 g_ViewMatrixInverse;

in vec2 texCoord;
out vec4 color;

void main() {
  // Sixteen samples, so that a small sun in a large picture is neither missed nor counted too often.
  for (int i = 0; i < 16; i++) {
    vec2 at = texCoord + (vec2(i % 4, i / 4) - 1.5) / ${4 * CUBE_SIZE}.0;
    vec3 direction = normalize(mat3(g_ViewMatrixInverse) * vec3(2.0 * at - 1.0, -1.0));
#ifdef CUBE
    color += textureLod(m_Cube, direction, log2(float(textureSize(m_Cube, 0).x) / ${4 * CUBE_SIZE}.0));
#else
    // As a sky shows it: the middle along -x, and the bottom at v = 0.
    vec2 uv = 0.5 + vec2(0.5 * atan(-direction.z, -direction.x), asin(clamp(direction.y, -1.0, 1.0))) / 3.1415927;
    color += textureLod(m_Panorama, uv, log2(float(textureSize(m_Panorama, 0).x) / ${16 * CUBE_SIZE}.0));
#endif
  }
  color = vec4(clamp(color.rgb / 16.0, 0.0, 65000.0), 1.0);
}`;

const prefilter = /* glsl */ `#import "Common/ShaderLib/Probes.glsllib"

uniform samplerCube m_Cube;

out vec4 color;

// A microfacet's normal around +z. The samples lie on a spiral, as densely as GGX has such normals.
vec3 microfacet(int index, int count, float a2) {
  float share = (float(index) + 0.5) / float(count);
  float sine2 = a2 * share / (1.0 + (a2 - 1.0) * share);
  float turn = 6.2831853 * fract(float(index) * 0.618034) - 3.1415927;
  return vec3(sqrt(sine2) * vec2(cos(turn), sin(turn)), sqrt(1.0 - sine2));
}

vec3 read(vec3 direction, float lod) {
  return min(textureLod(m_Cube, direction, lod).rgb, 65000.0);
}

// Sums the texels of a small mipmap. Samples as few as those below would smear a sun onto faces that it misses.
vec3 irradiance(vec3 normal) {
  const int SIDE = 32;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 3 * SIDE * SIDE; i++) {
    vec3 texel = vec3((vec2(i % SIDE, i / SIDE % SIDE) + 0.5) * 2.0 / float(SIDE) - 1.0, 1.0);
    int axis = i / (SIDE * SIDE);
    texel = axis == 0 ? texel : axis == 1 ? texel.yzx : texel.zxy;
    // Of two opposite texels, one is above the horizon. Its weight is its cosine times its solid angle.
    float height = dot(texel, normal);
    float squared = dot(texel, texel);
    vec3 light = read(height < 0.0 ? -texel : texel, log2(${CUBE_SIZE}.0 / float(SIDE)));
    sum += vec4(light, 1.0) * abs(height) / (squared * squared);
  }
  return sum.rgb / sum.a;
}

// Each sample reads the mipmap whose texels are as large as its share of the lobe.
vec3 blurred(vec3 normal, int level) {
  if (level == 0) return read(normal, 0.0);
  if (level == PROBES_ROUGHEST) return irradiance(normal);
  float a2 = pow(float(level) / float(PROBES_ROUGHEST), 5.0);
  int count = 16 << min(2 * level - 2, 5);
  vec3 side = normalize(cross(abs(normal.y) < 0.999 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
  mat3 frame = mat3(side, cross(normal, side), normal);
  vec4 sum = vec4(0.0);
  for (int i = 0; i < count; i++) {
    vec3 h = microfacet(i, count, a2);
    vec3 l = 2.0 * h.z * h - vec3(0.0, 0.0, 1.0);
    if (l.z <= 0.0) break;
    float spread = h.z * h.z * (a2 - 1.0) + 1.0;
    float texels = spread * spread / (a2 * float(count)) * ${6 * CUBE_SIZE ** 2}.0;
    sum += vec4(read(frame * l, 0.5 * log2(texels) + 0.5), 1.0) * l.z;
  }
  return sum.rgb / sum.a;
}

// Draws the microfacets that the viewer sees: for those, a sample's weight is at most 1, so few samples are needed.
vec2 response(float nv, float roughness) {
  const int COUNT = 512;
  float alpha = max(roughness * roughness, 0.002);
  float a2 = alpha * alpha;
  vec3 v = vec3(sqrt(1.0 - nv * nv), 0.0, nv);
  vec3 stretched = normalize(vec3(alpha * v.xy, v.z));
  float seen = sqrt(a2 + (1.0 - a2) * nv * nv);
  vec2 sum = vec2(0.0);
  for (int i = 0; i < COUNT; i++) {
    float z = mix(1.0, -stretched.z, (float(i) + 0.5) / float(COUNT));
    float turn = 6.2831853 * fract(float(i) * 0.618034) - 3.1415927;
    vec3 h = normalize((vec3(sqrt(1.0 - z * z) * vec2(cos(turn), sin(turn)), z) + stretched) * vec3(alpha, alpha, 1.0));
    float nl = reflect(-v, h).z;
    if (nl <= 0.0) continue;
    float unshadowed = nl * (seen + nv) / (nl * seen + nv * sqrt(a2 + (1.0 - a2) * nl * nl));
    float grazing = pow(clamp(1.0 - dot(v, h), 1e-6, 1.0), 5.0);
    sum += vec2(1.0 - grazing, grazing) * unshadowed;
  }
  return sum / float(COUNT);
}

void main() {
  int level = -1;
  vec2 at;
  for (int i = 0; i <= PROBES_TABLE; i++) {
    vec3 tile = Probes_tile(i);
    vec2 texel = floor(gl_FragCoord.xy) - tile.xy;
    if (min(texel.x, texel.y) < 0.0 || max(texel.x, texel.y) >= tile.z) continue;
    level = i;
    at = texel / (tile.z - 1.0);
  }
  color = vec4(0.0, 0.0, 0.0, 1.0);
  if (level == PROBES_TABLE) color.rg = response(max(at.x * at.x, 1e-3), at.y);
  else if (level >= 0) {
    at = 2.0 * at - 1.0;
    float height = 1.0 - abs(at.x) - abs(at.y);
    if (height < 0.0) at = Probes_fold(at);
    color.rgb = blurred(normalize(vec3(at.x, height, at.y)), level);
  }
}`;

/** Shows a panorama or a cube map to a camera that looks at one face of a cube. */
export function defineUnwrap(): MaterialDef {
  return MaterialDef.define({
    name: 'UnwrapEnvironment',
    parameters: { Panorama: 'Texture2D', Cube: 'TextureCubeMap' },
    defines: { CUBE: 'Cube' },
    vertex: FULL_SCREEN_VERTEX,
    fragment: unwrap,
  });
}

/** Draws a probe's whole layer, as Probes.glsllib lays it out, from a cube map. */
export function definePrefilter(): MaterialDef {
  return MaterialDef.define({
    name: 'PrefilterEnvironment',
    parameters: { Cube: 'TextureCubeMap' },
    vertex: FULL_SCREEN_VERTEX,
    fragment: prefilter,
  });
}
