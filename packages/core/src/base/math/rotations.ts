import { type mat3, quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../errors.js';
import { checkFinite } from './checks.js';
import { mat3FromAxes } from './matrices.js';

const x: vec3 = [0, 0, 0];
const y: vec3 = [0, 0, 0];
const z: vec3 = [0, 0, 0];
const axes: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];

/**
 * The rotation that turns +z to `direction` and keeps +y as near to `up` as it can. When the two are parallel, it is
 * the rotation reached by tilting from the horizontal, so looking straight up or down works.
 */
export function quatLookAt(out: quat, direction: ReadonlyVec3, up: ReadonlyVec3): quat {
  checkFinite('A direction to look in', direction, 3);
  checkFinite('An up vector', up, 3);
  if (vec3.squaredLength(direction) === 0 || vec3.squaredLength(up) === 0) {
    throw new InvalidArgumentError('Cannot look along a zero direction or with a zero up vector.');
  }
  vec3.normalize(z, direction);
  vec3.cross(x, vec3.normalize(y, up), z);
  if (vec3.squaredLength(x) < 1e-20) {
    const axis = Math.abs(z[0]) < 0.9 ? 0 : 2;
    vec3.scale(x, z, -z[axis]);
    x[axis] += 1;
  }
  vec3.normalize(x, x);
  vec3.cross(y, z, x);
  return quat.normalize(out, quat.fromMat3(out, mat3FromAxes(axes, x, y, z)));
}
