// Expected values are those of school mechanics.
import { Box, Geometry, Node } from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { BulletAppState, PhysicsAppState, RigidBodyControl, SphereCollisionShape } from '../src/index.js';
import { createWorld, expectNear, G, STEP } from './support.js';

const SPACE = { gravity: [0, 0, 0] };

test('a ball falls as gt²/2, comes to rest on the floor, and sleeps', async () => {
  const { ball, floor, run, space } = await createWorld();
  floor();
  const body = ball(0.5, [0, 10, 0]);
  run(1);
  expectNear(body.linearVelocity, [0, -G, 0], 1e-4);
  // Each step moves it at the speed that it has at the step's end, and what is shown is a step old.
  expect(body.physicsLocation[1]).toBeCloseTo(10 - (G * (1 + STEP)) / 2, 3);
  expect(body.spatial.worldTranslation[1]).toBeCloseTo(10 - (G * (1 - STEP)) / 2, 3);
  run(2);
  expectNear(body.spatial.worldTranslation, [0, 0.5, 0], 0.006);
  expect([body.isActive, space.activeCount, BulletAppState]).toEqual([false, 0, PhysicsAppState]);
});

test('an elastic collision keeps momentum and energy', async () => {
  const { ball, run } = await createWorld(SPACE);
  const light = ball(0.5, [-3, 0, 0], { mass: 1, restitution: 1, linearVelocity: [4, 0, 0] });
  const heavy = ball(0.5, [0, 0, 0], { mass: 3, restitution: 1 });
  run(1);
  expectNear([light.linearVelocity[0], heavy.linearVelocity[0]], [-2, 2], 1e-3);
});

test('a bounce reaches e² of the height', async () => {
  const { ball, floor, run } = await createWorld();
  floor();
  const body = ball(0.5, [0, 5.5, 0], { restitution: 0.8 });
  run(1.01 + (0.8 * Math.sqrt(10 * G)) / G);
  expect(Math.abs(body.physicsLocation[1] - 0.5 - 5 * 0.64)).toBeLessThan(0.2);
});

test('a box slides for v²/2μg', async () => {
  const { box, floor, run } = await createWorld();
  floor({ friction: 0.8 });
  const body = box([0.5, 0.2, 0.5], [0, 0.2, 0], { friction: 0.2, linearVelocity: [6, 0, 0] });
  run(3);
  expect(Math.abs(body.physicsLocation[0] - 36 / (2 * 0.4 * G))).toBeLessThan(0.08);
});

test('a ball that slides ends up rolling at 5/7 of its speed', async () => {
  const { ball, floor, run } = await createWorld();
  floor();
  const body = ball(0.5, [0, 0.5, 0], { angularDamping: 0, linearVelocity: [7, 0, 0] });
  run(1.5);
  expectNear([body.linearVelocity[0], body.angularVelocity[2]], [5, -10], 0.06);
});

test('impulses, forces and torques give J/m, Ft/m and L/I, also before a body has joined', async () => {
  const { add, ball, engine, run } = await createWorld(SPACE);
  const early = new RigidBodyControl({ mass: 2, angularDamping: 0, shape: new SphereCollisionShape(1) });
  add(new Node(), early.applyImpulse([0, 0, 4], [1, 0, 0]));
  const pushed = ball(1, [10, 0, 0], { mass: 5, angularDamping: 0 });
  engine.states.attach({ fixedUpdate: () => pushed.applyCentralForce([10, 0, 0]).applyTorque([0, 3, 0]) });
  run(2, 144);
  expectNear([...early.linearVelocity, ...early.angularVelocity], [0, 0, 2, 0, -4 / 0.8, 0], 1e-4);
  expectNear([...pushed.linearVelocity, ...pushed.angularVelocity], [4, 0, 0, 0, 3, 0], 1e-3);
});

test('damping, gravityFactor, locked axes and the centre of mass', async () => {
  const { ball, run } = await createWorld();
  const floating = { gravityFactor: 0, angularDamping: 0 };
  const damped = ball(0.5, [0, 0, 0], { ...floating, linearDamping: 0.5, linearVelocity: [10, 0, 0] });
  const locked = ball(0.5, [0, 0, 10], { linearFactor: [1, 0, 1], angularFactor: [0, 0, 0] });
  const lopsided = ball(0.5, [0, 0, 20], { ...floating, centerOfMass: [1, 0, 0], angularVelocity: [0, Math.PI, 0] });
  locked.applyImpulse([1, 1, 0], [0, 0, 0.5]);
  run(1);
  expect(damped.linearVelocity[0]).toBeCloseTo(10 * Math.exp(-0.5), 1);
  expectNear([...locked.physicsLocation, ...locked.physicsRotation], [1, 0, 10, 0, 0, 0, 1], 1e-4);
  expectNear(lopsided.physicsLocation, [2, 0, 20], 1e-3);
});

