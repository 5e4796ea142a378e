import { Change, type Subscription, Watcher } from '../../base/changes.js';
import { SceneWatcher } from './scene-watcher.js';
import type { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { slotOf } from './transformable.js';

/**
 * The callbacks of a `SceneObserver`. Each is called in the middle of an edit, so it should only record the change, and
 * must neither edit a scene nor throw.
 */
export interface SceneListener {
  /** Called when a subtree joins the scene, and for the root at the start. */
  attached?(subtree: Spatial): void;
  /** Called when a subtree leaves the scene. */
  detached?(subtree: Spatial): void;
  /** Called when a control is added to a spatial, or removed from it. */
  controlsChanged?(spatial: Spatial): void;
  /** The transform of a tracked spatial, or of an ancestor, was set. This comes before drawing, or during `flush`. */
  moved?(spatial: Spatial): void;
}

class Edits extends SceneWatcher {
  listener: SceneListener = {};

  protected changed(subtree: Spatial, change: number): void {
    if (change === Change.Attached) this.listener.attached?.(subtree);
    else if (change === Change.Controls) this.listener.controlsChanged?.(subtree);
  }

  protected removed(subtree: Spatial): void {
    this.listener.detached?.(subtree);
  }
}

/**
 * Reports edits below a root, so that a system with its own objects for some spatials, such as physics, need not search
 * the scene in each frame. The scene does not keep it alive.
 */
export class SceneObserver {
  readonly #edits = new Edits();
  readonly #tracked = new Map<number, Spatial>();
  readonly #moves = new Watcher(Change.Moved, () => this.#tellMoves());
  readonly #subscription: Subscription = this.#moves.follow([transforms]);

  constructor(root: Spatial, listener: SceneListener) {
    this.#edits.listener = listener;
    this.#edits.watch([root]);
  }

  /** Starts to report a spatial's moves to `moved`, wherever the spatial is. */
  track(spatial: Spatial): void {
    this.#tracked.set(slotOf(spatial), spatial);
  }

  untrack(spatial: Spatial): void {
    this.#tracked.delete(slotOf(spatial));
  }

  /** Reports the moves so far. It costs nothing if there are none. */
  flush(): void {
    transforms.update();
  }

  dispose(): void {
    this.#edits.listener = {};
    this.#edits.watch([]);
    this.#tracked.clear();
    this.#subscription.cancel();
  }

  #tellMoves(): void {
    const { moved, movedCount } = transforms;
    for (let i = 0; i < movedCount && this.#tracked.size > 0; i++) {
      const spatial = this.#tracked.get(moved[i] < 0 ? ~moved[i] : moved[i]);
      if (spatial) this.#edits.listener.moved?.(spatial);
    }
  }
}
