import { vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { readCorners, setCornerAttribute } from './corner-attribute.js';
import type { Mesh } from './mesh.js';

/** Options for `generateNormals`. */
export interface NormalOptions {
  /** In radians. Faces that meet at a sharper angle keep a hard edge: 0 is flat, and the default, π, all smooth. */
  readonly creaseAngle?: number;
}

const UP = [0, 1, 0];

/**
 * Sets the attribute `Normal`. Faces that meet at a position are averaged by their angle there, so neither texture
 * seams nor the way that a face is cut into triangles show. Vertices on hard edges are split.
 */
export function generateNormals(mesh: Mesh, { creaseAngle = Math.PI }: NormalOptions = {}): void {
  if (!(creaseAngle >= 0))
    throw new InvalidArgumentError(`A crease angle must be 0 or more radians, not ${creaseAngle}.`);
  const corners = readCorners(mesh, 'Normals');
  const positions = mesh.readPositions();
  const { faceNormals, angles } = measureTriangles(positions, corners);
  const faceOf = (corner: number): vec3 => faceNormals[Math.floor(corner / 3)];
  const leastCosine = Math.cos(creaseAngle) - 1e-6;
  const normals = new Float32Array(corners.length * 3);
  const sum: vec3 = [0, 0, 0];

  for (const meeting of groupByPosition(positions, corners)) {
    for (const corner of meeting) {
      const face = faceOf(corner);
      // With no creases, every corner at a position has the same sum. A triangle without area follows its neighbours.
      const smooth = creaseAngle >= Math.PI || angles[corner] === 0;
      if (corner === meeting[0] || creaseAngle < Math.PI) {
        vec3.zero(sum);
        for (const other of meeting) {
          if (smooth || vec3.dot(face, faceOf(other)) >= leastCosine)
            vec3.scaleAndAdd(sum, sum, faceOf(other), angles[other]);
        }
      }
      // The two sides of a sheet cancel out.
      const normal = [sum, face, UP].find((candidate) => vec3.length(candidate) > 1e-6) as vec3;
      vec3.normalize(normals.subarray(corner * 3, corner * 3 + 3), normal);
    }
  }
  setCornerAttribute(mesh, 'Normal', corners, normals, UP);
}

/** A triangle without area has a zero normal and zero angles. */
function measureTriangles(
  positions: Float32Array,
  corners: Uint32Array,
): { faceNormals: vec3[]; angles: Float64Array } {
  const faceNormals: vec3[] = [];
  const angles = new Float64Array(corners.length);
  const edges: vec3[] = [0, 1, 2].map(() => [0, 0, 0]);
  for (let first = 0; first < corners.length; first += 3) {
    edges.forEach((edge, i) => {
      const from = corners[first + i] * 3;
      const to = corners[first + ((i + 1) % 3)] * 3;
      for (let axis = 0; axis < 3; axis++) edge[axis] = positions[to + axis] - positions[from + axis];
    });
    const normal = vec3.cross([0, 0, 0], edges[0], edges[1]);
    const hasArea = vec3.length(normal) > 0;
    faceNormals.push(hasArea ? vec3.normalize(normal, normal) : vec3.zero(normal));
    for (let i = 0; i < 3 && hasArea; i++) angles[first + i] = Math.PI - vec3.angle(edges[i], edges[(i + 2) % 3]);
  }
  return { faceNormals, angles };
}

function groupByPosition(positions: Float32Array, corners: Uint32Array): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  const byVertex: number[][] = new Array(positions.length / 3);
  corners.forEach((vertex, corner) => {
    if (!byVertex[vertex]) {
      const key = positions.subarray(vertex * 3, vertex * 3 + 3).join();
      byVertex[vertex] = groups.get(key) ?? [];
      groups.set(key, byVertex[vertex]);
    }
    byVertex[vertex].push(corner);
  });
  return groups.values();
}
