import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { SceneOptions } from '../draw/draw-request.js';
import type { ViewPortArea } from '../draw/view-port-area.js';
import type { GeometryBucket } from './geometry-bucket.js';

/** What one call of `renderViewPortQueues` does differently from the viewport's own pass. */
export interface PassOptions extends SceneOptions {
  /** `null` is the screen. */
  readonly output?: FrameBuffer | null;
  readonly area?: ViewPortArea;
  readonly buckets?: readonly GeometryBucket[];
  /** `true` clears colour, depth and stencil, and `false` nothing. */
  readonly clear?: boolean;
  readonly backgroundColor?: ArrayLike<number> | string;
}
