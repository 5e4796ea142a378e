import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { MotionPath } from '../src/index.js';
import { close } from './support.js';

/** Barry and Goldman's pyramid of interpolations, which defines the centripetal curve and shares nothing with the path's code. */
function pyramid(points, share) {
  const knots = [0];
  for (let i = 1; i < 4; i++) knots.push(knots[i - 1] + Math.sqrt(vec3.distance(points[i - 1], points[i])));
  const t = knots[1] + share * (knots[2] - knots[1]);
  const mix = (a, b, i, j) => vec3.lerp([], a, b, (t - knots[i]) / (knots[j] - knots[i]));
  const [a, b, c] = [0, 1, 2].map((i) => mix(points[i], points[i + 1], i, i + 1));
  return mix(mix(a, b, 0, 2), mix(b, c, 1, 3), 1, 2);
}

test.each([false, true])('distances are those of a fine polyline, however uneven the points (cycle: %s)', (cycle) => {
  const dice = new Dice(7);
  for (let round = 0; round < 12; round++) {
    let last = [0, 0, 0];
    const points = Array.from({ length: 3 + dice.below(4) }, () => {
      last = vec3.add([], last, dice.point(10 ** dice.number(-2, 2)));
      return last;
    });
    const path = new MotionPath(points, { cycle });
    const count = points.length;
    const mirrored = (end, next) => vec3.lerp([], points[next], points[end], 2);
    const padded = cycle
      ? [points.at(-1), ...points, points[0], points[1]]
      : [mirrored(0, 1), ...points, mirrored(count - 1, count - 2)];
    let [distance, before] = [0, points[0]];
    for (let i = 0; i + 3 < padded.length; i++) {
      expect(path.distances[i] / path.length).toBeCloseTo(distance / path.length, 5);
      expect(path.getPoint(path.distances[i])).toEqual(close(points[i], 9));
      // A short segment turns within the error that a long one before it leaves.
      const drift = path.distances[i] - distance;
      for (let step = 1; step <= 2000; step++) {
        const point = pyramid(padded.slice(i, i + 4), step / 2000);
        distance += vec3.distance(before, point);
        if (step % 250 === 1 && step > 1) {
          expect(vec3.distance(path.getPoint(distance), point) / path.length).toBeLessThan(1e-5);
          const heading = vec3.normalize(
            [],
            vec3.subtract([], pyramid(padded.slice(i, i + 4), step / 2000 + 1e-7), point),
          );
          expect(vec3.dot(path.getDirection(distance + drift), heading)).toBeGreaterThan(0.999);
        }
        before = point;
      }
    }
    expect(path.length / distance).toBeCloseTo(1, 5);
  }
});

test('straight lines, repeated points, a path that doubles back, and one of no length', () => {
  const corner = new MotionPath(
    [
      [0, 0, 0],
      [3, 0, 0],
      [3, 0, 0],
      [3, 4, 0],
    ],
    { splineType: 'Linear', cycle: true },
  );
  expect([corner.length, corner.distances, corner.getPoint(17), corner.getPoint(-11)]).toEqual([
    expect.closeTo(12),
    close([0, 3, 3, 7]),
    close([3, 2, 0]),
    close([1, 0, 0]),
  ]);
  const closed = new MotionPath(
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
    ],
    { cycle: true },
  );
  expect(closed.distances[3]).toBe(closed.length);

  const back = new MotionPath([
    [0, 0, 0],
    [2, 0, 0],
    [0, 0, 0],
  ]);
  for (let d = -0.5; d < 4.6; d += 0.125) {
    expect(back.getPoint(d)).toEqual(close([Math.max(2 - Math.abs(d - 2), 0), 0, 0]));
    expect(Math.abs(back.getDirection(d)[0])).toBeCloseTo(1);
  }
  const still = new MotionPath(
    [
      [1, 2, 3],
      [1, 2, 3],
    ],
    { cycle: true },
  );
  expect([still.length, still.getPoint(5), still.getDirection(0)]).toEqual([0, [1, 2, 3], [0, 0, 1]]);
});
