import { Node } from '@engine/core';
import { expect, test } from 'vitest';
import { CharacterControl } from '../src/index.js';
import { createWorld, expectNear, G, STEP } from './support.js';

async function createStage(options = {}, at = [0, 0, 0]) {
  const world = await createWorld();
  const ground = world.floor();
  const hero = world.add(new Node('hero').move(...at), new CharacterControl({ radius: 0.3, height: 1.8, ...options }));
  return { ...world, ground, hero };
}

/** A slope that rises along +x from x = 1. */
function addRamp(box, degrees) {
  const angle = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  box([20, 1, 5], [1 + 10 * cos + sin, 10 * sin - cos, 0], { mass: 0 }).spatial.rotate(0, 0, angle);
}

test('it lands on its feet, walks at its speed, and is stopped by a wall that it slides along', async () => {
  const { box, ground, hero, run } = await createStage({}, [0, 2, 0]);
  box([0.1, 2, 50], [7.1, 2, 0], { mass: 0 });
  run(0.1);
  expect(hero.onGround).toBe(false);
  run(1);
  expect([hero.onGround, hero.groundObject]).toEqual([true, ground]);
  hero.walkDirection = [3, 0, 1];
  run(2);
  expectNear([...hero.physicsLocation, ...hero.velocity], [6, 0, 2, 3, 0, 1], 0.025);
  hero.walkDirection[2] = -1;
  run(2);
  expectNear(hero.spatial.worldTranslation, [6.7, 0, 0], 0.04);
});

test('a jump is v²/2g high and lasts 2v/g, and none starts in the air', async () => {
  const { hero, run } = await createStage({ jumpSpeed: 6 });
  run(0.2);
  const start = hero.physicsLocation[1];
  expect([hero.jump(), hero.onGround, hero.jump()]).toEqual([true, false, false]);
  const heights = [];
  while (!hero.onGround && heights.length < 200) {
    run(STEP);
    heights.push(hero.physicsLocation[1] - start);
  }
  expect(Math.max(...heights)).toBeCloseTo(36 / (2 * G), 2);
  expect(heights.length * STEP).toBeCloseTo(12 / G, 1);
});

test('a ceiling ends a jump, and keeps it crouched', async () => {
  const { box, hero, run } = await createStage({ height: 1 });
  box([1, 0.1, 1], [0, 1.5, 0], { mass: 0 });
  run(0.2);
  hero.jump();
  run(0.5);
  expect([hero.onGround, hero.setHeight(1.8), hero.height]).toEqual([true, false, 1]);
  hero.warp([5, 0, 0]);
  expect([hero.setHeight(1.8), hero.height]).toEqual([true, 1.8]);
});

test.each([
  [0.15, 1, true],
  [0.3, 0.5, true],
  [0.3, 6, true],
  [0.5, 1, false],
  [0.5, 6, false],
])('a step of %f m, at %f m/s, is climbed: %s', async (height, speed, climbs) => {
  const { box, hero, run } = await createStage();
  box([20, height / 2, 5], [21, height / 2, 0], { mass: 0 });
  hero.walkDirection = [speed, 0, 0];
  run(3 / speed);
  expectNear([hero.physicsLocation[1]], [climbs ? height : 0], 0.025);
  expect(hero.physicsLocation[0] > 2.5).toBe(climbs);
});

test('it stays on the ground down a flight of stairs', async () => {
  const { box, hero, run } = await createStage({}, [0, 2, 0]);
  for (let i = 0; i < 10; i++) box([0.15, 1, 2], [0.3 * i, 1 - 0.2 * i, 0], { mass: 0 });
  run(0.2);
  hero.walkDirection = [2, 0, 0];
  for (let step = 0; step < 120; step++) {
    run(STEP);
    expect(hero.onGround, `step ${step}`).toBe(true);
  }
  expect(hero.physicsLocation[1]).toBeCloseTo(0, 1);
});

test('it walks up a gentle slope, stands there without creeping, and keeps to it on the way down', async () => {
  const { box, hero, run } = await createStage();
  addRamp(box, 30);
  hero.walkDirection = [3, 0, 0];
  run(3);
  hero.walkDirection = [0, 0, 0];
  run(0.1);
  const place = hero.physicsLocation;
  expect(place[1]).toBeGreaterThan(3);
  run(3);
  expectNear(hero.physicsLocation, place, 1e-3);
  hero.walkDirection = [-5, 0, 0];
  for (let step = 0; step < 60; step++) {
    run(STEP);
    expect(hero.onGround).toBe(true);
  }
});

