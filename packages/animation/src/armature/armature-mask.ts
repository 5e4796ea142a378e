import type { Spatial } from '@engine/core';
import type { Armature } from './armature.js';
import { Joint } from './joint.js';

/** Chooses what a layer may move. For morph weights and properties, `contains` gets the spatial that owns them. */
export interface AnimationMask {
  contains(target: Joint | Spatial): boolean;
}

/** Limits a layer to some joints of an armature. It works for the armature's clones too. */
export class ArmatureMask implements AnimationMask {
  readonly armature: Armature;
  readonly #chosen: Uint8Array;

  /** It starts empty. */
  constructor(armature: Armature) {
    this.armature = armature;
    this.#chosen = new Uint8Array(armature.jointCount);
  }

  /** Adds a joint and all below it. */
  addFromJoint(name: string): this {
    const joints = [this.armature.getJoint(name)];
    for (const joint of joints) for (const child of joint.children) joints.push(child);
    for (const { id } of joints) this.#chosen[id] = 1;
    return this;
  }

  /** Adds single joints, by name or index. */
  addJoints(...keys: (string | number)[]): this {
    return this.#set(keys, 1);
  }

  removeJoints(...keys: (string | number)[]): this {
    return this.#set(keys, 0);
  }

  contains(target: Joint | Spatial): boolean {
    if (!(target instanceof Joint) || !this.#chosen[target.id]) return false;
    return target.name === this.armature.joints[target.id].name;
  }

  #set(keys: readonly (string | number)[], chosen: number): this {
    for (const { id } of keys.map((key) => this.armature.getJoint(key))) this.#chosen[id] = chosen;
    return this;
  }
}
