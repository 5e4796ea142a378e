import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingBox, BoundingSphere, Plane, Ray, Triangle } from '../../src/base/math/index.js';
import { Dice, expectNear } from '../support/dice.js';

describe('bounds contain what they should', () => {
  test('the points that they were computed from, with one on the surface', () => {
    const dice = new Dice(1);
    for (let round = 0; round < 100; round++) {
      const points = Array.from({ length: 1 + round }, () => dice.point(5));
      for (const volume of [new BoundingBox(), new BoundingSphere()]) {
        volume.computeFromPoints(points.flatMap((point) => [...point]));
        expect(Math.max(...points.map((point) => volume.distanceToEdge(point)))).toBeLessThan(1e-12);
        const spread = (point: vec3) => vec3.lerp([0, 0, 0], volume.center, point, 1.000001);
        expect(points.every((point) => volume.contains(spread(point)))).toBe(false);
      }
    }
  });

  test('their points after a transform with shear and mirroring, in place too', () => {
    const dice = new Dice(2);
    for (let round = 0; round < 500; round++) {
      const volume = dice.volume();
      const matrix = dice.matrix();
      const moved = volume.transform(matrix);
      for (let i = 0; i < 20; i++) {
        expect(moved.distanceToEdge(vec3.transformMat4([0, 0, 0], dice.pointIn(volume), matrix))).toBeLessThan(1e-9);
      }
      expect(volume.transform(matrix, volume)).toBe(volume);
      expect(volume.equals(moved)).toBe(true);
    }
  });

  test('both volumes after a merge, which leaves them unchanged', () => {
    const dice = new Dice(3);
    for (let round = 0; round < 500; round++) {
      const [a, b] = [dice.volume(), dice.volume()];
      const before = [a.clone(), b.clone()];
      const merged = a.merge(b);
      expect([a, b]).toEqual(before);
      expect(merged.type).toBe(a.type);
      for (let i = 0; i < 20; i++) expect(merged.distanceToEdge(dice.pointIn(dice.pick([a, b])))).toBeLessThan(1e-9);
    }
  });

  test('and no more than they must', () => {
    const box = new BoundingBox([1, 0, 0], [1, 2, 3]);
    const quarterTurn = mat4.fromZRotation(new Float64Array(16), Math.PI / 2);
    expect(box.transform(quarterTurn).isSimilar(new BoundingBox([0, 1, 0], [2, 1, 3]), 1e-12)).toBe(true);
    expect(new BoundingSphere([0, 0, 0], 2).transform(mat4.scale(quarterTurn, quarterTurn, [1, -3, 2])).radius).toBe(6);
    expect(box.merge(new BoundingSphere([5, 0, 0], 1))).toEqual(new BoundingBox([3, 0, 0], [3, 2, 3]));
    const merged = new BoundingSphere([0, 0, 0], 1).merge(new BoundingSphere([4, 0, 0], 1));
    expect(merged).toEqual(new BoundingSphere([2, 0, 0], 3));
    expect(box.merge(null)).toEqual(box);
  });
});

test('volumes that share a point intersect, and those that a plane separates do not', () => {
  const dice = new Dice(4);
  let shared = 0;
  let separated = 0;
  for (let round = 0; round < 1000; round++) {
    const [a, b] = [dice.volume(2), dice.volume(2)];
    expect(a.intersects(b)).toBe(b.intersects(a));
    for (let i = 0; i < 10; i++) {
      const plane = new Plane(dice.direction(), dice.number(-2, 2));
      const point = dice.pointIn(a);
      expect(['None', plane.whichSide(point)]).toContain(a.whichSide(plane));
      const apart = [a.whichSide(plane), b.whichSide(plane)].sort().join() === 'Negative,Positive';
      if (apart || b.contains(point)) expect(a.intersects(b)).toBe(!apart);
      shared += +b.contains(point);
      separated += +apart;
    }
  }
  expect(Math.min(shared, separated)).toBeGreaterThan(100);
});

test('the surface intersects but is not contained', () => {
  for (const volume of [new BoundingBox([1, 0, 0], [2, 2, 2]), new BoundingSphere([1, 0, 0], 2)]) {
    expect([volume.contains([3, 0, 0]), volume.intersects([3, 0, 0])]).toEqual([false, true]);
    expect([volume.contains([2, 0, 0]), volume.intersects([3.1, 0, 0])]).toEqual([true, false]);
    expect([volume.distanceToEdge([7, 0, 0]), volume.distanceToEdge([1, 1, 0])]).toEqual([4, 0]);
  }
  expect(new BoundingBox([0, 0, 0], [1, 1, 1]).distanceToEdge([4, 5, 0])).toBe(5);
});

