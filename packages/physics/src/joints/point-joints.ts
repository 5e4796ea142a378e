import { vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import type { Heap } from '../jolt/heap.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { RigidBodyControl } from '../objects/rigid-body-control.js';
import { type End, PhysicsJoint, type PhysicsJointOptions } from './physics-joint.js';

/** A ball and socket: the two pivots stay together. */
export class Point2PointJoint extends PhysicsJoint {
  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: PhysicsJointOptions = {}) {
    super(bodyA, bodyB, options);
    this.link();
  }

  /** @internal */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.PointConstraintSettings();
    settings.mPoint1 = heap.point(b.point);
    settings.mPoint2 = heap.point(a.point);
    return settings;
  }
}

/** Welds two bodies together. */
export class FixedJoint extends PhysicsJoint {
  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: PhysicsJointOptions = {}) {
    super(bodyA, bodyB, options);
    this.link();
  }

  /** @internal */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.FixedConstraintSettings();
    settings.mPoint1 = heap.point(b.point);
    settings.mAxisX1 = heap.vector(b.x);
    settings.mAxisY1 = heap.vector(b.y);
    settings.mPoint2 = heap.point(a.point);
    settings.mAxisX2 = heap.vector(a.x);
    settings.mAxisY2 = heap.vector(a.y);
    return settings;
  }
}

/** The limits and friction of a `ConeJoint`. */
export interface ConeJointOptions extends PhysicsJointOptions {
  /** How far A's axis may lean from B's, in radians. π/4 by default. */
  readonly swing?: number;
  /** How far A may twist about its axis each way, in radians. π by default. */
  readonly twist?: number;
  /** The torque that resists turning, in newton metres. */
  readonly friction?: number;
}

/** A ball and socket with limits, like a shoulder. */
export class ConeJoint extends PhysicsJoint {
  readonly swing: number;
  readonly twist: number;
  readonly friction: number;

  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: ConeJointOptions = {}) {
    super(bodyA, bodyB, options);
    this.swing = checkNumber('swing', options.swing ?? Math.PI / 4, 0, Math.PI);
    this.twist = checkNumber('twist', options.twist ?? Math.PI, 0, Math.PI);
    this.friction = checkNumber('friction', options.friction ?? 0, 0);
    this.link();
  }

  /** @internal */
  override get options(): ConeJointOptions {
    return { ...super.options, swing: this.swing, twist: this.twist, friction: this.friction };
  }

  /** @internal */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.SwingTwistConstraintSettings();
    settings.mPosition1 = heap.point(b.point);
    settings.mTwistAxis1 = heap.vector(b.x);
    settings.mPlaneAxis1 = heap.vector(b.y);
    settings.mPosition2 = heap.point(a.point);
    settings.mTwistAxis2 = heap.vector(a.x);
    settings.mPlaneAxis2 = heap.vector(a.y);
    settings.mNormalHalfConeAngle = settings.mPlaneHalfConeAngle = this.swing;
    settings.mTwistMinAngle = -this.twist;
    settings.mTwistMaxAngle = this.twist;
    settings.mMaxFrictionTorque = this.friction;
    return settings;
  }
}

/** Settings for a `DistanceJoint`. Distances are in metres. */
export interface DistanceJointOptions extends PhysicsJointOptions {
  /** `maxDistance` by default, which makes a rod. With 0 it is a rope. */
  readonly minDistance?: number;
  /** By default, how far apart the pivots are when the bodies are first joined. */
  readonly maxDistance?: number;
  /** Makes the joint a spring with this frequency, in hertz. */
  readonly frequency?: number;
  /** The spring's damping ratio. 0, the default, oscillates for ever, and 1 does not oscillate. */
  readonly damping?: number;
}

/** A rod, a rope or a spring between two pivots. `pivotB` is B's origin by default. */
export class DistanceJoint extends PhysicsJoint {
  readonly #own: DistanceJointOptions;
  #maxDistance: number | undefined;

  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: DistanceJointOptions = {}) {
    super(bodyA, bodyB, { ...options, pivotB: options.pivotB ?? [0, 0, 0] });
    const { minDistance, maxDistance, frequency = 0, damping = 0 } = options;
    if (minDistance !== undefined) checkNumber('minDistance', minDistance, 0);
    if (maxDistance !== undefined) checkNumber('maxDistance', maxDistance, minDistance ?? 0);
    if (frequency !== 0) checkNumber('frequency', frequency, 1e-3, 1000);
    this.#own = { minDistance, frequency, damping: checkNumber('damping', damping, 0, 1000) };
    this.#maxDistance = maxDistance;
    this.link();
  }

  /** @internal */
  override get options(): DistanceJointOptions {
    return { ...super.options, ...this.#own, maxDistance: this.#maxDistance };
  }

  /** @internal */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const { minDistance, frequency = 0, damping = 0 } = this.#own;
    this.#maxDistance ??= Math.max(vec3.distance(a.point, b.point), minDistance ?? 0);
    const settings = new heap.jolt.DistanceConstraintSettings();
    settings.mPoint1 = heap.point(b.point);
    settings.mPoint2 = heap.point(a.point);
    settings.mMinDistance = minDistance ?? this.#maxDistance;
    settings.mMaxDistance = this.#maxDistance;
    settings.mLimitsSpringSettings.mFrequency = frequency;
    settings.mLimitsSpringSettings.mDamping = damping;
    return settings;
  }
}
