import { InvalidArgumentError } from '@engine/core';
import { checkNumber, LARGEST } from '../checks.js';
import type { Jolt, JoltModule } from '../jolt/load-jolt.js';

/** Drives a joint at a `velocity`, or to a `target` as a spring would. Give one of the two. */
export interface JointMotor {
  /** In radians or metres a second. With 0 and a small `maxForce`, the motor is friction. */
  readonly velocity?: number;
  /** An angle or a distance. */
  readonly target?: number;
  /** In newtons or newton metres. No limit by default. */
  readonly maxForce?: number;
  /** The spring's frequency in hertz, which sets how stiffly it holds a target. 4 by default. */
  readonly frequency?: number;
  /** The spring's damping ratio. 1, the default, reaches a target soonest without overshooting. 0 oscillates for ever. */
  readonly damping?: number;
}

/** Returns a copy. */
export function checkMotor(motor: JointMotor | undefined): JointMotor | undefined {
  if (!motor) return undefined;
  const { velocity, target, maxForce = LARGEST, frequency = 4, damping = 1 } = motor;
  if ((velocity === undefined) === (target === undefined)) {
    throw new InvalidArgumentError('A motor takes either a velocity or a target.');
  }
  checkNumber("A motor's velocity or target", velocity ?? (target as number));
  checkNumber("A motor's maxForce", maxForce, 0);
  checkNumber("A motor's frequency", frequency, 1e-3, 1000);
  checkNumber("A motor's damping", damping, 0, 1000);
  return Object.freeze({ ...motor });
}

/** Returns the state that the motor is to be in. */
export function applyMotor(
  jolt: JoltModule,
  settings: Jolt.MotorSettings,
  motor: JointMotor | undefined,
): Jolt.EMotorState {
  if (!motor) return jolt.EMotorState_Off;
  const { maxForce = LARGEST, frequency = 4, damping = 1 } = motor;
  settings.mMaxForceLimit = settings.mMaxTorqueLimit = maxForce;
  settings.mMinForceLimit = settings.mMinTorqueLimit = -maxForce;
  settings.mSpringSettings.mFrequency = frequency;
  settings.mSpringSettings.mDamping = damping;
  return motor.target === undefined ? jolt.EMotorState_Velocity : jolt.EMotorState_Position;
}

/** Either may be infinite, on its own side. */
export function checkLimits(name: string, lower: number, upper: number): [number, number] {
  if (lower !== -Infinity) checkNumber(`The lower limit of ${name}`, lower);
  if (upper !== Infinity) checkNumber(`The upper limit of ${name}`, upper, Math.max(lower, -LARGEST));
  return [lower, upper];
}

/** What Jolt takes for no limit. */
export const UNLIMITED = 3.4028234663852886e38;

export const finite = (limit: number): number => Math.max(-UNLIMITED, Math.min(limit, UNLIMITED));
