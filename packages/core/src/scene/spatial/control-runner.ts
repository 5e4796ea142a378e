import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { RenderManager } from '../../view/render-manager.js';
import type { ViewPort } from '../../view/view-port.js';
import type { Camera } from '../camera/camera.js';
import { SceneWatcher } from './scene-watcher.js';
import type { Spatial } from './spatial.js';
import { preOrder } from './traversal.js';

let bound: BoundingVolume | undefined;

/** Runs the controls below some roots from a retained list, so that spatials without controls cost nothing. */
export class ControlRunner extends SceneWatcher {
  #spatials: Spatial[] = [];
  /** Those of `#spatials` that are still attached: a control may detach one that has yet to run. */
  readonly #attached = new Set<Spatial>();
  #stale = false;
  readonly #report: (error: unknown) => void;

  constructor(report: (error: unknown) => void) {
    super();
    this.#report = report;
  }

  changed(subtree: Spatial): void {
    if (this.#stale) return;
    this.#stale = preOrder(subtree).some((spatial) => spatial.controls.length > 0 && !this.#attached.has(spatial));
  }

  removed(subtree: Spatial): void {
    if (this.#attached.size === 0) return;
    for (const spatial of preOrder(subtree)) if (this.#attached.delete(spatial)) this.#stale = true;
  }

  update(tpf: number): void {
    if (this.#current().length === 0) return;
    this.#run('update', tpf);
    this.#run('afterUpdate', tpf);
  }

  #run(hook: 'update' | 'afterUpdate', tpf: number): void {
    for (const spatial of this.#current()) {
      for (const control of spatial.controls) {
        if (!control[hook] || control.enabled === false) continue;
        if (control.spatial !== spatial || !this.#attached.has(spatial)) continue;
        try {
          control[hook](tpf);
        } catch (error) {
          this.#report(error);
        }
      }
    }
  }

  /** Returns whether any control was called. */
  render(renderManager: RenderManager, viewPort: ViewPort): boolean {
    let called = false;
    for (const spatial of this.#current()) {
      for (const control of spatial.controls) {
        if (!control.render || control.enabled === false) continue;
        try {
          if (!isIn(spatial, viewPort.scenes) || !isSeen(spatial, viewPort.camera)) continue;
          called = true;
          control.render(renderManager, viewPort);
        } catch (error) {
          this.#report(error);
        }
      }
    }
    return called;
  }

  #current(): readonly Spatial[] {
    if (this.#stale) {
      this.#stale = false;
      this.#attached.clear();
      for (const root of this.roots) {
        for (const spatial of preOrder(root)) if (spatial.controls.length > 0) this.#attached.add(spatial);
      }
      this.#spatials = [...this.#attached];
    }
    return this.#spatials;
  }
}

function isIn(spatial: Spatial, scenes: readonly Spatial[]): boolean {
  for (let at: Spatial | null = spatial; at; at = at.parent) if (scenes.includes(at)) return true;
  return false;
}

function isSeen(spatial: Spatial, camera: Camera): boolean {
  const hint = spatial.cullHint;
  if (hint !== 'Dynamic') return hint === 'Never';
  bound = spatial.getWorldBound(bound);
  return camera.cull(bound) >= 0;
}
