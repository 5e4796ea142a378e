import { BaseAppState, type RenderState, type ViewPort } from '@engine/core';
import type { DebugViewOptions } from './line-debug-state.js';

/** Draws a viewport's triangles as their edges, each with its own material. */
export class WireframeDebugState extends BaseAppState {
  readonly #viewPort: ViewPort | undefined;
  #before: RenderState | null = null;

  constructor({ id, viewPort }: Omit<DebugViewOptions, 'scene'> = {}) {
    super(id);
    this.#viewPort = viewPort;
  }

  protected override onEnable(): void {
    const viewPort = this.#viewPort ?? this.engine.viewPort;
    this.#before = viewPort.forcedRenderState;
    viewPort.forcedRenderState = { ...this.#before, wireframe: true };
  }

  protected override onDisable(): void {
    (this.#viewPort ?? this.engine.viewPort).forcedRenderState = this.#before;
  }
}
