import { GraphProcessor, type RenderManager, type ViewPort } from '@engine/core';
import { createDeferredPasses } from './deferred-passes.js';

/**
 * Draws a viewport's opaque geometries into a G-buffer and lights that, then adds light volumes, then draws all else as
 * usual. A material takes part by having a technique named `GBuffer` or `LightVolume`.
 */
export class DeferredProcessor extends GraphProcessor {
  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    viewPort.graph.set(this, createDeferredPasses(viewPort));
  }

  /** The frame graph sizes the G-buffer. */
  reshape(_viewPort: ViewPort, _width: number, _height: number): void {}
}
