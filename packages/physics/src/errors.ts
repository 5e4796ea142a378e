import { EngineError } from '@engine/core';

/** The base of this package's errors. The world is as it was before the call. */
export class PhysicsError extends EngineError {
  override name = 'PhysicsError';
}

/** A shape has no volume or no triangles, or does not suit its use. */
export class CollisionShapeError extends PhysicsError {
  override name = 'CollisionShapeError';
}

/** The world has no room for another body, or no memory for a shape. */
export class PhysicsLimitError extends PhysicsError {
  override name = 'PhysicsLimitError';
}
