import type { ReadonlyVec3 } from 'gl-matrix';
import type { WorldParameters } from '../data/material/world-parameters.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { DrawSource } from '../draw/draw-request.js';
import type { Renderer } from '../draw/renderer.js';
import type { ViewPortArea } from '../draw/view-port-area.js';
import type { Lighting } from '../gpu/shading/shading-cache.js';
import type { Camera } from '../scene/camera/camera.js';
import type { FrameGraph } from './frame-graph.js';
import type { TargetPool } from './target-pool.js';

/** What a graph needs of the viewport that it draws. */
export interface View extends DrawSource {
  readonly name: string;
  readonly graph: FrameGraph;
  /** Their order is that of the filters that they own. */
  readonly processors: readonly object[];
  readonly camera: Camera;
  readonly origin: ReadonlyVec3;
  readonly worldParameters: WorldParameters;
  readonly output: FrameBuffer | null;
  readonly area: ViewPortArea;
  readonly backgroundColor: ArrayLike<number>;
  readonly clearColor: boolean;
  readonly clearDepth: boolean;
  readonly clearStencil: boolean;
}

/** What all of an engine's graphs share. */
export interface GraphHost {
  /** Replaced after a device loss, and absent during one. */
  renderer: Renderer | undefined;
  lighting: Lighting;
  /** Whether the page shows through the screen. */
  alpha: boolean;
  readonly pool: TargetPool;
  readonly report: (error: unknown) => void;
}
