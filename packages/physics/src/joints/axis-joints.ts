import { InvalidArgumentError } from '@engine/core';
import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Heap } from '../jolt/heap.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { RigidBodyControl } from '../objects/rigid-body-control.js';
import { applyMotor, checkLimits, checkMotor, finite, type JointMotor } from './motor.js';
import { type End, PhysicsJoint, type PhysicsJointOptions, X, Y } from './physics-joint.js';

/** Settings for a `HingeJoint` or a `SliderJoint`. */
export interface AxisJointOptions extends PhysicsJointOptions {
  /** An angle in radians or a distance in metres. No limit by default. 0 is the bodies' pose when they are first joined. */
  readonly lowerLimit?: number;
  readonly upperLimit?: number;
  readonly motor?: JointMotor;
}

/** A joint that leaves one way to move: about its axis, or along it. */
export abstract class AxisJoint extends PhysicsJoint {
  #limits: [number, number] = [-Infinity, Infinity];
  #motor: JointMotor | undefined;

  /** @internal */
  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: AxisJointOptions, axis: ReadonlyVec3) {
    super(bodyA, bodyB, options, axis);
    this.setLimit(options.lowerLimit ?? -Infinity, options.upperLimit ?? Infinity);
    this.#motor = checkMotor(options.motor);
    this.link();
  }

  get lowerLimit(): number {
    return this.#limits[0];
  }

  get upperLimit(): number {
    return this.#limits[1];
  }

  /** In radians for a hinge, and metres for a slider. Infinite limits leave it free. */
  setLimit(lower: number, upper: number): void {
    this.#limits = checkLimits('a joint', lower, upper);
    this.reconnect();
  }

  get motor(): JointMotor | undefined {
    return this.#motor;
  }

  set motor(motor: JointMotor | undefined) {
    this.#motor = checkMotor(motor);
    this.redrive();
  }

  /** @internal */
  override get options(): AxisJointOptions {
    return { ...super.options, lowerLimit: this.lowerLimit, upperLimit: this.upperLimit, motor: this.#motor };
  }
}

/** For a door or a wheel. Angles are A's, anticlockwise about the axis. */
export class HingeJoint extends AxisJoint {
  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: AxisJointOptions = {}) {
    super(bodyA, bodyB, options, Y);
  }

  /** The current angle in radians, within π of the middle of the limits. 0 while the joint is not in a space. */
  get hingeAngle(): number {
    const angle = this.as((jolt) => jolt.HingeConstraint)?.GetCurrentAngle();
    return angle === undefined ? 0 : angle + middleOf(this);
  }

  /** In radians. Both limits must be finite and at most 2π apart, or both infinite. */
  override setLimit(lower: number, upper: number): void {
    const [least, most] = checkLimits('a hinge', lower, upper);
    if (most - least > 2 * Math.PI + 1e-6 && (least > -Infinity || most < Infinity)) {
      throw new InvalidArgumentError(`A hinge takes two limits within 2π of each other, not ${lower} and ${upper}.`);
    }
    super.setLimit(lower, upper);
  }

  /** @internal Jolt wants 0 to lie between the limits, so its angles count from their middle. */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.HingeConstraintSettings();
    settings.mPoint1 = heap.point(b.point);
    settings.mHingeAxis1 = heap.vector(b.x);
    settings.mNormalAxis1 = heap.vector(vec3.transformQuat([], b.y, quat.setAxisAngle([], b.x, middleOf(this))));
    settings.mPoint2 = heap.point(a.point);
    settings.mHingeAxis2 = heap.vector(a.x);
    settings.mNormalAxis2 = heap.vector(a.y);
    settings.mLimitsMax = Math.min((this.upperLimit - this.lowerLimit) / 2, Math.PI);
    settings.mLimitsMin = -settings.mLimitsMax;
    return settings;
  }

  /** @internal */
  protected override drive({ jolt }: Heap): void {
    const hinge = jolt.castObject(this.native, jolt.HingeConstraint);
    hinge.SetMotorState(applyMotor(jolt, hinge.GetMotorSettings(), this.motor));
    hinge.SetTargetAngularVelocity(this.motor?.velocity ?? 0);
    hinge.SetTargetAngle((this.motor?.target ?? 0) - middleOf(this));
  }
}

const middleOf = ({ lowerLimit, upperLimit }: AxisJoint): number => (lowerLimit + upperLimit) / 2 || 0;
const nearestToZero = ({ lowerLimit, upperLimit }: AxisJoint): number => Math.min(Math.max(0, lowerLimit), upperLimit);

/** For a drawer or a piston. Distances are those of A's pivot from B's, along the axis. */
export class SliderJoint extends AxisJoint {
  constructor(bodyA: RigidBodyControl, bodyB: RigidBodyControl | null, options: AxisJointOptions = {}) {
    super(bodyA, bodyB, options, X);
  }

  /** The current distance along the axis, in metres. 0 while the joint is not in a space. */
  get position(): number {
    const position = this.as((jolt) => jolt.SliderConstraint)?.GetCurrentPosition();
    return position === undefined ? 0 : position + nearestToZero(this);
  }

  /** @internal Jolt wants 0 to lie between the limits. */
  protected describe(heap: Heap, b: End, a: End): Jolt.TwoBodyConstraintSettings {
    const settings = new heap.jolt.SliderConstraintSettings();
    const start = nearestToZero(this);
    settings.mPoint1 = heap.point(vec3.scaleAndAdd([], b.point, b.x, start));
    settings.mSliderAxis1 = heap.vector(b.x);
    settings.mNormalAxis1 = heap.vector(b.y);
    settings.mPoint2 = heap.point(a.point);
    settings.mSliderAxis2 = heap.vector(a.x);
    settings.mNormalAxis2 = heap.vector(a.y);
    settings.mLimitsMin = finite(this.lowerLimit - start);
    settings.mLimitsMax = finite(this.upperLimit - start);
    return settings;
  }

  /** @internal */
  protected override drive({ jolt }: Heap): void {
    const slider = jolt.castObject(this.native, jolt.SliderConstraint);
    slider.SetMotorState(applyMotor(jolt, slider.GetMotorSettings(), this.motor));
    slider.SetTargetVelocity(this.motor?.velocity ?? 0);
    slider.SetTargetPosition((this.motor?.target ?? 0) - nearestToZero(this));
  }
}
