import { AREA_LIGHTS } from './area-lights.js';
import { SCREEN_LIGHT } from './screen-light.js';

// LightSet and LightClusters describe the rows that this reads.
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

IncomingLight Lights_read(uint at, vec3 position, vec3 normal, out bool directional, out float fade) {
  vec4 color = Lights_rows[at];
  vec4 place = Lights_rows[at + 1u];
  directional = color.w == 0.0;
  fade = 1.0;
#ifdef HAS_AreaLights
  Lights_rectangle.radiance = vec3(0.0);
  if (Lights_rows[at + 3u].w > 1.5) return Lights_readArea(at, position, normal, fade);
#endif
  if (directional) return IncomingLight(-place.xyz, color.rgb);

  vec3 offset = place.xyz - position;
  float range = max(length(offset), 1e-6);
  vec3 direction = offset / range;
  vec4 physical = Lights_rows[at + 3u];
  float reached = range * place.w;
  if (physical.y > 0.0) {
    // A light is no mere point: it gets no brighter within a centimetre.
    fade = max(1.0 - reached * reached * reached * reached, 0.0) / max(range * range, 1e-4);
  } else {
    fade = max(1.0 - reached, 0.0);
#ifdef SRGB
    fade /= 1.0 + range * reached;
#endif
  }
  if (color.w == 2.0) {
    vec4 cone = Lights_rows[at + 2u];
    vec2 cosines = physical.y > 0.0 ? physical.zw : vec2(floor(cone.w) * 0.001, fract(cone.w));
    float inside = clamp((dot(-direction, cone.xyz) - cosines.y) / (cosines.x - cosines.y), 0.0, 1.0);
#ifdef SRGB
    if (physical.y == 0.0) inside *= inside;
    inside *= inside;
#else
    if (physical.y > 0.0) inside *= inside;
#endif
    fade *= inside;
  }
  return IncomingLight(direction, color.rgb * fade);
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
  vec4 links = Lights_rows[Lights_set + 1u];
  return LightWalk(position, normal, false, 1.0, 1.0, links.w > 0.0, false, int(links.z), 0u, 0u);
}

// Whether the walk is known to have no more. Leaving a loop on this spares it the round that only finds that out.
bool Lights_done(LightWalk walk) {
  return walk.next >= walk.end && walk.group < 0;
}

// Gives the next light, with its shadow in its colour, or returns false.
bool Lights_next(inout LightWalk walk, out IncomingLight light) {
  uint at;
  for (;;) {
    if (walk.next >= walk.end) {
      if (walk.group < 0) return false;
      vec4 group = Lights_rows[walk.group];
      walk.group = int(group.w);
      walk.listed = group.x >= 0.0;
      walk.next = uint(group.z);
      walk.end = walk.next + 4u * uint(group.y);
      if (walk.listed) {
        uint bucket = walk.next + (Lights_bucket(walk.position * group.x) & uint(group.y));
        walk.next = Lights_word(bucket);
        walk.end = Lights_word(bucket + 1u);
      }
      if (walk.next >= walk.end) continue;
    }
    at = walk.listed ? Lights_word(walk.next) : walk.next;
    walk.next += walk.listed ? 1u : 4u;
    light = Lights_read(at, walk.position, walk.normal, walk.directional, walk.fade);
    if (light.color != vec3(0.0)) break;
  }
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
  return true;
}

#ifdef HAS_ProbeMaps
// The direction in a probe's picture that its rotation shows in this direction of the world.
vec3 Lights_inProbe(int at, vec3 direction) {
  vec3 axis = Lights_rows[at + 3].yzw;
  return direction + 2.0 * cross(axis, cross(axis, direction) - Lights_rows[at + 2].w * direction);
}

// Where probes with areas overlap, the smaller counts for more. The innermost one without an area fills the rest.
vec3 Lights_probes(vec3 position, vec3 direction, float level, bool parallax) {
  vec4 sum = vec4(0.0);
  float covered = 0.0;
  int farLayer = -1;
  int far = 0;
  for (int set = int(Lights_set); set >= 0; set = int(Lights_rows[set + 1].y)) {
    ivec2 probes = ivec2(Lights_rows[set + 3].xy);
    for (int at = probes.y; at < probes.y + 4 * probes.x; at += 4) {
      int layer = Probes_layerOf(Lights_rows[at + 3].x);
      if (layer < 0) continue;
      vec4 sphere = Lights_rows[at + 1];
      vec3 extents = Lights_rows[at + 2].xyz;
      bool box = all(greaterThan(extents, vec3(0.0)));
      if (!box && sphere.w == 0.0) {
        if (farLayer < 0) {
          farLayer = layer;
          far = at;
        }
        continue;
      }
      if (!box) extents = vec3(sphere.w);
      vec3 offset = position - sphere.xyz;
      vec3 shares = abs(offset) / extents;
      float weight = smoothstep(1.2, 1.0, box ? max(shares.x, max(shares.y, shares.z)) : length(shares));
      if (weight == 0.0) continue;
      covered += weight;
      vec3 seen = parallax ? offset + direction * Probes_exit(offset, direction, extents, box) : direction;
      vec3 light = Lights_rows[at].rgb * Probes_read(layer, Lights_inProbe(at, seen), level);
      sum += vec4(light, 1.0) * weight / (extents.x * extents.y * extents.z);
    }
  }
  vec3 near = covered > 0.0 ? sum.rgb / sum.a : vec3(0.0);
  if (covered >= 1.0) return near;
  if (farLayer < 0) return near * covered;
  return mix(Lights_rows[far].rgb * Probes_read(farLayer, Lights_inProbe(far, direction), level), near, covered);
}
#else
vec3 Lights_probes(vec3 position, vec3 direction, float level, bool parallax) { return vec3(0.0); }
#endif

// What probes and screen-space reflections show in a direction, blurred for a roughness.
vec3 Lights_radiance(vec3 position, vec3 direction, float roughness) {
  vec3 light = Lights_probes(position, direction, Probes_levelOf(roughness), true);
#ifdef HAS_AmbientOcclusion
  // Occlusion is a mean over all directions, so it says less of a sharper reflection.
  light *= mix(1.0, Lights_open, min(0.25 + 1.5 * roughness, 1.0));
#endif
#ifdef LIGHTS_REFLECTED
  vec4 near = Lights_reflected(direction, roughness);
  light = light * (1.0 - near.a) + near.rgb;
#endif
  return light;
}

// The colour that probes give a white matte surface.
vec3 Lights_irradiance(vec3 position, vec3 normal) {
  return Lights_probes(position, normal, Probes_levelOf(1.0), false) * Lights_open;
}`;
