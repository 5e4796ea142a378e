import { Mesh } from '@engine/core';
import { WATER_BLOCK } from './water-block.js';
import { WAVES_GLSL } from './waves.js';

/** The number of spokes is a multiple of this. */
const WEDGE = 16;

/** A fan of rings around the camera. A vertex holds its turn from -1 to 1, its ring from 0 to 1, and the rings' spacing. */
export function createSeaMesh(rings: number): Mesh {
  const spokes = rings;
  const positions: number[] = [];
  const indices: number[] = [];
  // In narrow wedges, so that a vertex is still in the device's cache when the next ring needs it.
  for (let first = 0; first < spokes; first += WEDGE) {
    for (let ring = 0; ring <= rings; ring++) {
      for (let spoke = first; spoke <= first + WEDGE; spoke++) {
        const [here, above] = [positions.length / 3, positions.length / 3 + WEDGE + 1];
        positions.push((2 * (spoke % spokes)) / spokes - 1, ring / rings, 1 / rings);
        if (ring < rings && spoke < first + WEDGE) indices.push(here, here + 1, above, here + 1, above + 1, above);
      }
    }
  }
  return new Mesh().setBuffer('Position', 3, positions).setIndices(indices);
}

/** Spreads the sea's mesh under the camera, or with FLAT draws a geometry where it is. */
export const SURFACE_VERTEX: string = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
${WATER_BLOCK}
${WAVES_GLSL}
uniform mat4 g_WorldMatrix;
uniform mat4 g_ViewProjectionMatrix;
uniform mat4 g_ProjectionMatrix;
uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;
in vec3 inPosition;
out vec3 position;
out vec3 ambient;

vec3 spread() {
  vec3 eye = (toWater * vec4(g_CameraPosition, 1.0)).xyz;
  vec3 ahead = mat3(toWater) * g_CameraDirection;
  vec2 center = eye.xz;
  float unit = max(abs(eye.y), 1.0 + 2.0 * amplitude);
  // Spokes crowd where the camera looks, unless it sees all round the centre.
  float crowding = 0.72 * smoothstep(0.85, 0.5, abs(ahead.y));
  if (g_ProjectionMatrix[3][3] == 1.0) {
    center -= ahead.xz * eye.y / (abs(ahead.y) < 0.01 ? -0.01 : ahead.y);
    unit = 0.1 / g_ProjectionMatrix[1][1];
    crowding = 0.0;
  }
  float turn = 3.14159265 * inPosition.x;
  turn += (crowding > 0.0 ? atan(ahead.z, ahead.x) : 0.0) - crowding * sin(turn);
  // Each ring is wider than the last by a share, which grows where the rings would be thinner than pixels.
  float ring = inPosition.y;
  float outer = 0.25 * unit * exp(4.6 * ring + 2.4 * pow(ring + 1e-6, 6.0));
  float spacing = outer * inPosition.z * (4.6 + 14.4 * pow(ring + 1e-6, 5.0));
  float radius = ring < 1.0 ? outer - 0.25 * unit : 5000.0 * unit;
  vec2 at = center + radius * vec2(cos(turn), sin(turn));
  return vec3(at.x, Waves_at(at, spacing, SWELL_OCTAVES, 1.0).height, at.y);
}

void main() {
#ifdef FLAT
  vec4 world = g_WorldMatrix * vec4(inPosition, 1.0);
  position = (toWater * world).xyz;
  gl_Position = g_ViewProjectionMatrix * world;
#else
  position = spread();
  gl_Position = g_ViewProjectionMatrix * (fromWater * vec4(position, 1.0));
  // The sea goes on beyond the far plane.
  if (gl_Position.w > 0.0) gl_Position.z = min(gl_Position.z, 0.999999 * gl_Position.w);
#endif
  ambient = Lights_ambient() + Lights_irradiance((fromWater * vec4(position, 1.0)).xyz, fromWater[1].xyz);
}`;
