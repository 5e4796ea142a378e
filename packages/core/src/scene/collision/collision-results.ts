import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import { checkSize } from '../../base/math/checks.js';
import type { Ray } from '../../base/math/ray.js';
import type { Triangle } from '../../base/math/triangle.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Spatial } from '../spatial/spatial.js';
import { collideWith } from './collide.js';
import type { CollisionResult } from './collision-result.js';
import { cutoffOf } from './cutoff.js';

/** What `collideWith` takes. Any two will do, except two rays. */
export type Collidable = Ray | BoundingVolume | Triangle | Mesh | Spatial;

/** Options for a new `CollisionResults`. */
export interface CollisionOptions {
  /** Keeps only the nearest collision, which lets a ray skip everything behind it. */
  closestOnly?: boolean;
  /** Returns false to leave out a spatial and everything below it. */
  filter?: (spatial: Spatial) => boolean;
  /**
   * How far from a line or point a ray may pass and still hit it, in world units. Plain line and point meshes are hit
   * only with a tolerance.
   */
  tolerance?: number;
  /** As `tolerance`, but in pixels, for a ray from `rayFromPointer` or `rayThroughPixel`. */
  pixelTolerance?: number;
}

/** Collects collisions, nearest first, over any number of `collideWith` calls until it is cleared. */
export class CollisionResults implements Iterable<CollisionResult> {
  readonly closestOnly: boolean;
  readonly filter?: (spatial: Spatial) => boolean;
  readonly tolerance: number;
  readonly pixelTolerance: number;
  #collisions: CollisionResult[] = [];
  #sorted = true;
  #accepted = 0;

  constructor({ closestOnly = false, filter, tolerance = 0, pixelTolerance = 0 }: CollisionOptions = {}) {
    checkSize('A tolerance', tolerance);
    checkSize('A tolerance', pixelTolerance);
    this.tolerance = tolerance;
    this.pixelTolerance = pixelTolerance;
    this.closestOnly = closestOnly;
    this.filter = filter;
  }

  /** The number of collisions held. */
  get size(): number {
    return this.#collisions.length;
  }

  get closestCollision(): CollisionResult | undefined {
    return this.getCollision(0);
  }

  get farthestCollision(): CollisionResult | undefined {
    return this.getCollision(this.size - 1);
  }

  getCollision(index: number): CollisionResult | undefined {
    return this.#inOrder()[index];
  }

  addCollision(collision: CollisionResult): void {
    if (collision.distance >= cutoffOf(this)) return;
    this.#accepted++;
    if (this.closestOnly) this.#collisions[0] = collision;
    else this.#sorted = this.#collisions.push(collision) === 1;
  }

  clear(): this {
    this.#collisions = [];
    return this;
  }

  [Symbol.iterator](): Iterator<CollisionResult> {
    return this.#inOrder().values();
  }

  /**
   * The same as `target.collideWith(other, this)`. Every such method calls this one, so the collision code is downloaded
   * with this class rather than with the spatials and volumes that every page has.
   */
  gather(target: Collidable, other: Collidable): number {
    const before = this.#accepted;
    collideWith(target, other, this);
    return Math.min(this.#accepted - before, this.size);
  }

  #inOrder(): CollisionResult[] {
    if (!this.#sorted) this.#collisions.sort((a, b) => a.distance - b.distance);
    this.#sorted = true;
    return this.#collisions;
  }
}
