import { BoundingBox, BoundingSphere } from '@engine/core';
import { mat4, quat, vec3 } from 'gl-matrix';

/** Seeded random numbers and shapes for property tests. */
export class Dice {
  constructor(private state: number) {}

  number(min = 0, max = 1) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0;
    return min + (mixed / 2 ** 32) * (max - min);
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number) {
    return Math.floor(this.number(0, limit));
  }

  chance(share = 0.5) {
    return this.number() < share;
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)];
  }

  point(reach = 1): vec3 {
    return [this.number(-reach, reach), this.number(-reach, reach), this.number(-reach, reach)];
  }

  direction() {
    return vec3.normalize([0, 0, 0], this.point());
  }

  rotation() {
    return quat.setAxisAngle([0, 0, 0, 1], this.direction(), this.number(0, 2 * Math.PI));
  }

  /** Uneven, and mirrored half of the time. */
  scale(): vec3 {
    return [this.number(0.3, 2) * this.pick([1, -1]), this.number(0.3, 2), this.number(0.3, 2)];
  }

  /** Two transforms in a row, which gives shear too. */
  matrix() {
    const one = () =>
      mat4.fromRotationTranslationScale(new Float64Array(16), this.rotation(), this.point(3), this.scale());
    return mat4.multiply(new Float64Array(16), one(), one());
  }

  box(reach = 3, size = 2) {
    return new BoundingBox(this.point(reach), [this.number(0, size), this.number(0, size), this.number(0, size)]);
  }

  volume(reach = 3, size = 2) {
    return this.chance() ? this.box(reach, size) : new BoundingSphere(this.point(reach), this.number(0, size));
  }

  /** A point of the volume, often on its surface or at a corner. */
  pointIn(volume: BoundingBox | BoundingSphere) {
    if (volume instanceof BoundingSphere) {
      return vec3.scaleAndAdd(
        [0, 0, 0],
        volume.center,
        this.direction(),
        volume.radius * Math.min(this.number(0, 2), 1),
      );
    }
    return [0, 1, 2].map((i) => volume.center[i] + volume.extents[i] * Math.max(-1, Math.min(this.number(-2, 2), 1)));
  }
}

export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9) {
  const near =
    actual.length === expected.length && Array.from(actual).every((x, i) => Math.abs(x - expected[i]) <= tolerance);
  if (!near) throw new Error(`[${Array.from(actual)}] is not within ${tolerance} of [${Array.from(expected)}]`);
}
