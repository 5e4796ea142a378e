import { Node } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import {
  ConeJoint,
  DistanceJoint,
  FixedJoint,
  HingeJoint,
  Point2PointJoint,
  RigidBodyControl,
  SixDofJoint,
  SliderJoint,
} from '../src/index.js';
import { createWorld, expectNear, G, STEP } from './support.js';

const FREE = { angularDamping: 0, allowSleep: false };
const SPACE = { gravity: [0, 0, 0] };

/** The mean time between the rises of `read` through 0, over ten seconds. */
function periodOf(run, read) {
  const times = [];
  for (let step = 0, last = read(); step < 600; step++) {
    run(STEP);
    if (last < 0 && read() >= 0) times.push(step * STEP);
    last = read();
  }
  return (times.at(-1) - times[0]) / (times.length - 1);
}

test.each([Point2PointJoint, HingeJoint, ConeJoint, SixDofJoint])(
  'a pendulum on a %o swings in 2π√(L/g)',
  async (Type) => {
    const { ball, run } = await createWorld();
    const bob = ball(0.05, [0.2, -2, 0], FREE);
    new Type(bob, null, { pivotA: [-0.2, 2, 0], axisA: [0, 0, 1] });
    expect(periodOf(run, () => bob.physicsLocation[0])).toBeCloseTo(2 * Math.PI * Math.sqrt(2.01 / G), 1);
    expect(vec3.length(bob.physicsLocation)).toBeCloseTo(Math.hypot(0.2, 2), 2);
  },
);

test('a rope is slack until it is taut, and a spring has its frequency', async () => {
  const { ball, run } = await createWorld();
  const [hung, sprung] = [ball(0.1, [0, -1, 0]), ball(0.1, [5, -2.2, 0], { ...FREE, gravityFactor: 0 })];
  new DistanceJoint(hung, null, { minDistance: 0, maxDistance: 3 });
  new DistanceJoint(sprung, null, { pivotB: [5, 0, 0], maxDistance: 2, frequency: 0.5 });
  run(0.5);
  expect(hung.linearVelocity[1]).toBeCloseTo(-G / 2, 3);
  expect(periodOf(run, () => sprung.physicsLocation[1] + 2)).toBeCloseTo(2, 1);
  expect(hung.physicsLocation[1]).toBeCloseTo(-3, 2);
});

test('welded bodies share an impulse until the joint is disabled or destroyed', async () => {
  const { ball, run } = await createWorld(SPACE);
  const [a, b] = [ball(0.5, [0, 0, 0], { mass: 1 }), ball(0.5, [2, 0, 0], { mass: 3 })];
  const joint = new FixedJoint(a, b);
  const speedsAfterPull = () => {
    a.linearVelocity = b.linearVelocity = [0, 0, 0];
    a.applyImpulse([-4, 0, 0]);
    run(STEP);
    return [a.linearVelocity[0], b.linearVelocity[0]];
  };
  expectNear(speedsAfterPull(), [-1, -1], 1e-3);
  joint.enabled = false;
  expectNear(speedsAfterPull(), [-4, 0], 1e-3);
  joint.enabled = true;
  run(1);
  expectNear(speedsAfterPull(), [-1, -1], 1e-2);
  joint.destroy();
  expectNear(speedsAfterPull(), [-4, 0], 1e-3);
  expect([a.joints, b.joints]).toEqual([[], []]);
});

test("a hinge's motor has its speed, its limits, its target and no more than its torque", async () => {
  const { ball, run } = await createWorld(SPACE);
  const wheel = ball(1, [0, 0, 0], { ...FREE, mass: 5 });
  const hinge = new HingeJoint(wheel, null, { motor: { velocity: 100, maxForce: 3 } });
  run(1);
  expectNear(wheel.angularVelocity, [0, 1.5, 0], 1e-3);
  hinge.motor = { velocity: 2 };
  hinge.setLimit(0.5, 4);
  run(3);
  expect(hinge.hingeAngle).toBeCloseTo(4, 1);
  hinge.motor = { target: 1 };
  run(2);
  expectNear(
    [hinge.hingeAngle, ...vec3.transformQuat([], [0, 0, 1], wheel.physicsRotation)],
    [1, Math.sin(1), 0, Math.cos(1)],
    0.01,
  );
});

test('a slider runs down its slope at g sin θ to its limit, and its motor brings it back', async () => {
  const { ball, run } = await createWorld();
  const sled = ball(0.5, [0, 0, 0]);
  const slider = new SliderJoint(sled, null, { axisA: [4, -3, 0], upperLimit: 5 });
  run(1);
  expect(vec3.length(sled.linearVelocity)).toBeCloseTo(0.6 * G, 2);
  run(2);
  expectNear([slider.position, ...sled.physicsLocation], [5, 4, -3, 0], 0.01);
  slider.motor = { velocity: -1 };
  run(2);
  expect(slider.position).toBeCloseTo(3, 1);
});

test('a cone holds a rod at its swing', async () => {
  const { ball, run } = await createWorld();
  const tip = ball(0.2, [1, 0, 0], { angularDamping: 2 });
  new ConeJoint(tip, null, { pivotA: [-1, 0, 0], swing: 0.5 });
  run(3);
  expectNear(tip.physicsLocation, [Math.cos(0.5), -Math.sin(0.5), 0], 0.02);
});

test('each of the six axes has its own limits and motor', async () => {
  const { ball, run } = await createWorld();
  const body = ball(0.5, [0, 0, 0]);
  const joint = new SixDofJoint(body, null, {
    linearLowerLimit: [-Infinity, -2, 0],
    linearUpperLimit: [Infinity, 0, 0],
    angularLowerLimit: [-0.7, 0, 0],
    angularUpperLimit: [0.3, 0, 0],
    motors: [{ target: 3 }],
  });
  joint.setMotor(3, { velocity: -1, maxForce: 5 });
  run(3);
  expectNear(
    [...body.physicsLocation, ...body.physicsRotation],
    [3, -2, 0, -Math.sin(0.35), 0, 0, Math.cos(0.35)],
    0.01,
  );
});

test('joined bodies pass through each other unless asked', async () => {
  const { ball, run } = await createWorld(SPACE);
  const gaps = [false, true].map((collisionBetweenLinkedBodies, i) => {
    const [a, b] = [ball(0.5, [0, 5 * i, 0], { linearVelocity: [1, 0, 0] }), ball(0.5, [2, 5 * i, 0], { mass: 0 })];
    new SliderJoint(a, b, { collisionBetweenLinkedBodies });
    return a;
  });
  run(2);
  expectNear(
    gaps.map(({ physicsLocation }) => physicsLocation[0]),
    [2, 1],
    0.01,
  );
});

test('a joint outlives a rebuilt body and a spell outside the scene, and is cloned with its bodies', async () => {
  const { ball, engine, run } = await createWorld();
  const [hook, bob] = [ball(0.1, [0, 0, 0], { mass: 0 }), ball(0.1, [0, -1, 0])];
  new Point2PointJoint(bob, hook, { pivotA: [0, 1, 0] });
  const group = new Node().attachChild(hook.spatial).attachChild(bob.spatial);
  for (const edit of [() => engine.rootNode.attachChild(group), () => (bob.mass = 7), () => group.removeFromParent()]) {
    edit();
    run(0.5);
  }
  const copy = group.clone().move(5, 0, 0);
  engine.rootNode.attachChild(group).attachChild(copy);
  run(1);
  expectNear(
    [...bob.physicsLocation, ...copy.children[1].getControl(RigidBodyControl).physicsLocation],
    [0, -1, 0, 5, -1, 0],
    0.01,
  );
});
