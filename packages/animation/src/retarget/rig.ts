import type { Spatial } from '@engine/core';
import { mat4, quat, type ReadonlyMat4, type vec3 } from 'gl-matrix';
import type { Armature } from '../armature/armature.js';
import type { Joint } from '../armature/joint.js';
import { SkinningControl } from '../deform/skinning-control.js';
import { armatureSpaceOf } from '../ik/joint-math.js';
import { ROTATION, readTransform, SCALE, TRANSFORM_SIZE } from '../transform.js';

/** A joint, or a spatial of the model, with a pose of its own to work on. */
export class Bone {
  readonly target: Joint | Spatial;
  readonly parent: Bone | undefined;
  /** Translation, rotation and scale, as the model has them at rest and as they are now. */
  readonly initial: Float32Array;
  readonly local: Float32Array;
  /** In the model's space, as of the last `update`. */
  readonly matrix: mat4 = mat4.identity(new Float64Array(16));
  readonly rotation: quat = [0, 0, 0, 1];

  constructor(target: Joint | Spatial, parent: Bone | undefined, initial: Float32Array) {
    this.target = target;
    this.parent = parent;
    this.initial = initial;
    this.local = initial.slice();
    this.update();
  }

  get name(): string {
    return this.target.name;
  }

  get place(): vec3 {
    return mat4.getTranslation([0, 0, 0], this.matrix);
  }

  /** From the top down, with itself last. */
  get lineage(): Bone[] {
    const lineage: Bone[] = [];
    for (let at: Bone | undefined = this; at; at = at.parent) lineage.push(at);
    return lineage.reverse();
  }

  isBelow(ancestor: Bone | undefined): boolean {
    for (let at = this.parent; at; at = at.parent) if (at === ancestor) return true;
    return false;
  }

  /** Call it after its parent's. */
  update(): void {
    const { local, parent } = this;
    const rotation = local.subarray(ROTATION, SCALE);
    mat4.fromRotationTranslationScale(this.matrix, rotation, local.subarray(0, ROTATION), local.subarray(SCALE));
    if (parent) mat4.multiply(this.matrix, parent.matrix, this.matrix);
    quat.normalize(this.rotation, parent ? quat.multiply(this.rotation, parent.rotation, rotation) : rotation);
  }
}

/** A model as one tree of bones, in the space of its root. Working on it leaves the model alone. */
export class Rig {
  /** Parents first. */
  readonly bones: Bone[] = [];
  /** Those that can be matched: the joints or, in a file of clips that has no skin, the nodes. */
  readonly skeleton: readonly Bone[];
  /** Where the mesh was bound to each joint, in its armature's space. */
  readonly bindMatrices = new Map<Bone, ReadonlyMat4>();
  readonly #byTarget = new Map<Joint | Spatial, Bone>();

  constructor(model: Spatial) {
    const skins = [...model].flatMap(({ controls }) => controls.filter((each) => each instanceof SkinningControl));
    const bySpace = new Map<Spatial | null, Armature[]>();
    for (const [armature, skin] of new Map(skins.toReversed().map((each) => [each.armature, each]))) {
      const space = armatureSpaceOf(skin);
      bySpace.set(space, [...(bySpace.get(space) ?? []), armature]);
    }
    const joints: Bone[] = [];
    for (const spatial of model) {
      // An attachments node is already mapped to its joint's bone.
      if (this.#byTarget.has(spatial)) continue;
      const pose = spatial === model ? Float32Array.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1) : readTransform(spatial);
      const holder = this.#add(spatial, this.boneOf(spatial.parent ?? undefined), pose);
      for (const armature of bySpace.get(spatial) ?? []) joints.push(...this.#addJoints(armature, holder));
    }
    this.skeleton = joints.length > 0 ? joints : this.bones.slice(1);
  }

  boneOf(target: Joint | Spatial | undefined): Bone | undefined {
    return target && this.#byTarget.get(target);
  }

  named(name: string): Bone | undefined {
    return this.skeleton.find((bone) => bone.name === name);
  }

  #addJoints(armature: Armature, holder: Bone): Bone[] {
    const bones = Array.from(armature.order, (id) => {
      const joint = armature.joints[id];
      const initial = armature.initial.slice(id * TRANSFORM_SIZE, (id + 1) * TRANSFORM_SIZE);
      const bone = this.#add(joint, this.boneOf(joint.parent ?? undefined) ?? holder, initial);
      this.bindMatrices.set(bone, mat4.invert([], joint.inverseModelBindMatrix) ?? mat4.create());
      return bone;
    });
    for (const { joint, node } of armature.attachments) this.#byTarget.set(node, this.boneOf(joint) as Bone);
    return bones;
  }

  #add(target: Joint | Spatial, parent: Bone | undefined, initial: Float32Array): Bone {
    const bone = new Bone(target, parent, initial);
    this.bones.push(bone);
    this.#byTarget.set(target, bone);
    return bone;
  }
}
