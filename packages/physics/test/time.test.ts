import { Node } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { CharacterControl, HingeJoint, KinematicRagdollControl } from '../src/index.js';
import { createCar, createPuppet, createWorld, Dice, expectNear, STEP } from './support.js';

/** Something of everything, driven from `fixedUpdate`. Gives the state and the events after three seconds. */
async function play(frames) {
  const { add, box, engine, floor, space } = await createWorld();
  const dice = new Dice(1);
  floor();
  for (let i = 0; i < 30; i++) {
    const { spatial } = box([0.3, 0.3, 0.3], [dice.number(-1, 1), 1 + 0.5 * i, dice.number(-1, 1)]);
    spatial.setLocalRotation(dice.rotation());
  }
  new HingeJoint(box([1, 0.1, 0.1], [2, 1, 0]), null, { motor: { velocity: 2 } });
  const lift = box([1, 0.1, 1], [-1, 0.2, 0], { kinematic: true });
  const hero = add(new Node().move(0, 0, 5), new CharacterControl());
  const { node, car } = createCar();
  engine.rootNode.attachChild(node.move(1, 0, -8));
  car.accelerate(1000);
  hero.walkDirection = [0, 0, -2];
  add(createPuppet().node.move(0.5, 3, 2).rotate(0.4, 0, 0), new KinematicRagdollControl()).setRagdollMode();
  let step = 0;
  engine.states.attach({
    fixedUpdate() {
      lift.spatial.setLocalTranslation(Math.sin(++step / 30) - 1, 0.2, 0);
      if (step % 50 === 0) hero.jump();
    },
  });
  const [objects, events] = [space.objects, []];
  const note = (kind) => (event) =>
    events.push([kind, step, objects.indexOf(event.objectA), objects.indexOf(event.objectB), event.appliedImpulse]);
  space.addCollisionListener(note('met'));
  space.addSeparationListener(note('parted'));
  for (const seconds of frames) engine.renderFrame(seconds);
  return { step, events, poses: objects.map((each) => [...each.physicsLocation, ...each.physicsRotation]) };
}

test('every frame rate gives the same poses and events, bit for bit', async () => {
  const even = (rate) => Array(3 * rate).fill(1 / rate);
  const dice = new Dice(2);
  const uneven = Array.from({ length: 100 }, () => dice.number() ** 3);
  const sum = uneven.reduce((a, b) => a + b);
  const expected = await play(even(60));
  expect([expected.step, expected.events.length > 100]).toEqual([180, true]);
  for (const frames of [even(60), even(7), even(144), [3], uneven.map((share) => (3 * share) / sum)]) {
    expect(await play(frames)).toEqual(expected);
  }
});

test('between steps, spatials move evenly, even a character that is turned in each frame', async () => {
  const { add, ball, engine, floor, run } = await createWorld();
  floor();
  const body = ball(0.5, [0, 5, 0], { gravityFactor: 0, linearVelocity: [3, 0, 0] });
  const heroes = [3, 6].map((z) => add(new Node().move(0, 0, z), new CharacterControl()));
  for (const hero of heroes) hero.walkDirection = [3, 0, 0];
  engine.rootNode.addControl({
    update(tpf) {
      heroes[0].viewDirection = [Math.sin(engine.time), 0, 1];
      heroes[1].spatial.rotate(0, tpf, 0);
    },
  });
  run(0.5);
  for (let frame = 0; frame < 20; frame++) {
    engine.renderFrame(1 / 144);
    for (const { spatial } of [body, ...heroes])
      expectNear([spatial.worldTranslation[0]], [3 * (engine.time - STEP)], 1e-3);
  }
});

test('timeScale slows it, and disabling the state pauses it', async () => {
  const { ball, engine, run, state } = await createWorld({ gravity: [0, 0, 0] });
  const body = ball(0.5, [0, 0, 0], { linearVelocity: [1, 0, 0] });
  engine.timeScale = 0.25;
  run(2);
  state.enabled = false;
  run(2);
  expectNear(body.physicsLocation, [0.5, 0, 0], 1e-5);
});

test('while all sleep or stand, a frame neither steps Jolt nor touches a body or a spatial', async () => {
  const { add, box, engine, floor, run, space } = await createWorld();
  floor();
  const boxes = Array.from({ length: 20 }, (_, i) => box([0.4, 0.4, 0.4], [i, 0.5, 0]));
  add(new Node().move(0, 0, 3), new CharacterControl());
  engine.rootNode.attachChild(createCar().node.move(0, 0, -10));
  add(
    createPuppet().node.move(0, 0, 8).rotate(1.5, 0, 0).move(0, 0.3, 0),
    new KinematicRagdollControl(),
  ).setRagdollMode();
  space.addCollisionListener(() => {});
  run(5);
  const spies = [
    vi.spyOn(space.simulation.world.root, 'Step'),
    ...space.objects.flatMap((object) => [vi.spyOn(object, 'readBack'), vi.spyOn(object, 'show')]),
    ...[...engine.rootNode].map((spatial) => vi.spyOn(spatial, 'setLocalTransform')),
  ];
  const calls = () => spies.filter(({ mock }) => mock.calls.length > 0).length;
  run(1);
  expect(calls()).toBe(0);
  // One that wakes brings no other's work with it.
  boxes[19].applyImpulse([0, 3, 0]);
  run(0.1);
  expect(boxes.filter(({ show }) => show.mock.calls.length > 0)).toEqual([boxes[19]]);
});
