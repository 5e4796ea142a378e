import type { BoundingBox } from '../../base/math/bounding-box.js';
import { Geometry } from '../spatial/geometry.js';
import type { Spatial } from '../spatial/spatial.js';
import { transforms } from '../spatial/transform-store.js';
import { linksOf } from '../spatial/transformable.js';
import type { CollisionResults } from './collision-results.js';

const ROUNDING = 1e-9;

/** The geometries of a subtree that can be hit, and that pass the filter of the results. */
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

/** Grows a box very slightly, so that rounding does not exclude a triangle that lies in its surface. */
export function widen(box: BoundingBox): BoundingBox {
  const { center, extents } = box;
  for (let axis = 0; axis < 3; axis++) extents[axis] += ROUNDING * (extents[axis] + Math.abs(center[axis]));
  return box;
}
