import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingBox, BoundingSphere, Ray, Triangle } from '../../src/base/math/index.js';
import { type Collidable, CollisionResults, UnsupportedCollisionError } from '../../src/scene/collision/index.js';
import { Node } from '../../src/scene/spatial/index.js';
import { Dice, expectNear } from '../support/dice.js';

/** The distance, point and normal of each collision. */
function contacts(first: Ray | BoundingBox | BoundingSphere | Triangle, second: Collidable) {
  const results = new CollisionResults();
  first.collideWith(second, results);
  return [...results].flatMap((hit) => [hit.distance, ...hit.contactPoint, ...hit.contactNormal]);
}

test('a ray collides where it crosses the surface of a volume', () => {
  const entry = [3, 0, 0, 3, 0, 0, 1];
  const exit = [7, 0, 0, -1, 0, 0, -1];
  for (const volume of [new BoundingBox([0, 0, 1], [9, 9, 2]), new BoundingSphere([0, 0, 1], 2)]) {
    expectNear(contacts(volume, new Ray([0, 0, 6])), [...entry, ...exit]);
    expectNear(contacts(new Ray([0, 0, 6], [0, 0, -1], 5), volume), entry);
    expectNear(contacts(volume, new Ray([0, 0, 2])), [3, ...exit.slice(1)]);
    expectNear(contacts(volume, new Ray([0, 0, 2], [0, 0, -1], 1)), [0, 0, 0, 2, 0, 0, 1]);
    expect(contacts(volume, new Ray([0, 0, -6]))).toEqual([]);
  }
  const slab = new BoundingBox([0, 0, 0], [Infinity, 1, Infinity]);
  expectNear(contacts(slab, new Ray([0, 0.5, 0])), [0, 0, 0.5, 0, 0, 1, 0]);
});

test('volumes that intersect collide once, at a point of both', () => {
  const dice = new Dice(1);
  for (let round = 0; round < 500; round++) {
    const [target, probe] = [dice.volume(1.5), dice.volume(1.5)];
    const [distance, ...values] = contacts(target, probe);
    expect(values).toHaveLength(target.intersects(probe) ? 6 : 0);
    if (values.length === 0) continue;
    const point = values.slice(0, 3);
    expectNear(
      [
        target.distanceToEdge(point),
        probe.distanceToEdge(point),
        probe.distanceTo(point),
        vec3.length(values.slice(3)),
      ],
      [0, 0, distance, 1],
    );
  }
});

test('a triangle collides with rays and volumes', () => {
  const triangle = new Triangle([-1, -1, 0], [1, -1, 0], [0, 1, 0]);
  expectNear(contacts(triangle, new Ray([0, 0, -2], [0, 0, 1])), [2, 0, 0, 0, 0, 0, 1]);
  expectNear(contacts(new BoundingSphere([0, 2, 0], 1.5), triangle), [1, 0, 1, 0, 0, 0, 1]);
  expect(contacts(triangle, new BoundingSphere([0, 2, 0], 0.5))).toEqual([]);
});

test('results gather over several calls, in order, until they are cleared', () => {
  const ballAt = (z: number) => new BoundingSphere([0, 0, z], 1);
  for (const [closestOnly, counts, distances] of [
    [false, [2, 2, 2], [2, 4, 5, 7, 8, 10]],
    [true, [1, 1, 0], [2]],
  ] as const) {
    const results = new CollisionResults({ closestOnly });
    expect([-6, -3, -9].map((z) => new Ray().collideWith(ballAt(z), results))).toEqual(counts);
    expect([...results].map((hit) => hit.distance)).toEqual(distances);
    expect([results.closestCollision?.distance, results.farthestCollision?.distance]).toEqual([2, distances.at(-1)]);
    expect([results.clear().size, results.closestCollision, results.farthestCollision]).toEqual([
      0,
      undefined,
      undefined,
    ]);
  }
});

test('a pair that cannot be tested, or a ray that was spoilt in place, is a named error', () => {
  const results = new CollisionResults();
  expect(() => new Node().collideWith([0, 0, 0], results)).toThrow(/Cannot collide Node with Array.*a triangle/);
  expect(() => new Ray().collideWith(new Ray(), results)).toThrow(UnsupportedCollisionError);
  expect(() => new Ray().collideWith(undefined as never, results)).toThrow(UnsupportedCollisionError);
  const ray = new Ray();
  ray.origin[0] = Number.NaN;
  expect(() => new Node().collideWith(ray, results)).toThrow(InvalidArgumentError);
});
