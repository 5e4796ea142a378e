import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../errors.js';
import { checkFinite } from './checks.js';
import { type PlaneSide, sideAt } from './plane-side.js';
import { triangleCross } from './triangle-math.js';

/** The points `p` for which `dot(normal, p) = constant`. */
export class Plane {
  /** A unit vector. */
  readonly normal: vec3 = [0, 1, 0];
  /** The signed distance from the origin to the plane, along the normal. */
  constant = 0;

  /** The default is the ground: y = 0, facing up. */
  constructor(normal: ReadonlyVec3 = [0, 1, 0], constant = 0) {
    this.set(normal, constant);
  }

  /** A normal that is not of unit length is scaled, and the constant with it, so the plane stays the same. */
  set(normal: ReadonlyVec3, constant: number): this {
    checkFinite("A plane's normal", normal, 3);
    const length = vec3.length(normal);
    if (!Number.isFinite(constant / length)) {
      throw new InvalidArgumentError(
        `A plane needs a normal that is not zero and a finite constant, not [${normal}] and ${constant}.`,
      );
    }
    vec3.scale(this.normal, normal, 1 / length);
    this.constant = constant / length;
    return this;
  }

  setOriginNormal(origin: ReadonlyVec3, normal: ReadonlyVec3): this {
    return this.set(normal, vec3.dot(normal, origin));
  }

  /** The plane through three points, which run counter-clockwise when seen from its positive side. */
  setPlanePoints(a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): this {
    return this.setOriginNormal(a, triangleCross([0, 0, 0], a, b, c));
  }

  /** The signed distance from the plane to the point. */
  pseudoDistance(point: ReadonlyVec3): number {
    return vec3.dot(this.normal, point) - this.constant;
  }

  whichSide(point: ReadonlyVec3): PlaneSide {
    return sideAt(this.pseudoDistance(point), 0);
  }

  getClosestPoint(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.scaleAndAdd(out, point, this.normal, -this.pseudoDistance(point));
  }

  /** The mirror image of a point. */
  reflect(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.scaleAndAdd(out, point, this.normal, -2 * this.pseudoDistance(point));
  }

  /** The mirror image of a direction, which does not depend on where the plane is. */
  reflectDirection(direction: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.scaleAndAdd(out, direction, this.normal, -2 * vec3.dot(this.normal, direction));
  }

  /** The matrix that does what `reflect` does. */
  getReflectionMatrix(out: mat4 = mat4.create()): mat4 {
    const { normal } = this;
    mat4.identity(out);
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) out[column * 4 + row] -= 2 * normal[row] * normal[column];
      out[12 + row] = 2 * this.constant * normal[row];
    }
    return out;
  }

  clone(): Plane {
    return new Plane(this.normal, this.constant);
  }
}
