import { AmbientLight, DirectionalLight, type Light, LightProbe } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { WaterValues } from './water-block.js';

/** Sums the light that enters water with this normal, for the parts of the shader that do not loop over lights. */
export function describeDaylight(lights: readonly Light[], up: ReadonlyVec3): WaterValues {
  const total: vec3 = [0, 0, 0];
  let toSun: ReadonlyVec3 = [0, 1, 0];
  let sunlight = 0;
  let skyShines = 0;
  for (const light of lights) {
    if (!light.enabled) continue;
    const color = light.color as ReadonlyVec3;
    if (light instanceof LightProbe) skyShines = Math.max(skyShines, color[1]);
    if (light instanceof AmbientLight) vec3.add(total, total, color);
    if (!(light instanceof DirectionalLight)) continue;
    const height = Math.max(-vec3.dot(light.direction, up), 0);
    vec3.scaleAndAdd(total, total, color, height);
    if (height * color[1] <= sunlight) continue;
    sunlight = height * color[1];
    toSun = [-light.direction[0], height, -light.direction[2]];
  }
  return {
    daylight: [...total, skyShines],
    sun: [...toSun, sunlight && sunlight / (total[1] + 0.2 * skyShines)],
  };
}
