import { type ReadonlyVec3, vec3 } from 'gl-matrix';

const edge: vec3 = [0, 0, 0];
const otherEdge: vec3 = [0, 0, 0];

/** `(b - a) × (c - a)`: towards the counter-clockwise face, and twice as long as the area. */
export function triangleCross(out: vec3, a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): vec3 {
  return vec3.cross(out, vec3.subtract(edge, b, a), vec3.subtract(otherEdge, c, a));
}
