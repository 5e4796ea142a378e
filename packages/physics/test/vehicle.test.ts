import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { VehicleControl } from '../src/index.js';
import { createCar, createWorld, expectNear, G } from './support.js';

/** Four wheels that turn like discs of 1.5% of the chassis add half of that to what must be accelerated. */
const INERTIA = 1000 * (1 + (4 * 0.015) / 2);

async function createTrack(wheelOptions) {
  const world = await createWorld();
  const { node, car } = createCar(wheelOptions);
  world.floor();
  world.engine.rootNode.attachChild(node);
  world.run(3);
  return { ...world, node, car };
}

test('its springs sink by mg/4k, its wheels stand on the ground, and it sleeps', async () => {
  const { car } = await createTrack();
  for (const { suspensionLength, isInContact, spatial } of car.wheels) {
    expectNear([suspensionLength, spatial.worldTranslation[1]], [0.3 - G / 80, 0.4], 0.005);
    expect(isInContact).toBe(true);
  }
  expect([car.isActive, car.shape.halfExtents.map(Math.fround)]).toEqual([false, [0.9, 0.3, 2].map(Math.fround)]);
});

test('it accelerates and brakes at F/m, with wheels that roll', async () => {
  const { car, run } = await createTrack();
  car.accelerate(1000);
  run(3);
  expectNear([car.forwardSpeed, car.wheels[0].spin * 0.4], [12_000 / INERTIA, 12_000 / INERTIA], 0.25);
  expect(car.wheels[0].slip).toBeLessThan(0.3);
  const speed = car.forwardSpeed;
  car.accelerate(0);
  car.brake(1500);
  run(1);
  expectNear([speed - car.forwardSpeed], [6000 / INERTIA], 0.3);
  run(3);
  expect(Math.abs(car.forwardSpeed)).toBeLessThan(0.01);
});

test('on ice its tyres give no more than μg, and spin', async () => {
  const { car, run } = await createTrack({ frictionSlip: 0.1 });
  car.accelerate(2000);
  run(2);
  expectNear([car.forwardSpeed], [0.2 * G], 0.1);
  expect(car.wheels[0].slip).toBeGreaterThan(5);
});

test('steered left, it drives a circle of the wheelbase over tan δ', async () => {
  const { car, run } = await createTrack();
  car.steer(0.25);
  car.accelerate(400);
  run(2);
  car.accelerate(0);
  run(1);
  // Both front wheels have one angle, so that circle is the one of either, 0.9 m from the middle.
  expectNear([car.forwardSpeed / car.angularVelocity[1]], [2.6 / Math.tan(0.25)], 0.92);
  expect(car.physicsLocation[0]).toBeGreaterThan(0.5);
  const axles = [0, 2].map((i) => vec3.transformQuat([], [0, 0, 1], car.wheels[i].spatial.worldRotation));
  expect(vec3.angle(...axles)).toBeCloseTo(0.25, 3);
});

test('a clone drives on wheels of its own', async () => {
  const { engine, node, run } = await createTrack();
  const clone = node.clone().move(10, 0, 0);
  engine.rootNode.attachChild(clone);
  clone.getControl(VehicleControl).accelerate(-500);
  run(2);
  expect([clone, node].map((each) => Math.round(each.getChild('wheel').worldTranslation[2] - 1.3))).toEqual([
    -4,
    expect.closeTo(0),
  ]);
});
