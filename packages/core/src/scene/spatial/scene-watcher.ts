import type { Spatial } from './spatial.js';

/** Follows edits below some roots, so that what is derived from a scene need not be rebuilt each frame. */
export abstract class SceneWatcher {
  protected roots: readonly Spatial[] = [];

  /** The subtree was attached, or something other than a transform changed at its top. */
  abstract changed(subtree: Spatial): void;
  /** The subtree is about to be detached. */
  abstract removed(subtree: Spatial): void;

  /** Free when given the array that it already has. */
  watch(roots: readonly Spatial[]): void {
    if (roots === this.roots) return;
    for (const root of this.roots) {
      root.watchers = root.watchers.filter((watcher) => watcher !== this);
      this.removed(root);
    }
    this.roots = roots;
    for (const root of roots) {
      root.watchers = [...root.watchers, this];
      this.changed(root);
    }
  }
}
