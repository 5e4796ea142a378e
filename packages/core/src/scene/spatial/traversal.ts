import type { Spatial } from './spatial.js';
import { linksOf } from './transformable.js';

const NO_CHILDREN: readonly Spatial[] = [];

/** The children until the next edit. Unlike `children`, it leaves no copy to be kept up to date. */
export function childrenOf(spatial: Spatial): readonly Spatial[] {
  return linksOf(spatial).children?.read() ?? NO_CHILDREN;
}

// None of these recurses, so the depth of a graph is not limited by the call stack.

export function preOrder(root: Spatial): Spatial[] {
  if (!linksOf(root).children) return [root];
  const order: Spatial[] = [];
  const stack = [root];
  for (let spatial = stack.pop(); spatial; spatial = stack.pop()) {
    order.push(spatial);
    const children = childrenOf(spatial);
    for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
  }
  return order;
}

export function postOrder(root: Spatial): Spatial[] {
  const order: Spatial[] = [];
  const stack = [root];
  for (let spatial = stack.pop(); spatial; spatial = stack.pop()) {
    order.push(spatial);
    for (const child of childrenOf(spatial)) stack.push(child);
  }
  return order.reverse();
}

export function breadthFirst(root: Spatial): Spatial[] {
  const order = [root];
  for (const spatial of order) for (const child of childrenOf(spatial)) order.push(child);
  return order;
}

/** As `hasAncestor`, but it costs the depth of `spatial` or the size of the other's subtree, whichever is less. */
export function isBelow(spatial: Spatial, ancestor: Spatial): boolean {
  let at = spatial.parent;
  if (!at || !linksOf(ancestor).children?.length) return false;
  // Each step up to the ancestor is from one of its descendants, so there are no more steps than it has of those.
  const parents = [ancestor];
  for (const parent of parents) {
    for (const child of childrenOf(parent)) {
      if (!at || at === ancestor) return at !== null;
      at = at.parent;
      parents.push(child);
    }
  }
  return false;
}

/** Negative if `preOrder` comes to `a` before `b`, which are of one graph. It costs their depth, not a walk. */
export function compareInGraph(a: Spatial, b: Spatial): number {
  let first = linksOf(a);
  let second = linksOf(b);
  if (first.parent === second.parent) return first.rank - second.rank;
  const deeper = depthOf(a) - depthOf(b);
  for (let steps = deeper; steps > 0; steps--) first = linksOf(first.parent as Spatial);
  for (let steps = deeper; steps < 0; steps++) second = linksOf(second.parent as Spatial);
  if (first === second) return deeper;
  while (first.parent !== second.parent) {
    first = linksOf(first.parent as Spatial);
    second = linksOf(second.parent as Spatial);
  }
  return first.rank - second.rank;
}

function depthOf(spatial: Spatial): number {
  let depth = 0;
  for (let at = spatial.parent; at; at = at.parent) depth++;
  return depth;
}