test('only a continuous body is stopped by a thin wall at 300 m/s', async () => {
  const { ball, box, run } = await createWorld(SPACE);
  box([0.01, 5, 5], [12, 0, 0], { mass: 0 });
  const shots = [false, true].map((continuous, z) =>
    ball(0.05, [0, 0, z], { continuous, linearVelocity: [300, 0, 0] }),
  );
  run(0.2);
  expect(shots.map(({ physicsLocation: [x] }) => x < 12)).toEqual([false, true]);
});

test.each([
  ['fixedUpdate', 60],
  ['update', 25],
  ['update', 144],
])('a kinematic body that is moved in %s at %i frames a second carries a box', async (hook, rate) => {
  const { box, run } = await createWorld();
  const lift = box([3, 0.1, 3], [0, -0.1, 0], { kinematic: true });
  const load = box([0.5, 0.5, 0.5], [0, 0.5, 0], { friction: 1 });
  lift.spatial.addControl({ [hook]: (seconds) => lift.spatial.move(seconds, 0.5 * seconds, 0) });
  run(2, rate);
  expectNear([...lift.linearVelocity, ...load.linearVelocity], [1, 0.5, 0, 1, 0.5, 0], 0.01);
  lift.spatial.removeControl(lift.spatial.controls[1]);
  run(2, rate);
  expectNear(lift.physicsLocation, [2, 0.9, 0], 1e-4);
  expect([lift.isActive, load.isActive]).toEqual([false, false]);
});

test('groups and ignoring decide what meets, also when they change', async () => {
  const { ball, floor, run } = await createWorld();
  const ground = floor();
  const bodies = [
    ball(0.5, [0, 1, 0], { collisionGroup: 2, collideWithGroups: 2 }),
    ball(0.5, [2, 1, 0], { collisionGroup: 2, collideWithGroups: 3 }),
    ball(0.5, [4, 1, 0], { collisionGroup: 1, collideWithGroups: 0 }),
    ball(0.5, [6, 1, 0]).addToIgnoreList(ground),
    ball(0.5, [8, 1, 0]),
  ];
  const carried = () => bodies.map(({ physicsLocation: [, y] }) => y > 0);
  run(2);
  expect(carried()).toEqual([false, true, true, false, true]);
  bodies[1].collideWithGroups = 2;
  ground.addToIgnoreList(bodies[4]);
  run(1);
  expect(carried()).toEqual([false, false, true, false, false]);
});

