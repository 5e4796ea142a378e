import { InvalidArgumentError, type Spatial } from '@engine/core';
import { mat3, mat4, quat, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Armature } from '../armature/armature.js';
import type { Joint } from '../armature/joint.js';
import { checkDirection } from '../checks.js';
import { checkNumber } from '../errors.js';
import { checkJoint, IkControl, type IkOptions, jointsIn, targetIn } from './ik-control.js';
import { modelMatrixOf, normalOf, placeOf, readRotation, turnJoint, writeRotation } from './joint-math.js';

/** Settings for a `LookAtControl`. */
export interface LookAtOptions extends IkOptions {
  /** How many joints share the turn: this one and those above it. It is 1 by default. */
  readonly chainLength?: number;
  /** How far it turns to either side of the animated pose, in radians. 80 degrees by default. */
  readonly maxYaw?: number;
  /** How far it turns up or down, in radians. 60 degrees by default. */
  readonly maxPitch?: number;
  /** The way that the joint looks in the initial pose, in the space of the control's spatial. +z by default. */
  readonly forward?: ReadonlyVec3;
}

/** Within this angle of straight behind, it looks ahead again, so that it does not snap from one side to the other. */
const BLIND = 0.6;
const UP: ReadonlyVec3 = [0, 1, 0];
const matrix: mat4 = /* @__PURE__ */ new Float64Array(16);
const linear: mat3 = /* @__PURE__ */ new Float64Array(9);
const ahead: vec3 = [0, 0, 0];
const up: vec3 = [0, 0, 0];
const side: vec3 = [0, 0, 0];
const offset: vec3 = [0, 0, 0];
const axis: vec3 = [0, 0, 0];
const turn: quat = [0, 0, 0, 1];
const tilt: quat = [0, 0, 0, 1];

/** Turns a head, an eye or a turret to face the target, without rolling it. The joint's own axes do not matter. */
export class LookAtControl extends IkControl {
  readonly forward: ReadonlyVec3;
  #maxYaw = 0;
  #maxPitch = 0;
  /** Ahead and up, in the joint's own space. */
  #axes: readonly [vec3, vec3] | undefined;
  readonly #animated: quat[];

  constructor(joint: Joint, options: LookAtOptions = {}) {
    super(chainOf(joint, options.chainLength ?? 1), options);
    this.forward = checkDirection(options.forward ?? [0, 0, 1], 'forward');
    this.maxYaw = options.maxYaw ?? (80 * Math.PI) / 180;
    this.maxPitch = options.maxPitch ?? Math.PI / 3;
    this.#animated = this.joints.map(() => [0, 0, 0, 1]);
  }

  /** How far it turns to either side of the animated pose, in radians. */
  get maxYaw(): number {
    return this.#maxYaw;
  }

  set maxYaw(radians: number) {
    this.#maxYaw = checkLimit(radians, 'maxYaw');
  }

  /** How far it turns up or down, in radians. */
  get maxPitch(): number {
    return this.#maxPitch;
  }

  set maxPitch(radians: number) {
    this.#maxPitch = checkLimit(radians, 'maxPitch');
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): LookAtControl {
    const { joints, weight, maxYaw, maxPitch, forward, enabled } = this;
    const options = {
      chainLength: joints.length,
      target: targetIn(clones, this.target),
      weight,
      maxYaw,
      maxPitch,
      forward,
    };
    return Object.assign(new LookAtControl(jointsIn(clones, joints)[joints.length - 1], options), { enabled });
  }

  /** @internal */
  reach(goal: ReadonlyVec3, toArmature: ReadonlyMat4): void {
    const { joints } = this;
    const last = joints[joints.length - 1];
    this.#axes ??= this.#findAxes(last, toArmature);
    if (!this.#axes) return;
    mat3.fromMat4(linear, modelMatrixOf(matrix, last));
    vec3.normalize(ahead, vec3.transformMat3(ahead, this.#axes[0], linear));
    normalOf(side, ahead, vec3.transformMat3(up, this.#axes[1], linear));
    vec3.cross(up, side, ahead);

    // Turning the neck moves the head, so a chain aims again from the head's new position.
    for (let i = 0; i < joints.length; i++) readRotation(this.#animated[i], joints[i]);
    for (let round = joints.length > 1 ? 4 : 1; round > 0; round--) {
      this.#turnTowards(vec3.subtract(offset, goal, placeOf(offset, last)));
      const sine = vec3.length(vec3.set(axis, turn[0], turn[1], turn[2]));
      const share = (2 * Math.atan2(sine, turn[3])) / joints.length;
      for (let i = 0; i < joints.length; i++) writeRotation(joints[i], this.#animated[i]);
      if (sine > 0) for (let i = 0; i < joints.length; i++) turnJoint(joints[i], axis, share);
    }
  }

  /** Leaves the whole turn, within the limits, in `turn`. */
  #turnTowards(direction: ReadonlyVec3): void {
    const [x, y, z] = [-vec3.dot(direction, side), vec3.dot(direction, up), vec3.dot(direction, ahead)];
    const [yaw, pitch] = [Math.atan2(x, z), Math.atan2(y, Math.hypot(x, z))];
    const blind = Math.min(BLIND, Math.PI - this.#maxYaw);
    const interest = blind > 0 ? Math.min((Math.PI - Math.abs(yaw)) / blind, 1) : 1;
    quat.setAxisAngle(turn, up, interest * Math.min(Math.max(yaw, -this.#maxYaw), this.#maxYaw));
    quat.setAxisAngle(tilt, side, interest * Math.min(Math.max(pitch, -this.#maxPitch), this.#maxPitch));
    quat.multiply(turn, turn, tilt);
  }

  #findAxes(joint: Joint, toArmature: ReadonlyMat4): [vec3, vec3] | undefined {
    if (!mat4.invert(matrix, modelMatrixOf(matrix, joint, (joint.armature as Armature).initial))) return undefined;
    mat4.multiply(matrix, mat4.multiply(matrix, matrix, toArmature), (this.spatial as Spatial).worldMatrix);
    mat3.fromMat4(linear, matrix);
    return [vec3.transformMat3([0, 0, 0], this.forward, linear), vec3.transformMat3([0, 0, 0], UP, linear)];
  }
}

function chainOf(joint: Joint, length: number): Joint[] {
  const chain = [checkJoint(joint, 'A LookAtControl')];
  for (let at = joint.parent; at && chain.length < length; at = at.parent) chain.unshift(at);
  if (chain.length === length) return chain;
  throw new InvalidArgumentError(
    `chainLength must be a whole number from 1 up, and "${joint.name}" must have enough joints above it, unlike ${length}.`,
  );
}

function checkLimit(radians: number, what: string): number {
  if (checkNumber(radians, what) >= 0 && radians <= Math.PI) return radians;
  throw new InvalidArgumentError(`${what} is in radians, from 0 to pi, not ${radians}.`);
}
