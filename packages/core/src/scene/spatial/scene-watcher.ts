import { announce, Change, type Subscription, Watcher } from '../../base/changes.js';
import type { Spatial } from './spatial.js';
import { compareInGraph } from './traversal.js';

/** Announces a change about a spatial on it and on each ancestor, so that following a root covers its whole scene. */
export function announceInScene(about: Spatial, change: number, from: Spatial = about): void {
  for (let at: Spatial | null = from; at; at = at.parent) announce(at, change, about);
}

/** Follows edits below some roots, so that what is derived from a scene need not be rebuilt each frame. */
export abstract class SceneWatcher {
  protected roots: readonly Spatial[] = [];
  /** Each root's place in the list. */
  #places = new Map<Spatial, number>();
  #subscription: Subscription | undefined;
  readonly #watcher = new Watcher(Change.Any, (_, change, about) => {
    if (change === Change.Detached) this.#leave(about as Spatial);
    else this.changed(about as Spatial, change);
  });

  /**
   * The subtree was `Attached`, or something other than a transform changed at its top: its `Controls`, its list of
   * lights (`Values`), or anything else that it or its descendants are drawn with (`Structure`).
   */
  protected abstract changed(subtree: Spatial, change: number): void;
  /** The subtree was detached. */
  protected abstract removed(subtree: Spatial): void;

  /** Only the roots that come or go cost anything. Returns whether it is another array than the last. */
  watch(roots: readonly Spatial[]): boolean {
    if (roots === this.roots) return false;
    const former = this.#places;
    this.roots = roots;
    this.#places = new Map(roots.map((root, place) => [root, place]));
    this.#subscription?.cancel();
    this.#subscription = this.#watcher.follow(roots);
    for (const root of former.keys()) if (!this.covers(root)) this.#leave(root);
    for (const root of roots) if (!former.has(root)) this.changed(root, Change.Attached);
    return true;
  }

  /** Negative if a walk of the roots, parents before children, comes to `a` before `b`. */
  compare(a: Spatial, b: Spatial): number {
    return (this.roots.length > 1 && this.#firstRootOf(a) - this.#firstRootOf(b)) || compareInGraph(a, b);
  }

  /** Whether it is one of the roots, or below one. */
  protected covers(spatial: Spatial): boolean {
    return this.#firstRootOf(spatial) < Infinity;
  }

  #firstRootOf(spatial: Spatial): number {
    let first = Infinity;
    for (let at: Spatial | null = spatial; at; at = at.parent) first = Math.min(first, this.#places.get(at) ?? first);
    return first;
  }

  /** One root may lie below another, and stays when that one goes. */
  #leave(subtree: Spatial): void {
    this.removed(subtree);
    for (const root of this.roots)
      if (root === subtree || root.hasAncestor(subtree)) this.changed(root, Change.Attached);
  }
}
