import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { HalfSpace, Region } from './caps/half-space.js';
import { SectionBox, type SectionCutter } from './cutters.js';

/** What a cutter removes, where a matrix puts it. */
export function regionsOf(cutter: SectionCutter, matrix: ReadonlyMat4): Region[] {
  const [x, y, z, center] = [0, 4, 8, 12].map((at): vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]]);
  if (!(cutter instanceof SectionBox)) return halfSpace(center, x, y, z).map((half) => [half]);
  const inward = cutter.keep === 'Outside';
  const faces = [x, y, z].flatMap((axis, i, axes) =>
    [1, -1].flatMap((side) => {
      const point = vec3.scaleAndAdd([0, 0, 0], center, axis, side);
      return halfSpace(point, axes[(i + 1) % 3], axes[(i + 2) % 3], axis, inward ? -side : side);
    }),
  );
  if (!inward) return faces.map((face) => [face]);
  return faces.length === 6 ? [faces] : [];
}

/** The side of the plane along `u` and `v` that `side` times `toward` points to. There is none if they span no plane. */
function halfSpace(point: vec3, u: ReadonlyVec3, v: ReadonlyVec3, toward: ReadonlyVec3, side = 1): HalfSpace[] {
  const normal = vec3.cross([0, 0, 0], u, v);
  const length = vec3.length(normal);
  if (!(length > 0)) return [];
  vec3.scale(normal, normal, (vec3.dot(normal, toward) < 0 ? -side : side) / length);
  const across = vec3.normalize([0, 0, 0], u);
  return [{ point, normal, across, up: vec3.cross([0, 0, 0], normal, across) }];
}
