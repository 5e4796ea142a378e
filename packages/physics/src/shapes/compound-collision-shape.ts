import { mat4, type ReadonlyMat4, type ReadonlyQuat, type ReadonlyVec3 } from 'gl-matrix';
import { checkRotation, checkVector, isVector } from '../checks.js';
import { CollisionShapeError } from '../errors.js';
import { CollisionShape, checkShape } from './collision-shape.js';

/** One part of a `CompoundCollisionShape`. */
export interface ChildCollisionShape {
  readonly shape: CollisionShape;
  /** From the child's space to the compound's. */
  readonly matrix: ReadonlyMat4;
}

/** Several shapes that move as one. Hulls in a compound make a hollow body that can still have a mass. */
export class CompoundCollisionShape extends CollisionShape {
  readonly #children: ChildCollisionShape[] = [];

  /** The children, flattened: adding a compound adds the children that it has at that time. */
  get children(): readonly ChildCollisionShape[] {
    return this.#children;
  }

  get isSolid(): boolean {
    return this.#children.every(({ shape }) => shape.isSolid);
  }

  /** Adds a child. If a body already uses this compound, set its `shape` again to apply the change. */
  addChildShape(
    shape: CollisionShape,
    location: ReadonlyVec3 = [0, 0, 0],
    rotation: ReadonlyQuat = [0, 0, 0, 1],
  ): this {
    const [turn, place] = [checkRotation("A child's rotation", rotation), checkVector("A child's location", location)];
    return this.addTransformedShape(shape, mat4.fromRotationTranslation([], turn, place));
  }

  /** The matrix may also scale, mirror and shear. */
  addTransformedShape(shape: CollisionShape, matrix: ReadonlyMat4): this {
    checkShape("A compound's child", shape);
    if (!isVector(matrix, 16) || mat4.determinant(matrix) === 0) {
      throw new CollisionShapeError("A child's matrix must be 16 finite numbers that do not flatten it.");
    }
    for (const child of [...partsOf(shape)]) {
      this.#children.push({ shape: child.shape, matrix: mat4.multiply([], matrix, child.matrix) });
    }
    return this;
  }
}

export function partsOf(shape: CollisionShape): readonly ChildCollisionShape[] {
  return shape instanceof CompoundCollisionShape ? shape.children : [{ shape, matrix: mat4.identity([]) }];
}
