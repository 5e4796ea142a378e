import { CameraStruct, GeometryStruct, TimerStruct, worldParameterName } from '../render/world-structs.js';
import type { Struct } from '../struct/struct.js';

const lights = /* glsl */ `// The lights that shine on the object being drawn. Any number work, with no recompile.
layout(std430) readonly buffer g_Lights { vec4 Lights_rows[]; };
uniform uint g_LightSet;

struct IncomingLight {
  vec3 direction; // A unit vector towards the light, in world space.
  vec3 color;     // After fading with distance and angle.
};

vec3 Lights_ambient() {
  return Lights_rows[g_LightSet].rgb;
}

int Lights_count() {
  return int(Lights_rows[g_LightSet].w);
}

IncomingLight Lights_get(int index, vec3 worldPosition) {
  uint at = g_LightSet + 1u + 3u * uint(index);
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
}`;

/** Declares the struct, its world parameters, and a function such as `getCamera()` that gathers them. */
function declareWorldStruct(struct: Struct): string {
  const fields = Object.entries(struct.definition);
  const uniforms = fields.map(([field, type]) => `uniform ${type} ${worldParameterName(field)};\n`);
  const values = fields.map(([field]) => worldParameterName(field));
  const { name } = struct;
  return `${struct.toGlsl()}${uniforms.join('')}${name} get${name}() { return ${name}(${values.join(', ')}); }\n`;
}

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Lights.glsllib': lights,
  'Common/ShaderLib/WorldStructs.glsllib': [CameraStruct, TimerStruct, GeometryStruct].map(declareWorldStruct).join(''),
};
