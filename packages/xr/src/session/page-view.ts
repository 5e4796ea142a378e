import { type Camera, type Engine, type Node, StereoCamera, type ViewPort } from '@engine/core';
import { CameraAppState } from '@engine/toolkit';

/** Changes the page's cameras and viewports for a session, and restores them afterwards. */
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
    const before = this.#shownCamera;
    engine.camera = this.#shownCamera = camera;
    for (const state of engine.states) {
      if (state instanceof CameraAppState && state.initialized && state.camera === camera) this.#pause(state);
    }
    for (const view of this.#viewsOnScreen()) {
      // A viewport that shares the page's camera follows the head too. Any other would be stretched across both eyes.
      if (view.camera === this.#pageCamera || view.camera === before) view.camera = camera;
      else if (camera instanceof StereoCamera) this.#pause(view);
    }
  }

  restore(): void {
    for (const view of [this.#engine.viewPort, ...this.#viewsOnScreen()]) {
      if (view.camera === this.#shownCamera) view.camera = this.#pageCamera;
    }
    for (const undo of this.#undo) undo();
    for (const paused of this.#paused) paused.enabled = true;
  }

  #viewsOnScreen(): ViewPort[] {
    const { viewPort, renderManager } = this.#engine;
    const { preViews, mainViews, postViews } = renderManager;
    return [...preViews, ...mainViews, ...postViews].filter((view) => view !== viewPort && !view.output);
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
