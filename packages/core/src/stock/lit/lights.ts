export const LIGHTS = /* glsl */ `// The lights that shine on the object being drawn. Any number work, with no recompile.
layout(std430) readonly buffer g_Lights { vec4 Lights_rows[]; };
uniform uint g_LightSet;
uint Lights_set = g_LightSet;

struct IncomingLight {
  vec3 direction; // A unit vector towards the light, in world space.
  vec3 color;     // After fading with distance and angle.
};

vec3 Lights_ambient() {
  return Lights_rows[Lights_set].rgb;
}

int Lights_count() {
  return int(Lights_rows[Lights_set].w);
}

IncomingLight Lights_get(int index, vec3 worldPosition) {
  uint at = Lights_set + 1u + 3u * uint(index);
  vec4 color = Lights_rows[at];
  vec4 place = Lights_rows[at + 1u];
  if (color.w == 0.0) return IncomingLight(-place.xyz, color.rgb);

  vec3 offset = place.xyz - worldPosition;
  float range = max(length(offset), 1e-6);
  vec3 direction = offset / range;
  float fade = max(1.0 - range * place.w, 0.0);
#ifdef SRGB
  fade /= 1.0 + range * range * place.w;
#endif
  if (color.w == 2.0) {
    vec4 cone = Lights_rows[at + 2u];
    float inner = floor(cone.w) * 0.001;
    float outer = fract(cone.w);
    float inside = clamp((dot(-direction, cone.xyz) - outer) / (inner - outer), 0.0, 1.0);
#ifdef SRGB
    inside *= inside;
    inside *= inside;
#endif
    fade *= inside;
  }
  return IncomingLight(direction, color.rgb * fade);
}

uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;
uniform mat4 g_ProjectionMatrix;

vec3 Lights_toViewer(vec3 position) {
  return g_ProjectionMatrix[3][3] == 1.0 ? -g_CameraDirection : normalize(g_CameraPosition - position);
}

struct LightWalk {
  vec3 position;
  bool directional;
  int next;
};

LightWalk Lights_at(vec3 position, vec3 normal) {
  return LightWalk(position, false, 0);
}

bool Lights_next(inout LightWalk walk, out IncomingLight light) {
  if (walk.next >= Lights_count()) return false;
  walk.directional = Lights_rows[Lights_set + 1u + 3u * uint(walk.next)].w == 0.0;
  light = Lights_get(walk.next++, walk.position);
  return true;
}

vec3 Lights_irradiance(vec3 position, vec3 normal) {
  return vec3(0.0);
}`;
