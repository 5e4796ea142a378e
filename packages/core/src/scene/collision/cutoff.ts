import type { CollisionResults } from './collision-results.js';

/** The distance from which collisions are no longer wanted. */
export function cutoffOf(results: CollisionResults): number {
  return results.closestOnly ? (results.closestCollision?.distance ?? Infinity) : Infinity;
}
