import type { BoundingBox } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** Particles that were born at about the same time, and a sphere that bounds them. */
interface Cohort {
  count: number;
  /** Seconds since its first birth, and until its last death. */
  age: number;
  left: number;
  readonly center: vec3;
  radius: number;
  /** An upper bound on their speed. */
  speed: number;
}

/** Births within this share of a life are one cohort, so the work is the same for any number of particles or frames. */
const COHORT_SPAN = 1 / 16;
const MAX_COHORTS = 64;
const min: vec3 = [0, 0, 0];
const max: vec3 = [0, 0, 0];

/**
 * What the CPU knows of particles on the GPU, without reading them. The slots form a ring buffer, so all that may be
 * alive are in the `count` slots before `head`.
 */
export class Ring {
  readonly capacity: number;
  head = 0;
  count = 0;
  #cohorts: Cohort[] = [];

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** The oldest of those slots. */
  get first(): number {
    return (this.head - this.count + this.capacity) % this.capacity;
  }

  /** The new particles are within `radius` of `center`, and live for `life` at most. */
  add(count: number, life: number, center: ReadonlyVec3, radius: number, speed: number): void {
    const cohorts = this.#cohorts;
    let cohort = cohorts.at(-1);
    if (!cohort || (cohort.age > COHORT_SPAN * life && cohorts.length < MAX_COHORTS)) {
      cohort = { count: 0, age: 0, left: 0, center: [center[0], center[1], center[2]], radius: 0, speed: 0 };
      cohorts.push(cohort);
    }
    cohort.count += count;
    cohort.left = Math.max(cohort.left, life);
    cohort.radius = Math.max(cohort.radius, vec3.distance(cohort.center, center) + radius);
    cohort.speed = Math.max(cohort.speed, speed);
    this.head = (this.head + count) % this.capacity;
    this.count = Math.min(this.count + count, this.capacity);
  }

  /** No particle is accelerated by more than `acceleration`, or dragged to more than the speed `wind`. */
  advance(seconds: number, acceleration: number, wind: number): void {
    const cohorts = this.#cohorts;
    for (const cohort of cohorts) {
      cohort.speed = Math.max(cohort.speed, wind) + acceleration * seconds;
      if (cohort.left > 0) cohort.radius += cohort.speed * seconds;
      cohort.age += seconds;
      cohort.left -= seconds;
    }
    while (cohorts.length > 0 && cohorts[0].left <= 0) cohorts.shift();
    let born = 0;
    for (const cohort of cohorts) born += cohort.count;
    this.count = Math.min(born, this.capacity);
  }

  clear(): void {
    this.#cohorts = [];
    this.count = 0;
  }

  /** Gives `box` room for every particle, and `margin` around each. */
  enclose(box: BoundingBox, margin: number): BoundingBox {
    const start = this.count > 0 ? Infinity : 0;
    vec3.set(min, start, start, start);
    vec3.negate(max, min);
    for (const { center, radius } of this.#cohorts) {
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], center[axis] - radius - margin);
        max[axis] = Math.max(max[axis], center[axis] + radius + margin);
      }
    }
    return box.setMinMax(min, max);
  }
}
