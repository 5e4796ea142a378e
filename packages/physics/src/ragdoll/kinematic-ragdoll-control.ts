import { type Joint, SkinningControl } from '@engine/animation';
import type { Spatial } from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import { checkGroups, checkNumber } from '../checks.js';
import { PhysicsError } from '../errors.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import type { CollisionOptions } from '../objects/collision-object.js';
import { PhysicsControl } from '../objects/physics-control.js';
import { Pose, splitMatrix } from '../space/pose.js';
import type { Simulation } from '../space/simulation.js';
import { planBones } from './plan-bones.js';
import { PoseBlend } from './pose-blend.js';
import { type BoneLimits, checkBoneLimits, RagdollBone } from './ragdoll-bone.js';

/** Settings for a `KinematicRagdollControl`. */
export interface RagdollOptions extends CollisionOptions {
  /** The total mass of the bones, in kilograms. 70 by default. */
  readonly mass?: number;
  /** The joints that get a body. By default, those that move a fair part of the mesh. */
  readonly bones?: readonly string[];
  /** By the joint's name. By default a bone swings by 0.8 radians, and twists by 0.4. */
  readonly limits?: Readonly<Record<string, BoneLimits>>;
}

/** What poses a ragdoll: animation (`Kinematic`), physics (`Ragdoll`), or a blend on the way back to animation. */
export type RagdollMode = 'Kinematic' | 'Ragdoll' | 'Blending';

/**
 * Gives a skinned model a rigid body for each bone. The bodies follow its animation until `setRagdollMode` lets it go
 * limp.
 */
export class KinematicRagdollControl extends PhysicsControl {
  /** @internal */
  readonly options: RagdollOptions;
  /** @internal The joints from which it hangs limp. `null` stands for all. */
  limp: readonly (string | null)[] = [];
  #built: { spatial: Spatial; skinning: SkinningControl; bones: RagdollBone[] } | undefined;
  readonly #blends = new Map<Joint, PoseBlend>();
  #weight = 1;
  #fade: { left: number; seconds: number } | undefined;
  /** The inputs of the last pose, kept to skip the work when nothing has changed. */
  #inputs: number[] = [];

  constructor(options: RagdollOptions = {}) {
    super();
    const { mass = 70, bones, limits = {}, collisionGroup = 1, collideWithGroups = 1 } = options;
    this.options = {
      mass: checkNumber("A ragdoll's mass", mass, 1e-3),
      bones: bones && [...bones],
      limits: Object.fromEntries(Object.entries(limits).map(([name, each]) => [name, checkBoneLimits(name, each)])),
      collisionGroup: checkGroups('collisionGroup', collisionGroup),
      collideWithGroups: checkGroups('collideWithGroups', collideWithGroups),
    };
  }

  /** Parents before children. They are made from the model on first use. */
  get bones(): readonly RagdollBone[] {
    return this.#build().bones;
  }

  /** The bone that moves a joint: its own, or the nearest above it. */
  getBone(jointName: string): RagdollBone {
    const { skinning, bones } = this.#build();
    for (let at: Joint | null = skinning.armature.getJoint(jointName); at; at = at.parent) {
      const bone = bones.find(({ joint }) => joint === at);
      if (bone) return bone;
    }
    return bones[0];
  }

