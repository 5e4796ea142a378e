import { BaseAppState, type Spatial, type ViewPort } from '@engine/core';
import { LineDrawing } from './line-drawing.js';

/** The options that the debug views share. */
export interface DebugViewOptions {
  readonly id?: string;
  /** `engine.viewPort` by default. */
  readonly viewPort?: ViewPort;
  /** The subtree to show. By default, every scene of the viewport. */
  readonly scene?: Spatial;
}

/** Views must not show each other's lines. */
const drawings = /* @__PURE__ */ new WeakSet<Spatial>();

/** Draws lines about the spatials of a viewport, as a scene of its own, so that it changes no bound and is never picked. */
export abstract class LineDebugState extends BaseAppState {
  readonly #options: DebugViewOptions;
  readonly #depthTest: boolean;
  #lines: LineDrawing | undefined;

  /** @internal */
  constructor(options: DebugViewOptions, depthTest: boolean) {
    super(options.id);
    this.#options = { ...options };
    this.#depthTest = depthTest;
  }

  /** @internal */
  protected get viewPort(): ViewPort {
    return this.#options.viewPort ?? this.engine.viewPort;
  }

  /** @internal Called for each spatial that is not hidden. */
  protected abstract draw(spatial: Spatial, lines: LineDrawing): void;

  /** After every control has moved what it moves. */
  override render(): void {
    const lines = this.#lines;
    if (!lines) return;
    const { scene } = this.#options;
    for (const root of scene ? [scene] : this.viewPort.scenes) {
      if (drawings.has(root)) continue;
      for (const spatial of root) if (spatial.cullHint !== 'Always') this.draw(spatial, lines);
    }
    lines.finish(this.engine.pixelRatio, this.viewPort.origin);
  }

  protected override onEnable(): void {
    this.#lines = new LineDrawing(this.#depthTest);
    drawings.add(this.#lines.geometry);
    this.viewPort.attachScene(this.#lines.geometry);
  }

  protected override onDisable(): void {
    if (this.#lines) this.viewPort.detachScene(this.#lines.geometry);
    this.#lines?.dispose();
    this.#lines = undefined;
  }
}
