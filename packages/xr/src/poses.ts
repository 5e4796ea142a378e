import type { Spatial } from '@engine/core';
import { mat4, quat, type ReadonlyMat4, vec3 } from 'gl-matrix';

const position: vec3 = [0, 0, 0];
const rotation: quat = [0, 0, 0, 1];
const scale: vec3 = [1, 1, 1];
const local = /* @__PURE__ */ createMatrix();

/** In doubles, for a rig may stand far from the origin. */
export function createMatrix(): mat4 {
  return mat4.identity(new Float64Array(16));
}

export function readPoint(out: vec3, { x, y, z }: DOMPointReadOnly): vec3 {
  return vec3.set(out, x, y, z);
}

export function readOrientation(out: quat, { x, y, z, w }: DOMPointReadOnly): quat {
  return quat.set(out, x, y, z, w);
}

export function setLocalPose(spatial: Spatial, transform: XRRigidTransform): void {
  spatial.setLocalTranslation(readPoint(position, transform.position));
  spatial.setLocalRotation(readOrientation(rotation, transform.orientation));
}

/** Puts a spatial at a matrix's place in the world, turned as that is. It keeps its parent and its scale. */
export function setWorldPose(spatial: Spatial, world: ReadonlyMat4): void {
  const { parent } = spatial;
  if (!parent) mat4.copy(local, world);
  else if (mat4.invert(local, parent.getWorldMatrix(local))) mat4.multiply(local, local, world);
  else return;
  mat4.decompose(rotation, position, scale, local);
  spatial.setLocalTranslation(position).setLocalRotation(quat.normalize(rotation, rotation));
}

/** Writes a spatial's place and rotation in the world, without its scale. */
export function getWorldPose(out: mat4, spatial: Spatial): mat4 {
  return mat4.fromRotationTranslation(out, spatial.worldRotation, spatial.getWorldTranslation(position));
}