  get mode(): RagdollMode {
    if (this.#fade) return 'Blending';
    return this.limp.length > 0 ? 'Ragdoll' : 'Kinematic';
  }

  /** The share that physics has in the pose of limp bones; animation has the rest. 1 by default. */
  get weight(): number {
    return this.#weight;
  }

  set weight(weight: number) {
    this.#weight = checkNumber('weight', weight, 0, 1);
  }

  /** Lets the model fall, with the speed that its bones have. Given a joint, only that limb goes limp. */
  setRagdollMode(fromJoint?: string): void {
    const name = fromJoint === undefined ? null : this.getBone(fromJoint).joint.name;
    const simulation = this.settled();
    this.#fade = undefined;
    if (!this.limp.includes(name)) this.limp = [...this.limp, name];
    if (simulation) this.#loosen(simulation);
  }

  /** Gives the pose back to animation at once. */
  setKinematicMode(): void {
    this.blendToKinematicMode(0);
  }

  /**
   * Blends back to animation over some seconds. If the whole model fell, its spatial first moves along x and z to where
   * it lies.
   */
  blendToKinematicMode(seconds: number): void {
    checkNumber('The time of a blend', seconds, 0);
    const simulation = this.settled();
    this.limp = [];
    if (!simulation || this.#blends.size === 0) return;
    if (!this.bones[0].kinematic) this.#moveToBody(simulation);
    this.#stiffen();
    this.#fade = { left: seconds, seconds };
    if (seconds > 0) return;
    this.#release();
    this.#placeBones();
  }

  update(tpf: number): void {
    if (this.#fade) this.#fade.left -= tpf;
  }

  /** After animation has posed the joints. */
  afterUpdate(): void {
    const simulation = this.settled();
    if (!simulation) return;
    if (this.#fade && this.#fade.left <= 1e-9) this.#release();
    if (this.#blends.size > 0) this.#pose(simulation);
    const [model, pose, scale] = [this.#modelMatrix(), new Pose(), vec3.zero([])];
    for (const bone of this.bones)
      if (bone.kinematic && bone.simulation) bone.moveTo(simulation, bone.readJoint(model, pose, scale));
  }

  cloneForSpatial(): KinematicRagdollControl {
    const { enabled, weight, limp } = this;
    return Object.assign(new KinematicRagdollControl(this.options), { enabled, weight, limp });
  }

  /** @internal */
  join(simulation: Simulation): void {
    const [{ bones }, model] = [this.#build(), this.#modelMatrix()];
    try {
      for (const bone of bones) {
        bone.readJoint(model, bone.current, bone.scale);
        bone.physicsLocation = bone.current.position;
        simulation.members.add(bone);
      }
    } catch (error) {
      for (const bone of bones) simulation.members.remove(bone);
      throw error;
    }
    this.#loosen(simulation);
  }

  /** @internal */
  leave(simulation: Simulation): void {
    for (const bone of this.#built?.bones ?? []) simulation.members.remove(bone);
    this.#stiffen();
    // A limp ragdoll keeps its pose, so that it resumes from there if it rejoins.
    if (this.limp.length === 0) this.#release();
  }

  /** @internal The bones follow in `afterUpdate`, unless it has another scale or parent. */
  follow(simulation: Simulation, reattached: boolean): void {
    const [[first], scale] = [this.bones, vec3.zero([])];
    first.readJoint(this.#modelMatrix(), new Pose(), scale);
    if (!reattached && vec3.distance(scale, first.scale) < 0.02 * vec3.length(scale)) return;
    this.leave(simulation);
    this.simulation = undefined;
    this.join(simulation);
    this.simulation = simulation;
  }

  #build(): { skinning: SkinningControl; bones: RagdollBone[] } {
    const { spatial } = this;
    if (this.#built?.spatial === spatial) return this.#built;
    const skinning = spatial && SkinningControl.find(spatial);
    if (!skinning)
      throw new PhysicsError(`A ragdoll needs a spatial with a SkinningControl, which "${spatial?.name}" lacks.`);
    const { mass = 0, bones: names, limits = {}, ...groups } = this.options;
    for (const name of Object.keys(limits)) skinning.armature.getJoint(name);
    const bones: RagdollBone[] = [];
    for (const plan of planBones(skinning, names)) {
      const parent = bones.find(({ joint }) => joint === plan.parent);
      const own = Object.hasOwn(limits, plan.joint.name) ? limits[plan.joint.name] : undefined;
      bones.push(new RagdollBone(this, plan, parent, own, { ...groups, mass: mass * plan.share }));
    }
    this.#blends.clear();
    this.#built = { spatial, skinning, bones };
    return this.#built;
  }

  /** Joints are in the space of the geometries that they deform. */
  #modelMatrix(): mat4 {
    return this.#build().skinning.geometries[0].worldMatrix;
  }

  /** Kinematic bones lag a frame behind the drawn pose. This moves them to it. */
  #placeBones(): void {
    const [model, pose, scale] = [this.#modelMatrix(), new Pose(), vec3.zero([])];
    for (const bone of this.bones.filter(({ kinematic }) => kinematic)) {
      bone.physicsLocation = bone.readJoint(model, pose, scale).position;
      bone.physicsRotation = pose.rotation;
    }
  }

  #loosen(simulation: Simulation): void {
    const loose = new Set<RagdollBone | undefined>();
    for (const bone of this.bones) {
      if (this.limp.includes(null) || this.limp.includes(bone.joint.name) || loose.has(bone.parent)) loose.add(bone);
    }
    if (loose.size === 0) return;
    this.#placeBones();
    for (const bone of this.bones.filter((each) => loose.has(each) && each.kinematic)) {
      // Bones that overlap now, as an arm does the chest, would throw each other apart.
      const own = (other: object): boolean => other !== bone && this.bones.includes(other as RagdollBone);
      const { native } = bone.nativeShape as NativeShape;
      for (const { object } of simulation.queries.overlap(native, bone.current, own))
        bone.addToIgnoreList(object as RagdollBone);
      bone.kinematic = false;
      bone.hang();
      const below = [bone.joint];
      for (const joint of below) {
        below.push(...joint.children);
        if (!this.#blends.has(joint)) this.#blends.set(joint, new PoseBlend(joint));
      }
    }
  }

  #stiffen(): void {
    for (const bone of this.#built?.bones ?? []) {
      bone.unhang();
      bone.kinematic = true;
      for (const other of bone.ignoreList) if (other.node === bone.node) bone.removeFromIgnoreList(other);
    }
  }

  #release(): void {
    for (const blend of this.#blends.values()) {
      blend.noteAnimation();
      blend.write(0);
    }
    this.#blends.clear();
    this.#fade = undefined;
    this.#inputs = [];
    this.#built?.skinning.afterUpdate();
  }

  #pose(simulation: Simulation): void {
    const { skinning, bones } = this.#build();
    const blends = [...this.#blends.values()];
    const model = this.#modelMatrix();
    const limp = bones.filter(({ kinematic }) => !kinematic);
    const drawn = limp.map((bone) => bone.drawnPose(simulation.fraction, new Pose()));
    const left = this.#fade ? this.#fade.left / this.#fade.seconds : 1;
    const weight = this.#weight * left * left * (3 - 2 * left);
    const inputs = [weight, ...model, ...drawn.flatMap(({ position, rotation }) => [...position, ...rotation])];
    const isAnimated = blends.filter((blend) => blend.noteAnimation()).length > 0;
    // Write nothing while the ragdoll sleeps, so that an engine which draws on demand can rest.
    if (!isAnimated && bones[0].kinematic === false && inputs.every((value, i) => value === this.#inputs[i])) return;
    this.#inputs = inputs;
    for (const blend of blends) blend.write(1);
    for (const [i, { joint }] of limp.entries()) {
      const blend = this.#blends.get(joint) as PoseBlend;
      const toParent = mat4.invert([], joint.parent ? mat4.multiply([], model, joint.parent.modelMatrix) : model);
      if (!toParent) continue;
      const world = mat4.fromRotationTranslation([], drawn[i].rotation, drawn[i].position);
      splitMatrix(mat4.multiply(world, toParent, world), blend.physical, [0, 0, 0]);
      blend.write(1);
    }
    if (weight < 1) for (const blend of blends) blend.write(weight);
    // Update the skinning again, since it may have run already in this frame.
    skinning.afterUpdate();
  }

  #moveToBody(simulation: Simulation): void {
    const [spatial, [root]] = [this.spatial as Spatial, this.bones];
    for (const blend of this.#blends.values()) {
      blend.noteAnimation();
      blend.write(0);
    }
    const standing = root.readJoint(this.#modelMatrix(), new Pose(), [0, 0, 0]).position;
    const [x, , z] = vec3.subtract([], root.current.position, standing);
    const place = vec3.add([], spatial.worldTranslation, [x, 0, z]);
    spatial.setLocalTranslation(spatial.parent?.worldToLocal(place) ?? place);
    this.#inputs = [];
    this.#pose(simulation);
  }
}
