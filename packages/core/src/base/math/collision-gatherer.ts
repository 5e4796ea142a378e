import type { BoundingVolume } from './bounding-volume.js';
import type { Ray } from './ray.js';
import type { Triangle } from './triangle.js';

/** `Collidable`, described without importing meshes or spatials: a mesh has a `bound`, and a spatial a `worldBound`. */
export type CollisionSubject =
  Ray | BoundingVolume | Triangle | { readonly bound: BoundingVolume } | { readonly worldBound: BoundingVolume };

/** What `collideWith` needs of a `CollisionResults`. */
export interface CollisionGatherer {
  gather(target: CollisionSubject, other: CollisionSubject): number;
}
