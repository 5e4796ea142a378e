import { type ReadonlyVec3, type vec2, vec3 } from 'gl-matrix';
import { BoundingBox } from '../../base/math/bounding-box.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import { crossVolume, Ray } from '../../base/math/ray.js';
import { findContact, type Triangle } from '../../base/math/triangle.js';
import type { CollisionResults } from './collision-results.js';

/** What a test is made with, and distances are measured from. */
export type Probe = Ray | BoundingVolume;

/** A ray collides where it crosses the surface, or once at its origin if it stays inside. A volume collides once. */
export function collideVolume(volume: BoundingVolume, probe: Probe, results: CollisionResults): void {
  if (!volume.intersects(probe)) return;
  const add = (distance: number, contactPoint: vec3): void => {
    const contactNormal = surfaceNormal(volume, contactPoint);
    results.addCollision({ distance, contactPoint, contactNormal, triangle: null, triangleIndex: -1, geometry: null });
  };
  if (probe instanceof Ray) {
    const span: vec2 = [0, 0];
    crossVolume(probe, volume, span);
    const crossings = [...new Set(span)].filter((at) => at >= 0 && at <= probe.limit && at < Infinity);
    for (const distance of crossings.length > 0 ? crossings : [0]) add(distance, probe.getPoint(distance));
  } else {
    // A box's nearest point to the other's centre is in both; a sphere's nearest point need not be in a box.
    const byProbe = probe instanceof BoundingBox && !(volume instanceof BoundingBox);
    const point = byProbe ? nearestPoint(probe, volume.center) : nearestPoint(volume, probe.center);
    add(probe.distanceTo(point), point);
  }
}

export function collideTriangle(triangle: Triangle, probe: Probe, results: CollisionResults): void {
  const contactPoint: vec3 = [0, 0, 0];
  const distance = touchTriangle(triangle, probe, contactPoint);
  if (distance === null || !(triangle.area > 0)) return;
  const contactNormal = triangle.getNormal();
  results.addCollision({
    distance,
    contactPoint,
    contactNormal,
    triangle: triangle.clone(),
    triangleIndex: -1,
    geometry: null,
  });
}

/** The distance to the contact, which is stored in `point`, or null if there is none. */
export function touchTriangle(triangle: Triangle, probe: Probe, point: vec3): number | null {
  if (!(probe instanceof Ray)) return findContact(triangle, probe, point) ? probe.distanceTo(point) : null;
  const distance = probe.distanceToTriangle(triangle);
  if (distance !== null) probe.getPoint(distance, point);
  return distance;
}

function nearestPoint(volume: BoundingVolume, point: ReadonlyVec3): vec3 {
  const out: vec3 = [0, 0, 0];
  if (volume instanceof BoundingBox) return vec3.min(out, vec3.max(out, point, volume.getMin()), volume.getMax());
  const gap = volume.distanceToEdge(point);
  return vec3.lerp(out, point, volume.center, gap && gap / volume.distanceTo(point));
}

/** The outward normal of the part of the surface that is nearest to a point on or in the volume. */
function surfaceNormal(volume: BoundingVolume, point: ReadonlyVec3): vec3 {
  const offset = vec3.subtract([0, 0, 0], point, volume.center);
  if (!(volume instanceof BoundingBox)) return vec3.length(offset) > 0 ? vec3.normalize(offset, offset) : [0, 1, 0];
  const depths = [0, 1, 2].map((axis) => volume.extents[axis] - Math.abs(offset[axis]));
  const axis = Math.max(depths.indexOf(Math.min(...depths)), 0);
  const normal: vec3 = [0, 0, 0];
  normal[axis] = offset[axis] < 0 ? -1 : 1;
  return normal;
}
