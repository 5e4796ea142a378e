import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Triangle } from '../../base/math/triangle.js';

/** Triangles touch if they are nearer than this share of their coordinates, which rounding may have put between them. */
const ROUNDING = 1e-12;

const normal: vec3 = [0, 0, 0];
const outward: vec3 = [0, 0, 0];
const offset: vec3 = [0, 0, 0];

/**
 * Whether two triangles touch; if so, `out` gets a point in the middle of what they share. The second is clipped to the
 * first's plane and edges, so those that lie in one plane need no case of their own.
 */
export function touchTriangles(out: vec3, first: Triangle, second: Triangle): boolean {
  const { a, b, c } = first;
  if (!(vec3.squaredLength(first.getNormal(normal)) > 0 && second.area > 0)) return false;
  const slack = ROUNDING * (vec3.length(a) + vec3.length(b) + vec3.length(c));
  let polygon = clip([second.a, second.b, second.c], a, normal, slack);
  polygon = clip(polygon, a, vec3.negate(outward, normal), slack);
  if (polygon.length === 0) return false;
  for (const [from, to] of [
    [a, b],
    [b, c],
    [c, a],
  ]) {
    vec3.cross(outward, vec3.subtract(outward, to, from), normal);
    polygon = clip(polygon, from, vec3.normalize(outward, outward), slack);
  }
  vec3.zero(out);
  for (const corner of polygon) vec3.scaleAndAdd(out, out, corner, 1 / polygon.length);
  return polygon.length > 0;
}

/** The part of a polygon that is no more than `slack` in front of a plane. */
function clip(
  polygon: readonly ReadonlyVec3[],
  origin: ReadonlyVec3,
  front: ReadonlyVec3,
  slack: number,
): ReadonlyVec3[] {
  const heights = polygon.map((corner) => vec3.dot(vec3.subtract(offset, corner, origin), front) - slack);
  const kept: ReadonlyVec3[] = [];
  for (const [i, height] of heights.entries()) {
    const next = (i + 1) % polygon.length;
    if (height <= 0) kept.push(polygon[i]);
    if (height * heights[next] < 0) {
      kept.push(vec3.lerp([0, 0, 0], polygon[i], polygon[next], height / (height - heights[next])));
    }
  }
  return kept;
}
