import { BoundingBox, BoundingSphere, Plane, Ray, Triangle } from '@engine/core';
import type { Codec, Codecs } from '../codec.js';

const box: Codec<BoundingBox> = {
  type: BoundingBox,
  samples: () => [new BoundingBox()],
  write({ center, extents }, output) {
    output.writeNumbers('center', center);
    output.writeNumbers('extents', extents);
  },
  create: (input) => new BoundingBox(input.readNumbers('center'), input.readNumbers('extents')),
};

const sphere: Codec<BoundingSphere> = {
  type: BoundingSphere,
  samples: () => [new BoundingSphere()],
  write({ center, radius }, output) {
    output.writeNumbers('center', center);
    output.write('radius', radius);
  },
  create: (input) => new BoundingSphere(input.readNumbers('center'), input.readNumber('radius')),
};

const plane: Codec<Plane> = {
  type: Plane,
  samples: () => [new Plane()],
  write({ normal, constant }, output) {
    output.writeNumbers('normal', normal);
    output.write('constant', constant);
  },
  create: (input) => new Plane(input.readNumbers('normal'), input.readNumber('constant')),
};

const ray: Codec<Ray> = {
  type: Ray,
  samples: () => [new Ray()],
  write({ origin, direction, limit }, output) {
    output.writeNumbers('origin', origin);
    output.writeNumbers('direction', direction);
    output.write('limit', limit);
  },
  create: (input) => new Ray(input.readNumbers('origin'), input.readNumbers('direction'), input.readNumber('limit')),
};

const triangle: Codec<Triangle> = {
  type: Triangle,
  samples: () => [new Triangle()],
  write(corners, output) {
    for (const corner of ['a', 'b', 'c'] as const) output.writeNumbers(corner, corners[corner]);
  },
  create: (input) => new Triangle(input.readNumbers('a'), input.readNumbers('b'), input.readNumbers('c')),
};

export const mathCodecs: Codecs = {
  'engine.BoundingBox': box,
  'engine.BoundingSphere': sphere,
  'engine.Plane': plane,
  'engine.Ray': ray,
  'engine.Triangle': triangle,
};
