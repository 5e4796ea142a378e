import { Node } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { CharacterControl, HingeJoint } from '../src/index.js';
import { createCar, createWorld, expectNear } from './support.js';

const FAR = [
  [61_803.3989, -31_415.9265, 72_111.0255],
  [-3_694_527.1828, 4_142_135.6237, 3_183_098.8618],
];

/** A floor with a falling box, a pendulum, a character and a car. `where` gives their places from `place`. */
async function createYard(place: number[]) {
  const made = await createWorld();
  const at = (...offset) => vec3.add([], place, offset);
  made.box([50, 1, 50], at(0, -1, 0), { mass: 0 });
  const crate = made.box([0.1, 0.1, 0.1], at(0.03, 0.7, 0.02));
  const bob = made.ball(0.1, at(5, 3, 0));
  new HingeJoint(bob, null, { pivotA: [-1, 0, 0], axisA: [0, 0, 1] });
  const hero = made.add(new Node('hero').move(...at(-5, 0, 0)), new CharacterControl({ radius: 0.3, height: 1.8 }));
  hero.walkDirection = [0.25, 0, 0];
  const { node, car } = createCar();
  made.engine.rootNode.attachChild(node.move(...at(0, 0, 10)));
  car.accelerate(500);
  const where = () =>
    [crate, bob, hero, car].flatMap(({ spatial }) => vec3.subtract([], spatial.worldTranslation, place));
  return { ...made, at, where };
}

test.each(FAR)('bodies, joints, characters, vehicles and rays behave at %d, %d, %d as at home', async (...place) => {
  const [home, far] = [await createYard([0, 0, 0]), await createYard(place)];
  expectNear(far.space.rayTestClosest(far.at(0, 2, 0), far.at(0, -2, 0)).position, far.at(0, 0.8, 0), 1e-4);
  home.run(1.5);
  far.run(1.5);
  expect(home.where()[1]).toBeCloseTo(0.1, 1);
  expectNear(far.where(), home.where(), 1e-3);
});

test('a move of the origin leaves what is left behind asleep and in place', async () => {
  const { engine, box, ball, run, space } = await createWorld();
  box([5, 1, 5], [0, -1, 0], { mass: 0 });
  const crate = box([0.1, 0.1, 0.1], [0.123, 0.1, 0]);
  const bob = ball(0.1, [2, 1, 0]);
  new HingeJoint(bob, null, { pivotA: [0, 1, 0], axisA: [0, 0, 1] });
  run(2);
  const resting = [...crate.physicsLocation, ...bob.physicsLocation];

  const [, place] = FAR;
  engine.camera.setLocation(place);
  const visitor = ball(0.01, place, { linearVelocity: [0.06, 0, 0], gravityFactor: 0, linearDamping: 0 });
  run(0.5);
  expectNear(visitor.physicsLocation, vec3.add([], place, [0.03, 0, 0]), 1e-4);
  expect([...crate.physicsLocation, ...bob.physicsLocation]).toEqual(resting);

  visitor.spatial.removeFromParent();
  engine.camera.setLocation(0, 0, 0);
  expectNear(space.rayTestClosest([0.5, 0.1, 0], [0, 0.1, 0]).position, [0.223, 0.1, 0], 1e-3);
  bob.linearVelocity = [1, 0, 0];
  run(0.3);
  expect(vec3.distance(bob.physicsLocation, [2, 2, 0])).toBeCloseTo(1, 2);
});

test('a body that travels for kilometres with the camera keeps its small steps', async () => {
  const { engine, ball, run } = await createWorld();
  const ship = ball(1, [0, 0, 0], { linearVelocity: [0, 0, 480], gravityFactor: 0, linearDamping: 0 });
  for (let i = 0; i < 150; i++) {
    engine.camera.setLocation(ship.physicsLocation);
    run(1, 10);
  }
  const [, , z] = ship.physicsLocation;
  expect(z).toBeGreaterThan(50_000);
  ship.linearVelocity = [0, 0, 0.06];
  run(0.5);
  expect(ship.physicsLocation[2] - z).toBeCloseTo(0.03, 2);
});

test('the origin does not follow what has fallen off the world', async () => {
  const { ball, box, run, state } = await createWorld();
  box([5, 1, 5], [0, -1, 0], { mass: 0 });
  const lost = ball(0.1, [9, 0, 0], { linearVelocity: [0, -400, 0] });
  run(8, 10);
  expect(lost.physicsLocation[1]).toBeLessThan(-2000);
  expect(state.physicsSpace.simulation.world.heap.origin).toEqual([0, 0, 0]);
});
