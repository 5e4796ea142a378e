import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { BoundingBox } from './bounding-box.js';
import type { BoundingSphere } from './bounding-sphere.js';
import { checkFinite } from './checks.js';
import type { CollisionGatherer, CollisionSubject } from './collision-gatherer.js';
import type { Plane } from './plane.js';
import { type PlaneSide, sideAt } from './plane-side.js';

/**
 * A shape that can be tested against both kinds of volume: a volume, a `Ray` or a `Triangle`. Each shape carries its
 * own tests, so a page downloads only those of the shapes that it uses.
 */
export interface Intersectable {
  intersectsBoundingBox(box: BoundingBox): boolean;
  intersectsSphere(sphere: BoundingSphere): boolean;
}

/** A simple shape that encloses a complicated one. Its size may be infinite; its centre is always finite. */
export abstract class BoundingVolume implements Intersectable {
  abstract readonly type: 'Box' | 'Sphere';
  readonly center: vec3 = [0, 0, 0];

  protected constructor(center?: ReadonlyVec3) {
    if (center === undefined) return;
    checkFinite('The centre of a bounding volume', center, 3);
    vec3.copy(this.center, center);
  }

  /** The space enclosed, in cubic units. */
  abstract get volume(): number;

  /** Fits the volume around packed x, y, z coordinates. Points that are not finite are skipped. */
  abstract computeFromPoints(points: ArrayLike<number>): this;

  /** A volume that encloses this one after an affine transform. `out` is used if it is of the same type. */
  abstract transform(matrix: ReadonlyMat4, out?: BoundingVolume): BoundingVolume;

  /** Grows this volume to enclose `other` too. */
  abstract mergeLocal(other: BoundingVolume | null | undefined): this;

  /** A copy, stored in `out` if that is of the same type. */
  abstract clone(out?: BoundingVolume): BoundingVolume;

  /** Whether `other` is of the same type and no component differs by more than `epsilon`. */
  abstract isSimilar(other: BoundingVolume | null | undefined, epsilon: number): boolean;

  /** Whether the point is strictly inside. `intersects` accepts the surface too. */
  abstract contains(point: ReadonlyVec3): boolean;

  /** The distance from the point to the volume: zero on or inside it. */
  abstract distanceToEdge(point: ReadonlyVec3): number;

  /** Whether the shape or point touches this volume or lies inside it. */
  abstract intersects(other: Intersectable | ReadonlyVec3): boolean;
  abstract intersectsBoundingBox(box: BoundingBox): boolean;

  /** How far the volume extends from its centre along a unit vector. */
  abstract extentAlong(x: number, y: number, z: number): number;

  intersectsSphere(sphere: BoundingSphere): boolean {
    return this.distanceToEdge(sphere.center) <= sphere.radius;
  }

  /** A new volume of this type that encloses both. */
  merge(other: BoundingVolume | null | undefined): this {
    return (this.clone() as this).mergeLocal(other);
  }

  equals(other: BoundingVolume | null | undefined): boolean {
    return this.isSimilar(other, 0);
  }

  /** The distance from the point to the centre. */
  distanceTo(point: ReadonlyVec3): number {
    return vec3.distance(this.center, point);
  }

  whichSide(plane: Plane): PlaneSide {
    const { normal } = plane;
    return sideAt(plane.pseudoDistance(this.center), this.extentAlong(normal[0], normal[1], normal[2]));
  }

  /** Adds the collisions with `other` to `results`, and returns how many there were. */
  collideWith(other: CollisionSubject, results: CollisionGatherer): number {
    return results.gather(this, other);
  }
}

/** `|factor| * size`, except that 0 times an infinite size gives 0 and not NaN. */
export function scaleSize(factor: number, size: number): number {
  return factor === 0 ? 0 : Math.abs(factor) * size;
}

/** Equal infinities are near each other, although their difference is NaN. */
export function isNear(a: number, b: number, epsilon: number): boolean {
  return a === b || Math.abs(a - b) <= epsilon;
}
