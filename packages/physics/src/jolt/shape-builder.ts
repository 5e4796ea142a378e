import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { CollisionShapeError } from '../errors.js';
import { type CollisionShape, checkCoordinates, checkSize } from '../shapes/collision-shape.js';
import { HeightfieldCollisionShape, HullCollisionShape, type Triangles } from '../shapes/mesh-shapes.js';
import { flatSideOf, pointAt, transformPoints } from '../shapes/points.js';
import {
  BoxCollisionShape,
  CapsuleCollisionShape,
  CylinderCollisionShape,
  SphereCollisionShape,
} from '../shapes/primitives.js';
import { Pose } from '../space/pose.js';
import type { Heap } from './heap.js';
import type { Jolt, JoltModule } from './load-jolt.js';

export interface Placed {
  readonly native: Jolt.Shape;
  readonly pose: Pose;
}

/** Building takes ten times the memory of the result, so a large mesh is built in pieces. */
const TRIANGLES_PER_PIECE = 32_768;
const BUILD_BYTES_PER_TRIANGLE = 400;
/** In Jolt's `Triangle`: three vertices, a material and a number for the user. */
const TRIANGLE_FLOATS = 11;

/** Jolt is fastest with slightly rounded edges. */
const rounding = (smallest: number): number => Math.min(0.03, 0.1 * smallest);
const alike = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-3 * a;

