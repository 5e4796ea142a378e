import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';

// Points are flat arrays, with three numbers for each.

export function pointAt(points: ArrayLike<number>, index: number, out: vec3 = [0, 0, 0]): vec3 {
  return vec3.set(out, points[3 * index], points[3 * index + 1], points[3 * index + 2]);
}

export function transformPoints(points: ArrayLike<number>, matrix: ReadonlyMat4): Float32Array {
  const result = new Float32Array(points.length);
  const point: vec3 = [0, 0, 0];
  for (let i = 0; 3 * i < points.length; i++)
    result.set(vec3.transformMat4(point, pointAt(points, i, point), matrix), 3 * i);
  return result;
}

/** Points count as flat if they are this much thinner than they are long. */
const FLATNESS = 1e-4;

/** Undefined if the points span a volume. Otherwise the normal of their plane, which is zero if they lie on a line. */
export function flatSideOf(points: ArrayLike<number>): vec3 | undefined {
  if (points.length < 9) return [0, 0, 0];
  const first = pointAt(points, 0);
  const offset: vec3 = [0, 0, 0];
  const farthest = (distance: (offset: ReadonlyVec3) => number): [vec3, number] => {
    let best: [vec3, number] = [[0, 0, 0], 0];
    for (let i = 0; 3 * i < points.length; i++) {
      const far = distance(vec3.subtract(offset, pointAt(points, i, offset), first));
      if (far > best[1]) best = [[offset[0], offset[1], offset[2]], far];
    }
    return best;
  };
  const normal: vec3 = [0, 0, 0];
  const [along, length] = farthest(vec3.length);
  vec3.normalize(along, along);
  const [across, width] = farthest((each) => vec3.length(vec3.cross(normal, along, each)));
  if (width <= FLATNESS * length) return [0, 0, 0];
  vec3.normalize(normal, vec3.cross(normal, along, across));
  return farthest((each) => Math.abs(vec3.dot(normal, each)))[1] <= FLATNESS * length ? normal : undefined;
}

export function boundsOf(points: ArrayLike<number>): { center: vec3; extents: vec3 } {
  const [low, high, point] = [pointAt(points, 0), pointAt(points, 0), pointAt(points, 0)];
  for (let i = 1; 3 * i < points.length; i++) {
    vec3.min(low, low, pointAt(points, i, point));
    vec3.max(high, high, point);
  }
  const center = vec3.lerp(point, low, high, 0.5);
  return { center, extents: vec3.subtract(high, high, center) };
}
