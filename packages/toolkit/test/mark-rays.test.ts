import {
  CollisionResults,
  Geometry,
  Grid,
  Mesh,
  ParallelCamera,
  PerspectiveCamera,
  Ray,
  rayThroughPixel,
} from '@engine/core';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { PointCloud, Polyline } from '../src/index.js';

let seed = 11;
function random(from, to) {
  seed = (seed * 48271) % 2147483647;
  return from + ((to - from) * seed) / 2147483647;
}

function hitsOf(target, ray, options?) {
  const results = new CollisionResults(options);
  ray.collideWith(target, results);
  return [...results];
}
const indicesOf = (...test) =>
  hitsOf(...test)
    .map(({ pointIndex }) => pointIndex)
    .sort((a, b) => a - b);
const place = (spatial) => spatial.rotate(0.3, 0.5, 0.1).scale(1.5, 0.7, 1).move(0.3, 0, 1);
const worldOf = (spatial, index) => vec3.transformMat4([], spatial.getPosition(index), spatial.worldMatrix);

describe.each([PerspectiveCamera, ParallelCamera])('through a %o', (Kind) => {
  const camera = new Kind().setLocation(2, 1, 9).lookAt([0, 0, 0]);
  camera.resize(300, 200);
  const pixels = Array.from({ length: 20 }, () => [random(70, 230), random(50, 150)]);

  // The first twelve rays search every point, and the rest a grid.
  test('a ray hits the points whose discs on the screen hold its pixel', () => {
    const scales = Array.from({ length: 3000 }, () => Math.floor(random(0, 4)));
    const cloud = place(
      new PointCloud({ positions: Array.from({ length: 9000 }, () => random(-3, 3)), scales, size: 5 }),
    );
    const screen = scales.map((_, i) => camera.getScreenCoordinates(worldOf(cloud, i)));
    let total = 0;
    for (const [x, y] of pixels) {
      const expected = screen.flatMap((at, i) =>
        scales[i] && Math.hypot(at[0] - x, at[1] - y) <= 2.5 * scales[i] + 1 ? [i] : [],
      );
      const ray = rayThroughPixel(camera, x, y);
      expect(indicesOf(cloud, ray, { pixelTolerance: 1 })).toEqual(expected);
      expect(hitsOf(cloud, ray, { closestOnly: true })).toEqual(hitsOf(cloud, ray).slice(0, 1));
      total += expected.length;
    }
    expect(total).toBeGreaterThan(50);
  });

  test('a ray hits the segments whose strokes on the screen hold its pixel', () => {
    const positions = Array.from({ length: 2100 }, () => [random(-3, 3), random(-3, 3), random(-3, 3)]).flatMap(
      (at) => [at, at.map((value) => value + random(-0.6, 0.6))],
    );
    const line = place(new Polyline({ positions, mode: 'Segments', width: 6 }));
    const screen = positions.map((_, i) => camera.getScreenCoordinates(worldOf(line, i)));
    let total = 0;
    for (const [x, y] of pixels) {
      const gapTo = ([ax, ay], [bx, by]) => {
        const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
        const t = Math.min(Math.max(share, 0), 1);
        return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
      };
      const expected = screen.flatMap((at, i) => (i % 2 === 0 && gapTo(at, screen[i + 1]) <= 3 ? [i] : []));
      expect(indicesOf(line, rayThroughPixel(camera, x, y))).toEqual(expected);
      total += expected.length;
    }
    expect(total).toBeGreaterThan(50);
  });
});

test('any ray hits a width in world units, between its origin and its limit', () => {
  const line = new Polyline({ positions: [-9, 0, 0, 0, 0, 0, 9, 0, 0], width: 1, units: 'World' }).scale(2);
  const down = (y, limit?) => new Ray([3, y, 5], [0, 0, -1], limit);
  expect(hitsOf(line, down(0.49))).toMatchObject([{ distance: 5, pointIndex: 1, geometry: line, triangle: null }]);
  expect(vec3.distance(hitsOf(line, down(0.49))[0].contactPoint, [3, 0, 0])).toBeLessThan(1e-9);
  for (const ray of [down(0.51), down(0, 4), new Ray([3, 0, 5], [0, 0, 1])]) expect(hitsOf(line, ray)).toEqual([]);
  // Along the line, from within it.
  expect(hitsOf(line, new Ray([-4, 0.2, 0], [1, 0, 0])).map(({ distance }) => Math.round(distance))).toEqual([0, 4]);
});

test('edits are seen at once, and hidden points are passed through', () => {
  const cloud = new PointCloud({ positions: new Float32Array(9000).fill(5), size: 1, units: 'World' });
  const ray = new Ray([0, 0, 9], [0, 0, -1]);
  cloud.updatePoints(7, { positions: [0, 0, 0, 0, 0, 1, 0, 0, 2, Number.NaN, 0, 0, 0, Infinity, 0] });
  for (let i = 0; i < 15; i++) expect(indicesOf(cloud, ray)).toEqual([7, 8, 9]);
  cloud.updatePoints(8, { values: [Number.NaN] }).updatePoints(9, { colors: ['transparent'] });
  expect(indicesOf(cloud, ray)).toEqual([7]);
});

test('plain meshes of lines and points are hit only with a tolerance', () => {
  const grid = new Geometry('grid', new Grid(3, 3, 1)).move(0, 1, 0);
  const ray = new Ray([0.95, 5, 0.5], [0, -1, 0]);
  expect(hitsOf(grid, ray)).toEqual([]);
  expect(hitsOf(grid, ray, { tolerance: 0.1 })).toMatchObject([{ distance: 4, geometry: grid }]);
  const points = new Mesh('Points').setBuffer('Position', 3, [1, 0, 0.5, 1, 1, 0.5, 1, 2, 0.5]).setIndices([2, 0]);
  expect(indicesOf(points, ray, { tolerance: 0.1 })).toEqual([0, 2]);
  expect(() => new CollisionResults({ tolerance: -1 })).toThrow(/tolerance/);
});

test.each([PointCloud, Polyline])('a ray tells pixels apart on a %o 6,400 km from the origin', (Kind) => {
  const marks = new Kind({ positions: [0.1, 0, 0, 0.1, 0.5, 0], [Kind === PointCloud ? 'size' : 'width']: 4 });
  marks.move(6_400_000.3, 0, 0);
  const camera = new PerspectiveCamera().setLocation(6_400_000.35, 0, 3);
  camera.resize(300, 200);
  const [x, y] = camera.getScreenCoordinates([6_400_000.4, 0, 0]);
  expect([-3, -1, 1, 3].map((aside) => hitsOf(marks, rayThroughPixel(camera, x + aside, y + 0.5)).length)).toEqual([
    0, 1, 1, 0,
  ]);
});