test('measures, copies and comparisons', () => {
  const box = new BoundingBox().setMinMax([-1, 0, 2], [3, 2, 8]);
  expect([box.center, box.extents, box.getMin(), box.getMax(), box.volume]).toEqual([
    [1, 1, 5],
    [2, 1, 3],
    [-1, 0, 2],
    [3, 2, 8],
    48,
  ]);
  expect(new BoundingSphere([0, 0, 0], 3).volume).toBeCloseTo(36 * Math.PI);
  expect(`${box}`).toBe('BoundingBox(center [1,1,5], extents [2,1,3])');
  const store = new BoundingBox();
  expect(box.clone(store)).toBe(store);
  expect(box.clone(new BoundingSphere())).toEqual(box);
  store.extents[0] += 0.01;
  expect([box.equals(store), box.isSimilar(store, 0.02), box.isSimilar(store, 0.005)]).toEqual([false, true, false]);
  expect([box.equals(null), new BoundingSphere().equals(new BoundingBox())]).toEqual([false, false]);
});

describe('infinite extents', () => {
  const floor = () => new BoundingBox([0, 2, 0], [Infinity, 1, Infinity]);

  test('stay finite on the axes that a transform leaves alone', () => {
    const moved = floor().transform(mat4.fromYRotation(mat4.create(), 0.7));
    expect(moved.extents).toEqual([Infinity, 1, Infinity]);
    expectNear(moved.center, [0, 2, 0]);
    expect(floor().transform(mat4.fromScaling(mat4.create(), [0, 1, 1])).extents).toEqual([0, 1, Infinity]);
  });

  test('never give NaN', () => {
    const dice = new Dice(5);
    const endless = () => dice.pick([floor(), new BoundingSphere(dice.point(), Infinity)]);
    for (let round = 0; round < 200; round++) {
      const other = dice.chance() ? dice.volume() : endless();
      for (const volume of [endless().transform(dice.matrix()), endless().merge(other), other.merge(endless())]) {
        expect(`${volume}`).not.toContain('NaN');
        expect(volume.volume).toBe(Infinity);
        expect(volume.equals(volume.clone())).toBe(true);
      }
    }
    expect(new BoundingBox([0, 0, 0], [Infinity, 0, 1]).volume).toBe(0);
  });

  test('meet planes, points, volumes, rays and triangles', () => {
    expect(floor().whichSide(new Plane([0, 1, 0], 0))).toBe('Positive');
    expect(floor().whichSide(new Plane([1, 9, 0], -100))).toBe('None');
    expect(floor().distanceToEdge([1e30, 7, 0])).toBe(4);
    expect(floor().intersects(floor())).toBe(true);
    expect(floor().intersects(new BoundingSphere([1e9, 5, 0], 1))).toBe(false);
    expect(new Ray([1e9, 9, 0], [0, -1, 0]).distanceToVolume(floor())).toBe(6);
    expect(floor().intersects(new Ray([0, 9, 0], [1, 0, 0]))).toBe(false);
    expect(floor().intersects(new Triangle([50, 0, 0], [51, 9, 0], [50, 9, 1]))).toBe(true);
    expect(floor().intersects(new Triangle([50, 4, 0], [51, 9, 0], [50, 9, 1]))).toBe(false);
  });
});

test('points that are not finite are skipped, and no points give an empty volume', () => {
  const points = [1, 1, 1, Number.NaN, 9, 9, 3, 1, 1, Infinity, 0, 0];
  expect(new BoundingBox().computeFromPoints(points)).toEqual(new BoundingBox([2, 1, 1], [1, 0, 0]));
  expect(new BoundingSphere().computeFromPoints(points)).toEqual(new BoundingSphere([2, 1, 1], 1));
  expect(new BoundingBox([1, 1, 1], [1, 1, 1]).computeFromPoints([])).toEqual(new BoundingBox());
});

test('a box holds each of many points', () => {
  for (const at of [0, 1023, 1024, 2047, 2048, 2499]) {
    const points = new Float32Array(3 * 2500);
    points.set([2, -4, 6], 3 * at);
    expect(new BoundingBox().computeFromPoints(points)).toEqual(new BoundingBox([1, -2, 3], [1, 2, 3]));
  }
});

test('bad input is refused and changes nothing', () => {
  const box = new BoundingBox([1, 2, 3], [1, 1, 1]);
  for (const attempt of [
    () => new BoundingBox([Number.NaN, 0, 0]),
    () => new BoundingBox([0, 0, 0], [1, -1, 1]),
    () => new BoundingBox([0, 0, 0], [1, 1]),
    () => new BoundingSphere([0, 0, 0], Number.NaN),
    () => box.setMinMax([0, 0, 2], [1, 1, 1]),
    () => box.computeFromPoints([1, 2]),
  ]) {
    expect(attempt).toThrow(InvalidArgumentError);
  }
  expect(box).toEqual(new BoundingBox([1, 2, 3], [1, 1, 1]));
});
