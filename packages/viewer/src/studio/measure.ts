import { BoundingBox, BoundingSphere, Geometry, type Spatial } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

export interface Extent {
  readonly box: BoundingBox;
  /** About the box's centre. */
  readonly sphere: BoundingSphere;
}

const STRAY_SAMPLES = 4096;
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
    if (spatial.isStandIn) return [];
    const box = new BoundingBox(spatial.worldBound.center).mergeLocal(spatial.worldBound);
    if (spatial.vertexCount === 0 || !(vec3.length(box.extents) < Infinity)) return [];
    return { geometry: spatial, box, core: isScan(spatial) ? withoutStrays(spatial.mesh.readPositions()) : undefined };
  });
  if (parts.length === 0) return { box: new BoundingBox(), sphere: new BoundingSphere([0, 0, 0], 1) };

  /**
   * The maximum of a convex function over the vertices. A part is skipped unless a corner of its bound beats the best
   * so far.
   */
  const highest = (score: (point: ReadonlyVec3) => number): number => {
    const ranked = parts.map((part) => ({ ...part, limit: Math.max(...cornersOf(part.box).map(score)) }));
    let best = -Infinity;
    for (const { geometry, core, limit } of ranked.sort((a, b) => b.limit - a.limit)) {
      if (limit > best) best = Math.max(best, highestVertex(geometry, score, core) ?? limit);
    }
    return best;
  };
  const max = AXES.map((axis) => highest((point) => vec3.dot(point, axis))) as vec3;
  const min = AXES.map((axis) => -highest((point) => -vec3.dot(point, axis))) as vec3;
  const box = new BoundingBox().setMinMax(min, max);
  return { box, sphere: new BoundingSphere(box.center, highest((point) => vec3.distance(point, box.center)) || 1) };
}

/** Whether it is a cloud of splats. Naming their class would put its code into the download of every model. */
export function isScan(geometry: Geometry): boolean {
  return geometry.mesh.mode === 'Points' && !geometry.material;
}

/**
 * A scan has stray splats and a distant sky. Points that are farther from its bulk than the bulk is wide are left out.
 */
function withoutStrays(positions: Float32Array): Float32Array {
  const count = positions.length / 3;
  const samples = Math.min(count, STRAY_SAMPLES);
  const bulk = AXES.map((_, axis) => {
    const values = Float32Array.from(
      { length: samples },
      (_, i) => positions[3 * Math.floor((i * count) / samples) + axis],
    ).sort();
    return [values[Math.floor(0.1 * samples)], values[Math.floor(0.9 * samples)]];
  });
  const width = Math.max(...bulk.map(([low, high]) => high - low));
  let kept = 0;
  for (let at = 0; at < positions.length; at += 3) {
    if (bulk.some(([low, high], axis) => positions[at + axis] < low - width || positions[at + axis] > high + width))
      continue;
    for (let axis = 0; axis < 3; axis++) positions[kept++] = positions[at + axis];
  }
  return positions.subarray(0, kept);
}

function cornersOf({ center, extents }: BoundingBox): vec3[] {
  const corner = (bits: number): vec3 =>
    [0, 1, 2].map((i) => center[i] + ((bits >> i) & 1 ? 1 : -1) * extents[i]) as vec3;
  return Array.from({ length: 8 }, (_, bits) => corner(bits));
}

/** Undefined where the positions do not tell where it is drawn. */
function highestVertex(
  geometry: Geometry,
  score: (point: ReadonlyVec3) => number,
  only?: Float32Array,
): number | undefined {
  if (geometry.mesh.instanceCount !== 1 || geometry.mesh.hasAttribute('InstanceData')) return undefined;
  const positions = only ?? (geometry.deformer?.mesh ?? geometry.mesh).readPositions();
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
