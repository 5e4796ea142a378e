import { InvalidArgumentError, type Savers } from '@engine/core';
import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkDirection, checkVector } from '../checks.js';
import type { Heap } from '../jolt/heap.js';
import type { Jolt } from '../jolt/load-jolt.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';
import { Pose } from '../space/pose.js';
import type { Simulation } from '../space/simulation.js';

/** Points and axes are along a body's own axes, in metres whatever its scale. With no second body, B's are the world's. */
export interface PhysicsJointOptions {
  /** A's origin by default. */
  readonly pivotA?: ReadonlyVec3;
  /** By default, wherever `pivotA` is when the two are first in a space together. */
  readonly pivotB?: ReadonlyVec3;
  /** y for a hinge, and x for the others, by default. */
  readonly axisA?: ReadonlyVec3;
  /** By default, wherever `axisA` points when the two are first in a space together. */
  readonly axisB?: ReadonlyVec3;
  /** Whether the two bodies collide with each other. False by default. */
  readonly collisionBetweenLinkedBodies?: boolean;
}

export const X: ReadonlyVec3 = [1, 0, 0];
export const Y: ReadonlyVec3 = [0, 1, 0];

/** One end of a joint, in the world. Jolt's first body is B, so that angles and distances are those of A. */
export interface End {
  readonly point: vec3;
  readonly x: vec3;
  readonly y: vec3;
}

function endOf(body: Pose, frame: Pose): End {
  const rotation = quat.multiply([], body.rotation, frame.rotation);
  const [x, y] = [X, Y].map((axis) => vec3.transformQuat([0, 0, 0], axis, rotation));
  return { point: body.toWorld(frame.position), x, y };
}

/** Ties a body to another, or to the world. It acts whenever its bodies are in one space, until `destroy`. */
export abstract class PhysicsJoint {
  readonly bodyA: RigidBodyControl;
  /** `null` if body A is joined to the world. */
  readonly bodyB: RigidBodyControl | null;
  readonly collisionBetweenLinkedBodies: boolean;
  /** @internal The joint's place in each body. Its axis is x. */
  frameA: Pose = new Pose();
  /** @internal Unknown until the bodies first meet. */
  frameB: Pose | undefined;
  /** @internal */
  protected native: Jolt.Constraint | undefined;
  readonly #given: PhysicsJointOptions;
  #simulation: Simulation | undefined;
  #enabled = true;

