import { InvalidArgumentError } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkVector, checkWord } from '../checks.js';
import { checkNumber } from '../errors.js';
import { PathSegment } from './path-segment.js';

/** Settings for a `MotionPath`. */
export interface MotionPathOptions {
  /** Joins the last point to the first. */
  readonly cycle?: boolean;
  /** `CatmullRom`, the default, is smooth. It is the centripetal kind, which neither loops nor swings wide. */
  readonly splineType?: 'CatmullRom' | 'Linear';
}

/** A line through some points, measured by distance along it. It never changes, so events can share it. */
export class MotionPath {
  readonly points: readonly ReadonlyVec3[];
  readonly cycle: boolean;
  readonly length: number;
  /** For each point, how far along the path it is. */
  readonly distances: readonly number[];
  readonly #segments: PathSegment[] = [];
  /** The distance at which each segment starts. */
  readonly #starts: number[] = [];

  constructor(points: readonly ReadonlyVec3[], { cycle = false, splineType = 'CatmullRom' }: MotionPathOptions = {}) {
    if (!Array.isArray(points) || points.length === 0) {
      throw new InvalidArgumentError('A MotionPath needs an array of at least one point, such as [[0, 0, 0]].');
    }
    checkWord(splineType, ['CatmullRom', 'Linear'], 'A spline type');
    this.points = Array.from(points, (point, i) => checkVector(point, `Point ${i} of a MotionPath`));
    this.cycle = cycle;

    const isNew = this.points.map((point, i) => i === 0 || vec3.distance(point, this.points[i - 1]) > 0);
    const knots = this.points.filter((_, i) => isNew[i]);
    if (cycle && knots.length > 1 && vec3.distance(knots[0], knots[knots.length - 1]) === 0) knots.pop();
    const count = cycle && knots.length > 1 ? knots.length : knots.length - 1;
    const at = (i: number): ReadonlyVec3 | undefined => knots[cycle ? (i + knots.length) % knots.length : i];
    let length = 0;
    for (let i = 0; i < count; i++) {
      const [before, after] = splineType === 'Linear' ? [] : [at(i - 1), at(i + 2)];
      this.#segments.push(new PathSegment(before, knots[i], at(i + 1) as ReadonlyVec3, after));
      this.#starts.push(length);
      length += this.#segments[i].length;
    }
    this.length = checkNumber(length, 'The length of a MotionPath');
    let knot = -1;
    this.distances = isNew.map((advances) => this.#starts[advances ? ++knot : knot] ?? length);
  }

  /** Beyond its ends, a cycle goes round and any other path stops. */
  getPoint(distance: number, out: vec3 = [0, 0, 0]): vec3 {
    const along = this.#confine(distance);
    const i = this.#segmentAt(along);
    if (along === this.length) return vec3.copy(out, this.points[this.cycle ? 0 : this.points.length - 1]);
    return this.#segments[i].getPoint(along - this.#starts[i], out);
  }

  /** The unit tangent at a distance along the path. For a path of zero length it is +z. */
  getDirection(distance: number, out: vec3 = [0, 0, 0]): vec3 {
    const along = this.#confine(distance);
    const i = this.#segmentAt(along);
    return this.#segments[i]?.getDirection(along - this.#starts[i], out) ?? vec3.set(out, 0, 0, 1);
  }

  #confine(distance: number): number {
    const { length } = this;
    checkNumber(distance, 'A distance along a path');
    if (this.cycle && length > 0 && (distance < 0 || distance > length)) return ((distance % length) + length) % length;
    return Math.min(Math.max(distance, 0), length);
  }

  #segmentAt(distance: number): number {
    let low = 0;
    for (let high = this.#starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= distance) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
