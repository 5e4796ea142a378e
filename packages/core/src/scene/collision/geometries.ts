import type { BoundingBox } from '../../base/math/bounding-box.js';
import { Geometry } from '../spatial/geometry.js';
import type { Spatial } from '../spatial/spatial.js';
import { transforms } from '../spatial/transform-store.js';
import { linksOf } from '../spatial/transformable.js';
import type { CollisionResults } from './collision-results.js';

const ROUNDING = 1e-9;

/** Those of a subtree that can be hit, and that the filter of the results lets through. */
export function geometriesOf(root: Spatial, { filter }: CollisionResults): Geometry[] {
  transforms.update();
  const geometries: Geometry[] = [];
  const pending = [root];
  for (let spatial = pending.pop(); spatial; spatial = pending.pop()) {
    if (spatial instanceof Geometry && (linksOf(spatial).standIn || spatial.mesh.disposed)) continue;
    if (filter && !filter(spatial)) continue;
    const { children } = spatial;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    if (spatial instanceof Geometry) geometries.push(spatial);
  }
  return geometries;
}

/** By so little that only a triangle in its surface, which rounding might have ruled out, is let in. */
export function widen(box: BoundingBox): BoundingBox {
  const { center, extents } = box;
  for (let axis = 0; axis < 3; axis++) extents[axis] += ROUNDING * (extents[axis] + Math.abs(center[axis]));
  return box;
}
