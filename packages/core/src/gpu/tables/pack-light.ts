import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { DirectionalLight } from '../../scene/light/directional-light.js';
import type { Light } from '../../scene/light/light.js';
import { LightProbe } from '../../scene/light/light-probe.js';
import { PointLight } from '../../scene/light/point-light.js';
import { SpotLight } from '../../scene/light/spot-light.js';

/**
 * Floats that a light takes in a shader: a vec4 each of colour, position and direction, as in jME. The last four are its
 * id, whether it is physical, and if so the cosines of its inner and outer cone.
 */
export const LIGHT_SIZE = 16;

/** What a light has in the w of its colour. Shaders never see an ambient one, for those are summed. */
export const LightType = { Directional: 0, Point: 1, Spot: 2, Probe: 3, Ambient: 4 } as const;

/** Writes a light as shaders read it, and returns its type. */
export function packLight(light: Light, out: Float32Array): number {
  const { color } = light;
  for (let i = 0; i < LIGHT_SIZE; i++) out[i] = i < 3 ? color[i] : 0;
  out[12] = light.id;
  if (light instanceof PointLight) {
    out[3] = LightType.Point;
    packPosition(out, light.position, light.radius);
    out[13] = Number(light.physical);
  } else if (light instanceof SpotLight) {
    out[3] = LightType.Spot;
    packSpot(out, light);
  } else if (light instanceof DirectionalLight) {
    out[3] = LightType.Directional;
    packDirection(out, 4, light.direction);
    out[7] = -1;
  } else if (light instanceof LightProbe) {
    out[3] = LightType.Probe;
    packProbe(out, light);
  } else if (light.packArea) {
    out[3] = LightType.Spot;
    light.packArea(out);
  } else {
    out[3] = LightType.Ambient;
  }
  return out[3];
}

/** Writes the position of a packed light again, measured from `origin` before it is rounded to floats. */
export function packFromOrigin(light: Light, type: number, origin: ReadonlyVec3, out: Float32Array): void {
  if (type === LightType.Directional || type === LightType.Ambient) return;
  for (let i = 0; i < 3; i++) out[4 + i] = (light as PointLight).position[i] - origin[i];
}

function packProbe(out: Float32Array, { position, radius, extents, rotation, mapId }: LightProbe): void {
  out.set(position, 4);
  out[7] = radius === Infinity ? 0 : radius;
  out.set(extents, 8);
  out[12] = mapId;
  // The rotation takes the four floats that are left. One of no length turns nothing.
  const length = Math.sqrt(quat.squaredLength(rotation)) || 1;
  out[11] = rotation[3] / length;
  for (let i = 0; i < 3; i++) out[13 + i] = rotation[i] / length;
}

function packSpot(out: Float32Array, light: SpotLight): void {
  packPosition(out, light.position, light.spotRange);
  packDirection(out, 8, light.direction);
  // One float holds both cosines. Shaders divide by their difference, so the inner one stays the greater.
  const outer = Math.min(Math.cos(light.spotOuterAngle), 0.999);
  const inner = Math.max(Math.floor(1000 * Math.cos(light.spotInnerAngle)), Math.ceil(1000 * outer + 0.5));
  out[11] = inner + outer;
  out[13] = Number(light.physical);
  out[15] = Math.cos(light.spotOuterAngle);
  out[14] = Math.max(Math.cos(light.spotInnerAngle), out[15] + 1e-5);
}

function packPosition(out: Float32Array, position: ReadonlyVec3, reach: number): void {
  for (let i = 0; i < 3; i++) out[4 + i] = position[i];
  out[7] = reach && 1 / reach;
}

/** Normalises again, for the vector may have been edited in place. */
function packDirection(out: Float32Array, at: number, direction: ReadonlyVec3): void {
  const length = Math.sqrt(vec3.squaredLength(direction)) || 1;
  for (let i = 0; i < 3; i++) out[at + i] = direction[i] / length;
}
