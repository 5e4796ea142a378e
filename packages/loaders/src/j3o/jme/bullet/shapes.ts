import { Node, Plane } from '@engine/core';
import type { CollisionShape } from '@engine/physics';
import { mat4, quat, vec3 } from 'gl-matrix';
import type { Reader, Readers } from '../../importer.js';
import type { Input } from '../../input.js';
import type { Physics } from '../../optional-packages.js';
import { ONE, ZERO } from '../math.js';

interface Triangles {
  readonly positions: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

export const UNTURNED_MATRIX = [1, 0, 0, 0, 1, 0, 0, 0, 1];
/** Bullet pads every shape, so it takes flat ones. They get this much thickness each way. */
const PADDING = 0.01;
const CONE_SIDES = 24;
/** About what a part of a compound takes. */
const PART_BYTES = 200;

const axisOf = (input: Input): number => [0, 1, 2][input.readNumber('axis', 1)] ?? input.refuse('axis', '0, 1 or 2');
const axisNameOf = (input: Input): 'x' | 'y' | 'z' => (['x', 'y', 'z'] as const)[axisOf(input)];

function readTriangles(input: Input): Triangles[] {
  const submeshes = input.part('nativeMesh')?.parts('submeshes');
  if (submeshes)
    return submeshes.map((part) => ({
      positions: part.readNumbers('vertices'),
      indices: part.readNumbers('indexInts'),
    }));
  const [vertexCount, triangleCount] = ['numVertices', 'numTriangles'].map((name) => input.readNumber(name, 0));
  const [vertices, triangles] = ['vertexBase', 'triangleIndexBase'].map((name) => {
    const { buffer, byteOffset, byteLength } = input.require(name, Uint8Array);
    return new DataView(buffer, byteOffset, byteLength);
  });
  if (
    !(
      vertexCount >= 0 &&
      12 * vertexCount <= vertices.byteLength &&
      triangleCount >= 0 &&
      12 * triangleCount <= triangles.byteLength
    )
  ) {
    input.fail('it has fewer bytes than its counts need');
  }
  const indicesIn = (isLittle: boolean): Uint32Array =>
    Uint32Array.from({ length: 3 * triangleCount }, (_, i) => triangles.getUint32(4 * i, isLittle));
  // The bytes are in Java's order or in the processor's, by which library wrote them.
  const isLittle = indicesIn(true).every((index) => index < vertexCount);
  const positions = Float32Array.from({ length: 3 * vertexCount }, (_, i) => vertices.getFloat32(4 * i, isLittle));
  return [{ positions, indices: indicesIn(isLittle) }];
}

/** Centred, with its tip at the positive end of its axis. */
function conePoints(input: Input): number[] {
  const [radius, height, axis] = [input.readNumber('radius', 0.5), input.readNumber('height', 0.5), axisOf(input)];
  const rim = Array.from({ length: CONE_SIDES }, (_, side) => {
    const angle = (2 * Math.PI * side) / CONE_SIDES;
    return [-height / 2, radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return [[height / 2, 0, 0], ...rim].flatMap((point) => [0, 1, 2].map((i) => point[(i + 3 - axis) % 3]));
}

export function shapeReaders(physics: Physics): Readers {
  const { CollisionShapeError, CompoundCollisionShape, HullCollisionShape } = physics;

  function hull(points: number[]): CollisionShape {
    try {
      return new HullCollisionShape(points);
    } catch {
      const shifts = [0, 1, 2].flatMap((axis) => [PADDING, -PADDING].map((by) => [axis, by]));
      return new HullCollisionShape(
        shifts.flatMap(([axis, by]) => points.map((x, i) => (i % 3 === axis ? x + by : x))),
      );
    }
  }

  function mesh(input: Input): CollisionShape {
    const parts = readTriangles(input).map((triangles) => new physics.MeshCollisionShape(triangles));
    return parts.length === 1
      ? parts[0]
      : parts.reduce((all, part) => all.addChildShape(part), new CompoundCollisionShape());
  }

  function compound(input: Input): CollisionShape {
    const whole = new CompoundCollisionShape();
    for (const child of input.parts('children')) {
      const shape = child.readSavable<CollisionShape>('shape', physics.CollisionShape);
      if (!shape) continue;
      // Compounds that share compounds would double at each level.
      const count = shape instanceof CompoundCollisionShape ? shape.children.length : 1;
      input.importer.container.allowance.spend(count * PART_BYTES, 'A compound shape');
      const rotation = quat.fromMat3([], child.readNumbers('rotation', UNTURNED_MATRIX));
      whole.addChildShape(shape, child.readNumbers('location', ZERO), rotation);
    }
    if (whole.children.length === 0) throw new CollisionShapeError('A compound has no children.');
    return whole;
  }

  const makers: Record<string, (input: Input) => CollisionShape> = {
    Box: (input) => new physics.BoxCollisionShape(input.readNumbers('halfExtents', ONE).map((half) => half || PADDING)),
    Sphere: (input) => new physics.SphereCollisionShape(input.readNumber('radius', 0.5)),
    Capsule: (input) =>
      new physics.CapsuleCollisionShape(
        input.readNumber('radius', 0.5),
        input.readNumber('height', 1),
        axisNameOf(input),
      ),
    Cylinder(input) {
      const [half, axis] = [input.readNumbers('halfExtents', [0.5, 0.5, 0.5]), axisOf(input)];
      return new physics.CylinderCollisionShape(half[axis === 0 ? 1 : 0], 2 * half[axis], axisNameOf(input));
    },
    Cone: (input) => hull(conePoints(input)),
    Simplex: (input) => hull([1, 2, 3, 4].flatMap((corner) => input.readNumbers(`simplexPoint${corner}`, []))),
    Hull: (input) => hull(input.readNumbers('points')),
    Plane: (input) => new physics.PlaneCollisionShape(input.readSavable('collisionPlane', Plane)),
    Mesh: mesh,
    GImpact: mesh,
    Heightfield(input) {
      if (input.readNumber('heightStickWidth', 0) !== input.readNumber('heightStickLength', 0)) {
        throw new CollisionShapeError('A height field must be square.');
      }
      return new physics.HeightfieldCollisionShape(input.require('heightfieldData', Float32Array));
    },
    Compound: compound,
  };

  const readerOf = (make: (input: Input) => CollisionShape): Reader => ({
    create(input) {
      try {
        const [plain, scale] = [make(input), input.readNumbers('scale', ONE)];
        // Scaling a compound has scaled its children, which say so themselves.
        const isScaled = make !== compound && !vec3.exactEquals(scale, ONE);
        const shape = isScaled
          ? new CompoundCollisionShape().addTransformedShape(plain, mat4.fromScaling([], scale))
          : plain;
        const isModel = input.stored === input.importer.container.root && input.file.key.type === 'model';
        return isModel ? new Node().addControl(new physics.RigidBodyControl({ mass: 0, shape })) : shape;
      } catch (error) {
        if (!(error instanceof CollisionShapeError)) throw error;
        input.warn(`a shape of the class ${input.className} is skipped. ${error.message}`);
        return undefined;
      }
    },
  });
  return Object.fromEntries(Object.entries(makers).map(([name, make]) => [`${name}CollisionShape`, readerOf(make)]));
}
