import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { BoundingBox } from './bounding-box.js';
import type { BoundingSphere } from './bounding-sphere.js';
import type { BoundingVolume, Intersectable } from './bounding-volume.js';
import type { CollisionGatherer, CollisionSubject } from './collision-gatherer.js';
import { closestOnTriangle, pointOfTriangleInBox, triangleCross, triangleWeights } from './triangle-math.js';

const scratch: vec3 = [0, 0, 0];

/** Three corners, which run counter-clockwise when seen from the front. */
export class Triangle implements Intersectable {
  readonly a: vec3;
  readonly b: vec3;
  readonly c: vec3;

  /** The corners are copied. */
  constructor(a: ReadonlyVec3 = [0, 0, 0], b: ReadonlyVec3 = [0, 0, 0], c: ReadonlyVec3 = [0, 0, 0]) {
    this.a = [a[0], a[1], a[2]];
    this.b = [b[0], b[1], b[2]];
    this.c = [c[0], c[1], c[2]];
  }

  set(a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): this {
    vec3.copy(this.a, a);
    vec3.copy(this.b, b);
    vec3.copy(this.c, c);
    return this;
  }

  get area(): number {
    return vec3.length(triangleCross(scratch, this.a, this.b, this.c)) / 2;
  }

  /** The unit normal of the front face; zero if the triangle has no area. */
  getNormal(out: vec3 = [0, 0, 0]): vec3 {
    return vec3.normalize(out, triangleCross(out, this.a, this.b, this.c));
  }

  getCenter(out: vec3 = [0, 0, 0]): vec3 {
    return vec3.scale(out, vec3.add(scratch, vec3.add(scratch, this.a, this.b), this.c), 1 / 3);
  }

  /** The weights of `a`, `b` and `c` that give the point's projection onto the plane; NaN if there is no area. */
  getBarycentric(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return triangleWeights(out, point, this.a, this.b, this.c);
  }

  getClosestPoint(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return closestOnTriangle(out, point, this.a, this.b, this.c);
  }

  intersectsBoundingBox(box: BoundingBox): boolean {
    return pointOfTriangleInBox(scratch, box, this.a, this.b, this.c);
  }

  intersectsSphere(sphere: BoundingSphere): boolean {
    return findContact(this, sphere, scratch);
  }

  /** Adds the collisions with `other` to `results`, and returns how many there were. */
  collideWith(other: CollisionSubject, results: CollisionGatherer): number {
    return results.gather(this, other);
  }

  clone(): Triangle {
    return new Triangle(this.a, this.b, this.c);
  }
}

/** Whether the volume touches the triangle; if so, `out` gets a point of both, near the volume's centre. */
export function findContact(triangle: Triangle, volume: BoundingVolume, out: vec3): boolean {
  if (volume.intersects(triangle.getClosestPoint(volume.center, out))) return true;
  // The point nearest to a box's centre can be outside while the triangle still cuts a corner.
  return volume instanceof BoundingBox && pointOfTriangleInBox(out, volume, triangle.a, triangle.b, triangle.c);
}
