import type { ReadonlyVec3 } from 'gl-matrix';

/**
 * A ray prepared for testing many triangles, by the watertight method of Woop, Benthin and Wald: space is sheared so
 * that the ray runs along one axis, and triangles that share an edge then compute the very same number for it. No ray
 * slips between them.
 */
export class ShearedRay {
  #axisX = 0;
  #axisY = 1;
  #axisZ = 2;
  #originX = 0;
  #originY = 0;
  #originZ = 0;
  #shearX = 0;
  #shearY = 0;
  #scaleZ = 1;

  set(origin: ReadonlyVec3, direction: ReadonlyVec3): this {
    let z = Math.abs(direction[0]) > Math.abs(direction[1]) ? 0 : 1;
    if (Math.abs(direction[2]) > Math.abs(direction[z])) z = 2;
    this.#axisX = (z + 1) % 3;
    this.#axisY = (z + 2) % 3;
    this.#axisZ = z;
    this.#originX = origin[this.#axisX];
    this.#originY = origin[this.#axisY];
    this.#originZ = origin[z];
    this.#shearX = direction[this.#axisX] / direction[z];
    this.#shearY = direction[this.#axisY] / direction[z];
    this.#scaleZ = 1 / direction[z];
    return this;
  }

  /**
   * Where the ray's line meets either face of the triangle whose corners start at `a`, `b` and `c` in `coordinates`,
   * in multiples of the direction. It is negative or NaN for a miss.
   */
  distanceTo(coordinates: ArrayLike<number>, a: number, b: number, c: number): number {
    const az = coordinates[a + this.#axisZ] - this.#originZ;
    const bz = coordinates[b + this.#axisZ] - this.#originZ;
    const cz = coordinates[c + this.#axisZ] - this.#originZ;
    const ax = coordinates[a + this.#axisX] - this.#originX - this.#shearX * az;
    const bx = coordinates[b + this.#axisX] - this.#originX - this.#shearX * bz;
    const cx = coordinates[c + this.#axisX] - this.#originX - this.#shearX * cz;
    const ay = coordinates[a + this.#axisY] - this.#originY - this.#shearY * az;
    const by = coordinates[b + this.#axisY] - this.#originY - this.#shearY * bz;
    const cy = coordinates[c + this.#axisY] - this.#originY - this.#shearY * cz;

    const u = cx * by - cy * bx;
    const v = ax * cy - ay * cx;
    const w = bx * ay - by * ax;
    if ((u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0)) return -1;
    return (this.#scaleZ * (u * az + v * bz + w * cz)) / (u + v + w);
  }
}
