import type { Camera } from '../camera/camera.js';
import type { Spatial } from '../spatial/spatial.js';

export interface LodView {
  readonly scenes: readonly Spatial[];
  readonly camera: Camera;
}

/**
 * Called before each viewport is drawn, and says whether a level changed. The first `ScreenLodControl` fills it in, so
 * that a page without one has none of its code.
 */
export const lodHook: { choose?: (view: LodView) => boolean } = {};
