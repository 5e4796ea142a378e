import { announce, Change, type Subscription, Watcher } from '../../base/changes.js';
import type { Spatial } from './spatial.js';
import { linksOf } from './transformable.js';
import { childrenOf, compareInGraph } from './traversal.js';

/** Announces a change about a spatial to those who watch it or an ancestor, so that a root stands for its whole scene. */
export function announceInScene(about: Spatial, change: number, from: Spatial = about): void {
  for (let at: Spatial | null = from; at; at = audienceOf(at.parent)) announce(at, change, about);
}

/**
 * The nearest watched spatial. It is cached all the way up, so that edits deep in a graph cost no more than those at
 * its top.
 */
function audienceOf(spatial: Spatial | null): Spatial | null {
  let top = spatial;
  while (top && !linksOf(top).watched && linksOf(top).audience === undefined) top = top.parent;
  const audience = top && (linksOf(top).watched ? top : (linksOf(top).audience as Spatial | null));
  for (let at = spatial; at && at !== top; at = at.parent) linksOf(at).audience = audience;
  return audience;
}

/**
 * Clears that cache for a subtree that has a new parent or is now watched. A spatial with nothing cached has nothing
 * cached below it.
 */
export function forgetAudience(subtree: Spatial): void {
  if (linksOf(subtree).audience === undefined) return;
  const pending = [subtree];
  for (const spatial of pending) {
    const links = linksOf(spatial);
    if (links.audience === undefined) continue;
    links.audience = undefined;
    for (const child of childrenOf(spatial)) pending.push(child);
  }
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
    for (const root of roots) {
      forgetAudience(root);
      linksOf(root).watched = true;
    }
    this.#subscription?.cancel();
    this.#subscription = this.#watcher.follow(roots);
    for (const root of former.keys()) if (!this.covers(root)) this.#leave(root);
    for (const root of roots) if (!former.has(root)) this.changed(root, Change.Attached);
    return true;
  }

  /** Negative if a walk of the roots, parents before children, comes to `a` before `b`. */
  compare(a: Spatial, b: Spatial): number {
    // Sorting a deep chain mostly compares parents with their children, and must not climb the chain each time.
    if (a.parent === b && !this.#places.has(a)) return 1;
    if (b.parent === a && !this.#places.has(b)) return -1;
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
