import { vec3 } from 'gl-matrix';
import { type HalfSpace, heightIn, type Region } from './half-space.js';

/** Convex, two numbers for each corner. */
type Polygon = readonly number[];
/** The points of a plane for which `a × u + b × v + c` is above 0. */
type HalfPlane = readonly [a: number, b: number, c: number];

/**
 * For one face of a region, makes the function that keeps only the parts of some triangles that show: those that are
 * within that face's edges, and in no other region.
 */
export function trimmerFor(face: HalfSpace, regions: readonly Region[]): (triangles: number[]) => number[] {
  const seenOnFace = (half: HalfSpace): HalfPlane => {
    const [a, b] = [vec3.dot(half.normal, face.across), vec3.dot(half.normal, face.up)];
    const c = heightIn(half, face.point);
    // Two cutters in one plane must not leave it to rounding which of them has a cap.
    return Math.abs(a) + Math.abs(b) < 1e-7 ? [0, 0, c - 1e-7] : [a, b, c];
  };
  const own = regions.find((region) => region.includes(face)) as Region;
  const edges = own.filter((half) => half !== face).map(seenOnFace);
  const others = regions.filter((region) => region !== own).map((region) => region.map(seenOnFace));
  if (edges.length + others.length === 0) return (triangles) => triangles;

  return (triangles) => {
    const kept: number[] = [];
    for (let at = 0; at < triangles.length; at += 6) {
      let pieces = [within(triangles.slice(at, at + 6), edges)];
      for (const region of others) pieces = pieces.flatMap((piece) => without(piece, region));
      for (const piece of pieces) {
        const [u, v] = piece;
        for (let i = 2; i + 2 < piece.length; i += 2) {
          const area = (piece[i] - u) * (piece[i + 3] - v) - (piece[i + 1] - v) * (piece[i + 2] - u);
          if (area > 0) kept.push(u, v, ...piece.slice(i, i + 4));
        }
      }
    }
    return kept;
  };
}

function within(polygon: Polygon, region: readonly HalfPlane[]): Polygon {
  return region.reduce((rest, half) => partOf(rest, half, true), polygon);
}

function without(polygon: Polygon, region: readonly HalfPlane[]): Polygon[] {
  if (within(polygon, region).length === 0) return [polygon];
  return region.map((half, i) => partOf(within(polygon, region.slice(0, i)), half, false));
}

function partOf(polygon: Polygon, [a, b, c]: HalfPlane, inside: boolean): Polygon {
  const part: number[] = [];
  for (let i = 0, last = polygon.length - 2; i < polygon.length; last = i, i += 2) {
    const from = a * polygon[last] + b * polygon[last + 1] + c;
    const to = a * polygon[i] + b * polygon[i + 1] + c;
    if (from > 0 !== to > 0) {
      const share = from / (from - to);
      for (const axis of [0, 1]) part.push(polygon[last + axis] + share * (polygon[i + axis] - polygon[last + axis]));
    }
    if (to > 0 === inside) part.push(polygon[i], polygon[i + 1]);
  }
  return part;
}
