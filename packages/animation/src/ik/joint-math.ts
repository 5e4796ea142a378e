// These read and write an armature's local transforms directly, so a solver pays for its own chain and not for all joints.

import type { Spatial } from '@engine/core';
import { mat3, mat4, quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Armature } from '../armature/armature.js';
import type { Joint } from '../armature/joint.js';
import type { SkinningControl } from '../deform/skinning-control.js';
import { ROTATION, SCALE, TRANSFORM_SIZE } from '../transform.js';

const translation: vec3 = [0, 0, 0];
const rotation: quat = [0, 0, 0, 1];
const scale: vec3 = [0, 0, 0];
const turn: quat = [0, 0, 0, 1];
const direction: vec3 = [0, 0, 0];
const step: mat4 = /* @__PURE__ */ new Float64Array(16);
const matrix: mat4 = /* @__PURE__ */ new Float64Array(16);
const linear: mat3 = /* @__PURE__ */ new Float64Array(9);

const localOf = (joint: Joint): Float32Array => (joint.armature as Armature).local;

/** Joints move a mesh in its own space, and some of jME's models have the geometry turned against its control's node. */
export function armatureSpaceOf(skinning: SkinningControl): Spatial {
  return skinning.geometries[0] ?? skinning.spatial;
}

export function readRotation(out: quat, joint: Joint, pose: Float32Array = localOf(joint)): quat {
  for (let i = 0; i < 4; i++) out[i] = pose[joint.id * TRANSFORM_SIZE + ROTATION + i];
  return out;
}

export function writeRotation(joint: Joint, value: ReadonlyQuat): void {
  const local = localOf(joint);
  for (let i = 0; i < 4; i++) local[joint.id * TRANSFORM_SIZE + ROTATION + i] = value[i];
}

/** From a joint's space to the armature's, in the present pose or in another. */
export function modelMatrixOf(out: mat4, joint: Joint | null, pose?: Float32Array): mat4 {
  mat4.identity(out);
  for (let at = joint; at; at = at.parent) {
    const values = pose ?? localOf(at);
    const from = at.id * TRANSFORM_SIZE;
    for (let i = 0; i < 3; i++) {
      translation[i] = values[from + i];
      scale[i] = values[from + SCALE + i];
    }
    mat4.fromRotationTranslationScale(step, readRotation(rotation, at, values), translation, scale);
    mat4.multiply(out, step, out);
  }
  return out;
}

export function placeOf(out: vec3, joint: Joint): vec3 {
  return mat4.getTranslation(out, modelMatrixOf(matrix, joint));
}

/** The product of the rotations down to a joint. */
export function modelRotationOf(out: quat, joint: Joint | null): quat {
  quat.identity(out);
  for (let at = joint; at; at = at.parent) quat.multiply(out, readRotation(rotation, at), out);
  return out;
}

/** Turns a joint about an axis that is given in the armature's space. */
export function turnJoint(joint: Joint, axis: ReadonlyVec3, angle: number): void {
  mat3.fromMat4(linear, modelMatrixOf(matrix, joint.parent));
  const handedness = Math.sign(mat3.determinant(linear));
  if (!mat3.invert(linear, linear)) return;
  vec3.normalize(direction, vec3.transformMat3(direction, axis, linear));
  quat.multiply(rotation, quat.setAxisAngle(turn, direction, angle * handedness), readRotation(rotation, joint));
  if (quat.length(rotation) > 0) writeRotation(joint, quat.normalize(rotation, rotation));
}

/** The angle from one vector to another, as seen down a unit axis. */
export function angleAbout(axis: ReadonlyVec3, from: ReadonlyVec3, to: ReadonlyVec3): number {
  const sine = vec3.dot(vec3.cross(direction, from, to), axis);
  return Math.atan2(sine, vec3.dot(from, to) - vec3.dot(from, axis) * vec3.dot(to, axis));
}

/** A unit vector at right angles to both or, if they are parallel, any that is at right angles to the first. */
export function normalOf(out: vec3, a: ReadonlyVec3, b: ReadonlyVec3): vec3 {
  vec3.cross(out, a, b);
  if (vec3.length(out) <= 1e-9 * vec3.length(a) * vec3.length(b)) {
    if (Math.abs(a[0]) > Math.abs(a[2])) vec3.set(out, -a[1], a[0], 0);
    else vec3.set(out, 0, -a[2], a[1]);
  }
  return vec3.normalize(out, out);
}
