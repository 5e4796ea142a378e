import type { Mesh } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';

/** Options for `findEdges`. */
export interface EdgeOptions {
  /** Keeps only the mesh's borders, and the edges where its faces turn by more than this angle, in radians. */
  readonly creaseAngle?: number;
}

interface Edge {
  readonly from: number;
  readonly to: number;
  /** Of the first face that has it. */
  readonly normal: vec3;
  kept: boolean;
  faces: number;
}

/** The two ends of each edge of a mesh's triangles, for a `Polyline` of the mode `Segments`. A seam gives one edge. */
export function findEdges(mesh: Mesh, { creaseAngle }: EdgeOptions = {}): Float32Array {
  const leastCosine =
    creaseAngle === undefined ? Infinity : Math.cos(checkNumber('creaseAngle', creaseAngle, 0, Math.PI));
  const positions = mesh.readPositions();
  const pointOf = (vertex: number): Float32Array => positions.subarray(3 * vertex, 3 * vertex + 3);
  const welded = weld(positions);
  const triangles = mesh.readTriangles().map((vertex) => welded[vertex]);
  const edges = new Map<number, Edge>();
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointOf(triangles[at + corner]));
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
    if (!(vec3.squaredLength(normal) > 0)) continue;
    vec3.normalize(normal, normal);
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [triangles[at + corner], triangles[at + ((corner + 1) % 3)]];
      const key = Math.min(from, to) * welded.length + Math.max(from, to);
      const edge = edges.get(key) ?? { from, to, normal, kept: false, faces: 0 };
      edge.kept ||= vec3.dot(edge.normal, normal) < leastCosine - 1e-9;
      edge.faces++;
      edges.set(key, edge);
    }
  }
  const found = [...edges.values()].filter(({ kept, faces }) => kept || faces === 1);
  const ends = new Float32Array(6 * found.length);
  for (const [index, { from, to }] of found.entries()) {
    ends.set(pointOf(from), 6 * index);
    ends.set(pointOf(to), 6 * index + 3);
  }
  return ends;
}

/** For each vertex, the first vertex at the same position. The two sides of a seam often differ by a rounding error. */
function weld(positions: Float32Array): Uint32Array {
  const step = 2 ** -20 * positions.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 1e-30);
  const firsts = new Map<string, number>();
  return new Uint32Array(positions.length / 3).map((_, vertex) => {
    const key = [0, 1, 2].map((axis) => Math.round(positions[3 * vertex + axis] / step)).join();
    if (!firsts.has(key)) firsts.set(key, vertex);
    return firsts.get(key) as number;
  });
}