describe('the scene graph', () => {
  test('bodies join and leave with their spatials, their controls and `enabled`', async () => {
    const { engine, space, state } = await createWorld();
    const body = new RigidBodyControl({ mass: 1 });
    const crate = new Geometry('crate', new Box(1, 1, 1)).addControl(body);
    const group = new Node().attachChild(crate);
    const edits = [
      [() => engine.rootNode.attachChild(group), () => group.removeFromParent()],
      [() => engine.rootNode.attachChild(group), () => crate.removeControl(body)],
      [() => crate.addControl(body), () => (body.enabled = false)],
      [() => (body.enabled = true), () => engine.states.detach(state)],
      [() => engine.states.attach(state), () => engine.guiNode.attachChild(group)],
      [() => space.add(body), () => space.remove(body)],
    ];
    for (const [join, leave] of edits) {
      join();
      expect([space.objects.length, body.space === space], String(join)).toEqual([1, true]);
      engine.renderFrame(0.1);
      leave();
      expect([space.objects.length, body.space], String(leave)).toEqual([0, undefined]);
      engine.renderFrame(0.1);
    }
  });

  test('what sleeps on a body falls when that is removed or moved', async () => {
    const { ball, box, run } = await createWorld();
    const shelves = [0, 5].map((x) => box([1, 0.1, 1], [x, 0, 0], { mass: 0 }));
    const balls = [0, 5].map((x) => ball(0.5, [x, 0.6, 0]));
    run(1);
    shelves[0].spatial.removeFromParent();
    shelves[1].spatial.move(0, 0, 10);
    run(1);
    for (const { physicsLocation } of balls) expect(physicsLocation[1]).toBeLessThan(-4);
  });

  test.each([[[2, 2, 2]], [[-1, 1, 1]]])(
    'a body below a turned parent of scale %j moves in the world',
    async (scale) => {
      const { box, engine, floor, run } = await createWorld();
      floor();
      const parent = new Node()
        .move(3, 4, 5)
        .rotate(0, 0.7, Math.PI / 2)
        .setLocalScale(scale);
      const body = box([0.5, 0.5, 0.5], [0, 0, 0]);
      engine.rootNode.attachChild(parent.attachChild(body.spatial));
      const before = body.spatial.worldMatrix;
      run(0.5);
      expectNear(body.spatial.worldMatrix.slice(0, 12), before.slice(0, 12), 1e-4);
      run(3);
      parent.move(1, 1, 1);
      run(0.1);
      expectNear(body.spatial.worldTranslation, [3, scale[1] / 2, 5], 0.03);
    },
  );

  test('a body below another moves by itself', async () => {
    const { ball, run } = await createWorld(SPACE);
    const outer = ball(0.5, [0, 0, 0], { linearVelocity: [1, 0, 0], angularVelocity: [0, 2, 0] });
    const inner = ball(0.5, [0, 3, 0], { linearVelocity: [0, 0, 1] });
    outer.spatial.attachChild(inner.spatial);
    run(1);
    expectNear(inner.spatial.worldTranslation, [0, 3, 1 - STEP], 1e-4);
  });

  test('moving a spatial moves its body, and the other way round', async () => {
    const { ball, run } = await createWorld(SPACE);
    const body = ball(0.5, [0, 0, 0], { linearVelocity: [0, 0, 1] });
    run(0.5);
    body.spatial.setLocalTranslation(5, 5, 5);
    run(1);
    expectNear(body.physicsLocation, [5, 5, 6], 1e-4);
    body.physicsLocation = [1, 2, 3];
    body.physicsRotation = quat.fromEuler([], 0, 90, 0);
    expectNear(body.spatial.localToWorld([0, 0, 1]), [2, 2, 3], 1e-5);
  });

  test('mass, shape and scale can change while it moves', async () => {
    const { box, floor, run } = await createWorld();
    floor();
    const body = box([0.5, 0.5, 0.5], [0, 5, 0], { mass: 0 });
    const restsAt = (change) => {
      change();
      run(3);
      return body.physicsLocation[1];
    };
    const changes = [
      () => {},
      () => (body.mass = 2),
      () => body.spatial.setLocalScale(1, 0.5, 1),
      () => (body.shape = new SphereCollisionShape(0.2)),
      () => Object.assign(body, { applyScale: true }).spatial.setLocalScale(0.5),
    ];
    expectNear(changes.map(restsAt), [5, 0.5, 0.25, 0.2, 0.1], 0.006);
  });

  test('a scene outlives its engine, and goes on in another', async () => {
    const [first, second] = [await createWorld(SPACE), await createWorld(SPACE)];
    const body = first.ball(0.5, [0, 0, 0], { linearVelocity: [1, 0, 0] });
    first.run(1);
    first.engine.dispose();
    second.engine.rootNode.attachChild(body.spatial);
    second.run(1);
    expectNear(body.physicsLocation, [2 - STEP, 0, 0], 1e-4);
  });

  test('a clone has the settings, and a body of its own', async () => {
    const { ball, engine, run } = await createWorld(SPACE);
    const body = ball(0.5, [0, 0, 0], { mass: 3, friction: 0.1, linearVelocity: [0, 1, 0] });
    const clone = body.spatial.clone().move(5, 0, 0);
    engine.rootNode.attachChild(clone);
    run(1);
    const copy = clone.getControl(RigidBodyControl);
    expect([copy.mass, copy.friction, copy.shape]).toEqual([3, 0.1, body.shape]);
    expectNear(vec3.subtract([], copy.physicsLocation, body.physicsLocation), [5, 0, 0], 1e-5);
  });
});

test('with an origin, a body 6,400 km away moves by millimetres', async () => {
  const { run, space } = await createWorld({ ...SPACE, origin: [6.4e6, 0, 0] });
  const body = new RigidBodyControl({ shape: new SphereCollisionShape(0.01), linearVelocity: [0.06, 0, 0] });
  body.physicsLocation = [6.4e6 + 0.001, 0, 0];
  space.add(body);
  run(STEP);
  expectNear(body.physicsLocation, [6.4e6 + 0.002, 0, 0], 1e-6);
  expectNear(space.rayTestClosest([6.4e6 + 1, 0, 0], [6.4e6, 0, 0]).position, [6.4e6 + 0.012, 0, 0], 1e-4);
});
