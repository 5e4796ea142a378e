import type { Spatial } from './spatial.js';

// None of these recurses, so the depth of a graph is not limited by the call stack.

export function preOrder(root: Spatial): Spatial[] {
  const order: Spatial[] = [];
  const stack = [root];
  for (let spatial = stack.pop(); spatial; spatial = stack.pop()) {
    order.push(spatial);
    const children = spatial.peekChildren();
    for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
  }
  return order;
}

export function postOrder(root: Spatial): Spatial[] {
  const order: Spatial[] = [];
  const stack = [root];
  for (let spatial = stack.pop(); spatial; spatial = stack.pop()) {
    order.push(spatial);
    for (const child of spatial.peekChildren()) stack.push(child);
  }
  return order.reverse();
}

export function breadthFirst(root: Spatial): Spatial[] {
  const order = [root];
  for (const spatial of order) for (const child of spatial.peekChildren()) order.push(child);
  return order;
}
