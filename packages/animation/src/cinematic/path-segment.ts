import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** A segment is measured in this many parts. */
const PARTS = 32;
/** Three-point Gauss-Legendre quadrature: its outer points, as a share of the interval from the middle. */
const GAUSS = 0.3872983346207417;
const velocity: vec3 = [0, 0, 0];

/** The cubic between two neighbouring points of a path. Its parameter `u` goes from 0 to 1, but not at a steady pace. */
export class PathSegment {
  readonly length: number;
  /** The point at `u` is `from + u (a + u (b + u c))`. */
  readonly #from: ReadonlyVec3;
  readonly #a: vec3 = [0, 0, 0];
  readonly #b: vec3 = [0, 0, 0];
  readonly #c: vec3 = [0, 0, 0];
  /** The distance to the start of each part, and to the end. */
  readonly #distances = new Float64Array(PARTS + 1);

  /** An end that has no neighbour heads straight for the other end. */
  constructor(before: ReadonlyVec3 | undefined, from: ReadonlyVec3, to: ReadonlyVec3, after: ReadonlyVec3 | undefined) {
    this.#from = from;
    for (let axis = 0; axis < 3; axis++) {
      const chord = to[axis] - from[axis];
      const leaving = before ? slopeAt(from, to, before, axis) : chord;
      const arriving = after ? -slopeAt(to, from, after, axis) : chord;
      this.#a[axis] = leaving;
      this.#b[axis] = 3 * chord - 2 * leaving - arriving;
      this.#c[axis] = leaving + arriving - 2 * chord;
    }
    for (let i = 0; i < PARTS; i++) {
      this.#distances[i + 1] = this.#distances[i] + this.#lengthBetween(i / PARTS, (i + 1) / PARTS);
    }
    this.length = this.#distances[PARTS];
  }

  getPoint(distance: number, out: vec3): vec3 {
    const u = this.#parameterAt(distance);
    for (let i = 0; i < 3; i++) out[i] = this.#from[i] + u * (this.#a[i] + u * (this.#b[i] + u * this.#c[i]));
    return out;
  }

  getDirection(distance: number, out: vec3): vec3 {
    // The tangent is zero where a path doubles back, so sample just inside the segment's ends.
    this.#speedAt(Math.min(Math.max(this.#parameterAt(distance), 1e-7), 1 - 1e-7));
    return vec3.normalize(out, velocity);
  }

  /** Newton's method, kept within a shrinking bracket because the derivative may fall to zero. */
  #parameterAt(distance: number): number {
    const distances = this.#distances;
    let part = 0;
    while (part < PARTS - 1 && distances[part + 1] <= distance) part++;
    const start = part / PARTS;
    const wanted = distance - distances[part];
    let [low, high] = [start, start + 1 / PARTS];
    let u = start + Math.min(wanted / (distances[part + 1] - distances[part]) || 0, 1) / PARTS;
    for (let round = 0; round < 40; round++) {
      const excess = this.#lengthBetween(start, u) - wanted;
      if (Math.abs(excess) <= 1e-12 * this.length) break;
      if (excess > 0) high = u;
      else low = u;
      const next = u - excess / this.#speedAt(u);
      u = next > low && next < high ? next : (low + high) / 2;
    }
    return u;
  }

  #lengthBetween(from: number, to: number): number {
    const middle = (from + to) / 2;
    const reach = GAUSS * (to - from);
    const sum = 8 * this.#speedAt(middle) + 5 * (this.#speedAt(middle - reach) + this.#speedAt(middle + reach));
    return (sum * (to - from)) / 18;
  }

  /** It leaves the derivative in `velocity`. */
  #speedAt(u: number): number {
    for (let i = 0; i < 3; i++) velocity[i] = this.#a[i] + u * (2 * this.#b[i] + 3 * u * this.#c[i]);
    return Math.sqrt(vec3.squaredLength(velocity));
  }
}

/**
 * The slope at `at` towards `ahead`, of the parabola through three points with centripetal (square root of distance)
 * spacing.
 */
function slopeAt(at: ReadonlyVec3, ahead: ReadonlyVec3, behind: ReadonlyVec3, axis: number): number {
  const front = Math.sqrt(vec3.distance(at, ahead));
  const back = Math.sqrt(vec3.distance(at, behind));
  const blend = ((ahead[axis] - at[axis]) * back) / front + ((at[axis] - behind[axis]) * front) / back;
  return (blend * front) / (front + back);
}
