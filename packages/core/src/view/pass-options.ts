import type { Material } from '../data/material/material.js';
import type { RenderState } from '../data/material/render-state.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { ViewPortArea } from '../draw/view-port-area.js';
import type { Camera } from '../scene/camera/camera.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import type { GeometryBucket } from './geometry-bucket.js';

/** What one pass over a viewport's scenes does differently from the viewport's own. */
export interface PassOptions {
  readonly camera?: Camera;
  /** `null` is the screen. */
  readonly output?: FrameBuffer | null;
  readonly area?: ViewPortArea;
  readonly buckets?: readonly GeometryBucket[];
  /** `true` clears colour, depth and stencil, and `false` nothing. */
  readonly clear?: boolean;
  readonly backgroundColor?: ArrayLike<number>;
  readonly forcedTechnique?: string | null;
  /** The technique of materials that lack the forced one, such as `Default`. It comes before the forced material. */
  readonly fallbackTechnique?: string;
  readonly forcedMaterial?: Material | null;
  readonly forcedRenderState?: RenderState | null;
  /**
   * Leaves out the geometries that it refuses. Keep to one function: it is asked when a geometry is attached, and again
   * only when the geometry's mesh, material, hints, lights or overrides are replaced, or its material gets another
   * render state, texture or macro.
   */
  readonly filter?: (geometry: Geometry) => boolean;
}
