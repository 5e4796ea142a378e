export type { CollisionResult } from './collision-result.js';
export { type Collidable, type CollisionOptions, CollisionResults } from './collision-results.js';
export { UnsupportedCollisionError } from './errors.js';
export { createCollisionData } from './mesh-bvh.js';
