import { Mesh } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { CollisionShapeError } from '../errors.js';
import { CollisionShape, checkCoordinates, checkSize } from './collision-shape.js';
import { flatSideOf, pointAt } from './points.js';

/** The convex hull of some points, or of a mesh's vertices. */
export class HullCollisionShape extends CollisionShape {
  /** Three numbers for each. Do not write to it. */
  readonly points: Float32Array;

  constructor(points: Mesh | ArrayLike<number>) {
    super();
    this.points = checkCoordinates("A hull's points", points instanceof Mesh ? points.readPositions() : points);
    if (this.points.length % 3 !== 0 || flatSideOf(this.points)) {
      throw new CollisionShapeError(
        'A hull needs four or more points, of three numbers each, that are not in one plane.',
      );
    }
  }

  get isSolid(): boolean {
    return true;
  }
}

export interface Triangles {
  /** Three numbers for each vertex. */
  readonly positions: ArrayLike<number>;
  /** Three vertices for each triangle, anticlockwise from its front. */
  readonly indices: ArrayLike<number>;
}

/** Exact triangles, for static and kinematic bodies. Bodies collide with their fronts only. */
export class MeshCollisionShape extends CollisionShape {
  /** Copies. Do not write to them. */
  readonly positions: Float32Array;
  readonly indices: Uint32Array;

  constructor(mesh: Mesh | Triangles) {
    super();
    const isMesh = mesh instanceof Mesh;
    this.positions = checkCoordinates("A mesh's positions", isMesh ? mesh.readPositions() : mesh?.positions);
    this.indices = isMesh ? mesh.readTriangles() : Uint32Array.from(mesh?.indices ?? []);
    if (this.indices.length % 3 !== 0 || this.indices.some((index) => 3 * index + 2 >= this.positions.length)) {
      throw new CollisionShapeError(
        'A mesh shape needs three indices for each triangle, each of a vertex that it has.',
      );
    }
    if (!hasArea(this)) throw new CollisionShapeError('A mesh shape needs at least one triangle that has an area.');
  }

  get isSolid(): boolean {
    return false;
  }
}

export function hasArea({ positions, indices }: Triangles): boolean {
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointAt(positions, indices[i + corner]));
    if (vec3.length(vec3.cross(a, vec3.subtract(b, b, a), vec3.subtract(c, c, a))) > 0) return true;
  }
  return false;
}

/** What is needed of a `TerrainQuad`. */
export interface Terrain {
  getHeightMap(): Float32Array;
}

/** Ground from a square grid of heights, centred on its origin. Its triangles are those of a `TerrainQuad`. */
export class HeightfieldCollisionShape extends CollisionShape {
  /** A copy, along x, row by row along z. Do not write to it. */
  readonly heights: Float32Array;
  /** The samples along a side. */
  readonly size: number;
  /** The distance between samples along x and z, and a factor for the heights. */
  readonly scale: ReadonlyVec3;

  constructor(heights: Terrain | ArrayLike<number>, scale: ReadonlyVec3 = [1, 1, 1]) {
    super();
    this.heights = checkCoordinates('Heights', isTerrain(heights) ? heights.getHeightMap() : heights);
    this.size = Math.sqrt(this.heights.length);
    if (!Number.isInteger(this.size) || this.size < 3) {
      throw new CollisionShapeError(
        `A height field needs a square of 3 × 3 heights or more, not ${this.heights.length}.`,
      );
    }
    const [x, y, z] = [0, 1, 2].map((i) => checkSize("Each part of a height field's scale", scale?.[i]));
    this.scale = [x, y, z];
  }

  get isSolid(): boolean {
    return false;
  }
}

export function isTerrain(value: object): value is Terrain {
  return typeof (value as Terrain | undefined)?.getHeightMap === 'function';
}
