import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingSphere, Plane } from '../../src/base/math/index.js';
import { GuiCamera, PerspectiveCamera, rayThroughPixel } from '../../src/scene/camera/index.js';
import { Dice, expectNear } from '../support/dice.js';
import { randomCamera } from './random-camera.js';

test('a ray runs from the near plane to the far one, behind its pixel', () => {
  const dice = new Dice(1);
  for (let round = 0; round < 300; round++) {
    const camera = randomCamera(dice);
    const [x, y] = [dice.number(-50, 900), dice.number(-50, 900)];
    const ray = rayThroughPixel(camera, x, y);
    expectNear(camera.getScreenCoordinates(ray.origin), [x, y, 0], 1e-6);
    expectNear(camera.getScreenCoordinates(ray.getPoint(ray.limit)), [x, y, 1], 1e-6);
  }
});

test('a ray covers just what a clip plane keeps', () => {
  const dice = new Dice(2);
  for (let round = 0; round < 500; round++) {
    const camera = randomCamera(dice);
    const onPlane = vec3.scaleAndAdd([], camera.location, camera.direction, dice.number(0, 9));
    camera.setClipPlane(new Plane().setOriginNormal(onPlane, dice.direction()));
    const pixel = [dice.number(0, camera.width), dice.number(0, camera.height)];
    const point = camera.getWorldCoordinates(pixel, dice.number(0.01, 1));
    const onRay = rayThroughPixel(camera, pixel[0], pixel[1]).distanceSquared(point) < 1e-14;
    expect(onRay).toBe(camera.contains(new BoundingSphere(point)) === 'Inside');
  }
});

test('a ray has no limit without a far plane', () => {
  const endless = rayThroughPixel(new PerspectiveCamera({ far: Infinity }).setLocation(1, 2, 3), 0.5, 0.5);
  expectNear([...endless.origin, ...endless.direction], [1, 2, 2, 0, 0, -1]);
  expect(endless.limit).toBe(Infinity);

  const gui = new GuiCamera();
  gui.resize(640, 480);
  for (const z of [-5000, 5000]) expect(rayThroughPixel(gui, 30, 40).distanceSquared([30, 40, z])).toBeLessThan(1e-12);
  expect(() => rayThroughPixel(gui, Number.NaN, 0)).toThrow(InvalidArgumentError);
});
