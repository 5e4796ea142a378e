import type { Joint } from '@engine/animation';
import { quat, vec3 } from 'gl-matrix';
import { Pose } from '../space/pose.js';

function read(joint: Joint, out: Pose): Pose {
  vec3.copy(out.position, joint.localTranslation);
  quat.copy(out.rotation, joint.localRotation);
  return out;
}

const now = /* @__PURE__ */ new Pose();

/** One joint that a ragdoll has taken over: what animation wants of it, what physics does, and a mix of the two. */
export class PoseBlend {
  readonly joint: Joint;
  readonly animated: Pose;
  /** A joint without a bone stays as it was, so that a limp hand does not go on waving. */
  readonly physical: Pose;
  readonly #written: Pose;

  constructor(joint: Joint) {
    this.joint = joint;
    this.animated = read(joint, new Pose());
    this.physical = read(joint, new Pose());
    this.#written = read(joint, new Pose());
  }

  /**
   * Records the parts of the joint that changed since the ragdoll last wrote it, which are animation's. Returns whether
   * any did.
   */
  noteAnimation(): boolean {
    const { position, rotation } = read(this.joint, now);
    if (now.equals(this.#written)) return false;
    if (!vec3.exactEquals(position, this.#written.position)) vec3.copy(this.animated.position, position);
    if (!quat.exactEquals(rotation, this.#written.rotation)) quat.copy(this.animated.rotation, rotation);
    return true;
  }

  /** `weight` is the share of physics. */
  write(weight: number): void {
    const { joint, animated, physical } = this;
    joint.setLocalTranslation(vec3.lerp([], animated.position, physical.position, weight));
    joint.setLocalRotation(quat.slerp([], animated.rotation, physical.rotation, weight));
    read(joint, this.#written);
  }
}
