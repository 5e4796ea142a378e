import { quat, type ReadonlyVec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import type { Heap } from '../jolt/heap.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { RigidBodyControl } from '../objects/rigid-body-control.js';
import { applyMotor, checkLimits, checkMotor, finite, type JointMotor } from './motor.js';
import { type End, PhysicsJoint, type PhysicsJointOptions } from './physics-joint.js';

/** The joint's axes are A's, turned so that x lies along `axisA`. */
export interface SixDofJointOptions extends PhysicsJointOptions {
  /** 0 by default, so that it does not slide. A limit may be infinite. */
  readonly linearLowerLimit?: ReadonlyVec3;
  readonly linearUpperLimit?: ReadonlyVec3;
  /** ∓π by default, so that it turns freely. */
  readonly angularLowerLimit?: ReadonlyVec3;
  readonly angularUpperLimit?: ReadonlyVec3;
  /** Along x, y and z, then about them. */
  readonly motors?: readonly (JointMotor | undefined)[];
}

const AXES = [0, 1, 2, 3, 4, 5];
const { PI } = Math;

/** Has limits and a motor for each of the three ways to slide and the three ways to turn. */
export class SixDofJoint extends PhysicsJoint {
  readonly #limits: [number, number][];
  readonly #motors: (JointMotor | undefined)[];

  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: SixDofJointOptions = {}) {
    super(bodyA, bodyB, options);
    const { linearLowerLimit = [0, 0, 0], linearUpperLimit = [0, 0, 0], motors } = options;
    const { angularLowerLimit = [-PI, -PI, -PI], angularUpperLimit = [PI, PI, PI] } = options;
    this.#limits = AXES.map((axis) =>
      axis < 3
        ? checkLimits('a slide', linearLowerLimit[axis], linearUpperLimit[axis])
        : checkLimits('a turn', angularLowerLimit[axis - 3], angularUpperLimit[axis - 3]),
    );
    this.#motors = AXES.map((axis) => checkMotor(motors?.[axis]));
    this.link();
  }

  /** Axes 0 to 2 slide, and 3 to 5 turn. */
  setLimit(axis: number, lower: number, upper: number): void {
    this.#limits[checkAxis(axis)] = checkLimits('an axis', lower, upper);
    this.reconnect();
  }

  /** Axes are numbered as for `setLimit`. `undefined` removes the motor. */
  setMotor(axis: number, motor: JointMotor | undefined): void {
    this.#motors[checkAxis(axis)] = checkMotor(motor);
    this.redrive();
  }

  /** @internal */
  override get options(): SixDofJointOptions {
    const limits = (first: number, side: number): number[] =>
      this.#limits.slice(first, first + 3).map((pair) => pair[side]);
    return {
      ...super.options,
      linearLowerLimit: limits(0, 0),
      linearUpperLimit: limits(0, 1),
      angularLowerLimit: limits(3, 0),
      angularUpperLimit: limits(3, 1),
      motors: [...this.#motors],
    };
  }

  /** @internal */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.SixDOFConstraintSettings();
    settings.mPosition1 = heap.point(b.point);
    settings.mAxisX1 = heap.vector(b.x);
    settings.mAxisY1 = heap.vector(b.y);
    settings.mPosition2 = heap.point(a.point);
    settings.mAxisX2 = heap.vector(a.x);
    settings.mAxisY2 = heap.vector(a.y);
    settings.mSwingType = heap.jolt.ESwingType_Pyramid;
    for (const [axis, [lower, upper]] of this.#limits.entries()) {
      // Jolt takes equal limits to mean 0, whatever they are.
      const slack = lower === upper && lower !== 0 ? 1e-4 * Math.max(Math.abs(lower), 1) : 0;
      settings.SetLimitedAxis(axis, finite(lower - slack), finite(upper + slack));
    }
    return settings;
  }

  /** @internal */
  protected override drive(heap: Heap): void {
    const { jolt } = heap;
    const native = jolt.castObject(this.native, jolt.SixDOFConstraint);
    for (const axis of AXES)
      native.SetMotorState(axis, applyMotor(jolt, native.GetMotorSettings(axis), this.#motors[axis]));
    const velocities = this.#motors.map((motor) => motor?.velocity ?? 0);
    const targets = this.#motors.map((motor) => motor?.target ?? 0);
    native.SetTargetVelocityCS(heap.vector(velocities));
    native.SetTargetAngularVelocityCS(heap.vector(velocities.slice(3)));
    native.SetTargetPositionCS(heap.vector(targets));
    const turn = quat.setAxisAngle([], [0, 0, 1], targets[5]);
    native.SetTargetOrientationCS(heap.rotation(quat.rotateX(turn, quat.rotateY(turn, turn, targets[4]), targets[3])));
  }
}

const checkAxis = (axis: number): number => Math.floor(checkNumber('An axis', axis, 0, 5));
