import type { Joint } from '@engine/animation';
import type { Spatial } from '@engine/core';
import { mat4, quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkDirection, checkNumber } from '../checks.js';
import { HingeJoint } from '../joints/axis-joints.js';
import { checkLimits } from '../joints/motor.js';
import { type PhysicsJoint, X } from '../joints/physics-joint.js';
import { ConeJoint } from '../joints/point-joints.js';
import type { PhysicsControl } from '../objects/physics-control.js';
import { RigidBodyControl, type RigidBodyOptions } from '../objects/rigid-body-control.js';
import { Pose, splitMatrix } from '../space/pose.js';
import { type BonePlan, bindMatrixOf } from './plan-bones.js';

/** How far a bone turns from its bind pose, in radians: within a cone, or about one of its joint's axes. */
export type BoneLimits =
  | { readonly swing: number; readonly twist: number }
  | { readonly axis: ReadonlyVec3; readonly lowerLimit: number; readonly upperLimit: number };

const DEFAULT_LIMITS: BoneLimits = { swing: 0.8, twist: 0.4 };
/** Joint friction, in newton metres for each kilogram. Without it, a ragdoll never stops swaying. */
const STIFFNESS = 0.1;

/** Returns a copy. */
export function checkBoneLimits(name: string, limits: BoneLimits): BoneLimits {
  if (!('axis' in limits)) {
    const [swing, twist] = [limits.swing, limits.twist].map((angle) =>
      checkNumber(`A limit of "${name}"`, angle, 0, Math.PI),
    );
    return { swing, twist };
  }
  const [lowerLimit, upperLimit] = checkLimits(`"${name}"`, limits.lowerLimit, limits.upperLimit);
  checkNumber(`The range of "${name}"`, upperLimit - lowerLimit, 0, 2 * Math.PI);
  return { axis: checkDirection(`The axis of "${name}"`, limits.axis), lowerLimit, upperLimit };
}

function bindRotationOf(joint: Joint): quat {
  const pose = new Pose();
  splitMatrix(bindMatrixOf(joint), pose, [0, 0, 0]);
  return pose.rotation;
}

/** The body of one joint of a ragdoll. Events and queries name the ragdoll's spatial for it. */
export class RagdollBone extends RigidBodyControl {
  readonly joint: Joint;
  readonly parent: RagdollBone | undefined;
  readonly #ragdoll: PhysicsControl;
  readonly #axis: ReadonlyVec3;
  readonly #limits: BoneLimits;
  #link: PhysicsJoint | undefined;

  /** @internal */
  constructor(
    ragdoll: PhysicsControl,
    plan: BonePlan,
    parent: RagdollBone | undefined,
    limits: BoneLimits | undefined,
    options: RigidBodyOptions,
  ) {
    super({
      ...options,
      kinematic: true,
      shape: plan.shape,
      applyScale: true,
      friction: 0.8,
      linearDamping: 0.05,
      angularDamping: 1,
    });
    this.joint = plan.joint;
    this.parent = parent;
    this.#ragdoll = ragdoll;
    this.#limits = limits ?? DEFAULT_LIMITS;
    this.#axis = 'axis' in this.#limits ? this.#limits.axis : vec3.normalize([], plan.axis);
  }

  /** @internal */
  override get node(): Spatial | null {
    return this.#ragdoll?.spatial ?? null;
  }

  /** @internal Where its joint is in the world, given the model's matrix. */
  readJoint(model: mat4, pose: Pose, scale: vec3): Pose {
    splitMatrix(mat4.multiply([], model, this.joint.modelMatrix), pose, scale);
    return pose;
  }

  /** @internal Ties it to its parent where it is now, with limits that count from the bind pose. */
  hang(): void {
    const { parent } = this;
    if (!parent || this.#link) return;
    const limits = this.#limits;
    const friction = STIFFNESS * this.mass;
    const link =
      'axis' in limits
        ? new HingeJoint(this, parent, { ...limits, motor: { velocity: 0, maxForce: friction } })
        : new ConeJoint(this, parent, { ...limits, friction });
    const [own, theirs] = [new Pose(), new Pose()];
    quat.rotationTo(own.rotation, X, this.#axis);
    const rest = quat.multiply([], quat.conjugate([], bindRotationOf(parent.joint)), bindRotationOf(this.joint));
    quat.multiply(theirs.rotation, rest, own.rotation);
    vec3.copy(theirs.position, parent.current.toLocal(this.current.position));
    link.restore(own, theirs, true);
    this.#link = link;
  }

  /** @internal */
  unhang(): void {
    this.#link?.destroy();
    this.#link = undefined;
  }
}
