import { InvalidArgumentError, Plane, Spatial } from '@engine/core';

export function checkScene(what: string, scene: Spatial | null): Spatial | null {
  if (scene === null || scene instanceof Spatial) return scene;
  throw new InvalidArgumentError(`${what} must be a Spatial or null, not ${scene}.`);
}

/** Returns a copy. */
export function checkPlane(what: string, plane: Plane): Plane {
  if (plane instanceof Plane) return plane.clone();
  throw new InvalidArgumentError(`${what} must be a Plane, not ${plane}.`);
}
