import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { BoundingBox } from '../../../base/math/bounding-box.js';
import { Triangle } from '../../../base/math/triangle.js';
import type { Bvh } from '../../collision/bvh.js';
import type { HalfSpace } from './half-space.js';
import type { Outline } from './outlines.js';

/** As shares of a mesh's size: how near to a plane a vertex counts as on it, and how wide a gap in an outline may be. */
export const ON_PLANE = 1e-6;
const GAP = 1e-4;

const box = /* @__PURE__ */ new BoundingBox();
const triangle = /* @__PURE__ */ new Triangle();

/** The lines along which a plane meets the triangles of a mesh, where a matrix puts those. */
export function slice<Owner>(bvh: Bvh, matrix: ReadonlyMat4, half: HalfSpace, owner: Owner): Outline<Owner>[] {
  const origin = vec3.subtract([0, 0, 0], [matrix[12], matrix[13], matrix[14]], half.point);
  // Each takes a point of the mesh to one coordinate in the plane's frame, so that no vertex need be transformed.
  const rowOf = (axis: ReadonlyVec3): number[] => [
    ...[0, 4, 8].map((at) => axis[0] * matrix[at] + axis[1] * matrix[at + 1] + axis[2] * matrix[at + 2]),
    vec3.dot(axis, origin),
  ];
  const height = rowOf(half.normal);
  const reachOf = ({ extents }: BoundingBox): number =>
    Math.abs(height[0]) * extents[0] + Math.abs(height[1]) * extents[1] + Math.abs(height[2]) * extents[2];

  const { center, extents } = bvh.getBox(0, box);
  const stretch = Math.max(...mat4.getScaling([0, 0, 0], matrix));
  // Vertices far from their mesh's origin are coarse.
  const size = stretch * (vec3.length(extents) + 0.2 * vec3.length(center));
  // A face that lies in the plane stays, and needs no cap. Nor does a solid of which no more than that is left.
  const level = ON_PLANE * size;
  if (Math.abs(apply(height, center)) >= reachOf(box) - level) return [];

  const [across, up] = [rowOf(half.across), rowOf(half.up)];
  const crossing = (kept: ReadonlyVec3, gone: ReadonlyVec3, points: number[], at: number): void => {
    const below = apply(height, kept);
    const share = Math.max(below / (below - apply(height, gone)), 0);
    points[at] = apply(across, kept) + share * (apply(across, gone) - apply(across, kept));
    points[at + 1] = apply(up, kept) + share * (apply(up, gone) - apply(up, kept));
  };
  const start = mat4.determinant(matrix) < 0 ? 2 : 0;
  const corners = [triangle.a, triangle.b, triangle.c];
  const lines: Outline<Owner>[] = [];
  bvh.search(
    (node) => Math.abs(apply(height, node.center) - level) <= reachOf(node) + level,
    (index) => {
      bvh.getTriangle(index, triangle);
      let points: number[] | undefined;
      for (let i = 0; i < 3; i++) {
        const from = corners[i];
        const to = corners[(i + 1) % 3];
        const leaves = apply(height, to) > level;
        if (leaves === apply(height, from) > level) continue;
        points ??= [0, 0, 0, 0];
        if (leaves) crossing(from, to, points, 2 - start);
        else crossing(to, from, points, start);
      }
      // A damaged vertex gives NaN, which fails this too.
      if (points && Math.abs(points[0] - points[2]) + Math.abs(points[1] - points[3]) > 1e-6 * level) {
        lines.push({ owner, points, tolerance: GAP * size });
      }
    },
  );
  return lines;
}

function apply(row: readonly number[], point: ReadonlyVec3): number {
  return row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + row[3];
}
