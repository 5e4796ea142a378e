import { BoundingBox } from '../../base/math/bounding-box.js';
import { BoundingVolume } from '../../base/math/bounding-volume.js';
import { Ray } from '../../base/math/ray.js';
import { Triangle } from '../../base/math/triangle.js';
import { Mesh } from '../../data/mesh/mesh.js';
import type { Geometry } from '../spatial/geometry.js';
import { Spatial } from '../spatial/spatial.js';
import { collideMarks, marksOfMesh } from './collide-marks.js';
import { collideMesh } from './collide-mesh.js';
import { collideTriangle, collideVolume, type Probe } from './collide-shapes.js';
import { collideSurfaces, type Surface } from './collide-surfaces.js';
import type { Collidable, CollisionResults } from './collision-results.js';
import { cutoffOf } from './cutoff.js';
import { UnsupportedCollisionError } from './errors.js';
import { geometriesOf, widen } from './geometries.js';
import { raySectionOf } from './ray-section.js';

const worldBox = /* @__PURE__ */ new BoundingBox();

/** Adds the collisions between two things to `results`. */
export function collideWith(first: Collidable, second: Collidable, results: CollisionResults): void {
  if (isSurface(first) && isSurface(second)) {
    collideSurfaces(first, second, results);
    return;
  }
  // Distances are measured from the probe: the ray if there is one, otherwise a volume, preferably the second.
  const swap = first instanceof Ray || !isProbe(second);
  const probe = swap ? first : second;
  const target = swap ? second : first;
  if (!isProbe(probe)) throw unsupported(first, second);
  // Its fields may have been edited in place.
  if (probe instanceof Ray) probe.set(probe.origin, probe.direction, probe.limit);

  if (target instanceof Spatial) collideScene(target, probe, results);
  else if (target instanceof Mesh) collideBareMesh(target, probe, results);
  else if (target instanceof BoundingVolume) collideVolume(target, probe, results);
  else if (target instanceof Triangle) collideTriangle(target, probe, results);
  else throw unsupported(first, second);
}

/** Only geometries are ruled out by their bounds: computing a node's would visit all of them anyway. */
function collideScene(root: Spatial, probe: Probe, results: CollisionResults): void {
  for (const geometry of geometriesOf(root, results)) {
    const marks = probe instanceof Ray && (geometry.getRayMarks?.() ?? marksOfMesh(geometry, results));
    if (!marks && !mayReach(probe, geometry, cutoffOf(results))) continue;
    const collide = (into: CollisionResults): void =>
      marks
        ? collideMarks(marks, geometry, probe, results, into)
        : collideMesh(geometry.deformer?.mesh ?? geometry.mesh, geometry, probe, into);
    const section = probe instanceof Ray && raySectionOf(geometry);
    if (section) section.castRay(geometry, probe, results, collide);
    else collide(results);
  }
}

function collideBareMesh(mesh: Mesh, probe: Probe, results: CollisionResults): void {
  const marks = probe instanceof Ray && marksOfMesh({ mesh }, results);
  if (marks) collideMarks(marks, null, probe, results, results);
  else collideMesh(mesh, null, probe, results);
}

function mayReach(probe: Probe, geometry: Geometry, cutoff: number): boolean {
  const bound = geometry.getWorldBound(worldBox);
  if (bound === worldBox) widen(worldBox);
  return probe instanceof Ray ? (probe.distanceToVolume(bound) ?? Infinity) < cutoff : bound.intersects(probe);
}

function isSurface(value: Collidable): value is Surface {
  return value instanceof Spatial || value instanceof Mesh || value instanceof Triangle;
}

function isProbe(value: Collidable): value is Probe {
  return value instanceof Ray || value instanceof BoundingVolume;
}

function unsupported(first: unknown, second: unknown): UnsupportedCollisionError {
  const [a, b] = [first, second].map((value) => value?.constructor?.name ?? String(value));
  return new UnsupportedCollisionError(
    `Cannot collide ${a} with ${b}. Each must be a spatial, a mesh, a triangle or a volume, or one of them a ray.`,
  );
}
