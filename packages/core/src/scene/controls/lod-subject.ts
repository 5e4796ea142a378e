import type { mat4, ReadonlyVec3 } from 'gl-matrix';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Geometry } from '../spatial/geometry.js';

export interface LodTolerance {
  readonly pixelError: number;
  readonly hysteresis: number;
}

const matrix: mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** One geometry's level of detail in one viewport. */
export class LodSubject {
  readonly geometry: Geometry;
  readonly mesh: Mesh;
  tolerance: LodTolerance;
  /** Its place in the chooser's lists. */
  index: number;
  /** The geometry's own level may be that of another viewport. */
  level = 0;
  /** Whether it has moved or changed since its bound and scale were taken. */
  stale = true;
  #bound: BoundingVolume | undefined;
  #scale = 1;

  constructor(geometry: Geometry, tolerance: LodTolerance, index: number) {
    this.geometry = geometry;
    this.mesh = geometry.mesh;
    this.tolerance = tolerance;
    this.index = index;
  }

  /**
   * Sets `level`, and returns how far the camera can go before another may be due. `pixelsPerUnit` holds at a distance
   * of 1. A parallel projection has no `eye`.
   */
  choose(eye: ReadonlyVec3 | undefined, pixelsPerUnit: number): number {
    const errors = this.mesh.lodErrors;
    if (errors.length === 0) {
      this.level = Math.min(this.geometry.lodLevel, this.mesh.lodLevelCount - 1);
      return Infinity;
    }
    if (this.stale) this.#measure();
    const { pixelError, hysteresis } = this.tolerance;
    const distance = eye ? Math.max((this.#bound as BoundingVolume).distanceToEdge(eye), 0) : 1;
    // The largest error for each unit of distance at which a level is kept, and at which one is newly chosen.
    const kept = pixelError / (pixelsPerUnit * this.#scale);
    const taken = kept * (1 - hysteresis);
    let level = Math.min(this.level, errors.length - 1);
    while (level > 0 && !(errors[level] < kept * distance)) level--;
    while (errors[level + 1] < taken * distance) level++;
    this.level = level;
    if (!eye || !(kept > 0)) return Infinity;
    const inward = level > 0 ? distance - errors[level] / kept : Infinity;
    const outward = level + 1 < errors.length ? errors[level + 1] / taken - distance : Infinity;
    return Math.min(inward, outward) || 0;
  }

  #measure(): void {
    const { geometry, mesh } = this;
    this.stale = false;
    this.#bound = geometry.modelBound.transform(geometry.getWorldMatrix(matrix), this.#bound);
    this.#scale = largestStretch(matrix);
    // Joints may scale a mesh too, often by a hundred. Only the bound tells of that.
    if (geometry.deformer) this.#scale *= sizeOf(geometry.deformer.bound) / sizeOf(mesh.bound);
  }
}

function sizeOf(bound: BoundingVolume): number {
  return Math.hypot(bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1));
}

/** The most by which a matrix lengthens anything. It is exact without shear, and never too small with it. */
function largestStretch(m: mat4): number {
  let most = 0;
  for (let a = 0; a < 12; a += 4) {
    let sum = 0;
    for (let b = 0; b < 12; b += 4) sum += Math.abs(m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2]);
    most = Math.max(most, sum);
  }
  return Math.sqrt(most);
}
