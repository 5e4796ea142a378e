import { type ReadonlyVec3, type vec2, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../errors.js';
import { BoundingBox } from './bounding-box.js';
import type { BoundingSphere } from './bounding-sphere.js';
import type { BoundingVolume, Intersectable } from './bounding-volume.js';
import { checkFinite, checkSize } from './checks.js';
import type { CollisionGatherer, CollisionSubject } from './collision-gatherer.js';
import type { Plane } from './plane.js';
import { ShearedRay } from './ray-triangle.js';
import type { Triangle } from './triangle.js';

const offset: vec3 = [0, 0, 0];
const span: vec2 = [0, 0];
const corners: number[] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const sheared = /* @__PURE__ */ new ShearedRay();

/** A half-line, or a segment once it has a `limit`. */
export class Ray implements Intersectable {
  readonly origin: vec3 = [0, 0, 0];
  /** A unit vector. */
  readonly direction: vec3 = [0, 0, -1];
  /** The ray's length. */
  limit = Infinity;

  constructor(origin: ReadonlyVec3 = [0, 0, 0], direction: ReadonlyVec3 = [0, 0, -1], limit = Infinity) {
    this.set(origin, direction, limit);
  }

  /** The direction may have any length but zero. */
  set(origin: ReadonlyVec3, direction: ReadonlyVec3, limit = Infinity): this {
    checkFinite("A ray's origin", origin, 3);
    checkFinite("A ray's direction", direction, 3);
    checkSize("A ray's limit", limit);
    const length = vec3.length(direction);
    if (length === 0) throw new InvalidArgumentError("A ray's direction must not be zero.");
    vec3.copy(this.origin, origin);
    // Normalising a unit vector again would change its last digits, and a copy of a ray must hit what it does.
    vec3.scale(this.direction, direction, Math.abs(length - 1) < 1e-14 ? 1 : 1 / length);
    this.limit = limit;
    return this;
  }

  /** The point at a distance along the ray. */
  getPoint(distance: number, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.scaleAndAdd(out, this.origin, this.direction, distance);
  }

  /** The squared distance from a point to the nearest point of the ray. */
  distanceSquared(point: ReadonlyVec3): number {
    const along = vec3.dot(vec3.subtract(offset, point, this.origin), this.direction);
    return vec3.squaredDistance(point, this.getPoint(Math.min(Math.max(along, 0), this.limit), offset));
  }

  /** How far along the ray it meets the plane, or null if it does not. */
  distanceToPlane(plane: Plane): number | null {
    const height = plane.pseudoDistance(this.origin);
    return this.#reached(height === 0 ? 0 : -height / vec3.dot(plane.normal, this.direction));
  }

  /** How far along the ray it meets either face of the triangle, or null if it does not. */
  distanceToTriangle({ a, b, c }: Triangle): number | null {
    for (let axis = 0; axis < 3; axis++) {
      corners[axis] = a[axis];
      corners[3 + axis] = b[axis];
      corners[6 + axis] = c[axis];
    }
    return this.#reached(sheared.set(this.origin, this.direction).distanceTo(corners, 0, 3, 6));
  }

  /** How far along the ray it enters the volume, zero if it starts inside, or null if it misses. */
  distanceToVolume(volume: BoundingVolume): number | null {
    return crossVolume(this, volume, span) && span[1] >= 0 ? this.#reached(Math.max(span[0], 0)) : null;
  }

  intersectsBoundingBox(box: BoundingBox): boolean {
    return this.distanceToVolume(box) !== null;
  }

  intersectsSphere(sphere: BoundingSphere): boolean {
    return this.distanceToVolume(sphere) !== null;
  }

  /** Adds the collisions with `other` to `results`, and returns how many there were. */
  collideWith(other: CollisionSubject, results: CollisionGatherer): number {
    return results.gather(other, this);
  }

  clone(): Ray {
    return new Ray(this.origin, this.direction, this.limit);
  }

  #reached(distance: number): number | null {
    return distance >= 0 && distance <= this.limit && distance < Infinity ? Math.abs(distance) : null;
  }
}

/** Whether the ray's whole line meets the volume; if so, `out` gets where it enters and where it leaves. */
export function crossVolume(ray: Ray, volume: BoundingVolume, out: vec2): boolean {
  const { direction } = ray;
  vec3.subtract(offset, volume.center, ray.origin);
  if (volume instanceof BoundingBox) {
    out[0] = -Infinity;
    out[1] = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const extent = volume.extents[axis];
      if (direction[axis] === 0) {
        if (Math.abs(offset[axis]) > extent) return false;
        continue;
      }
      const reach = extent * Math.sign(direction[axis]);
      out[0] = Math.max(out[0], (offset[axis] - reach) / direction[axis]);
      out[1] = Math.min(out[1], (offset[axis] + reach) / direction[axis]);
    }
  } else {
    const middle = vec3.dot(offset, direction);
    const missSquared = vec3.squaredLength(vec3.scaleAndAdd(offset, offset, direction, -middle));
    const halfChord = Math.sqrt((volume as BoundingSphere).radius ** 2 - missSquared);
    out[0] = middle - halfChord;
    out[1] = middle + halfChord;
  }
  return out[0] <= out[1];
}
