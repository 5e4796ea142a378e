import { BoundingBox, Geometry, type Spatial } from '@engine/core';

/** The box around what a spatial shows, without skies and other unbounded objects. Undefined if it shows nothing. */
export function shownBound(root: Spatial): BoundingBox | undefined {
  let box: BoundingBox | undefined;
  for (const spatial of root) {
    if (!(spatial instanceof Geometry) || spatial.queueBucket === 'Sky' || spatial.cullHint === 'Always') continue;
    if (spatial.isStandIn) continue;
    const bound = spatial.worldBound;
    if (bound.extentAlong(1, 1, 1) < Infinity) box = (box ?? new BoundingBox(bound.center)).mergeLocal(bound);
  }
  return box;
}
