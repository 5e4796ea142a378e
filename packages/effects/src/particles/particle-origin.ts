import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** Floats keep a tenth of a millimetre this far out. */
const REACH = 1024;
const STEP = 64;

/**
 * Shaders get particles in world space as floats, measured from an origin that stays near their emitter. This moves it if
 * it is no longer near `place`, to a point that a float holds exactly.
 */
export function keepOriginNear(origin: vec3, place: ReadonlyVec3): void {
  if (vec3.squaredDistance(origin, place) <= REACH ** 2) return;
  for (let axis = 0; axis < 3; axis++) origin[axis] = Math.fround(Math.round(place[axis] / STEP) * STEP);
}
