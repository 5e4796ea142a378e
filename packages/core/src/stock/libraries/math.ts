const math = /* glsl */ `// Rotates a vector by a unit quaternion.
vec3 Math_QuaternionMult(vec4 q, vec3 v) {
  vec3 turn = 2.0 * cross(q.xyz, v);
  return v + q.w * turn + cross(q.xyz, turn);
}

void Math_lengthAndNormalize(vec3 v, out float size, out vec3 unit) {
  size = length(v);
  unit = size > 0.0 ? v / size : v;
}`;

const fog = /* glsl */ `vec4 MaterialFog_mix(vec4 color, vec4 fog, float clarity) {
  return mix(fog, color, clamp(clarity, 0.0, 1.0));
}

vec4 getFogLinear(vec4 color, vec4 fog, float start, float end, float range) {
  return MaterialFog_mix(color, fog, (end - range) / (end - start));
}

vec4 getFogExp(vec4 color, vec4 fog, float density, float range) {
  return MaterialFog_mix(color, fog, exp(-density * range));
}

vec4 getFogExpSquare(vec4 color, vec4 fog, float density, float range) {
  return MaterialFog_mix(color, fog, exp(-density * range * density * range));
}

#if defined(USE_FOG) && !defined(MATERIAL_FOG_FUNCTIONS_ONLY)
uniform vec4 m_FogColor;
uniform vec2 m_LinearFog;
uniform float m_ExpFog;
uniform float m_ExpSqFog;
varying float fogDistance;

// Applies each kind of fog that is defined.
vec4 MaterialFog_calculateFogColor(vec4 color) {
#ifdef FOG_LINEAR
  color = getFogLinear(color, m_FogColor, m_LinearFog[0], m_LinearFog[1], fogDistance);
#endif
#ifdef FOG_EXP
  color = getFogExp(color, m_FogColor, m_ExpFog, fogDistance);
#endif
#ifdef FOG_EXPSQ
  color = getFogExpSquare(color, m_FogColor, m_ExpSqFog, fogDistance);
#endif
  return color;
}
#endif`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Math.glsllib': math,
  'Common/ShaderLib/MaterialFog.glsllib': fog,
};
