import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { BoundingBox } from './bounding-box.js';
import { BoundingVolume, type Intersectable, isNear, scaleSize } from './bounding-volume.js';
import { checkSize } from './checks.js';

/** A bounding volume given by a centre and a radius. */
export class BoundingSphere extends BoundingVolume {
  readonly type = 'Sphere';
  /** Zero or more, and possibly infinite. */
  radius: number;

  constructor(center?: ReadonlyVec3, radius = 0) {
    super(center);
    checkSize('The radius of a bounding sphere', radius);
    this.radius = radius;
  }

  get volume(): number {
    return (4 / 3) * Math.PI * this.radius ** 3;
  }

  /** Centres the sphere on the points' box, which is quick and close to the smallest sphere for most models. */
  computeFromPoints(points: ArrayLike<number>): this {
    const center = vec3.copy(this.center, new BoundingBox().computeFromPoints(points).center);
    let farthest = 0;
    for (let i = 0; i < points.length; i += 3) {
      const x = points[i] - center[0];
      const y = points[i + 1] - center[1];
      const z = points[i + 2] - center[2];
      const squared = x * x + y * y + z * z;
      if (squared > farthest && squared < Infinity) farthest = squared;
    }
    this.radius = Math.sqrt(farthest);
    return this;
  }

  transform(matrix: ReadonlyMat4, out?: BoundingVolume): BoundingSphere {
    const sphere = out instanceof BoundingSphere ? out : new BoundingSphere();
    vec3.transformMat4(sphere.center, this.center, matrix);
    sphere.radius = scaleSize(largestStretch(matrix), this.radius);
    return sphere;
  }

  mergeLocal(other: BoundingVolume | null | undefined): this {
    if (!other) return this;
    const radius = other instanceof BoundingBox ? vec3.length(other.extents) : other.extentAlong(1, 0, 0);
    const distance = this.distanceTo(other.center);
    if (distance + radius <= this.radius) return this;
    if (distance + this.radius <= radius) {
      vec3.copy(this.center, other.center);
      this.radius = radius;
      return this;
    }
    const merged = (this.radius + distance + radius) / 2;
    vec3.lerp(this.center, this.center, other.center, (merged - this.radius) / distance);
    this.radius = merged;
    return this;
  }

  clone(out?: BoundingVolume): BoundingSphere {
    const sphere = out instanceof BoundingSphere ? out : new BoundingSphere();
    vec3.copy(sphere.center, this.center);
    sphere.radius = this.radius;
    return sphere;
  }

  isSimilar(other: BoundingVolume | null | undefined, epsilon: number): boolean {
    if (!(other instanceof BoundingSphere)) return false;
    for (let axis = 0; axis < 3; axis++) if (!isNear(this.center[axis], other.center[axis], epsilon)) return false;
    return isNear(this.radius, other.radius, epsilon);
  }

  contains(point: ReadonlyVec3): boolean {
    return this.distanceTo(point) < this.radius;
  }

  distanceToEdge(point: ReadonlyVec3): number {
    return Math.max(this.distanceTo(point) - this.radius, 0);
  }

  intersects(other: Intersectable | ReadonlyVec3): boolean {
    return 'length' in other ? this.distanceToEdge(other) === 0 : other.intersectsSphere(this);
  }

  intersectsBoundingBox(box: BoundingBox): boolean {
    return box.intersectsSphere(this);
  }

  extentAlong(_x: number, _y: number, _z: number): number {
    return this.radius;
  }

  override toString(): string {
    return `BoundingSphere(center [${this.center}], radius ${this.radius})`;
  }
}

/**
 * An upper limit on how much the matrix lengthens any vector, exact when its axes are at right angles. The longest
 * axis alone falls short under shear, which a rotated child of a stretched parent has.
 */
function largestStretch(m: ReadonlyMat4): number {
  const xy = Math.abs(dotColumns(m, 0, 4));
  const xz = Math.abs(dotColumns(m, 0, 8));
  const yz = Math.abs(dotColumns(m, 4, 8));
  return Math.sqrt(
    Math.max(dotColumns(m, 0, 0) + xy + xz, dotColumns(m, 4, 4) + xy + yz, dotColumns(m, 8, 8) + xz + yz),
  );
}

function dotColumns(m: ReadonlyMat4, a: number, b: number): number {
  return m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
}
