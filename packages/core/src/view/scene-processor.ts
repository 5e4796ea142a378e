import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { RenderManager } from './render-manager.js';
import type { ViewPort } from './view-port.js';

/**
 * jME's way to draw around a viewport's own pass, with `renderManager.renderViewPortQueues`. The frame graph cannot see
 * what it draws, so prefer a `RenderPass`. Every member is optional, and what one throws is reported as an engine error.
 *
 * `engine.ready()` rehearses the frame, with a `tpf` of 0 and nothing drawn, to find out what those passes need.
 */
export interface SceneProcessor {
  /** Called before the processor's first frame. */
  initialize?(renderManager: RenderManager, viewPort: ViewPort): void;
  /** Called after `initialize`, and whenever the viewport's size in pixels changes. */
  reshape?(viewPort: ViewPort, width: number, height: number): void;
  /** Called first in each frame. */
  preFrame?(tpf: number, viewPort: ViewPort): void;
  /** Called after the controls' `render`, just before the viewport is cleared and drawn. */
  postQueue?(viewPort: ViewPort): void;
  /** Called in place of the viewport's own pass. It returns whether it drew the scenes, or leaves that to the viewport. */
  renderScene?(viewPort: ViewPort): boolean;
  /** Called after the viewport is drawn. `output` is null for the screen, and off screen while filters are to follow. */
  postFrame?(output: FrameBuffer | null, viewPort: ViewPort): void;
  /** Called once for each `initialize`: when the processor or its viewport is removed, or the engine ends. */
  cleanup?(viewPort: ViewPort): void;
}
