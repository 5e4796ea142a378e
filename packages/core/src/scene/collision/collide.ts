import { BoundingBox } from '../../base/math/bounding-box.js';
import { BoundingVolume } from '../../base/math/bounding-volume.js';
import { Ray } from '../../base/math/ray.js';
import { Triangle } from '../../base/math/triangle.js';
import { Mesh } from '../../data/mesh/mesh.js';
import { Geometry } from '../spatial/geometry.js';
import { Spatial } from '../spatial/spatial.js';
import { transforms } from '../spatial/transform-store.js';
import { linksOf } from '../spatial/transformable.js';
import { collideMesh } from './collide-mesh.js';
import { collideTriangle, collideVolume, type Probe } from './collide-shapes.js';
import type { Collidable, CollisionResults } from './collision-results.js';
import { cutoffOf } from './cutoff.js';
import { UnsupportedCollisionError } from './errors.js';

/** The share by which a box is widened, so that rounding never rules out a triangle that lies in its surface. */
const ROUNDING = 1e-9;
const worldBox = /* @__PURE__ */ new BoundingBox();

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

/** Only geometries are ruled out by their bounds: computing a node's would visit all of them anyway. */
function collideScene(root: Spatial, probe: Probe, results: CollisionResults): void {
  transforms.update();
  const pending = [root];
  for (let spatial = pending.pop(); spatial; spatial = pending.pop()) {
    if (spatial instanceof Geometry && (linksOf(spatial).standIn || spatial.mesh.disposed)) continue;
    if (results.filter && !results.filter(spatial)) continue;
    const { children } = spatial;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    if (spatial instanceof Geometry && mayReach(probe, spatial, cutoffOf(results))) {
      collideMesh(spatial.deformer?.mesh ?? spatial.mesh, spatial, probe, results);
    }
  }
}

function mayReach(probe: Probe, geometry: Geometry, cutoff: number): boolean {
  const bound = geometry.getWorldBound(worldBox);
  if (bound === worldBox) {
    const { center, extents } = worldBox;
    for (let axis = 0; axis < 3; axis++) extents[axis] += ROUNDING * (extents[axis] + Math.abs(center[axis]));
  }
  return probe instanceof Ray ? (probe.distanceToVolume(bound) ?? Infinity) < cutoff : bound.intersects(probe);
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
