import type { Spatial } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Jolt } from '../jolt/load-jolt.js';
import type { World } from '../jolt/world.js';
import type { CollisionObject } from '../objects/collision-object.js';
import type { Pose } from './pose.js';

/** An object that a query found, with a point and a normal in world space. */
export interface PhysicsHit {
  readonly object: CollisionObject;
  readonly spatial: Spatial | null;
  /** On the object's surface. */
  readonly position: vec3;
  /** Out of that surface, towards the query. */
  readonly normal: vec3;
}

/** What a ray or a swept shape met. */
export interface PhysicsCastResult extends PhysicsHit {
  /** Where along the path the hit is, from 0 at its start to 1 at its end. */
  readonly hitFraction: number;
  /** From the start of the path to the hit, in metres. */
  readonly distance: number;
}

/** An object that overlaps the shape of an `overlapTest`. */
export interface PhysicsOverlap extends PhysicsHit {
  /** How far the two penetrate each other, in metres. */
  readonly depth: number;
}

export type Accepts = (object: CollisionObject) => boolean;

const ONE: ReadonlyVec3 = [1, 1, 1];
const nothing = (): void => {};

/** Hits come to JavaScript one by one, and one is kept for each object. Jolt's own lists take 1 kB for each triangle. */
export class Queries {
  readonly #world: World<CollisionObject>;
  readonly #ray: Jolt.RRayCast;
  readonly #raySettings: Jolt.RayCastSettings;
  readonly #sweepSettings: Jolt.ShapeCastSettings;
  readonly #overlapSettings: Jolt.CollideShapeSettings;
  readonly #rayHits: Jolt.CastRayCollectorJS;
  readonly #sweepHits: Jolt.CastShapeCollectorJS;
  readonly #overlapHits: Jolt.CollideShapeCollectorJS;

  constructor(world: World<CollisionObject>) {
    const { jolt } = world;
    const quiet = { Reset: nothing, OnBody: nothing };
    this.#world = world;
    this.#ray = new jolt.RRayCast();
    this.#raySettings = new jolt.RayCastSettings();
    this.#sweepSettings = new jolt.ShapeCastSettings();
    this.#overlapSettings = new jolt.CollideShapeSettings();
    this.#raySettings.mTreatConvexAsSolid = false;
    this.#sweepSettings.mActiveEdgeMode = this.#overlapSettings.mActiveEdgeMode = jolt.EActiveEdgeMode_CollideWithAll;
    this.#raySettings.mBackFaceModeTriangles = jolt.EBackFaceMode_CollideWithBackFaces;
    this.#sweepSettings.mBackFaceModeTriangles = jolt.EBackFaceMode_CollideWithBackFaces;
    this.#overlapSettings.mBackFaceMode = jolt.EBackFaceMode_CollideWithBackFaces;
    this.#rayHits = Object.assign(new jolt.CastRayCollectorJS(), quiet);
    this.#sweepHits = Object.assign(new jolt.CastShapeCollectorJS(), quiet);
    this.#overlapHits = Object.assign(new jolt.CollideShapeCollectorJS(), quiet);
  }

  /** Nearest first. With `onlyFirst`, the rest may be missing. */
  ray(from: ReadonlyVec3, path: ReadonlyVec3, accepts: Accepts, onlyFirst: boolean): PhysicsCastResult[] {
    const world = this.#world;
    const { jolt, heap } = world;
    const found = new Map<CollisionObject, PhysicsCastResult>();
    const hits = this.#rayHits;
    hits.ResetEarlyOutFraction();
    hits.AddHit = (pointer: number): void => {
      const { mBodyID, mFraction: hitFraction, mSubShapeID2 } = jolt.wrapPointer(pointer, jolt.RayCastResult);
      const object = world.ownerOf(mBodyID) as CollisionObject;
      if (hitFraction > 1 || hitFraction >= (found.get(object)?.hitFraction ?? Infinity)) return;
      if (onlyFirst) hits.UpdateEarlyOutFraction(hitFraction);
      const position = vec3.scaleAndAdd([0, 0, 0], from, path, hitFraction);
      const normal = heap.readVector(
        world.bodyOf(mBodyID).GetWorldSpaceSurfaceNormal(mSubShapeID2, heap.point(position)),
      );
      if (vec3.dot(normal, path) > 0) vec3.negate(normal, normal);
      const distance = hitFraction * vec3.length(path);
      found.set(object, { object, spatial: object.node, position, normal, hitFraction, distance });
    };
    this.#ray.mOrigin = heap.point(from);
    this.#ray.mDirection = heap.vector(path);
    this.#query().CastRay(this.#ray, this.#raySettings, hits, ...this.#filters(accepts));
    return nearestFirst(found);
  }