/** Makes Jolt's shapes. Each comes with one reference, which the caller must release. */
export class ShapeBuilder {
  readonly #heap: Heap;
  readonly #jolt: JoltModule;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#jolt = heap.jolt;
  }

  /** Round shapes stand along y. Undefined if the shape is no primitive, or would not be one at this scale. */
  primitive(shape: CollisionShape, scale: ReadonlyVec3): Jolt.Shape | undefined {
    const jolt = this.#jolt;
    const [x, y, z] = [0, 1, 2].map((i) => Math.abs(scale[i]));
    const sized = (size: number): number => checkSize("A shape's size, times its scale,", size);
    if (shape instanceof BoxCollisionShape) {
      const half = [x, y, z].map((factor, i) => sized(factor * shape.halfExtents[i]));
      return kept(new jolt.BoxShape(this.#heap.vector(half), rounding(Math.min(...half))));
    }
    if (shape instanceof CylinderCollisionShape && alike(x, z)) {
      const [half, radius] = [sized(y * shape.height) / 2, sized(x * shape.radius)];
      return kept(new jolt.CylinderShape(half, radius, rounding(Math.min(half, radius))));
    }
    const isRound = shape instanceof SphereCollisionShape || shape instanceof CapsuleCollisionShape;
    if (!isRound || !alike(x, y) || !alike(x, z)) return undefined;
    const [height, radius] = ['height' in shape ? shape.height : 0, sized(x * shape.radius)];
    return kept(height > 0 ? new jolt.CapsuleShape(sized(y * height) / 2, radius) : new jolt.SphereShape(radius));
  }

  hull(shape: CollisionShape, matrix: ReadonlyMat4): Jolt.Shape {
    const points = checkCoordinates("A hull's points, times its scale,", transformPoints(outlineOf(shape), matrix));
    if (flatSideOf(points)) throw new CollisionShapeError('A scale has flattened a solid shape. Give it a thickness.');
    this.#heap.reserve(65_536 + 40 * points.length, 'A hull');
    const settings = new this.#jolt.ConvexHullShapeSettings();
    const [list, point] = [settings.mPoints, pointAt(points, 0)];
    const first = pointAt(points, 0);
    let size = 0;
    for (let i = 0; 3 * i < points.length; i++) {
      list.push_back(this.#heap.vector(pointAt(points, i, point)));
      size = Math.max(size, vec3.distance(point, first));
    }
    settings.mHullTolerance = Math.min(1e-3, 1e-3 * size);
    settings.mMaxErrorConvexRadius = Math.min(0.01, 0.005 * size);
    return this.#create(settings);
  }

  mesh({ positions, indices }: Triangles): Jolt.Shape {
    const pieces: Placed[] = [];
    try {
      for (let first = 0; first < indices.length; first += 3 * TRIANGLES_PER_PIECE) {
        const count = Math.min((indices.length - first) / 3, TRIANGLES_PER_PIECE);
        this.#heap.reserve(count * BUILD_BYTES_PER_TRIANGLE, `A mesh shape of ${indices.length / 3} triangles`);
        // From loose triangles Jolt joins equal vertices, so that bodies do not catch on the seams of a flat floor.
        const settings = this.#heap.borrow(new this.#jolt.TriangleList(), (list) => {
          list.resize(count);
          const [floats, start] = [this.#jolt.HEAPF32, this.#heap.indexOf(list.at(0))];
          floats.fill(0, start, start + count * TRIANGLE_FLOATS);
          for (let corner = 0; corner < 3 * count; corner++) {
            const at = start + Math.floor(corner / 3) * TRIANGLE_FLOATS + 3 * (corner % 3);
            for (let axis = 0; axis < 3; axis++) floats[at + axis] = positions[3 * indices[first + corner] + axis];
          }
          return new this.#jolt.MeshShapeSettings(list);
        });
        // Jolt has dropped the triangles without an area, which may be all of a piece.
        if (settings.mIndexedTriangles.empty()) pieces.push({ native: this.#empty(settings), pose: new Pose() });
        else pieces.push({ native: this.#create(settings), pose: new Pose() });
      }
      return this.compound(pieces);
    } finally {
      for (const { native } of pieces) native.Release();
    }
  }

  /** Jolt cuts each square along the other diagonal than terrain does, so the field is built a quarter turn back. */
  heightField({ heights, size }: HeightfieldCollisionShape): Jolt.Shape {
    this.#heap.reserve(65_536 + 12 * heights.length, `A height field of ${size} × ${size}`);
    const settings = new this.#jolt.HeightFieldShapeSettings();
    settings.mSampleCount = size;
    settings.mOffset = this.#heap.vector([(1 - size) / 2, 0, (1 - size) / 2]);
    settings.mHeightSamples.resize(heights.length);
    const [floats, start] = [this.#jolt.HEAPF32, this.#heap.indexOf(settings.mHeightSamples.data())];
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        floats[start + row * size + column] = heights[(size - 1 - column) * size + row];
    }
    return this.#create(settings);
  }

  /** The ground below y = 0. */
  plane(): Jolt.Shape {
    const plane = new this.#jolt.Plane(this.#heap.vector([0, 1, 0]), 0);
    return this.#heap.borrow(plane, () => this.#create(new this.#jolt.PlaneShapeSettings(plane)));
  }

  scaled(native: Jolt.Shape, scale: ReadonlyVec3): Jolt.Shape {
    for (const factor of scale) checkSize("A mesh shape's scale", Math.abs(factor));
    if (vec3.equals(scale, [1, 1, 1])) return kept(native);
    return kept(new this.#jolt.ScaledShape(native, this.#heap.vector(scale)));
  }

  withCenterOfMass(native: Jolt.Shape, center: ReadonlyVec3): Jolt.Shape {
    const offset = vec3.subtract([], center, this.#heap.readVector(native.GetCenterOfMass()));
    return kept(new this.#jolt.OffsetCenterOfMassShape(native, this.#heap.vector(offset)));
  }

  compound(parts: readonly Placed[]): Jolt.Shape {
    if (parts.length === 1 && parts[0].pose.equals(new Pose())) return kept(parts[0].native);
    this.#heap.reserve(256 * parts.length, 'A compound shape');
    const settings = new this.#jolt.StaticCompoundShapeSettings();
    for (const { native, pose } of parts) {
      settings.AddShapeShape(this.#heap.vector(pose.position), this.#heap.rotation(pose.rotation), native, 0);
    }
    return this.#create(settings);
  }

  #empty(unused: Jolt.ShapeSettings): Jolt.Shape {
    this.#jolt.destroy(unused);
    return this.#create(new this.#jolt.EmptyShapeSettings());
  }

  /** Destroys the settings. */
  #create(settings: Jolt.ShapeSettings): Jolt.Shape {
    const result = settings.Create();
    try {
      if (result.HasError()) throw new CollisionShapeError(`A shape cannot be made: ${result.GetError().c_str()}`);
      return kept(result.Get());
    } finally {
      result.Clear();
      this.#jolt.destroy(settings);
    }
  }
}

function kept(shape: Jolt.Shape): Jolt.Shape {
  shape.AddRef();
  return shape;
}

const SIDES = 20;

/** Points whose hull is near a solid shape, which stands along y. */
function outlineOf(shape: CollisionShape): ArrayLike<number> {
  if (shape instanceof HullCollisionShape) return shape.points;
  const points: number[] = [];
  if (shape instanceof BoxCollisionShape) {
    for (let i = 0; i < 24; i++) points.push(shape.halfExtents[i % 3] * (((i / 3) >> (i % 3)) & 1 ? 1 : -1));
    return points;
  }
  const { radius, height = 0 } = shape as SphereCollisionShape & { height?: number };
  const latitudes = shape instanceof CylinderCollisionShape ? [0] : [0, 0.2, 0.4, 0.6, 0.8, 1];
  for (const latitude of latitudes) {
    const [out, up] = [Math.cos((latitude * Math.PI) / 2), Math.sin((latitude * Math.PI) / 2)];
    for (let side = 0; side < SIDES; side++) {
      const [x, z] = [Math.cos, Math.sin].map((wave) => radius * out * wave((2 * Math.PI * side) / SIDES));
      for (const sign of [1, -1]) points.push(x, sign * (height / 2 + radius * up), z);
    }
  }
  return points;
}

/** From the space in which a shape is built to its own. */
export function buildingSpaceOf(shape: CollisionShape): mat4 {
  const matrix = mat4.identity([]);
  if (shape instanceof HeightfieldCollisionShape) {
    return mat4.rotateY(matrix, mat4.fromScaling(matrix, shape.scale), Math.PI / 2);
  }
  const axis = 'axis' in shape ? shape.axis : 'y';
  if (axis === 'y') return matrix;
  return axis === 'x' ? mat4.fromZRotation(matrix, Math.PI / 2) : mat4.fromXRotation(matrix, Math.PI / 2);
}
