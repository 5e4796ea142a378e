import { vec3 } from 'gl-matrix';
import { BoundingBox } from '../math/bounding-box.js';
import { BoundingVolume } from '../math/bounding-volume.js';
import { Ray } from '../math/ray.js';
import { Triangle } from '../math/triangle.js';
import { Mesh } from '../mesh/mesh.js';
import { Geometry } from '../scene/geometry.js';
import { Node } from '../scene/node.js';
import { Spatial } from '../scene/spatial.js';
import { collideMesh } from './collide-mesh.js';
import { collideTriangle, collideVolume, type Probe } from './collide-shapes.js';
import type { Collidable, CollisionResults } from './collision-results.js';
import { UnsupportedCollisionError } from './errors.js';

/** World bounds are rounded to single precision, so they are widened by this share before anything is ruled out. */
const ROUNDING = 1e-6;
const widened = /* @__PURE__ */ new BoundingBox();

/** Adds the collisions between two things to `results`. */
export function collideWith(first: Collidable, second: Collidable, results: CollisionResults): void {
  // Distances are measured from the probe: the ray if there is one, otherwise a volume, the second for choice.
  const swap = first instanceof Ray || !isProbe(second);
  const probe = swap ? first : second;
  const target = swap ? second : first;
  if (!isProbe(probe)) throw unsupported(first, second);
  // Its fields may have been edited in place.
  if (probe instanceof Ray) probe.set(probe.origin, probe.direction, probe.limit);

  if (target instanceof Spatial) collideScene(target, probe, results);
  else if (target instanceof Mesh) collideMesh(target, null, probe, results);
  else if (target instanceof BoundingVolume) collideVolume(target, probe, results);
  else if (target instanceof Triangle) collideTriangle(target, probe, results);
  else throw unsupported(first, second);
}

function collideScene(root: Spatial, probe: Probe, results: CollisionResults): void {
  const pending = [root];
  for (let spatial = pending.pop(); spatial; spatial = pending.pop()) {
    if (results.filter && !results.filter(spatial)) continue;
    if (!mayReach(probe, spatial.worldBound, results.cutoff)) continue;
    if (spatial instanceof Node) {
      const { children } = spatial;
      for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    } else if (spatial instanceof Geometry && spatial.mesh) {
      collideMesh(spatial.mesh, spatial, probe, results);
    }
  }
}

function mayReach(probe: Probe, bound: BoundingVolume | null, cutoff: number): boolean {
  if (!bound) return false;
  vec3.copy(widened.center, bound.center);
  widened.extents[0] = widened.extents[1] = widened.extents[2] = 0;
  const { center, extents } = widened.mergeLocal(bound);
  for (let axis = 0; axis < 3; axis++) extents[axis] += ROUNDING * (extents[axis] + Math.abs(center[axis]));
  return probe instanceof Ray ? (probe.distanceToVolume(widened) ?? Infinity) < cutoff : widened.intersects(probe);
}

function isProbe(value: Collidable): value is Probe {
  return value instanceof Ray || value instanceof BoundingVolume;
}

function unsupported(first: unknown, second: unknown): UnsupportedCollisionError {
  const [a, b] = [first, second].map((value) => value?.constructor?.name ?? String(value));
  return new UnsupportedCollisionError(
    `Cannot collide ${a} with ${b}. One must be a ray or a bounding volume, such as a spatial's worldBound, and the ` +
      'other a volume, a triangle, a mesh or a spatial.',
  );
}
