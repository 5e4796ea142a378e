export { CollisionShapeError, PhysicsError, PhysicsLimitError } from './errors.js';
