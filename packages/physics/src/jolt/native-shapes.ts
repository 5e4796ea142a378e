import { mat3, mat4, quat, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { CollisionShapeError } from '../errors.js';
import { type CollisionShape, checkCoordinates } from '../shapes/collision-shape.js';
import { CompoundCollisionShape, partsOf } from '../shapes/compound-collision-shape.js';
import { HeightfieldCollisionShape, MeshCollisionShape } from '../shapes/mesh-shapes.js';
import { transformPoints } from '../shapes/points.js';
import { PlaneCollisionShape } from '../shapes/primitives.js';
import { Pose, splitMatrix } from '../space/pose.js';
import type { Heap } from './heap.js';
import type { Jolt } from './load-jolt.js';
import { buildingSpaceOf, type Placed, ShapeBuilder } from './shape-builder.js';

/** One shape at one scale, in Jolt. */
export interface NativeShape {
  readonly native: Jolt.Shape;
  /** Once for each `acquire`. */
  release(): void;
}

interface Entry extends NativeShape {
  users: number;
}

const ONE: ReadonlyVec3 = [1, 1, 1];

/** Keeps Jolt's copy of each shape for as long as a body uses it, and no longer. */
export class NativeShapes {
  readonly #heap: Heap;
  readonly #builder: ShapeBuilder;
  readonly #entries = new Map<CollisionShape, Map<string, Entry>>();

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#builder = new ShapeBuilder(heap);
  }

  acquire(shape: CollisionShape, scale: ReadonlyVec3 = ONE, centerOfMass?: ReadonlyVec3): NativeShape {
    // Round the scale for the cache's key, because one extracted from a rotated matrix varies in its last bits.
    const rounded = Array.from(scale, (factor) => Number(factor.toPrecision(5)));
    const count = shape instanceof CompoundCollisionShape ? shape.children.length : 1;
    if (count === 0) throw new CollisionShapeError('A compound shape needs at least one child.');
    if (rounded.includes(0)) throw new CollisionShapeError(`A shape cannot have the scale [${rounded.join(', ')}].`);
    return this.#share(shape, `${rounded} ${count} ${centerOfMass}`, (needs) => {
      const parts: Placed[] = [];
      try {
        const scaling = mat4.fromScaling([], rounded);
        for (const part of partsOf(shape)) {
          const matrix = mat4.multiply([], scaling, part.matrix);
          parts.push(this.#place(part.shape, mat4.multiply(matrix, matrix, buildingSpaceOf(part.shape)), needs));
        }
        const whole = this.#builder.compound(parts);
        if (!centerOfMass) return whole;
        parts.push({ native: whole, pose: new Pose() });
        return this.#builder.withCenterOfMass(whole, centerOfMass);
      } finally {
        for (const { native } of parts) native.Release();
      }
    });
  }

  #share(shape: CollisionShape, key: string, build: (needs: NativeShape[]) => Jolt.Shape): NativeShape {
    let entry = this.#entries.get(shape)?.get(key);
    if (!entry) {
      const needs: NativeShape[] = [];
      let native: Jolt.Shape;
      try {
        native = build(needs);
      } catch (error) {
        for (const need of needs) need.release();
        throw error;
      }
      const variants = this.#entries.get(shape) ?? new Map<string, Entry>();
      const release = (): void => {
        if (--made.users > 0) return;
        native.Release();
        variants.delete(key);
        if (variants.size === 0) this.#entries.delete(shape);
        for (const need of needs) need.release();
      };
      const made: Entry = { native, users: 0, release };
      this.#entries.set(shape, variants.set(key, made));
      entry = made;
    }
    entry.users++;
    return entry;
  }

  /** Jolt can scale only a few shapes unevenly, and can shear none. The rest are rebuilt from transformed points. */
  #place(shape: CollisionShape, matrix: ReadonlyMat4, needs: NativeShape[]): Placed {
    this.#heap.reserve(512, 'A shape');
    checkCoordinates("A shape's place and scale", matrix);
    const builder = this.#builder;
    const [pose, scale] = [new Pose(), vec3.zero([])];
    const isSquare = splitMatrix(matrix, pose, scale);
    if (shape instanceof PlaneCollisionShape) return { native: builder.plane(), pose: poseOfPlane(shape, matrix) };
    if (shape.isSolid) {
      const native = isSquare && builder.primitive(shape, scale);
      return native ? { native, pose } : { native: builder.hull(shape, matrix), pose: new Pose() };
    }
    if (isSquare) {
      // All scales and all compounds share one copy of the triangles.
      const unscaled = this.#share(shape, 'unscaled', () =>
        shape instanceof HeightfieldCollisionShape
          ? builder.heightField(shape)
          : builder.mesh(shape as MeshCollisionShape),
      );
      needs.push(unscaled);
      return { native: builder.scaled(unscaled.native, scale), pose };
    }
    if (!(shape instanceof MeshCollisionShape)) throw new CollisionShapeError('A height field cannot be sheared.');
    const positions = checkCoordinates(
      "A mesh's positions, times its scale,",
      transformPoints(shape.positions, matrix),
    );
    const indices = mat4.determinant(matrix) < 0 ? shape.indices.toReversed() : shape.indices;
    return { native: builder.mesh({ positions, indices }), pose: new Pose() };
  }
}

function poseOfPlane({ normal, constant }: PlaneCollisionShape, matrix: ReadonlyMat4): Pose {
  const pose = new Pose();
  const up = vec3.transformMat3([], normal, mat3.normalFromMat4([], matrix) ?? mat3.create());
  vec3.transformMat4(pose.position, vec3.scale([], normal, constant), matrix);
  quat.rotationTo(pose.rotation, [0, 1, 0], vec3.normalize(up, up));
  return pose;
}
