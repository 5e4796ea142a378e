import type { ShaderHost } from '@engine/shader';

/**
 * An object's row ends with the rounding error of its translation. The origin is subtracted first, which is exact for
 * nearby objects, and `max` stops a device's compiler from reordering the sum. `world` is a macro so that it sees last
 * frame's origin where the velocity pass puts that in place of `worldOrigin`.
 */
export const LARGE_WORLD_MATRIX = /* glsl */ `
mat4 worldFrom(vec3 origin) {
  uint at = record.x * 4u;
  mat4 m = transpose(mat4(objectRows[at], objectRows[at + 1u], objectRows[at + 2u], vec4(0.0, 0.0, 0.0, 1.0)));
  m[3].xyz = max(m[3].xyz - origin, -3e38) + objectRows[at + 3u].xyz;
  return m;
}
#define world() worldFrom(worldOrigin)`;

/** A depth of 1 means that nothing was drawn, so a drawn fragment must not round to 1. */
export const USUAL_DEPTH = 'float usualDepth(float z) { return z > 0.0 ? min(1.0 - z, 0.99999994) : 1.0; }';

/**
 * Far from the camera, clip z and w differ only in their last digits, so z is worked out afresh from w. That is right
 * only for a vertex that went through the camera's projection. Any other, such as a sky's or a full-screen quad's, lies
 * further from the result than rounding explains, and keeps the z that it was given.
 */
export const REVERSED_DEPTH = /* glsl */ `
#ifdef VERTEX_SHADER
vec4 reversedClip(vec4 p) {
  float given = 0.5 * (p.w - p.z);
  float exact = depthFit.x * p.w + depthFit.y;
  float slack = depthFit.z * (abs(p.x) + abs(p.y) + abs(p.w)) + depthFit.w;
  return vec4(p.xy, abs(given - exact) < slack ? exact : given, p.w);
}
#else
${USUAL_DEPTH}
#endif
`;

export const REVERSED_PORTS: ShaderHost['reversedDepth'] = {
  gl_Position: 'reversedClip(gl_Position)',
  gl_FragCoord: 'vec4(gl_FragCoord.xy, usualDepth(gl_FragCoord.z), gl_FragCoord.w)',
  gl_FragDepth: '1.0 - gl_FragDepth',
};
