import type { Polygons } from './polygons.js';

export interface Smoothing {
  /** Whether two faces blend across their common edge, which starts at `corner` in the first. */
  blends(face: number, other: number, corner: number): boolean;
  /** In radians. Faces that meet at a sharper angle never do. */
  readonly creaseAngle?: number;
}

/** At a vertex with more edges than this, the edges are looked up from their other ends. */
const LONGEST_SEARCH = 64;

/** A normal for each corner: that of the faces which blend there, weighted by their angles. */
export function cornerNormals(polygons: Polygons, smoothing: Smoothing): Float32Array {
  const { positions, corners, starts } = polygons;
  const faceOf = new Int32Array(corners.length);
  const next = new Int32Array(corners.length);
  const faceNormals = new Float32Array(starts.length * 3);
  for (let face = 0; face + 1 < starts.length; face++) {
    const origin = corners[starts[face]] * 3;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      faceOf[corner] = face;
      next[corner] = corner + 1 < starts[face + 1] ? corner + 1 : starts[face];
      setEdges(positions, origin, corners[corner] * 3, corners[next[corner]] * 3);
      x += edges[1] * edges[5] - edges[2] * edges[4];
      y += edges[2] * edges[3] - edges[0] * edges[5];
      z += edges[0] * edges[4] - edges[1] * edges[3];
    }
    setUnit(faceNormals, face * 3, x, y, z);
  }

  const fans = joinFans(polygons, faceOf, next, faceNormals, smoothing);
  const sums = new Float32Array(corners.length * 3);
  for (let before = 0; before < corners.length; before++) {
    const corner = next[before];
    setEdges(positions, corners[corner] * 3, corners[before] * 3, corners[next[corner]] * 3);
    const lengths = Math.sqrt(dot(edges, 0, 0) * dot(edges, 3, 3));
    const angle = Math.acos(Math.max(-1, Math.min(dot(edges, 0, 3) / lengths, 1))) || 1e-6;
    for (let axis = 0; axis < 3; axis++)
      sums[fans[corner] * 3 + axis] += faceNormals[faceOf[corner] * 3 + axis] * angle;
  }
  const normals = new Float32Array(corners.length * 3);
  for (let corner = 0; corner < corners.length; corner++) {
    const from = fans[corner] * 3;
    // Faces without area have no direction, but a shader cannot normalise zero.
    if (!setUnit(normals, corner * 3, sums[from], sums[from + 1], sums[from + 2])) normals[corner * 3 + 1] = 1;
  }
  return normals;
}

/** For each corner, one that stands for all those that share its normal. */
function joinFans(
  { positions, corners }: Polygons,
  faceOf: Int32Array,
  next: Int32Array,
  faceNormals: Float32Array,
  { blends, creaseAngle = Math.PI }: Smoothing,
): Int32Array {
  const latest = new Int32Array(positions.length / 3).fill(-1);
  const earlier = new Int32Array(corners.length);
  const fans = new Int32Array(corners.length);
  for (let corner = 0; corner < corners.length; corner++) {
    earlier[corner] = latest[corners[corner]];
    latest[corners[corner]] = corner;
    fans[corner] = corner;
  }
  const fanOf = (corner: number): number => {
    let at = corner;
    for (; fans[at] !== at; at = fans[at]) fans[at] = fans[fans[at]];
    return at;
  };
  const leastCosine = Math.cos(creaseAngle) - 1e-5;
  for (let corner = 0; corner < corners.length; corner++) {
    const face = faceOf[corner];
    let twin = latest[corners[next[corner]]];
    for (let steps = 0; twin >= 0 && steps < LONGEST_SEARCH; steps++, twin = earlier[twin]) {
      if (corners[next[twin]] !== corners[corner] || !blends(face, faceOf[twin], corner)) continue;
      if (dot(faceNormals, face * 3, faceOf[twin] * 3) < leastCosine) continue;
      fans[fanOf(corner)] = fanOf(next[twin]);
      fans[fanOf(twin)] = fanOf(next[corner]);
    }
  }
  return fans.map(fanOf);
}

const edges = new Float64Array(6);

function setEdges(positions: Float32Array, from: number, first: number, second: number): void {
  for (let axis = 0; axis < 3; axis++) {
    edges[axis] = positions[first + axis] - positions[from + axis];
    edges[3 + axis] = positions[second + axis] - positions[from + axis];
  }
}

function dot(vectors: ArrayLike<number>, a: number, b: number): number {
  return vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2];
}

function setUnit(out: Float32Array, at: number, x: number, y: number, z: number): boolean {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0)) return false;
  out[at] = x / length;
  out[at + 1] = y / length;
  out[at + 2] = z / length;
  return true;
}
