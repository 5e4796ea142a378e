import type { Spatial } from '@engine/core';
import type { Armature } from './armature.js';
import { Joint } from './joint.js';

/** Chooses what a layer may move. For morph weights it is asked about their geometry. */
export interface AnimationMask {
  contains(target: Joint | Spatial): boolean;
}

/** Some joints of an armature. It serves the armature's clones too. */
export class ArmatureMask implements AnimationMask {
  readonly #armature: Armature;
  readonly #chosen: Uint8Array;

  /** It starts empty. */
  constructor(armature: Armature) {
    this.#armature = armature;
    this.#chosen = new Uint8Array(armature.jointCount);
  }

  /** Adds a joint and all below it. */
  addFromJoint(name: string): this {
    const joints = [this.#armature.getJoint(name)];
    for (const joint of joints) joints.push(...joint.children);
    for (const { id } of joints) this.#chosen[id] = 1;
    return this;
  }

  addJoints(...names: string[]): this {
    return this.#set(names, 1);
  }

  removeJoints(...names: string[]): this {
    return this.#set(names, 0);
  }

  contains(target: Joint | Spatial): boolean {
    if (!(target instanceof Joint) || !this.#chosen[target.id]) return false;
    return target.name === this.#armature.joints[target.id].name;
  }

  #set(names: readonly string[], chosen: number): this {
    for (const { id } of names.map((name) => this.#armature.getJoint(name))) this.#chosen[id] = chosen;
    return this;
  }
}
