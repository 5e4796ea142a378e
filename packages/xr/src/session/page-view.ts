import { type Camera, type Engine, type Node, StereoCamera } from '@engine/core';
import { CameraAppState } from '@engine/toolkit';

/** Takes from the page what a session needs for itself, and gives it all back. */
export class PageView {
  readonly #engine: Engine;
  #pageCamera: Camera;
  #shownCamera: Camera;
  readonly #undo: (() => void)[] = [];
  readonly #paused = new Set<{ enabled: boolean }>();

  constructor(engine: Engine, rig: Node, seeThrough: boolean) {
    const { viewPort } = engine;
    const { area } = viewPort;
    this.#engine = engine;
    this.#pageCamera = this.#shownCamera = engine.camera;
    viewPort.area = { minDepth: area.minDepth, maxDepth: area.maxDepth };
    this.#undo.push(() => Object.assign(viewPort, { area }));
    if (!rig.parent) {
      engine.rootNode.attachChild(rig);
      this.#undo.push(() => engine.rootNode.detachChild(rig));
    }
    if (seeThrough) this.#clearBackground();
  }

  /** Call it in each frame, for the application may add viewports and camera controls at any time. */
  show(camera: Camera): void {
    const engine = this.#engine;
    // A camera that the application sets meanwhile is meant for the page.
    if (engine.camera !== this.#shownCamera) this.#pageCamera = engine.camera;
    engine.camera = this.#shownCamera = camera;
    for (const state of engine.states) {
      if (state instanceof CameraAppState && state.initialized && state.camera === camera) this.#pause(state);
    }
    if (!(camera instanceof StereoCamera)) return;
    // Anything else on the screen would lie across both eyes.
    const { preViews, mainViews, postViews } = engine.renderManager;
    for (const views of [preViews, mainViews, postViews]) {
      for (const view of views) if (view !== engine.viewPort && !view.output) this.#pause(view);
    }
  }

  restore(): void {
    if (this.#engine.camera === this.#shownCamera) this.#engine.camera = this.#pageCamera;
    for (const undo of this.#undo) undo();
    for (const paused of this.#paused) paused.enabled = true;
  }

  #pause(part: { enabled: boolean }): void {
    if (!part.enabled) return;
    part.enabled = false;
    this.#paused.add(part);
  }

  #clearBackground(): void {
    const { viewPort } = this.#engine;
    const backgroundColor = [...viewPort.backgroundColor];
    viewPort.backgroundColor = [0, 0, 0, 0];
    this.#undo.push(() => Object.assign(viewPort, { backgroundColor }));
    const next = viewPort.buckets[viewPort.buckets.findIndex(({ name }) => name === 'Sky') + 1];
    const sky = viewPort.removeGeometryBucket('Sky');
    if (!sky) return;
    this.#undo.push(() =>
      viewPort.addGeometryBucket(sky, { before: next && viewPort.getGeometryBucket(next.name)?.name }),
    );
  }
}
