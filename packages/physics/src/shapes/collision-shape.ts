import type { Savers } from '@engine/core';
import { CollisionShapeError } from '../errors.js';

export const SMALLEST_SIZE = 1e-4;
export const LARGEST_SIZE = 1e6;

/** What a body collides as. A shape is plain data: any number of bodies and worlds can share one, and none needs freeing. */
export abstract class CollisionShape {
  /** Whether it encloses a volume, and so can have a mass. Meshes, height fields and planes do not. */
  abstract get isSolid(): boolean;

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('../saving/savers.js')).savers;
  }
}

export function checkSize(name: string, size: number): number {
  if (typeof size === 'number' && size >= SMALLEST_SIZE && size <= LARGEST_SIZE) return size;
  throw new CollisionShapeError(`${name} must be from ${SMALLEST_SIZE} to ${LARGEST_SIZE}, not ${size}.`);
}

/** Returns a copy. */
export function checkCoordinates(name: string, values: ArrayLike<number>): Float32Array {
  const copy = Float32Array.from(values ?? []);
  const bad = copy.findIndex((value) => !(Math.abs(value) <= LARGEST_SIZE));
  if (bad < 0) return copy;
  throw new CollisionShapeError(
    `${name} must be numbers within ±${LARGEST_SIZE}, but number ${bad} is ${values[bad]}.`,
  );
}

export function checkShape(name: string, shape: CollisionShape): CollisionShape {
  if (shape instanceof CollisionShape) return shape;
  throw new CollisionShapeError(`${name} must be a CollisionShape, such as a new SphereCollisionShape, not ${shape}.`);
}
