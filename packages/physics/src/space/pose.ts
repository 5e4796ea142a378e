import type { Spatial } from '@engine/core';
import { type mat3, mat4, quat, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { LARGEST } from '../checks.js';

/** Where a body is. */
export class Pose {
  readonly position: vec3 = [0, 0, 0];
  readonly rotation: quat = [0, 0, 0, 1];

  /** False for a NaN too. */
  get isSound(): boolean {
    const { position: p, rotation: q } = this;
    return Math.abs(p[0]) + Math.abs(p[1]) + Math.abs(p[2]) < 10 * LARGEST && quat.squaredLength(q) > 0.5;
  }

  copy({ position, rotation }: Pose): this {
    for (let i = 0; i < 3; i++) this.position[i] = position[i];
    for (let i = 0; i < 4; i++) this.rotation[i] = rotation[i];
    return this;
  }

  equals({ position, rotation }: Pose): boolean {
    return vec3.exactEquals(position, this.position) && quat.exactEquals(rotation, this.rotation);
  }

  /** The turn of one step is small, so a straight line between the quaternions will do. */
  mix(from: Pose, to: Pose, share: number): this {
    const { rotation } = this;
    const sign = quat.dot(from.rotation, to.rotation) < 0 ? -1 : 1;
    vec3.lerp(this.position, from.position, to.position, share);
    for (let i = 0; i < 4; i++) rotation[i] = from.rotation[i] + share * (sign * to.rotation[i] - from.rotation[i]);
    quat.normalize(rotation, rotation);
    return this;
  }

  toWorld(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.add(out, vec3.transformQuat(out, point, this.rotation), this.position);
  }

  toLocal(point: ReadonlyVec3): vec3 {
    const offset = vec3.subtract([0, 0, 0], point, this.position);
    return vec3.transformQuat(offset, offset, quat.conjugate([], this.rotation));
  }
}

const ONE: ReadonlyVec3 = [1, 1, 1];
const IDENTITY: ReadonlyMat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const axes: [vec3, vec3, vec3] = [
  [0, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
];
const basis: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const matrix: mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const signs: vec3 = [0, 0, 0];

/**
 * Splits an affine matrix into a pose and a scale. The scale gets the signs of `like`, but for x if that would leave a
 * reflection. Returns false if there was a shear, which is lost.
 */
export function splitMatrix(from: ReadonlyMat4, pose: Pose, scale: vec3, like: ReadonlyVec3 = ONE): boolean {
  const flipped = mat4.determinant(from) * like[0] * like[1] * like[2] < 0;
  for (let i = 0; i < 3; i++) {
    vec3.set(axes[i], from[4 * i], from[4 * i + 1], from[4 * i + 2]);
    scale[i] = vec3.length(axes[i]) * (like[i] < 0 !== (flipped && i === 0) ? -1 : 1);
    vec3.scale(axes[i], axes[i], scale[i] && 1 / scale[i]);
    pose.position[i] = from[12 + i];
  }
  const [x, y, z] = axes;
  const shear = Math.abs(vec3.dot(x, y)) + Math.abs(vec3.dot(y, z)) + Math.abs(vec3.dot(x, z));
  for (let i = 0; i < 9; i++) basis[i] = axes[Math.floor(i / 3)][i % 3];
  quat.normalize(pose.rotation, quat.fromMat3(pose.rotation, basis));
  return shear < 1e-3;
}

export function readPose(spatial: Spatial, pose: Pose, scale: vec3): void {
  splitMatrix(spatial.getWorldMatrix(matrix), pose, scale, spatial.getLocalScale(signs));
}

const local = /* @__PURE__ */ new Pose();
const scale: vec3 = [0, 0, 0];

/** Turns poses in the world into transforms below one parent. Siblings share the work of inverting it. */
export class ParentSpace {
  readonly #inverse: mat4 = mat4.identity([]);
  #isWorld = true;
  #isFlat = false;

  constructor(parent: Spatial | null = null) {
    this.set(parent);
  }

  set(parent: Spatial | null): void {
    if (parent) parent.getWorldMatrix(matrix);
    else mat4.identity(matrix);
    this.#isWorld = mat4.exactEquals(matrix, IDENTITY);
    this.#isFlat = !mat4.invert(this.#inverse, matrix);
  }

  /** Writes the first seven of a spatial's ten numbers. */
  toLocal(pose: Pose, transform: Float64Array): void {
    if (this.#isFlat) return;
    const { position, rotation } = this.#isWorld ? pose : this.#convert(pose);
    for (let i = 0; i < 3; i++) transform[i] = position[i];
    for (let i = 0; i < 4; i++) transform[3 + i] = rotation[i];
  }

  #convert(pose: Pose): Pose {
    mat4.multiply(matrix, this.#inverse, mat4.fromRotationTranslation(matrix, pose.rotation, pose.position));
    // Below a mirror, this undoes the sign that `readPose` gave to x.
    splitMatrix(matrix, local, scale);
    return local;
  }
}