  /** @internal A subclass checks its own options, and then calls `link`. */
  constructor(
    bodyA: RigidBodyControl,
    bodyB: RigidBodyControl | null,
    options: PhysicsJointOptions,
    axis: ReadonlyVec3 = X,
  ) {
    if (
      !(bodyA instanceof RigidBodyControl && (bodyB === null || bodyB instanceof RigidBodyControl)) ||
      bodyA === bodyB
    ) {
      throw new InvalidArgumentError('A joint takes a RigidBodyControl, then another one or null, then its options.');
    }
    this.bodyA = bodyA;
    this.bodyB = bodyB;
    this.collisionBetweenLinkedBodies = Boolean(options.collisionBetweenLinkedBodies);
    const pivotA = checkVector('pivotA', options.pivotA ?? [0, 0, 0]);
    const axisA = checkDirection('axisA', options.axisA ?? axis);
    const pivotB = options.pivotB && checkVector('pivotB', options.pivotB);
    const axisB = options.axisB && checkDirection('axisB', options.axisB);
    this.#given = { pivotA, pivotB, axisA, axisB, collisionBetweenLinkedBodies: this.collisionBetweenLinkedBodies };
    vec3.copy(this.frameA.position, pivotA);
    quat.rotationTo(this.frameA.rotation, X, axisA);
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('../saving/savers.js')).savers;
  }

  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = Boolean(enabled);
    this.reconnect();
  }

  /** Removes the joint permanently. There is no need to call it when you drop the bodies. */
  destroy(): void {
    this.disconnect();
    for (const body of this.#bodies()) {
      const index = body.jointList.indexOf(this);
      if (index >= 0) body.jointList.splice(index, 1);
      body.refilter();
    }
  }

  /** @internal Those that would make another like it. */
  get options(): PhysicsJointOptions {
    return this.#given;
  }

  /** @internal Returns Jolt's settings, which the caller destroys. */
  protected abstract describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings;
  /** @internal Gives a new or changed motor to `native`. */
  protected drive(_heap: Heap): void {}

  /** @internal */
  cloneFor(a: RigidBodyControl, b: RigidBodyControl | null): void {
    const copy = new (this.constructor as JointClass)(a, b, this.options);
    // A copy that is joined to the world is anchored wherever the clone is placed.
    copy.restore(this.frameA, b ? this.frameB : undefined, this.#enabled);
  }

  /** @internal */
  restore(frameA: Pose, frameB: Pose | undefined, enabled: boolean): void {
    [this.frameA, this.frameB] = [frameA, frameB];
    this.enabled = enabled;
  }

  /** @internal */
  protected link(): void {
    for (const body of this.#bodies()) body.settled();
    for (const body of this.#bodies()) body.jointList.push(this);
    for (const body of this.#bodies()) body.refilter();
    this.connect();
  }

  /** @internal */
  reconnect(): void {
    this.disconnect();
    if (this.bodyA.jointList.includes(this)) this.connect();
  }

  /** @internal After a change to a motor. */
  protected redrive(): void {
    if (this.#simulation) this.drive(this.#simulation.world.heap);
    this.wake();
  }

  /** @internal Jolt's constraint as its own class, once the scene's edits have been seen. */
  protected as<Native>(pick: (jolt: Heap['jolt']) => new (...args: never[]) => Native): Native | undefined {
    this.bodyA.settled();
    const jolt = this.#simulation?.world.jolt;
    return jolt?.castObject(this.native, pick(jolt) as new () => Native);
  }

  /** @internal */
  connect(): void {
    const { bodyA, bodyB } = this;
    const simulation = bodyA.host;
    if (this.native || !this.#enabled || !simulation || !bodyA.body) return;
    if (bodyB && (!bodyB.body || bodyB.host !== simulation)) return;
    const { heap, system, root } = simulation.world;
    try {
      heap.reserve(2048, 'A joint');
    } catch (error) {
      simulation.report(error);
      return;
    }
    const poseB = bodyB?.current ?? new Pose();
    this.frameB ??= this.#findFrameB(poseB);
    const settings = this.describe(heap, endOf(poseB, this.frameB), endOf(bodyA.current, this.frameA));
    const [first, second] = [bodyB?.body ?? root.sGetFixedToWorldBody(), bodyA.body];
    this.native = heap.borrow(settings, () => settings.Create(first, second));
    system.AddConstraint(this.native);
    this.#simulation = simulation;
    this.redrive();
  }

  /** @internal */
  disconnect(): void {
    this.wake();
    if (this.native) this.#simulation?.world.system.RemoveConstraint(this.native);
    this.native = this.#simulation = undefined;
  }

  /** @internal */
  wake(): void {
    for (const { body, leads } of this.#bodies()) {
      if (body?.IsDynamic() && leads) this.#simulation?.world.bodies.ActivateBody(body.GetID());
    }
  }

  #bodies(): RigidBodyControl[] {
    return this.bodyB ? [this.bodyA, this.bodyB] : [this.bodyA];
  }

  #findFrameB(poseB: Pose): Pose {
    const { pivotB, axisB } = this.#given;
    const poseA = this.bodyA.current;
    const frame = new Pose();
    const { position, rotation } = frame;
    vec3.copy(position, pivotB ?? poseB.toLocal(poseA.toWorld(this.frameA.position)));
    quat.multiply(
      rotation,
      quat.conjugate(rotation, poseB.rotation),
      quat.multiply([], poseA.rotation, this.frameA.rotation),
    );
    if (axisB) quat.multiply(rotation, quat.rotationTo([], vec3.transformQuat([], X, rotation), axisB), rotation);
    quat.normalize(rotation, rotation);
    return frame;
  }
}

export type JointClass = new (
  a: RigidBodyControl,
  b: RigidBodyControl | null,
  options?: PhysicsJointOptions,
) => PhysicsJoint;
