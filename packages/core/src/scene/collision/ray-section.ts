import type { Ray } from '../../base/math/ray.js';
import type { Geometry } from '../spatial/geometry.js';
import type { Section } from '../spatial/section.js';
import type { Spatial } from '../spatial/spatial.js';
import { linksOf } from '../spatial/transformable.js';
import type { CollisionResults } from './collision-results.js';

/** What rays know of a cut through a subtree. */
export interface RaySection extends Section {
  /** Adds the hits on what is left of a geometry, and on its cap. `collide` finds those on the whole geometry. */
  castRay(geometry: Geometry, ray: Ray, results: CollisionResults, collide: (all: CollisionResults) => void): void;
}

/** The one in force for a spatial. */
export function raySectionOf(spatial: Spatial | null): RaySection | undefined {
  let at = spatial;
  while (at && !linksOf(at).section) at = at.parent;
  return at ? (linksOf(at).section as RaySection) : undefined;
}
