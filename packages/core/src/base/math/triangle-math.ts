import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { BoundingBox } from './bounding-box.js';

const edge: vec3 = [0, 0, 0];
const otherEdge: vec3 = [0, 0, 0];
const normal: vec3 = [0, 0, 0];
const weights: vec3 = [0, 0, 0];
const candidate: vec3 = [0, 0, 0];
const best: vec3 = [0, 0, 0];
/** Two polygons of packed corners; clipping reads one and writes the other. */
const polygon: number[] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const clipped: number[] = [];

/** `(b - a) × (c - a)`: towards the counter-clockwise face, and twice as long as the area. */
export function triangleCross(out: vec3, a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): vec3 {
  return vec3.cross(out, vec3.subtract(edge, b, a), vec3.subtract(otherEdge, c, a));
}

/** Barycentric coordinates: each is the share of the area that lies opposite its corner. */
export function triangleWeights(out: vec3, p: ReadonlyVec3, a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): vec3 {
  const whole = vec3.squaredLength(triangleCross(normal, a, b, c));
  const ofB = vec3.dot(triangleCross(candidate, a, p, c), normal) / whole;
  const ofC = vec3.dot(triangleCross(candidate, a, b, p), normal) / whole;
  return vec3.set(out, 1 - ofB - ofC, ofB, ofC);
}

export function closestOnTriangle(out: vec3, p: ReadonlyVec3, a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): vec3 {
  triangleWeights(weights, p, a, b, c);
  if (weights[0] > 0 && weights[1] > 0 && weights[2] > 0) {
    vec3.scale(best, a, weights[0]);
    vec3.scaleAndAdd(best, best, b, weights[1]);
    return vec3.scaleAndAdd(out, best, c, weights[2]);
  }
  vec3.copy(best, a);
  approachOnEdge(p, a, b);
  approachOnEdge(p, b, c);
  approachOnEdge(p, c, a);
  return vec3.copy(out, best);
}

/** Moves `best` to the edge's nearest point to `p`, if that is nearer. */
function approachOnEdge(p: ReadonlyVec3, from: ReadonlyVec3, to: ReadonlyVec3): void {
  vec3.subtract(edge, to, from);
  const along = vec3.dot(vec3.subtract(otherEdge, p, from), edge) / vec3.squaredLength(edge);
  vec3.scaleAndAdd(candidate, from, edge, Math.min(Math.max(along, 0), 1));
  if (vec3.squaredDistance(candidate, p) < vec3.squaredDistance(best, p)) vec3.copy(best, candidate);
}

/**
 * Whether any of the triangle is in the box; if so, `out` gets the middle of that part. It clips the triangle to each
 * face in turn, which, unlike a search for a separating axis, needs no special care for infinite extents.
 */
export function pointOfTriangleInBox(
  out: vec3,
  box: BoundingBox,
  a: ReadonlyVec3,
  b: ReadonlyVec3,
  c: ReadonlyVec3,
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    polygon[axis] = a[axis] - box.center[axis];
    polygon[3 + axis] = b[axis] - box.center[axis];
    polygon[6 + axis] = c[axis] - box.center[axis];
  }
  let length = 9;
  for (let axis = 0; axis < 3; axis++) {
    length = clipPolygon(clipped, polygon, length, axis, 1, box.extents[axis]);
    length = clipPolygon(polygon, clipped, length, axis, -1, box.extents[axis]);
  }
  vec3.copy(out, box.center);
  for (let i = 0; i < length; i++) out[i % 3] += (3 * polygon[i]) / length;
  return length > 0 && !Number.isNaN(out[0] + out[1] + out[2]);
}

/** Keeps the part of a polygon where `sign * p[axis] <= limit`, and returns how many numbers that takes. */
function clipPolygon(out: number[], from: number[], length: number, axis: number, sign: number, limit: number): number {
  let written = 0;
  for (let at = 0; at < length; at += 3) {
    const next = (at + 3) % length;
    const height = sign * from[at + axis] - limit;
    const nextHeight = sign * from[next + axis] - limit;
    if (height <= 0) for (let i = 0; i < 3; i++) out[written++] = from[at + i];
    if (height * nextHeight < 0) {
      const share = height / (height - nextHeight);
      for (let i = 0; i < 3; i++) out[written++] = from[at + i] + share * (from[next + i] - from[at + i]);
    }
  }
  return written;
}
