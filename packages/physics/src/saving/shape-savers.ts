import type { InputCapsule, Saver, Savers } from '@engine/core';
import { CollisionShape } from '../shapes/collision-shape.js';
import { CompoundCollisionShape } from '../shapes/compound-collision-shape.js';
import { HeightfieldCollisionShape, HullCollisionShape, MeshCollisionShape } from '../shapes/mesh-shapes.js';
import {
  type Axis,
  BoxCollisionShape,
  CapsuleCollisionShape,
  CylinderCollisionShape,
  PlaneCollisionShape,
  SphereCollisionShape,
} from '../shapes/primitives.js';

/** For a shape that is nothing but its fields. */
function plain<Shape extends CollisionShape>(
  sample: () => Shape,
  create: (input: InputCapsule) => Shape,
): Saver<Shape> {
  return {
    sample,
    create,
    write(shape, output) {
      for (const name of Object.keys(sample())) output.write(name, shape[name as keyof Shape]);
    },
  };
}

const round = (input: InputCapsule): [number, number, Axis] => [
  input.readNumber('radius'),
  input.readNumber('height'),
  input.readString('axis') as Axis,
];

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];

const compound: Saver<CompoundCollisionShape> = {
  sample: () => new CompoundCollisionShape(),
  write({ children }, output) {
    output.write(
      'shapes',
      children.map(({ shape }) => shape),
    );
    output.write('matrices', Float64Array.from(children.flatMap(({ matrix }) => [...matrix])));
  },
  create(input) {
    const [whole, matrices] = [new CompoundCollisionShape(), input.readNumbers('matrices')];
    for (const [i, shape] of input.readList('shapes', CollisionShape).entries()) {
      whole.addTransformedShape(shape, matrices.slice(16 * i, 16 * i + 16));
    }
    return whole;
  },
};

export const shapeSavers: Savers = {
  BoxCollisionShape: plain(
    () => new BoxCollisionShape([1, 1, 1]),
    (input) => new BoxCollisionShape(input.readNumbers('halfExtents')),
  ),
  SphereCollisionShape: plain(
    () => new SphereCollisionShape(1),
    (input) => new SphereCollisionShape(input.readNumber('radius')),
  ),
  CapsuleCollisionShape: plain(
    () => new CapsuleCollisionShape(1, 1),
    (input) => new CapsuleCollisionShape(...round(input)),
  ),
  CylinderCollisionShape: plain(
    () => new CylinderCollisionShape(1, 1),
    (input) => new CylinderCollisionShape(...round(input)),
  ),
  PlaneCollisionShape: plain(
    () => new PlaneCollisionShape(),
    (input) => new PlaneCollisionShape({ normal: input.readNumbers('normal'), constant: input.readNumber('constant') }),
  ),
  HullCollisionShape: plain(
    () => new HullCollisionShape(CORNERS),
    (input) => new HullCollisionShape(input.readNumbers('points')),
  ),
  MeshCollisionShape: plain(
    () => new MeshCollisionShape({ positions: CORNERS, indices: [0, 1, 2] }),
    (input) =>
      new MeshCollisionShape({ positions: input.readNumbers('positions'), indices: input.readNumbers('indices') }),
  ),
  HeightfieldCollisionShape: plain(
    () => new HeightfieldCollisionShape(new Float32Array(9)),
    (input) => new HeightfieldCollisionShape(input.readNumbers('heights'), input.readNumbers('scale')),
  ),
  CompoundCollisionShape: compound,
};
