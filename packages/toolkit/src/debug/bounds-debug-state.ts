import { BoundingBox, BoundingSphere, Geometry, type Spatial } from '@engine/core';
import { type DebugViewOptions, LineDebugState } from './line-debug-state.js';
import type { LineDrawing } from './line-drawing.js';

/** Shows the world bound of each geometry. */
export class BoundsDebugState extends LineDebugState {
  constructor(options: DebugViewOptions = {}) {
    super(options, true);
  }

  /** @internal */
  protected draw(spatial: Spatial, lines: LineDrawing): void {
    const bound = spatial instanceof Geometry ? spatial.worldBound : undefined;
    if (!bound || !(bound.extentAlong(1, 1, 1) < Infinity)) return;
    lines.color = [1, 0.8, 0];
    if (bound instanceof BoundingBox) lines.box(bound.center, bound.extents);
    else if (bound instanceof BoundingSphere) lines.sphere(bound.center, bound.radius);
  }
}
