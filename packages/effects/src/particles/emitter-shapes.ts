import { InvalidArgumentError, Mesh } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber, checkVector } from '../settings.js';

/** Where particles start, in the emitter's own space. The stock shapes are immutable. */
export interface EmitterShape {
  /**
   * Writes a starting point to `out`. Use only `random` for randomness, so that the emitter's seed makes it repeatable.
   */
  getRandomPoint(out: vec3, random: () => number): void;
}

/** Starts every particle at one point. */
export class EmitterPointShape implements EmitterShape {
  readonly point: ReadonlyVec3;

  constructor(point: ReadonlyVec3 = [0, 0, 0]) {
    this.point = checkVector('EmitterPointShape: point', point, 3);
  }

  getRandomPoint(out: vec3): void {
    vec3.copy(out, this.point);
  }
}

/** Starts particles evenly throughout a ball. */
export class EmitterSphereShape implements EmitterShape {
  readonly center: ReadonlyVec3;
  readonly radius: number;

  constructor(center: ReadonlyVec3, radius: number) {
    this.center = checkVector('EmitterSphereShape: center', center, 3);
    this.radius = checkNumber('EmitterSphereShape: radius', radius, 0);
  }

  getRandomPoint(out: vec3, random: () => number): void {
    const y = 2 * random() - 1;
    const angle = 2 * Math.PI * random();
    const ring = Math.sqrt(1 - y * y);
    vec3.set(out, ring * Math.cos(angle), y, ring * Math.sin(angle));
    vec3.scaleAndAdd(out, this.center, out, this.radius * Math.cbrt(random()));
  }
}

/** Starts particles evenly throughout a box. */
export class EmitterBoxShape implements EmitterShape {
  readonly min: ReadonlyVec3;
  readonly max: ReadonlyVec3;

  constructor(min: ReadonlyVec3, max: ReadonlyVec3) {
    this.min = checkVector('EmitterBoxShape: min', min, 3);
    this.max = checkVector('EmitterBoxShape: max', max, 3);
  }

  getRandomPoint(out: vec3, random: () => number): void {
    for (let axis = 0; axis < 3; axis++) out[axis] = this.min[axis] + random() * (this.max[axis] - this.min[axis]);
  }
}

/** Starts particles at a mesh's vertices, as they are when the shape is made. */
export class EmitterMeshVertexShape implements EmitterShape {
  readonly mesh: Mesh;
  readonly #positions: Float32Array;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.#positions = positionsOf('EmitterMeshVertexShape', mesh);
  }

  /** @internal */
  get positions(): Float32Array {
    return this.#positions;
  }

  getRandomPoint(out: vec3, random: () => number): void {
    const at = 3 * Math.floor((random() * this.#positions.length) / 3);
    for (let axis = 0; axis < 3; axis++) out[axis] = this.#positions[at + axis];
  }
}

/** Starts particles evenly over a mesh's surface, as it is when the shape is made. */
export class EmitterMeshFaceShape implements EmitterShape {
  readonly mesh: Mesh;
  readonly #positions: Float32Array;
  readonly #corners: Uint32Array;
  /** A running total of twice each triangle's area. */
  readonly #areas: Float64Array;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    const positions = positionsOf('EmitterMeshFaceShape', mesh);
    const corners = mesh.readTriangles();
    const corner = (at: number): Float32Array => positions.subarray(3 * corners[at], 3 * corners[at] + 3);
    const edge = (from: number, to: number): vec3 => vec3.subtract([0, 0, 0], corner(to), corner(from));
    let total = 0;
    this.#areas = Float64Array.from({ length: corners.length / 3 }, (_, i) => {
      total += vec3.length(vec3.cross([0, 0, 0], edge(3 * i, 3 * i + 1), edge(3 * i, 3 * i + 2)));
      return total;
    });
    if (!(total > 0)) throw new InvalidArgumentError('EmitterMeshFaceShape needs a mesh whose triangles have an area.');
    this.#positions = positions;
    this.#corners = corners;
  }

  /** @internal */
  get surface(): { positions: Float32Array; corners: Uint32Array; areas: Float64Array } {
    return { positions: this.#positions, corners: this.#corners, areas: this.#areas };
  }

  getRandomPoint(out: vec3, random: () => number): void {
    const areas = this.#areas;
    const drawn = random() * areas[areas.length - 1];
    let first = 0;
    for (let last = areas.length - 1; first < last; ) {
      const middle = (first + last) >> 1;
      if (areas[middle] > drawn) last = middle;
      else first = middle + 1;
    }
    const away = Math.sqrt(random());
    const across = away * random();
    vec3.zero(out);
    for (let corner = 0; corner < 3; corner++) {
      const weight = corner === 0 ? 1 - away : corner === 1 ? away - across : across;
      const at = 3 * this.#corners[3 * first + corner];
      for (let axis = 0; axis < 3; axis++) out[axis] += weight * this.#positions[at + axis];
    }
  }
}

function positionsOf(shape: string, mesh: Mesh): Float32Array {
  const positions = mesh instanceof Mesh ? mesh.readPositions() : undefined;
  if (positions?.length) return positions;
  throw new InvalidArgumentError(`${shape} needs a Mesh with positions.`);
}
