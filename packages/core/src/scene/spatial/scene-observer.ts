import { Change, type Subscription, Watcher } from '../../base/changes.js';
import { SceneWatcher } from './scene-watcher.js';
import type { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { slotOf } from './transformable.js';

/** Each is called in the middle of an edit, so it should only take a note, and must neither edit a scene nor throw. */
export interface SceneListener {
  /** Also called for the root, at the start. */
  attached?(subtree: Spatial): void;
  detached?(subtree: Spatial): void;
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
 * Tells of edits below a root, for a system that keeps objects of its own for some spatials and would not search the
 * scene in each frame. The scene does not keep it alive.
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

  /** Has a spatial's moves told, wherever it is. */
  track(spatial: Spatial): void {
    this.#tracked.set(slotOf(spatial), spatial);
  }

  untrack(spatial: Spatial): void {
    this.#tracked.delete(slotOf(spatial));
  }

  /** Tells of the moves so far. It is free if there are none. */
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