  sweep(shape: Jolt.Shape, from: Pose, path: ReadonlyVec3, accepts: Accepts): PhysicsCastResult[] {
    const { jolt, heap } = this.#world;
    const found = new Map<CollisionObject, PhysicsCastResult>();
    this.#sweepHits.AddHit = (pointer: number): void => {
      const result = jolt.wrapPointer(pointer, jolt.ShapeCastResult);
      const [hit, hitFraction] = [this.#hitOf(result, from), result.mFraction];
      if (hitFraction > 1 || hitFraction >= (found.get(hit.object)?.hitFraction ?? Infinity)) return;
      found.set(hit.object, { ...hit, hitFraction, distance: hitFraction * vec3.length(path) });
    };
    heap.borrow(
      new jolt.RShapeCast(shape, heap.vector(ONE), this.#centerOf(shape, from), heap.vector(path)),
      (cast) => {
        const origin = heap.point(from.position);
        this.#query().CastShape(cast, this.#sweepSettings, origin, this.#sweepHits, ...this.#filters(accepts));
      },
    );
    return nearestFirst(found);
  }

  overlap(shape: Jolt.Shape, pose: Pose, accepts: Accepts): PhysicsOverlap[] {
    const { jolt, heap } = this.#world;
    const found = new Map<CollisionObject, PhysicsOverlap>();
    this.#overlapHits.AddHit = (pointer: number): void => {
      const result = jolt.wrapPointer(pointer, jolt.CollideShapeResult);
      const [hit, depth] = [this.#hitOf(result, pose), result.mPenetrationDepth];
      if (depth > (found.get(hit.object)?.depth ?? -Infinity)) found.set(hit.object, { ...hit, depth });
    };
    this.#query().CollideShape(
      shape,
      heap.vector(ONE),
      this.#centerOf(shape, pose),
      this.#overlapSettings,
      heap.point(pose.position),
      this.#overlapHits,
      ...this.#filters(accepts),
    );
    return [...found.values()];
  }

  #query(): Jolt.NarrowPhaseQuery {
    return this.#world.system.GetNarrowPhaseQueryNoLock();
  }

  #filters(accepts: Accepts): [Jolt.BroadPhaseLayerFilter, Jolt.ObjectLayerFilter, Jolt.BodyFilter, Jolt.ShapeFilter] {
    const world = this.#world;
    return [world.anyTree, world.anyLayer, world.filter(accepts), world.anyShape];
  }

  /** Jolt places a shape by its centre of mass. */
  #centerOf(shape: Jolt.Shape, pose: Pose): Jolt.RMat44 {
    const { jolt, heap } = this.#world;
    const center = pose.toWorld(heap.readVector(shape.GetCenterOfMass()));
    return jolt.RMat44.prototype.sRotationTranslation(heap.rotation(pose.rotation), heap.point(center));
  }

  #hitOf(result: Jolt.CollideShapeResult, origin: Pose): PhysicsHit {
    const { heap } = this.#world;
    const object = this.#world.ownerOf(result.mBodyID2) as CollisionObject;
    const [position, normal] = [heap.readVector(result.mContactPointOn2), heap.readVector(result.mPenetrationAxis)];
    vec3.normalize(normal, vec3.negate(normal, normal));
    return { object, spatial: object.node, position: vec3.add(position, position, origin.position), normal };
  }
}

function nearestFirst(found: Map<CollisionObject, PhysicsCastResult>): PhysicsCastResult[] {
  return [...found.values()].sort((a, b) => a.hitFraction - b.hitFraction);
}
