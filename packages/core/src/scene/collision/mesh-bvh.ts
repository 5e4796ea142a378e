import type { Mesh } from '../../data/mesh/mesh.js';
import { Bvh } from './bvh.js';

const trees = /* @__PURE__ */ new WeakMap<Mesh, { version: number; bvh: Bvh | null }>();

/** The mesh's hierarchy, built on first use and brought up to date after edits; null if it has no triangles. */
export function bvhOf(mesh: Mesh): Bvh | null {
  const version = mesh.positionsVersion;
  const known = trees.get(mesh);
  if (known && known.version === version) return known.bvh;

  const indices = mesh.readTriangles();
  let bvh: Bvh | null = null;
  if (indices.length > 0) {
    const positions = mesh.readPositions();
    bvh = known?.bvh?.refit(positions, indices) ? known.bvh : new Bvh(positions, indices);
  }
  trees.set(mesh, { version, bvh });
  return bvh;
}

/** Builds what collisions with a mesh need now, at a loading screen for instance, instead of at the first test. */
export function createCollisionData(mesh: Mesh): void {
  bvhOf(mesh);
}
