import type { PassContext } from '@engine/core';

/** GLSL that ambient occlusion and reflections share. A range is a distance along the camera's direction. */
export const COMMON = /* glsl */ `
uniform mat4 g_ProjectionMatrix, g_ProjectionMatrixInverse;
uniform vec2 m_NoiseShift;
const float PI = 3.14159265;

vec3 viewPosition(vec2 uv, float depth) {
  vec4 seen = g_ProjectionMatrixInverse * vec4(2.0 * vec3(uv, depth) - 1.0, 1.0);
  return seen.xyz / max(seen.w, 1e-9);
}

vec3 toViewerFrom(vec3 position) {
  return g_ProjectionMatrix[3][3] == 1.0 ? vec3(0.0, 0.0, 1.0) : normalize(-position);
}

// The first word of a result is the surface's range, with a number from 0 to 1 in its lowest byte.
uint packRange(float range, float share) {
  return floatBitsToUint(range) & 0xffffff00u | uint(clamp(share, 0.0, 1.0) * 255.0 + 0.5);
}

float rangeIn(uint word) { return uintBitsToFloat(word & 0xffffff00u); }
float shareIn(uint word) { return float(word & 255u) / 255.0; }

uint packDirection(vec3 unit) {
  uvec3 bytes = uvec3(unit * 127.0 + 128.5) << uvec3(0, 8, 16);
  return bytes.x | bytes.y | bytes.z;
}

vec3 directionIn(uint word) { return (vec3(uvec3(word) >> uvec3(0, 8, 16) & 255u) - 128.0) / 127.0; }

// Any 4 by 4 pixels have 16 evenly spread pairs, so a blur of that size leaves no pattern.
vec2 noise() {
  ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
  int mixed = cell.x ^ cell.y;
  int rank = (mixed & 1) << 3 | (cell.y & 1) << 2 | mixed & 2 | cell.y >> 1;
  return fract((vec2(rank, 7 * rank & 15) + 0.5) / 16.0 + m_NoiseShift);
}

// How far a tap some steps away is of the same surface. The slope is the change in range that one step should bring.
float blurWeight(int tap, float range, float ownRange, float slope) {
  float off = abs(range - ownRange - float(tap) * slope) / (0.02 * abs(ownRange) + abs(slope) + 1e-6);
  return max(1.0 - off * off, 0.0);
}

// Of the steps to either side, the smaller is more likely to stay on the surface.
float slopeOf(float before, float range, float after) {
  return (range - before) * (after - range) <= 0.0 ? 0.0 : abs(range - before) < abs(after - range) ? range - before : after - range;
}
`;

/** The noise follows the jitter of temporal antialiasing, which then averages it. Without that it stands still. */
export function noiseShift({ jitter: [x, y] }: PassContext): [number, number] {
  return [(x * 17) / 16, (y * 17) / 16];
}
