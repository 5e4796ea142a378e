import type { Display, Engine, ImportedTarget } from '@engine/core';

export interface HeadsetSettings {
  readonly resolutionScale: number;
  readonly foveation: number;
}

/** A session as the engine's display: its frames pace the loop, and its layer shows the screen. */
export class Headset implements Display {
  readonly session: XRSession;
  readonly space: XRReferenceSpace;
  readonly alpha: boolean;
  width = 1;
  height = 1;
  target: ImportedTarget | undefined;
  /** Set during a frame. */
  frame: XRFrame | undefined;
  readonly #engine: Engine;
  readonly #settings: HeadsetSettings;
  readonly #layer: XRWebGLLayer;
  /** The layer's size, as a share of what the device recommends. */
  readonly #layerScale: number;
  #foveation: number | undefined;
  #due: (() => void) | undefined;
  #request = 0;

  constructor(
    engine: Engine,
    session: XRSession,
    space: XRReferenceSpace,
    gl: WebGL2RenderingContext,
    settings: HeadsetSettings,
  ) {
    this.#engine = engine;
    this.session = session;
    this.space = space;
    this.#settings = settings;
    this.alpha = (session.environmentBlendMode ?? 'opaque') !== 'opaque';
    this.#layerScale = Math.max(settings.resolutionScale, 1);
    // The engine's own target has the multisampling and the depth, so the layer only receives a finished picture.
    const init = { antialias: false, depth: false, alpha: this.alpha, framebufferScaleFactor: this.#layerScale };
    this.#layer = new XRWebGLLayer(session, gl, init);
    session.updateRenderState({ baseLayer: this.#layer });
    this.#fit(this.#layer.framebufferWidth, this.#layer.framebufferHeight, 1);
  }

  /** `prepare` is called first in each frame. It gets no views while the device does not know where it is. */
  start(prepare: (frame: XRFrame, pose: XRViewerPose | undefined, views: readonly XRView[]) => void): void {
    // An application that calls `renderFrame` itself does so from the page's frames, which a headset may stop.
    const hasOwnLoop = !this.#engine.running;
    const tick = (_: number, frame: XRFrame): void => {
      this.#request = this.session.requestAnimationFrame(tick);
      this.frame = frame;
      try {
        const pose = frame.getViewerPose(this.space) ?? undefined;
        prepare(frame, pose, pose ? this.#aim(pose) : []);
        const due = this.#due;
        this.#due = undefined;
        if (due) due();
        else if (hasOwnLoop) this.#engine.renderFrame();
      } finally {
        this.frame = this.target = undefined;
      }
    };
    this.#request = this.session.requestAnimationFrame(tick);
  }

  stop(): void {
    this.session.cancelAnimationFrame(this.#request);
  }

  requestFrame(frame: () => void): () => void {
    this.#due = frame;
    return (): void => {
      this.#due = undefined;
    };
  }

  /** Sets the target and the size for this frame. Returns the views that have any pixels, the left eye's first. */
  #aim(pose: XRViewerPose): readonly XRView[] {
    const layer = this.#layer;
    const { foveation } = this.#settings;
    if (foveation !== this.#foveation) layer.fixedFoveation = this.#foveation = foveation;
    const shown = pose.views
      .map((view) => ({ view, area: layer.getViewport(view) as XRViewport }))
      .filter(({ area }) => area?.width > 0 && area.height > 0)
      .slice(0, 2);
    if (shown.length === 0) return [];
    if (shown[0].view.eye === 'right') shown.reverse();
    const areas = shown.map(({ area }) => area);
    this.target = { native: layer.framebuffer, alpha: this.alpha, areas };
    this.#fit(
      Math.max(...areas.map(({ width }) => width)),
      Math.max(...areas.map(({ height }) => height)),
      areas.length,
    );
    return shown.map(({ view }) => view);
  }

  #fit(width: number, height: number, eyes: number): void {
    const largest = this.#engine.capabilities.maxTextureSize;
    const scale = Math.min(
      this.#settings.resolutionScale / this.#layerScale,
      largest / (eyes * width),
      largest / height,
    );
    this.width = eyes * Math.max(Math.floor(width * scale), 1);
    this.height = Math.max(Math.floor(height * scale), 1);
  }
}
