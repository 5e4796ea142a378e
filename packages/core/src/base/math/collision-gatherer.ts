import type { BoundingVolume } from './bounding-volume.js';
import type { Ray } from './ray.js';
import type { Triangle } from './triangle.js';

/** A `Collidable`, as code that knows no mesh or spatial sees it: those two are what has a bound or a world bound. */
export type CollisionSubject =
  Ray | BoundingVolume | Triangle | { readonly bound: BoundingVolume } | { readonly worldBound: BoundingVolume };

/** What `collideWith` needs of a `CollisionResults`. */
export interface CollisionGatherer {
  gather(target: CollisionSubject, other: CollisionSubject): number;
}
