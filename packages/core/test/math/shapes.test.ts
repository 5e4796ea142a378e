import { mat3, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import {
  type BoundingBox,
  BoundingSphere,
  mat3FromAxes,
  mat3Get,
  mat3InvertOrZero,
  mat3IsIdentity,
  mat3Set,
  mat3Zero,
  Plane,
  quatLookAt,
  Ray,
  Triangle,
} from '../../src/base/math/index.js';
import { Dice, expectNear } from '../support/dice.js';

const randomTriangle = (dice: Dice) => new Triangle(dice.point(3), dice.point(3), dice.point(3));
const mix = ({ a, b, c }: Triangle, u: number, v: number) =>
  [0, 1, 2].map((i) => (1 - u - v) * a[i] + u * b[i] + v * c[i]);

describe('Plane', () => {
  test('measures, projects and reflects', () => {
    const plane = new Plane([0, 2, 0], 6);
    expect([plane.normal, plane.constant, plane.pseudoDistance([7, 5, 1])]).toEqual([[0, 1, 0], 3, 2]);
    expect([4, 3, 2].map((y) => plane.whichSide([0, y, 0]))).toEqual(['Positive', 'None', 'Negative']);
    expectNear(plane.getClosestPoint([7, 5, 1]), [7, 3, 1]);
    expectNear(plane.reflect([7, 5, 1]), [7, 1, 1]);
    expectNear(plane.reflectDirection([7, 5, 1]), [7, -5, 1]);
    expect(new Plane().setPlanePoints([0, 0, 2], [1, 0, 2], [0, 1, 2])).toEqual(new Plane([0, 0, 1], 2));
    const tilted = new Plane([1, 2, 3], 4);
    expectNear(vec3.transformMat4([0, 0, 0], [3, 1, 2], tilted.getReflectionMatrix()), tilted.reflect([3, 1, 2]), 1e-6);
  });

  test('needs a normal', () => {
    expect(() => new Plane([0, 0, 0], 0)).toThrow(InvalidArgumentError);
    expect(() => new Plane([0, 1, 0], Number.NaN)).toThrow(InvalidArgumentError);
    expect(() => new Plane().setPlanePoints([0, 0, 0], [1, 1, 1], [2, 2, 2])).toThrow(InvalidArgumentError);
  });
});

describe('Ray', () => {
  test('hits a triangle just where it is aimed inside it', () => {
    const dice = new Dice(1);
    for (let round = 0; round < 2000; round++) {
      const triangle = randomTriangle(dice);
      const [u, v] = [dice.number(-0.3, 1), dice.number(-0.3, 1)];
      const target = mix(triangle, u, v);
      const origin = dice.point(6);
      const ray = new Ray(origin, vec3.subtract([0, 0, 0], target, origin));
      expectNear(triangle.getBarycentric(target), [1 - u - v, u, v]);
      if (u < 0 || v < 0 || u + v > 1) expect(ray.distanceToTriangle(triangle)).toBeNull();
      else expect(ray.distanceToTriangle(triangle)).toBeCloseTo(vec3.distance(origin, target), 8);
      vec3.negate(ray.direction, ray.direction);
      expect(ray.distanceToTriangle(triangle)).toBeNull();
    }
  });

  test('never slips through a shared edge', () => {
    const dice = new Dice(2);
    for (let round = 0; round < 5000; round++) {
      const first = randomTriangle(dice);
      const second = new Triangle(first.b, first.a, mix(first, 1, -1));
      const origin = dice.point(6);
      const ray = new Ray(origin, vec3.subtract([0, 0, 0], mix(first, dice.number(0.1, 0.9), 0), origin));
      expect(ray.distanceToTriangle(first) ?? ray.distanceToTriangle(second)).not.toBeNull();
    }
  });

  test('enters a volume where marching along it does', () => {
    const dice = new Dice(3);
    let hits = 0;
    for (let round = 0; round < 1000; round++) {
      const volume = dice.volume(1);
      const ray = new Ray(dice.point(3), dice.chance(0.3) ? [0, -1, 0] : dice.direction(), dice.number(1, 8));
      const distance = ray.distanceToVolume(volume);
      for (let along = 0; along < (distance ?? ray.limit); along += 0.02) {
        if (volume.contains(ray.getPoint(along))) expect.fail(`inside at ${along}, before ${distance}`);
      }
      if (distance === null) continue;
      hits++;
      expect(volume.distanceToEdge(ray.getPoint(distance))).toBeLessThan(1e-9);
    }
    expect(hits).toBeGreaterThan(50);
  });

  test('meets planes and points within its limit', () => {
    const ray = new Ray([0, 4, 0], [0, -2, 0], 5);
    expect([0, -2, 5, 4].map((height) => ray.distanceToPlane(new Plane([0, 1, 0], height)))).toEqual([
      4,
      null,
      null,
      0,
    ]);
    expect(new Ray([0, -1, 0], [1, 0, 0]).distanceToPlane(new Plane())).toBeNull();
    expect([0, 8, -5].map((y) => ray.distanceSquared([3, y, 0]))).toEqual([9, 25, 25]);
  });

  test('refuses what is not a ray', () => {
    expect(() => new Ray([0, 0, 0], [0, 0, 0])).toThrow(InvalidArgumentError);
    expect(() => new Ray([Number.NaN, 0, 0])).toThrow(InvalidArgumentError);
    expect(() => new Ray([0, 0, 0], [1, 0, 0], -1)).toThrow(InvalidArgumentError);
  });
});

describe('Triangle', () => {
  test('has an area, a normal and a centre', () => {
    const triangle = new Triangle([0, 0, 1], [3, 0, 1], [0, 6, 1]);
    expect([triangle.area, triangle.getNormal(), triangle.getCenter()]).toEqual([9, [0, 0, 1], [1, 2, 1]]);
  });

  test('has no point nearer than its closest, even when it is a line or a point', () => {
    const dice = new Dice(4);
    for (let round = 0; round < 300; round++) {
      const triangle = randomTriangle(dice);
      if (round % 5 === 0) triangle.set(triangle.a, triangle.a, round % 10 ? triangle.c : triangle.a);
      const point = dice.point(3);
      const distance = vec3.distance(point, triangle.getClosestPoint(point));
      let sampled = Infinity;
      for (let u = 0; u <= 40; u++) {
        for (let v = 0; u + v <= 40; v++)
          sampled = Math.min(sampled, vec3.distance(point, mix(triangle, u / 40, v / 40)));
      }
      expect(distance).toBeLessThan(sampled + 1e-9);
      expect(distance).toBeGreaterThan(sampled - 0.15);
      expect(new BoundingSphere(point, distance + 1e-6).intersects(triangle)).toBe(true);
      expect(new BoundingSphere(point, distance * 0.99).intersects(triangle)).toBe(false);
    }
  });

  test('touches a box exactly when no axis separates them', () => {
    const separated = ({ center, extents }: BoundingBox, { a, b, c }: Triangle) => {
      const sides = [0, 1, 2].map((axis) => [0, 1, 2].map((i) => +(i === axis)));
      const edges = [vec3.sub([], b, a), vec3.sub([], c, b), vec3.sub([], a, c)];
      const crosses = edges.flatMap((edge) => [...sides, edges[0]].map((other) => vec3.cross([], edge, other)));
      return [...sides, ...crosses].some((axis) => {
        const reach = vec3.dot([...axis].map(Math.abs), extents);
        const along = [a, b, c].map((corner) => vec3.dot(axis, corner) - vec3.dot(axis, center));
        return Math.min(...along) > reach || Math.max(...along) < -reach;
      });
    };
    const dice = new Dice(5);
    for (let round = 0; round < 3000; round++) {
      const [box, triangle] = [dice.box(2), randomTriangle(dice)];
      expect(box.intersects(triangle)).toBe(!separated(box, triangle));
    }
  });
});

describe('what gl-matrix lacks', () => {
  test('mat3 elements by row and column', () => {
    const matrix = mat3FromAxes(mat3.create(), [1, 2, 3], [4, 5, 6], [7, 8, 9]);
    expectNear(vec3.transformMat3([], [0, 1, 0], matrix), [4, 5, 6]);
    expect(mat3Get(matrix, 0, 1)).toBe(4);
    expect(mat3Set(matrix, 2, 0, -1)[2]).toBe(-1);
    expect(() => mat3Get(matrix, 3, 0)).toThrow(InvalidArgumentError);
    expect(() => mat3Set(matrix, 0, 0.5, 1)).toThrow(InvalidArgumentError);
  });

  test('identity, zero and the inverse of a singular mat3', () => {
    expect(mat3IsIdentity([1, -0, 0, 0, 1, 0, 0, 0, 1])).toBe(true);
    expect(mat3IsIdentity([1, 1e-30, 0, 0, 1, 0, 0, 0, 1])).toBe(false);
    expect([...mat3Zero(mat3.create())]).toEqual(Array(9).fill(0));
    expect([...mat3InvertOrZero(mat3.create(), [1, 2, 3, 2, 4, 6, 0, 0, 1])]).toEqual(Array(9).fill(0));
    expectNear(mat3InvertOrZero(mat3.create(), [2, 0, 0, 0, 4, 0, 0, 0, 1]), [0.5, 0, 0, 0, 0.25, 0, 0, 0, 1]);
  });

  test('quatLookAt turns +z to the direction, along the up vector too', () => {
    const dice = new Dice(6);
    for (let round = 0; round < 300; round++) {
      const direction = round % 7 ? dice.direction() : [1, 0, 0];
      const up = round % 3 ? dice.direction() : vec3.scale([], direction, dice.pick([2, -2]));
      const rotation = quatLookAt([0, 0, 0, 1], direction, up);
      expectNear(vec3.transformQuat([], [0, 0, 1], rotation), direction);
      expect(vec3.dot(vec3.transformQuat([], [1, 0, 0], rotation), up)).toBeCloseTo(0, 9);
      expect(vec3.dot(vec3.transformQuat([], [0, 1, 0], rotation), up)).toBeGreaterThan(-1e-9);
    }
  });
});
