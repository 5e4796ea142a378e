import { InvalidArgumentError, Spatial } from '@engine/core';
import { quat, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Joint } from '../armature/joint.js';
import { checkWord } from '../checks.js';
import {
  checkJoint,
  checkTarget,
  IkControl,
  type IkOptions,
  type IkTarget,
  jointsIn,
  locate,
  targetIn,
} from './ik-control.js';
import { angleAbout, modelRotationOf, normalOf, placeOf, turnJoint, writeRotation } from './joint-math.js';

/**
 * How a hand or foot is turned. `Limb`: with its limb. `Keep`: as it faced before. `Target`: like a target that is a
 * spatial.
 */
export type EndRotation = 'Limb' | 'Keep' | 'Target';

/** Settings for a `TwoBoneIkControl`. */
export interface TwoBoneIkOptions extends IkOptions {
  /** The elbow or knee. By default the end's parent. */
  readonly middle?: Joint;
  /** The shoulder or hip. By default the middle's parent. */
  readonly root?: Joint;
  /** Where the middle joint points. Without one, the limb stays in the plane that it was bent in. */
  readonly pole?: IkTarget | null;
  /** `Limb` by default. */
  readonly endRotation?: EndRotation;
}

/** Below this sine of its bend, a limb is too straight to tell which way it bends. */
const STRAIGHT = 0.02;
const FORWARD: ReadonlyVec3 = [0, 0, 1];
const start: vec3 = [0, 0, 0];
const upper: vec3 = [0, 0, 0];
const lower: vec3 = [0, 0, 0];
const whole: vec3 = [0, 0, 0];
const wanted: vec3 = [0, 0, 0];
const toPole: vec3 = [0, 0, 0];
const hinge: vec3 = [0, 0, 0];
const axis: vec3 = [0, 0, 0];
const facing: quat = [0, 0, 0, 1];
const turn: quat = [0, 0, 0, 1];

/** Bends an arm or a leg so that its end is at the target or, if that is out of reach, as near as it can be. */
export class TwoBoneIkControl extends IkControl {
  #pole: IkTarget | null = null;
  #endRotation: EndRotation = 'Limb';

  /** `end` is the hand or foot. */
  constructor(end: Joint, options: TwoBoneIkOptions = {}) {
    super(limbOf(end, options), options);
    this.pole = options.pole ?? null;
    this.endRotation = options.endRotation ?? 'Limb';
  }

  /** Where the elbow or knee points. With `null`, the limb stays in the plane that it was bent in. */
  get pole(): IkTarget | null {
    return this.#pole;
  }

  set pole(pole: IkTarget | null) {
    this.#pole = checkTarget(pole, 'A pole');
  }

  get endRotation(): EndRotation {
    return this.#endRotation;
  }

  set endRotation(mode: EndRotation) {
    this.#endRotation = checkWord(mode, ['Limb', 'Keep', 'Target'], 'endRotation');
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): TwoBoneIkControl {
    const [root, middle, end] = jointsIn(clones, this.joints);
    const { weight, endRotation, enabled } = this;
    const [target, pole] = [targetIn(clones, this.target), targetIn(clones, this.pole)];
    return Object.assign(new TwoBoneIkControl(end, { root, middle, target, pole, weight, endRotation }), { enabled });
  }

  /** @internal */
  reach(goal: ReadonlyVec3, toArmature: ReadonlyMat4, skinned: Spatial): void {
    const [root, middle, end] = this.joints;
    placeOf(start, root);
    vec3.subtract(lower, placeOf(lower, end), placeOf(upper, middle));
    vec3.subtract(upper, upper, start);
    vec3.subtract(wanted, goal, start);
    const [a, b, distance] = [vec3.length(upper), vec3.length(lower), vec3.length(wanted)];
    if (a * b === 0) return;
    if (this.#pole) vec3.subtract(toPole, locate(toPole, this.#pole, toArmature), start);
    modelRotationOf(facing, end);

    // The bend alone sets how far the limb reaches.
    const isBent = vec3.length(vec3.cross(hinge, upper, lower)) > STRAIGHT * a * b;
    if (!isBent) this.#chooseHinge(a, b);
    vec3.normalize(hinge, hinge);
    const bend = Math.acos(Math.min(Math.max((distance * distance - a * a - b * b) / (2 * a * b), -1), 1));
    vec3.cross(whole, hinge, upper);
    vec3.scaleAndAdd(whole, vec3.scale(whole, whole, Math.sin(bend)), upper, Math.cos(bend));
    if (isBent) turnJoint(middle, hinge, angleAbout(hinge, lower, whole));
    else turnJoint(middle, normalOf(axis, lower, whole), angleAbout(axis, lower, whole));

    vec3.subtract(whole, placeOf(whole, end), start);
    if (distance > 0) {
      const swing = angleAbout(normalOf(axis, whole, wanted), whole, wanted);
      turnJoint(root, axis, swing);
      vec3.transformQuat(hinge, hinge, quat.setAxisAngle(turn, axis, swing));
      vec3.normalize(axis, wanted);
      if (this.#pole) turnJoint(root, axis, angleAbout(axis, vec3.cross(whole, axis, hinge), toPole));
    }

    const { target, endRotation } = this;
    if (endRotation === 'Limb') return;
    if (endRotation === 'Target' && target instanceof Spatial) {
      quat.multiply(facing, quat.conjugate(turn, skinned.worldRotation), target.worldRotation);
    }
    quat.multiply(facing, quat.conjugate(turn, modelRotationOf(turn, end.parent)), facing);
    writeRotation(end, quat.normalize(facing, facing));
  }

  /**
   * Chooses a straight limb's bend axis: towards its pole, or else along any slight bend that it has, or else as a knee
   * would.
   */
  #chooseHinge(a: number, b: number): void {
    if (!this.#pole && vec3.length(hinge) > 1e-5 * a * b) return;
    vec3.negate(hinge, normalOf(hinge, upper, this.#pole ? toPole : FORWARD));
  }
}

function limbOf(end: Joint, options: TwoBoneIkOptions): Joint[] {
  checkJoint(end, 'A TwoBoneIkControl');
  const { middle = end.parent, root = middle?.parent } = options;
  if (middle && root && isBelow(end, middle) && isBelow(middle, root)) return [root, middle, end];
  throw new InvalidArgumentError(
    `"${end.name}" needs two joints above it to be the end of a limb, one above the other.`,
  );
}

function isBelow(joint: Joint, ancestor: Joint): boolean {
  for (let at = joint.parent; at; at = at.parent) if (at === ancestor) return true;
  return false;
}
