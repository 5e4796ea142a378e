import { BoundingBox, BoundingSphere, Geometry, type Spatial } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

export interface Extent {
  readonly box: BoundingBox;
  /** About the box's centre. */
  readonly sphere: BoundingSphere;
}

const AXES: readonly ReadonlyVec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/**
 * Measures a model by its vertices. Its bounds are too loose: a turned part would lift it off its shadow, and a ball would
 * fill half of the view.
 */
export function measure(model: Spatial): Extent {
  const parts = [...model].flatMap((spatial) => {
    if (!(spatial instanceof Geometry) || spatial.cullHint === 'Always' || spatial.queueBucket === 'Sky') return [];
    const box = new BoundingBox(spatial.worldBound.center).mergeLocal(spatial.worldBound);
    return spatial.vertexCount > 0 && vec3.length(box.extents) < Infinity ? { geometry: spatial, box } : [];
  });
  if (parts.length === 0) return { box: new BoundingBox(), sphere: new BoundingSphere([0, 0, 0], 1) };

  /** The most that a convex score reaches. A part is read only if a corner of its bound beats what is known. */
  const highest = (score: (point: ReadonlyVec3) => number): number => {
    const ranked = parts.map((part) => ({ ...part, limit: Math.max(...cornersOf(part.box).map(score)) }));
    let best = -Infinity;
    for (const { geometry, limit } of ranked.sort((a, b) => b.limit - a.limit)) {
      if (limit > best) best = Math.max(best, highestVertex(geometry, score) ?? limit);
    }
    return best;
  };
  const max = AXES.map((axis) => highest((point) => vec3.dot(point, axis))) as vec3;
  const min = AXES.map((axis) => -highest((point) => -vec3.dot(point, axis))) as vec3;
  const box = new BoundingBox().setMinMax(min, max);
  return { box, sphere: new BoundingSphere(box.center, highest((point) => vec3.distance(point, box.center)) || 1) };
}

function cornersOf({ center, extents }: BoundingBox): vec3[] {
  const corner = (bits: number): vec3 =>
    [0, 1, 2].map((i) => center[i] + ((bits >> i) & 1 ? 1 : -1) * extents[i]) as vec3;
  return Array.from({ length: 8 }, (_, bits) => corner(bits));
}

/** Undefined where the positions do not tell where it is drawn. */
function highestVertex(geometry: Geometry, score: (point: ReadonlyVec3) => number): number | undefined {
  if (geometry.mesh.instanceCount !== 1 || geometry.mesh.hasAttribute('InstanceData')) return undefined;
  const positions = (geometry.deformer?.mesh ?? geometry.mesh).readPositions();
  const world = geometry.getWorldMatrix(new Float64Array(16));
  const point: vec3 = [0, 0, 0];
  let best = -Infinity;
  for (let i = 0; i < positions.length; i += 3) {
    const value = score(
      vec3.transformMat4(point, vec3.set(point, positions[i], positions[i + 1], positions[i + 2]), world),
    );
    if (value > best && value < Infinity) best = value;
  }
  return best > -Infinity ? best : undefined;
}