test('it cannot walk up a steep slope, and slides off one', async () => {
  const { box, hero, run } = await createStage();
  addRamp(box, 60);
  hero.walkDirection = [3, 0, 0];
  run(2);
  expect(hero.physicsLocation[1]).toBeLessThan(0.1);
  hero.walkDirection = [0, 0, 0];
  hero.warp([3, 4.2, 0]);
  run(2);
  expectNear([hero.physicsLocation[1]], [0], 0.03);
});

test.each([
  ['fixedUpdate', 60],
  ['update', 25],
  ['update', 144],
])('a platform that is moved in %s at %i frames a second carries it up, down and along', async (hook, rate) => {
  const { box, engine, hero, run } = await createStage({}, [1, 5, 0]);
  const { spatial } = box([2, 0.1, 2], [0, 4.9, 0], { kinematic: true });
  let time = 0;
  spatial.addControl({
    [hook](seconds) {
      time += seconds;
      spatial.setLocalTranslation(2 * time, 4.9 + Math.sin(2 * time), 0);
    },
  });
  for (let i = 0; i < 8; i++) {
    run(0.4, rate);
    const [x, y] = hero.groundObject.physicsLocation;
    expectNear(hero.physicsLocation, [x + 1, y + 0.1, 0], 0.06);
  }
  // It takes the platform's speed into the air.
  hero.jump();
  run(0.4, rate);
  expect([hero.onGround, hero.velocity[0], engine.disposed]).toEqual([false, expect.closeTo(2, 1), false]);
});

test('a turntable takes it round', async () => {
  const { box, hero, run } = await createStage({}, [2, 1, 0]);
  const { spatial } = box([3, 0.1, 3], [0, 0.9, 0], { kinematic: true });
  spatial.addControl({ fixedUpdate: (step) => spatial.rotate(0, (step * Math.PI) / 4, 0) });
  run(2);
  expectNear(hero.physicsLocation, [0, 1, -2], 0.05);
});

test('it pushes what needs less than its force, and is stopped by the rest and by another character', async () => {
  const { add, box, hero, run } = await createStage();
  const walkers = [hero, ...[5, 10].map((z) => add(new Node().move(0, 0, z), new CharacterControl()))];
  // Friction holds these with 49 and 2,450 newtons.
  const crates = [10, 500].map((mass, i) => box([0.6, 0.4, 0.6], [2, 0.4, 5 * i], { mass }));
  add(new Node().move(2, 0, 10), new CharacterControl());
  run(1);
  for (const walker of walkers) walker.walkDirection = [2, 0, 0];
  run(3);
  expect(crates[0].physicsLocation[0]).toBeGreaterThan(5);
  expectNear(
    [crates[1].physicsLocation[0], walkers[1].physicsLocation[0], walkers[2].physicsLocation[0]],
    [2, 1.1, 1.4],
    0.06,
  );
});

test('what has gone to sleep on its head falls when it walks away', async () => {
  const { box, hero, run } = await createStage();
  const hat = box([0.3, 0.05, 0.3], [0, 1.9, 0], { angularFactor: [0, 0, 0] });
  run(2);
  expect(hat.isActive).toBe(false);
  hero.walkDirection = [4, 0, 0];
  run(2);
  expect(hat.physicsLocation[1]).toBeLessThan(0.1);
});

test('a pebble cannot shove it, and a boulder does', async () => {
  const { add, ball, hero, run } = await createStage();
  const other = add(new Node().move(0, 0, 5), new CharacterControl());
  ball(0.1, [-2, 1, 0], { mass: 0.1, gravityFactor: 0, linearVelocity: [20, 0, 0] });
  ball(0.9, [-2, 1, 5], { mass: 2000, gravityFactor: 0, linearVelocity: [3, 0, 0] });
  run(1);
  expectNear(hero.physicsLocation, [0, 0, 0], 0.02);
  expect(other.physicsLocation[0]).toBeGreaterThan(2);
});

test('footOffset puts its feet below its origin', async () => {
  const { hero, run } = await createStage({ footOffset: -0.9 }, [0, 2, 0]);
  run(1);
  expect([hero.onGround, hero.physicsLocation[1]]).toEqual([true, expect.closeTo(0.9, 1)]);
});
