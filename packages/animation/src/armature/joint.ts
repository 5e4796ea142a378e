import { InvalidArgumentError, Node } from '@engine/core';
import { mat4, type quat, type ReadonlyMat4, type ReadonlyQuat, type ReadonlyVec3, type vec3 } from 'gl-matrix';
import { finiteFloats, InvalidAnimationError } from '../errors.js';
import { normalizeRotation } from '../interpolate.js';
import { ROTATION, readTransform, SCALE, TRANSFORM_SIZE } from '../transform.js';
import type { Armature } from './armature.js';

/** A joint's transform relative to its parent, and its bind matrix. */
export interface JointOptions {
  readonly translation?: ReadonlyVec3;
  readonly rotation?: ReadonlyQuat;
  readonly scale?: ReadonlyVec3;
  /** From the mesh's space to the joint's. By default the mesh is bound to the pose that the armature is made in. */
  readonly inverseModelBindMatrix?: ReadonlyMat4;
}

/** A bone. It is not a spatial: its armature keeps all transforms in flat arrays. Accessors return copies. */
export class Joint {
  name: string;
  #parent: Joint | null = null;
  readonly #children: Joint[] = [];
  #armature: Armature | null = null;
  #id = -1;
  /** The joint's own arrays until it joins an armature, and then views of the armature's. */
  #local: Float32Array = Float32Array.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1);
  #inverseBind: Float32Array | undefined;

  constructor(name: string, { translation, rotation, scale, inverseModelBindMatrix }: JointOptions = {}) {
    this.name = name;
    if (translation) this.setLocalTranslation(translation);
    if (rotation) this.setLocalRotation(rotation);
    if (scale) this.setLocalScale(scale);
    if (inverseModelBindMatrix) this.inverseModelBindMatrix = inverseModelBindMatrix;
  }

  get armature(): Armature | null {
    return this.#armature;
  }

  /** Its index in its armature, which is how vertices name it; -1 before it has one. */
  get id(): number {
    return this.#id;
  }

  get parent(): Joint | null {
    return this.#parent;
  }

  get children(): readonly Joint[] {
    return this.#children;
  }

  /** Adds a child joint. Link all joints before making their armature. */
  addChild(child: Joint): this {
    const refuse = (reason: string): never => {
      throw new InvalidAnimationError(`The joint "${child.name}" cannot become a child of "${this.name}": ${reason}.`);
    };
    if (this.#armature || child.#armature) refuse('link joints before making their armature');
    if (child.#parent) refuse(`it is a child of "${child.#parent.name}"`);
    // Check for a cycle. A childless joint cannot be an ancestor, so building a long chain skips the walk.
    for (let at: Joint | null = this; at; at = child.#children.length > 0 ? at.#parent : null) {
      if (at === child) refuse('it would be its own ancestor');
    }
    child.#parent = this;
    this.#children.push(child);
    return this;
  }

  get localTranslation(): vec3 {
    return [...this.#local.subarray(0, ROTATION)];
  }

  get localRotation(): quat {
    return [...this.#local.subarray(ROTATION, SCALE)];
  }

  get localScale(): vec3 {
    return [...this.#local.subarray(SCALE)];
  }

  setLocalTranslation(translation: ReadonlyVec3): this {
    return this.#write('translation', translation, 0, 3);
  }

  /** The quaternion is normalised. */
  setLocalRotation(rotation: ReadonlyQuat): this {
    this.#write('rotation', rotation, ROTATION, 4);
    normalizeRotation(this.#local, ROTATION);
    return this;
  }

  setLocalScale(scale: ReadonlyVec3): this {
    return this.#write('scale', scale, SCALE, 3);
  }

  /** Sets the translation, rotation and scale from an affine matrix. */
  setLocalMatrix(matrix: ReadonlyMat4): this {
    return this.#write('matrix', readTransform(new Node(this.name).setLocalMatrix(matrix)), 0, TRANSFORM_SIZE);
  }

  /** From the mesh's space to the joint's, in the bind pose. */
  get inverseModelBindMatrix(): mat4 {
    return this.#inverseBind ? [...this.#inverseBind] : mat4.identity([]);
  }

  set inverseModelBindMatrix(matrix: ReadonlyMat4) {
    const what = `The inverse bind matrix of the joint "${this.name}"`;
    const floats = finiteFloats(matrix, what);
    if (floats.length !== 16) throw new InvalidAnimationError(`${what} needs 16 numbers, not ${floats.length}.`);
    this.#inverseBind ??= new Float32Array(16);
    this.#inverseBind.set(floats);
    this.#armature?.invalidate();
  }

  /** From the joint's space to the armature's. Always current. */
  get modelMatrix(): mat4 {
    return this.getModelMatrix([]);
  }

  /** Writes `modelMatrix` into `out`, without allocating. */
  getModelMatrix(out: mat4): mat4 {
    const armature = this.#armature;
    if (!armature) throw new InvalidAnimationError(`The joint "${this.name}" is in no armature. Make one first.`);
    armature.update();
    for (let i = 0; i < 16; i++) out[i] = armature.model[this.#id * 16 + i];
    return out;
  }

  /** @internal Moves its numbers into an armature's arrays. Returns whether it had a bind matrix. */
  join(armature: Armature, id: number): boolean {
    const given = this.#inverseBind;
    armature.local.set(this.#local, id * TRANSFORM_SIZE);
    if (given) armature.inverseBind.set(given, id * 16);
    this.#local = armature.local.subarray(id * TRANSFORM_SIZE, (id + 1) * TRANSFORM_SIZE);
    this.#inverseBind = armature.inverseBind.subarray(id * 16, (id + 1) * 16);
    this.#armature = armature;
    this.#id = id;
    return given !== undefined;
  }

  /** @internal Without its links. */
  copy(): Joint {
    const copy = new Joint(this.name);
    copy.#local.set(this.#local);
    copy.#inverseBind = this.#inverseBind?.slice();
    return copy;
  }

  #write(what: string, values: ArrayLike<number>, at: number, count: number): this {
    for (let i = 0; i < count; i++) {
      if (Number.isFinite(Math.fround(values?.[i]))) continue;
      throw new InvalidArgumentError(`The ${what} of the joint "${this.name}" must be ${count} finite numbers.`);
    }
    for (let i = 0; i < count; i++) this.#local[at + i] = values[i];
    this.#armature?.invalidate();
    return this;
  }
}
