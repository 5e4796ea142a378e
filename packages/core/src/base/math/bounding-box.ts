import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../errors.js';
import { BoundingVolume, type Intersectable, isNear, scaleSize } from './bounding-volume.js';
import { checkSize } from './checks.js';

/** An axis-aligned box. */
export class BoundingBox extends BoundingVolume {
  readonly type = 'Box';
  /** Half the size along each axis: zero or more, and possibly infinite. */
  readonly extents: vec3 = [0, 0, 0];

  constructor(center?: ReadonlyVec3, extents?: ReadonlyVec3) {
    super(center);
    if (extents === undefined) return;
    for (let axis = 0; axis < 3; axis++) checkSize('An extent of a bounding box', extents[axis]);
    vec3.copy(this.extents, extents);
  }

  get volume(): number {
    const { extents } = this;
    // A flat box encloses nothing, even if it is infinitely wide.
    return 8 * extents[0] * extents[1] * extents[2] || 0;
  }

  getMin(out: vec3 = [0, 0, 0]): vec3 {
    return vec3.subtract(out, this.center, this.extents);
  }

  getMax(out: vec3 = [0, 0, 0]): vec3 {
    return vec3.add(out, this.center, this.extents);
  }

  /** An axis with one infinite end becomes infinite at both, because the box is stored around its centre. */
  setMinMax(min: ReadonlyVec3, max: ReadonlyVec3): this {
    if (!(min[0] <= max[0] && min[1] <= max[1] && min[2] <= max[2])) {
      throw new InvalidArgumentError(`The minimum of a bounding box, [${min}], must not exceed its maximum, [${max}].`);
    }
    for (let axis = 0; axis < 3; axis++) this.#span(axis, min[axis], max[axis]);
    return this;
  }

  computeFromPoints(points: ArrayLike<number>): this {
    if (points.length % 3 !== 0) {
      throw new InvalidArgumentError(`Points take three numbers each, but ${points.length} numbers were given.`);
    }
    extremes.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let at = 0; at < points.length; at += RUN) includePoints(points, at, Math.min(at + RUN, points.length));
    if (extremes[0] > extremes[3]) extremes.fill(0);
    for (let axis = 0; axis < 3; axis++) this.#span(axis, extremes[axis], extremes[axis + 3]);
    return this;
  }

  transform(matrix: ReadonlyMat4, out?: BoundingVolume): BoundingBox {
    const box = out instanceof BoundingBox ? out : new BoundingBox();
    vec3.transformMat4(box.center, this.center, matrix);
    vec3.set(
      box.extents,
      this.extentAlong(matrix[0], matrix[4], matrix[8]),
      this.extentAlong(matrix[1], matrix[5], matrix[9]),
      this.extentAlong(matrix[2], matrix[6], matrix[10]),
    );
    return box;
  }

  mergeLocal(other: BoundingVolume | null | undefined): this {
    if (!other) return this;
    const { center, extents } = this;
    for (let axis = 0; axis < 3; axis++) {
      const reach = other.extentAlong(+(axis === 0), +(axis === 1), +(axis === 2));
      this.#span(
        axis,
        Math.min(center[axis] - extents[axis], other.center[axis] - reach),
        Math.max(center[axis] + extents[axis], other.center[axis] + reach),
      );
    }
    return this;
  }

  clone(out?: BoundingVolume): BoundingBox {
    const box = out instanceof BoundingBox ? out : new BoundingBox();
    vec3.copy(box.center, this.center);
    vec3.copy(box.extents, this.extents);
    return box;
  }

  isSimilar(other: BoundingVolume | null | undefined, epsilon: number): boolean {
    if (!(other instanceof BoundingBox)) return false;
    for (let axis = 0; axis < 3; axis++) {
      if (!isNear(this.center[axis], other.center[axis], epsilon)) return false;
      if (!isNear(this.extents[axis], other.extents[axis], epsilon)) return false;
    }
    return true;
  }

  contains(point: ReadonlyVec3): boolean {
    return this.#gap(0, point) < 0 && this.#gap(1, point) < 0 && this.#gap(2, point) < 0;
  }

  distanceToEdge(point: ReadonlyVec3): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += Math.max(this.#gap(axis, point), 0) ** 2;
    return Math.sqrt(squared);
  }

  intersects(other: Intersectable | ReadonlyVec3): boolean {
    return 'length' in other ? this.distanceToEdge(other) === 0 : other.intersectsBoundingBox(this);
  }

  intersectsBoundingBox({ center, extents }: BoundingBox): boolean {
    return (
      this.#gap(0, center) <= extents[0] && this.#gap(1, center) <= extents[1] && this.#gap(2, center) <= extents[2]
    );
  }

  extentAlong(x: number, y: number, z: number): number {
    const { extents } = this;
    return scaleSize(x, extents[0]) + scaleSize(y, extents[1]) + scaleSize(z, extents[2]);
  }

  override toString(): string {
    return `BoundingBox(center [${this.center}], extents [${this.extents}])`;
  }

  /** How far outside the box the point is on one axis; negative inside. */
  #gap(axis: number, point: ReadonlyVec3): number {
    return Math.abs(point[axis] - this.center[axis]) - this.extents[axis];
  }

  #span(axis: number, min: number, max: number): void {
    const bounded = Number.isFinite(max - min);
    this.center[axis] = bounded ? (min + max) / 2 : 0;
    this.extents[axis] = bounded ? (max - min) / 2 : Infinity;
  }
}

/** The least x, y and z so far, then the greatest. */
const extremes = /* @__PURE__ */ new Float64Array(6);
/**
 * Numbers in one call of `includePoints`. JavaScript engines optimise a loop that is entered often better than one long
 * loop.
 */
const RUN = 3072;

function includePoints(points: ArrayLike<number>, start: number, end: number): void {
  let minX = extremes[0];
  let minY = extremes[1];
  let minZ = extremes[2];
  let maxX = extremes[3];
  let maxY = extremes[4];
  let maxZ = extremes[5];
  for (let i = start; i < end; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    if (!Number.isFinite(x + y + z)) continue;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  extremes[0] = minX;
  extremes[1] = minY;
  extremes[2] = minZ;
  extremes[3] = maxX;
  extremes[4] = maxY;
  extremes[5] = maxZ;
}
