import type { Node } from '@engine/core';
import { mat4 } from 'gl-matrix';
import { InvalidAnimationError, unknownName } from '../errors.js';
import { ALL_PARTS, TRANSFORM_SIZE, writeTransform } from '../transform.js';
import type { Joint } from './joint.js';
import { identities, poseJoints } from './pose-joints.js';

/** A skeleton: one or more trees of joints. A `SkinningControl` deforms meshes with it. */
export class Armature {
  /** Vertices name joints by their index here. Any order will do. */
  readonly joints: readonly Joint[];
  /** The joints that have no parent. */
  readonly roots: readonly Joint[];
  /** @internal */
  readonly order: Int32Array;
  /** @internal A root's parent is the identity that ends `model`. */
  readonly parents: Int32Array;
  /** @internal */
  readonly local: Float32Array;
  /** @internal */
  readonly initial: Float32Array;
  /** @internal */
  readonly inverseBind: Float32Array;
  /** @internal */
  readonly model: Float32Array;
  /** @internal */
  readonly skinning: Float32Array;
  /** @internal Nodes that copy the local transform of a joint. */
  readonly attachments: { readonly joint: Joint; readonly node: Node }[] = [];
  /** @internal Counts the updates that had something to do. */
  version = 0;
  #stale = true;
  /** Each joint's index in `attachments`. */
  readonly #attachmentIndices = new Map<Joint, number>();

  /** The joints' transforms become the initial pose. */
  constructor(joints: readonly Joint[]) {
    checkJoints(joints);
    const count = joints.length;
    this.joints = [...joints];
    this.roots = joints.filter((joint) => !joint.parent);
    this.local = new Float32Array(count * TRANSFORM_SIZE);
    this.inverseBind = identities(count);
    this.model = identities(count + 1);
    this.skinning = identities(count);
    const unbound = joints.filter((joint, id) => !joint.join(this, id));
    this.initial = this.local.slice();
    this.parents = Int32Array.from(joints, (joint) => joint.parent?.id ?? count);
    const order = [...this.roots];
    for (const joint of order) for (const child of joint.children) order.push(child);
    this.order = Int32Array.from(order, (joint) => joint.id);
    const inverses = unbound.map((joint) => mat4.invert([], joint.modelMatrix) ?? mat4.create());
    for (const [i, joint] of unbound.entries()) joint.inverseModelBindMatrix = inverses[i];
  }

  get jointCount(): number {
    return this.joints.length;
  }

  /** By index, or the first of that name. Throws if there is none. */
  getJoint(key: string | number): Joint {
    const joint = typeof key === 'number' ? this.joints[key] : this.joints.find(({ name }) => name === key);
    if (joint) return joint;
    const names = this.joints.map(({ name }) => name);
    throw unknownName('joint', key, names);
  }

  /** Each joint's model matrix times its inverse bind matrix, 16 numbers each. The live array: do not write to it. */
  get skinningMatrices(): Float32Array {
    this.update();
    return this.skinning;
  }

  /** Makes the present pose the one that joints have where no clip moves them. */
  saveInitialPose(): void {
    this.initial.set(this.local);
  }

  /** Returns every joint to the initial pose. */
  applyInitialPose(): void {
    this.local.set(this.initial);
    this.invalidate();
  }

  /** Brings matrices and attachments nodes up to date. Controls call it, and it is free if no joint moved. */
  update(): void {
    if (!this.#stale) return;
    this.#stale = false;
    this.version++;
    poseJoints(this);
    for (let i = 0; i < this.attachments.length; i++) {
      const { joint, node } = this.attachments[i];
      writeTransform(node, this.local, joint.id * TRANSFORM_SIZE, ALL_PARTS);
    }
  }

  /** A copy with joints of its own, in the same pose. */
  clone(): Armature {
    const joints = this.joints.map((joint) => joint.copy());
    for (const { id, children } of this.joints) for (const child of children) joints[id].addChild(joints[child.id]);
    const clone = new Armature(joints);
    clone.initial.set(this.initial);
    return clone;
  }

  /** @internal */
  attachedTo(joint: Joint): Node | undefined {
    return this.attachments[this.#attachmentIndices.get(joint) ?? -1]?.node;
  }

  /** @internal */
  attach(joint: Joint, node: Node): void {
    const index = this.#attachmentIndices.get(joint) ?? this.attachments.length;
    this.attachments[index] = { joint, node };
    this.#attachmentIndices.set(joint, index);
  }

  /** @internal */
  invalidate(): void {
    this.#stale = true;
  }
}

const copies = /* @__PURE__ */ new WeakMap<object, Map<Armature, Armature>>();

/**
 * Clones an armature once for each `clone()` of a model, so that all its controls share the copy. `clones` identifies
 * the call.
 */
export function cloneArmatureOnce(armature: Armature, clones: object): Armature {
  const made = copies.get(clones) ?? new Map<Armature, Armature>();
  const copy = made.get(armature) ?? armature.clone();
  copies.set(clones, made.set(armature, copy));
  return copy;
}

function checkJoints(joints: readonly Joint[]): void {
  if (!(joints?.length > 0)) throw new InvalidAnimationError('An armature needs an array of at least one joint.');
  const listed = new Set<Joint>();
  for (const joint of joints) {
    if (joint.armature || listed.has(joint)) {
      throw new InvalidAnimationError(`The joint "${joint.name}" is in an armature already. A joint has one place.`);
    }
    listed.add(joint);
  }
  for (const { name, parent, children } of joints) {
    const missing = [parent, ...children].find((other) => other && !listed.has(other));
    if (missing) throw new InvalidAnimationError(`The joint "${name}" is linked to "${missing.name}". List that too.`);
  }
}
