import { AREA_LIGHTS } from './area-lights.js';
import { SCREEN_LIGHT } from './screen-light.js';

// LightSet and LightClusters describe the rows that this reads. Every lit pixel runs it, so it has few places that read
// rows, and loops that test at their end: a software rasteriser runs a loop's whole body in the round that leaves it.
export const LIGHTS = /* glsl */ `// The lights that shine on the object being drawn. Any number work, with no recompile.
#import "Common/ShaderLib/ShadowMaps.glsllib"
#import "Common/ShaderLib/Probes.glsllib"

layout(std430) readonly buffer g_Lights { vec4 Lights_rows[]; };
uniform uint g_LightSet;
uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;
uniform mat4 g_ProjectionMatrix;

// Whose lights these functions give. Assign another object's g_LightSet to shade for that object.
uint Lights_set = g_LightSet;

struct IncomingLight {
  vec3 direction; // A unit vector towards the light, in world space.
  vec3 color;     // After fading with distance and angle.
};

struct LightWalk {
  vec3 position;
  vec3 normal;
  bool directional; // Of the light that Lights_next gave last,
  float fade;       // as are the share of it that distance and angle left,
  float shadow;     // and the share of that which its shadow let through.
  bool shadowed;
  bool listed;
  int group;
  uint next;
  uint end;
};

vec3 Lights_toViewer(vec3 position) {
  return g_ProjectionMatrix[3][3] == 1.0 ? -g_CameraDirection : normalize(g_CameraPosition - position);
}

${SCREEN_LIGHT}

vec3 Lights_ambient() {
  return Lights_rows[Lights_set].rgb * Lights_open;
}

${AREA_LIGHTS}

// The share of a point or spot light that is left at a distance, in a direction from the lit point.
float Lights_fade(bool spot, vec4 cone, vec3 cosines, vec3 direction, float range, float reached) {
  bool physical = cosines.x > 0.0;
  vec2 edges = physical ? cosines.yz : vec2(floor(cone.w) * 0.001, fract(cone.w));
  float inside = clamp((dot(-direction, cone.xyz) - edges.y) / (edges.x - edges.y), 0.0, 1.0);
  inside = spot ? inside : 1.0;
  float squared = reached * reached;
#ifdef SRGB
  inside *= inside;
  vec2 shares = vec2(inside * inside * max(1.0 - reached, 0.0), 1.0 + range * reached);
#else
  vec2 shares = vec2(inside * max(1.0 - reached, 0.0), 1.0);
  inside *= inside;
#endif
  // A light is no mere point: it gets no brighter within a centimetre.
  shares = physical ? vec2(inside * max(1.0 - squared * squared, 0.0), max(range * range, 1e-4)) : shares;
  return shares.x / shares.y;
}

IncomingLight Lights_read(uint at, vec3 position, vec3 normal, out bool directional, out float fade) {
  vec4 color = Lights_rows[at];
  vec4 place = Lights_rows[at + 1u];
  directional = color.w == 0.0;
  fade = 1.0;
  IncomingLight light = IncomingLight(-place.xyz, color.rgb);
#ifdef HAS_AreaLights
  Lights_rectangle.radiance = vec3(0.0);
#endif
  if (!directional) {
    vec4 cone = Lights_rows[at + 2u];
    vec3 cosines = Lights_rows[at + 3u].yzw;
    vec3 offset = place.xyz - position;
    float range = max(length(offset), 1e-6);
    light.direction = offset * (1.0 / range);
    fade = Lights_fade(color.w == 2.0, cone, cosines, light.direction, range, range * place.w);
    light.color *= fade;
#ifdef HAS_AreaLights
    if (cosines.z > 1.5) light = Lights_readArea(color.rgb, place, cone.xyz, cosines, position, normal, fade);
#endif
  }
  return light;
}

// With Lights_get, a loop over every light, near or not, and without shadows.
int Lights_count() {
  return int(Lights_rows[Lights_set].w);
}

IncomingLight Lights_get(int index, vec3 position) {
  uint set = Lights_set;
  while (float(max(index, 0)) < Lights_rows[set + 1u].x) set = uint(Lights_rows[set + 1u].y);
  bool directional;
  float fade;
  uint first = uint(Lights_rows[set + 2u].z);
  return Lights_read(first + 4u * uint(index - int(Lights_rows[set + 1u].x)), position, vec3(0.0), directional, fade);
}

uint Lights_word(uint at) {
  return uint(Lights_rows[at >> 2][at & 3u]);
}

uint Lights_bucket(vec3 cell) {
  uvec3 parts = uvec3(ivec3(floor(cell))) * uvec3(0x2c1b3c6du, 0x297a2d39u, 0x632be5abu);
  uint mixed = parts.x + parts.y + parts.z;
  return mixed ^ (mixed >> 15);
}

// Starts a walk over the lights that reach a point. The normal, which is best without bumps, is for shadows
// and area lights.
LightWalk Lights_at(vec3 position, vec3 normal) {
  bool shadowed = Lights_rows[Lights_set + 1u].w > 0.0;
  return LightWalk(position, normal, false, 1.0, 1.0, shadowed, false, int(Lights_rows[Lights_set + 1u].z), 0u, 0u);
}

// Whether the walk is known to have no more. Leaving a loop on this spares it the round that only finds that out.
bool Lights_done(LightWalk walk) {
  return walk.next >= walk.end && walk.group < 0;
}

void Lights_enterGroup(inout LightWalk walk) {
  vec4 group = Lights_rows[walk.group];
  walk.group = int(group.w);
  walk.listed = group.x >= 0.0;
  uint first = uint(group.z), size = uint(group.y);
  walk.next = first;
  walk.end = first + 4u * size;
  if (walk.listed) {
    uint bucket = first + (Lights_bucket(walk.position * group.x) & size);
    walk.next = Lights_word(bucket);
    walk.end = Lights_word(bucket + 1u);
  }
}

// Moves on by one place, which may be empty. Returns whether it has a light that reaches the point.
bool Lights_advance(inout LightWalk walk, out IncomingLight light, out uint at) {
  if (walk.next >= walk.end && walk.group >= 0) Lights_enterGroup(walk);
  light = IncomingLight(vec3(0.0), vec3(0.0));
  at = walk.next;
  if (at < walk.end) {
    if (walk.listed) at = Lights_word(at);
    walk.next += walk.listed ? 1u : 4u;
    light = Lights_read(at, walk.position, walk.normal, walk.directional, walk.fade);
  }
  return light.color != vec3(0.0);
}

void Lights_shade(inout LightWalk walk, inout IncomingLight light, uint at) {
#ifdef HAS_ShadowMaps
  if (walk.shadowed) {
    vec3 normal = walk.normal;
  #ifdef LIGHTS_FROM_BEHIND
    // Light that comes through a surface is shadowed on the side where it enters.
    if (dot(normal, light.direction) < 0.0) normal = -normal;
  #endif
    vec3 toLight = light.direction;
  #ifdef HAS_AreaLights
    if (Lights_rectangle.radiance != vec3(0.0)) toLight = normalize(Lights_rectangle.shape[2]);
  #endif
    walk.shadow = Shadows_of(Lights_rows[at + 3u].x, walk.position, normal, toLight);
    light.color *= walk.shadow;
  }
#endif
}

// As Lights_next, but it tries only one light, and false does not end the walk. Call it until Lights_done.
bool Lights_step(inout LightWalk walk, out IncomingLight light) {
  uint at;
  bool found = Lights_advance(walk, light, at);
  if (found) Lights_shade(walk, light, at);
  return found;
}

// Gives the next light, with its shadow in its colour, or returns false.
bool Lights_next(inout LightWalk walk, out IncomingLight light) {
  uint at;
  bool found;
  for (;;) {
    found = Lights_advance(walk, light, at);
    if (found || Lights_done(walk)) break;
  }
  if (found) Lights_shade(walk, light, at);
  return found;
}

#ifdef HAS_ProbeMaps
// The direction in a probe's picture that its rotation shows in this direction of the world.
vec3 Lights_inProbe(vec4 rotation, vec3 direction) {
  return direction + 2.0 * cross(rotation.xyz, cross(rotation.xyz, direction) - rotation.w * direction);
}

struct ProbeSums {
  mat2x3 near;
  mat2x3 far;
  vec2 weights; // How far areas cover the point, and what 'near' is to be divided by.
  bool hasFar;
};

// What one probe adds to the sums of Lights_probes. The innermost one without an area fills what the others leave.
void Lights_addProbe(int at, vec3 position, vec3 normal, vec3 direction, float level, bool parallax, inout ProbeSums sums) {
  int layer = Probes_layerOf(Lights_rows[at + 3].x);
  vec4 sphere = Lights_rows[at + 1];
  vec3 extents = Lights_rows[at + 2].xyz;
  bool box = min(extents.x, min(extents.y, extents.z)) > 0.0;
  bool far = !box && sphere.w == 0.0;
  float weight = float(!sums.hasFar), density = 0.0;
  if (!far) {
    extents = box ? extents : vec3(sphere.w);
    vec3 offset = position - sphere.xyz;
    vec3 shares = abs(offset) / extents;
    weight = smoothstep(1.2, 1.0, box ? max(shares.x, max(shares.y, shares.z)) : length(shares));
    // Where areas overlap, the smaller counts for more.
    density = weight / (extents.x * extents.y * extents.z);
    if (parallax) direction = offset + direction * Probes_exit(offset, direction, extents, box);
  }
  if (layer >= 0 && weight > 0.0) {
    vec3 color = Lights_rows[at].rgb;
    vec4 rotation = vec4(Lights_rows[at + 3].yzw, Lights_rows[at + 2].w);
    vec3 even = color * Probes_texel(layer, PROBES_ROUGHEST, Probes_place(Lights_inProbe(rotation, normal)));
    vec3 seen = color * Probes_read(layer, Lights_inProbe(rotation, direction), level);
    if (far) sums.far = mat2x3(even, seen);
    sums.hasFar = sums.hasFar || far;
    sums.near += mat2x3(even, seen) * density;
    sums.weights += vec2(far ? 0.0 : weight, density);
  }
}

// The irradiance for a normal, and what is seen in a direction. One walk over the probes gives both.
mat2x3 Lights_probes(vec3 position, vec3 normal, vec3 direction, float level, bool parallax) {
  ProbeSums sums = ProbeSums(mat2x3(0.0), mat2x3(0.0), vec2(0.0), false);
  int set = int(Lights_set), at = 0, left = 0;
  for (;;) {
    if (left == 0) {
      left = int(Lights_rows[set + 3].x);
      at = int(Lights_rows[set + 3].y);
      set = int(Lights_rows[set + 3].z);
    }
    if (left > 0) Lights_addProbe(at, position, normal, direction, level, parallax, sums);
    left = max(left - 1, 0);
    at += 4;
    if (left == 0 && set < 0) break;
  }
  float covered = min(sums.weights.x, 1.0);
  return sums.near * (covered > 0.0 ? covered / sums.weights.y : 0.0) + sums.far * (1.0 - covered);
}
#else
mat2x3 Lights_probes(vec3 position, vec3 normal, vec3 direction, float level, bool parallax) { return mat2x3(0.0); }
#endif

vec3 Lights_probes(vec3 position, vec3 direction, float level, bool parallax) {
  return Lights_probes(position, direction, direction, level, parallax)[1];
}

// Lights_irradiance and Lights_radiance, for little more than the price of one.
mat2x3 Lights_surroundings(vec3 position, vec3 normal, vec3 direction, float roughness) {
  mat2x3 light = Lights_probes(position, normal, direction, Probes_levelOf(roughness), true);
#ifdef HAS_AmbientOcclusion
  light[0] *= Lights_open;
  // Occlusion is a mean over all directions, so it says less of a sharper reflection.
  light[1] *= mix(1.0, Lights_open, min(0.25 + 1.5 * roughness, 1.0));
#endif
#ifdef LIGHTS_REFLECTED
  vec4 near = Lights_reflected(direction, roughness);
  light[1] = light[1] * (1.0 - near.a) + near.rgb;
#endif
  return light;
}

// What probes and screen-space reflections show in a direction, blurred for a roughness.
vec3 Lights_radiance(vec3 position, vec3 direction, float roughness) {
  return Lights_surroundings(position, direction, direction, roughness)[1];
}

// The colour that probes give a white matte surface.
vec3 Lights_irradiance(vec3 position, vec3 normal) {
  return Lights_probes(position, normal, normal, 0.0, false)[0] * Lights_open;
}`;
