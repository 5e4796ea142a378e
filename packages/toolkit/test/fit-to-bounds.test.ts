import { BoundingBox, BoundingSphere, Box, Geometry, Node, ParallelCamera, PerspectiveCamera } from '@engine/core';
import { expect, test } from 'vitest';
import { fitToBounds } from '../src/index.js';

let seed = 7;
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}
const vector = (scale, shift = 0) => [0, 1, 2].map(() => scale * (random() - shift));

test.each([PerspectiveCamera, ParallelCamera])(
  'every corner of any box is seen, and one is at an edge (%#)',
  (Kind) => {
    for (let i = 0; i < 200; i++) {
      const size = 10 ** (8 * random() - 4);
      const box = new BoundingBox(vector(10 * size, 0.5), vector(size, -0.2));
      const camera = new Kind();
      camera.resize(100 + 900 * random(), 100 + 900 * random());
      fitToBounds(camera, box, { margin: 0, direction: vector(1, 0.5) });
      const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
        camera.getScreenCoordinates(box.center.map((c, axis) => c + box.extents[axis] * (bits & (1 << axis) ? 1 : -1))),
      );
      const reach = corners
        .flatMap(([x, y]) => [(2 * x) / camera.width - 1, (2 * y) / camera.height - 1])
        .map(Math.abs);
      expect(Math.max(...reach)).toBeCloseTo(1, 6);
      expect(corners.filter(([, , depth]) => depth < 0 || depth > 1)).toEqual([]);
    }
  },
);

test('a sphere is as far away as its radius over the sine of half the narrower angle', () => {
  const camera = new PerspectiveCamera({ fovDegrees: 60 });
  camera.resize(200, 100);
  expect(fitToBounds(camera, new BoundingSphere([1, 2, 3], 2), { margin: 0.5 })).toBeCloseTo(6);
  expect([...camera.location, ...camera.focus]).toEqual([1, 2, expect.closeTo(9), 1, 2, 3]);
  expect(fitToBounds(camera, new BoundingBox([0, 0, 0], [1, 2, 2]), { margin: 0, fromAllSides: true })).toBeCloseTo(6);
});

test('skies and hidden parts are left out, and an empty node is framed as a unit sphere', () => {
  const [shown, sky, hidden] = [1, 500, 50].map((size) => new Geometry('', new Box(size, size, size)));
  sky.queueBucket = 'Sky';
  hidden.cullHint = 'Always';
  const camera = new PerspectiveCamera({ fovDegrees: 90 });
  const scene = new Node().attachChild(shown).attachChild(sky).attachChild(hidden);
  expect(fitToBounds(camera, scene, { margin: 0 })).toBeCloseTo(2);
  expect(fitToBounds(camera, new Node(), { margin: 0 })).toBeCloseTo(Math.SQRT2);
});

test.each([
  [new BoundingSphere([0, 0, 0], Infinity), 'infinite size'],
  [Promise.resolve(), 'not [object Promise]'],
])('what cannot be fitted is explained, and moves nothing (%#)', (subject, message) => {
  const camera = new PerspectiveCamera();
  expect(() => fitToBounds(camera, subject)).toThrow(message);
  expect(camera.location).toEqual([0, 0, 10]);
});
