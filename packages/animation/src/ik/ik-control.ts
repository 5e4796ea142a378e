import { type Control, InvalidArgumentError, type Savers, Spatial } from '@engine/core';
import { mat4, quat, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { type Armature, cloneArmatureOnce } from '../armature/armature.js';
import { Joint } from '../armature/joint.js';
import { checkVector } from '../checks.js';
import { SkinningControl } from '../deform/skinning-control.js';
import { checkNumber, InvalidAnimationError } from '../errors.js';
import { armatureSpaceOf, readRotation, writeRotation } from './joint-math.js';
import { posedRotationOf, Solver } from './solver.js';

/** A point in world space, or a spatial to follow. */
export type IkTarget = ReadonlyVec3 | Spatial;

/** The settings that all inverse kinematics controls have. */
export interface IkOptions {
  /** Without one, the control does nothing. */
  readonly target?: IkTarget | null;
  /** How much of the correction is made, from 0 to 1. It is 1 by default. */
  readonly weight?: number;
}

const toArmature: mat4 = /* @__PURE__ */ new Float64Array(16);
const goal: vec3 = [0, 0, 0];
const rotation: quat = [0, 0, 0, 1];

/**
 * The base of inverse kinematics controls, which turn joints towards a target after animation has posed them. Add one
 * to the model.
 */
export abstract class IkControl implements Control {
  /** The joints that it turns, parents first. */
  readonly joints: readonly Joint[];
  readonly #armature: Armature;
  readonly #animated: quat[];
  #spatial: Spatial | null = null;
  #skinning: SkinningControl | undefined;
  #space: Spatial | undefined;
  #target: IkTarget | null = null;
  #weight = 1;
  #enabled = true;

  /** @internal */
  constructor(joints: readonly Joint[], { target = null, weight = 1 }: IkOptions) {
    this.joints = joints;
    this.#armature = joints[0].armature as Armature;
    this.#animated = joints.map(() => [0, 0, 0, 1]);
    this.target = target;
    this.weight = weight;
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./ik-savers.js')).savers;
  }

  get spatial(): Spatial | null {
    return this.#spatial;
  }

  set spatial(spatial: Spatial | null) {
    if (spatial) Solver.of(this.#armature).add(this);
    else Solver.of(this.#armature).remove(this);
    this.#spatial = spatial;
    this.#skinning = undefined;
  }

  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (this.#enabled && !enabled) Solver.of(this.#armature).withdraw();
    this.#enabled = enabled;
  }

  /** The point or spatial to aim for, or `null` for none. A point is copied. */
  get target(): IkTarget | null {
    return this.#target;
  }

  set target(target: IkTarget | null) {
    this.#target = checkTarget(target, 'A target');
  }

  /** How much of the correction is made, from 0 to 1. */
  get weight(): number {
    return this.#weight;
  }

  set weight(weight: number) {
    this.#weight = Math.min(Math.max(checkNumber(weight, 'A weight'), 0), 1);
  }

  /** Runs all the armature's IK controls now, in the order that they were added. The engine does this in each frame. */
  solve(): void {
    const skinning = this.#findSkinning();
    Solver.of(this.#armature).solve();
    skinning.afterUpdate();
  }

  afterUpdate(): void {
    if (Solver.of(this.#armature).isLedBy(this)) this.solve();
  }

  /** @internal */
  correct(): void {
    if (!this.#target || this.#weight === 0) return;
    const skinning = this.#findSkinning();
    if (!this.#space?.parent) this.#space = armatureSpaceOf(skinning);
    const skinned = this.#space;
    if (!mat4.invert(toArmature, skinned.getWorldMatrix(toArmature))) return;
    const { joints } = this;
    for (let i = 0; i < joints.length; i++) readRotation(this.#animated[i], joints[i]);
    this.reach(locate(goal, this.#target, toArmature), toArmature, skinned);
    if (this.#weight === 1) return;
    for (let i = 0; i < joints.length; i++) {
      quat.slerp(rotation, this.#animated[i], readRotation(rotation, joints[i]), this.#weight);
      writeRotation(joints[i], quat.normalize(rotation, rotation));
    }
  }

  /** @internal Makes the whole correction. `goal` is in the armature's space, which is that of `skinned`. */
  abstract reach(goal: ReadonlyVec3, toArmature: ReadonlyMat4, skinned: Spatial): void;

  /** Looked up lazily, because the controls below a clone do not exist yet when this one is added. */
  #findSkinning(): SkinningControl {
    if (this.#skinning?.spatial) return this.#skinning;
    const around = [...(this.#spatial ?? [])];
    for (let at = this.#spatial?.parent; at; at = at.parent) around.push(at);
    this.#skinning = around
      .flatMap(({ controls }) => controls)
      .find((each): each is SkinningControl => each instanceof SkinningControl && each.armature === this.#armature);
    if (this.#skinning) return this.#skinning;
    throw new InvalidAnimationError(
      `Add the control for "${this.joints.at(-1)?.name}" to the model that has that joint.`,
    );
  }
}

export function checkTarget(target: IkTarget | null, what: string): IkTarget | null {
  return target instanceof Spatial || (target ?? null) === null ? (target ?? null) : checkVector(target as vec3, what);
}

export function checkJoint(joint: Joint, what: string): Joint {
  if (joint instanceof Joint && joint.armature) return joint;
  throw new InvalidArgumentError(`${what} needs a Joint of an armature, such as skinning.armature.getJoint('head').`);
}

export function locate(out: vec3, target: IkTarget, toArmature: ReadonlyMat4): vec3 {
  return vec3.transformMat4(out, target instanceof Spatial ? target.getWorldTranslation(out) : target, toArmature);
}

/** The matching joints in a clone of the model, reset to their pose without IK. The clone applies its own corrections. */
export function jointsIn(clones: ReadonlyMap<Spatial, Spatial>, joints: readonly Joint[]): Joint[] {
  const armature = cloneArmatureOnce(joints[0].armature as Armature, clones);
  return joints.map((joint) => armature.joints[joint.id].setLocalRotation(posedRotationOf(joint)));
}

/** A target outside the model is shared with its clones. */
export function targetIn(clones: ReadonlyMap<Spatial, Spatial>, target: IkTarget | null): IkTarget | null {
  return clones.get(target as Spatial) ?? target;
}
