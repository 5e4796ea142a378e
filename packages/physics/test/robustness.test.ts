import { Box, EngineError, Geometry, InvalidArgumentError, Mesh, Node, Torus } from '@engine/core';
import { expect, test } from 'vitest';
import * as physics from '../src/index.js';
import { createCar, createPuppet, createWorld, Dice, expectNear } from './support.js';

const { BoxCollisionShape, CharacterControl, CollisionShapeError, CompoundCollisionShape, GhostControl } = physics;
const { HullCollisionShape, KinematicRagdollControl, MeshCollisionShape, PhysicsLimitError } = physics;
const { RigidBodyControl, SphereCollisionShape } = physics;
const JOINTS = Object.values(physics).filter((type) => type.prototype instanceof physics.PhysicsJoint);

/** The world still works. */
function expectSound({ ball, run }) {
  const probe = ball(0.5, [150, 2, 150]);
  run(1.5);
  expectNear(probe.physicsLocation, [150, 0.5, 150], 0.01);
}

test('1,000 rounds of adding and removing one of everything leave memory flat', async () => {
  const { add, ball, box, engine, floor, run, space } = await createWorld();
  floor();
  space.addCollisionListener(() => {});
  const ring = new Torus(6, 4, 0.2, 1);
  const round = (i) => {
    const size = 0.3 + i / 4000;
    const crate = box([size, size, size], [0, size, 0], { continuous: true });
    for (const Joint of JOINTS) new Joint(ball(size, [0, 3, 0]), crate);
    for (const mass of [0, 1])
      add(new Geometry('ring', ring).move(5, mass, 0).scale(size, 1, 1), new RigidBodyControl({ mass }));
    const heights = new physics.HeightfieldCollisionShape(new Float32Array(25).fill(size));
    for (const shape of [heights, new physics.PlaneCollisionShape()])
      add(new Node().move(0, -5, 0), new RigidBodyControl({ mass: 0, shape }));
    add(new Node(), new GhostControl({ shape: new physics.CylinderCollisionShape(size, 1) }));
    add(new Node().move(-3, 0, 0), new CharacterControl({ radius: size })).setHeight(1.5);
    add(createPuppet().node.move(-8, 0, 0), new KinematicRagdollControl()).setRagdollMode();
    engine.rootNode.attachChild(createCar().node.move(0, 0, 10));
    run(1 / 60);
    space.rayTest([0, 9, 0], [0, -9, 0]);
    space.sweepTest(new SphereCollisionShape(size), [0, 9, 0], [0, -9, 0]);
    space.overlapTest(new HullCollisionShape(ring), [0, 0, 0]);
    for (const child of engine.rootNode.children.slice(1)) child.removeFromParent();
    run(1 / 60);
  };
  for (let i = 0; i < 20; i++) round(i);
  const { jolt } = space.simulation.world;
  const wrappers = () =>
    Object.values(jolt).reduce(
      (sum, type) => sum + (type?.prototype ? Object.keys(jolt.getCache(type) ?? {}).length : 0),
      0,
    );
  const [free, wrapped] = [space.freeMemory, wrappers()];
  for (let i = 20; i < 1020; i++) round(i);
  // The allocator's own padding varies by a few bytes. The smallest leak would be 16 bytes a round.
  expect(Math.abs(free - space.freeMemory)).toBeLessThan(1000);
  expect(wrappers() - wrapped).toBeLessThan(1000);
  expect(space.objects).toHaveLength(1);
});

test('every setter and method refuses a NaN or an infinity by name, and changes nothing', async () => {
  const world = await createWorld();
  const { add, ball, engine, floor, run, space } = world;
  floor();
  const body = ball(0.5, [0, 1, 0]);
  const hero = add(new Node().move(5, 0, 0), new CharacterControl());
  const { node, car } = createCar();
  engine.rootNode.attachChild(node.move(0, 0, 10));
  const shape = new SphereCollisionShape(1);
  for (const bad of [Number.NaN, Infinity, '1', null]) {
    const vector = [0, bad, 0];
    const calls = [
      ...['applyImpulse', 'applyTorqueImpulse', 'applyForce', 'applyTorque'].map((name) => () => body[name](vector)),
      ...['accelerate', 'brake', 'steer'].map((name) => () => car[name](bad)),
      ...['launch', 'warp'].map((name) => () => hero[name](vector)),
      ...JOINTS.map((Joint) => () => new Joint(body, null, { pivotA: vector })),
      () => hero.setHeight(bad),
      () => car.addWheel({ location: vector, radius: 1 }),
      () => new physics.HingeJoint(body, null, { motor: { velocity: bad } }),
      () => space.rayTest([0, 0, 0], vector),
      () => space.sweepTest(shape, vector, [0, 0, 0]),
      () => space.overlapTest(shape, vector),
    ];
    for (const object of [body, hero, space]) {
      for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
        for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
          if (!set || typeof object[name] === 'boolean') continue;
          calls.push(() => (object[name] = object[name]?.length ? [...vector, 1] : bad));
        }
      }
    }
    for (const call of calls) expect(call, String(call)).toThrow(EngineError);
    run(0.1);
  }
  hero.walkDirection[0] = Number.NaN;
  run(0.1);
  expect(world.errors.splice(0)).toEqual([expect.any(InvalidArgumentError)]);
  expect([body.joints, car.wheels.length, body.mass]).toEqual([[], 4, 1]);
  expectSound(world);
});

test('a degenerate shape is a CollisionShapeError', async () => {
  const world = await createWorld();
  const { add, errors, floor, run, space } = world;
  floor();
  for (const make of [
    () => new SphereCollisionShape(0),
    () => new SphereCollisionShape(Number.NaN),
    () => new BoxCollisionShape([1, -1, 1]),
    () => new physics.CapsuleCollisionShape(1, -1),
    () => new HullCollisionShape([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]),
    () => new HullCollisionShape([]),
    () => new MeshCollisionShape({ positions: [0, 0, 0, 1, 1, 1, 2, 2, 2], indices: [0, 1, 2] }),
    () => new MeshCollisionShape({ positions: [0, 0, 0], indices: [0, 1, 2] }),
    () => new physics.HeightfieldCollisionShape(new Float32Array(10)),
    () => new CharacterControl({ radius: 1, height: 1 }),
    () => new RigidBodyControl({ mass: 1, shape: new MeshCollisionShape(new Box(1, 1, 1)) }),
    () => space.add(new RigidBodyControl({ shape: new CompoundCollisionShape() })),
    () => space.add(new RigidBodyControl()),
  ]) {
    expect(make, String(make)).toThrow(CollisionShapeError);
  }
  // These show only on joining the scene. Each is told once, and joins when it is put right.
  const flat = new Geometry('flat', new Box(1, 1, 1)).move(0, 5, 0).scale(1, 0, 1);
  const spatials = [new Node('empty'), new Geometry('blank', new Mesh()), flat];
  for (const spatial of spatials) add(spatial, new RigidBodyControl());
  run(0.2);
  expect(errors.splice(0).map(({ name, message }) => [name, /"(\w+)"/.exec(message)?.[1]])).toEqual(
    spatials.map(({ name }) => ['CollisionShapeError', name]),
  );
  flat.setLocalScale(1);
  expect(space.objects).toHaveLength(2);
  expectSound(world);
});

test('a full world is a PhysicsLimitError, and takes in what waits once there is room', async () => {
  const world = await createWorld({ maxBodies: 3 });
  const { add, ball, errors, floor, run, space } = world;
  floor();
  const bodies = [0, 2, 4].map((x) => ball(0.5, [x, 1, 0]));
  const hero = add(new Node().move(9, 0, 0), new CharacterControl());
  run(0.1);
  expect(errors.splice(0)).toEqual([expect.any(PhysicsLimitError), expect.any(PhysicsLimitError)]);
  expect(() => space.add(new GhostControl({ shape: new SphereCollisionShape(1) }))).toThrow(/full, with 3 bodies/);
  bodies[0].spatial.removeFromParent();
  expect(space.objects.slice(1)).toEqual(bodies.slice(1));
  for (const { spatial } of bodies) spatial.removeFromParent();
  expect(hero.space).toBe(space);
  expectSound(world);
});

test('running out of memory or of groups is a PhysicsLimitError', async () => {
  const world = await createWorld({ maxBodies: 25_000 });
  const { floor, space } = world;
  floor();
  const added = [];
  const fill = (optionsOf) => () => {
    for (let i = 2; i < 1000; i++) {
      added.push(new RigidBodyControl({ mass: 0, ...optionsOf(i) }));
      space.add(added.at(-1));
    }
  };
  const heights = Float32Array.from({ length: 1024 ** 2 }, (_, i) => (i % 7) - 20);
  expect(fill(() => ({ shape: new physics.HeightfieldCollisionShape(heights) }))).toThrow(PhysicsLimitError);
  expect(fill((collisionGroup) => ({ collisionGroup, shape: new SphereCollisionShape(1) }))).toThrow(PhysicsLimitError);
  for (const body of added) space.remove(body);
  expectSound(world);
});

test('more contacts than there is room for do not abort a step', async () => {
  const world = await createWorld({ maxBodies: 502 });
  const { box, floor, run } = world;
  floor();
  const heap = Array.from({ length: 500 }, () => box([0.5, 0.5, 0.5], [0, 0.5, 0], { continuous: true }));
  run(2 / 60);
  for (const { spatial } of heap) spatial.removeFromParent();
  expectSound(world);
});

test.each([1, 2, 3])('extreme but finite settings never spoil the rest of the world (%i)', async (seed) => {
  const world = await createWorld();
  const { add, engine, errors, floor, run } = world;
  const dice = new Dice(seed);
  const size = () => dice.pick([1e-4, 0.01, 1, 1, 100]);
  const huge = () => dice.point(dice.pick([1, 1e4, 1e9]));
  floor();
  for (let round = 0; round < 30; round++) {
    const bodies = Array.from({ length: 6 }, () => {
      const shape = dice.pick([new BoxCollisionShape([size(), size(), size()]), new SphereCollisionShape(size())]);
      const options = {
        shape,
        mass: dice.pick([0, 1e-6, 1, 1e9]),
        friction: dice.pick([0, 1, 1e9]),
        continuous: dice.chance(),
      };
      const body = new (dice.chance(0.3) ? physics.VehicleControl : RigidBodyControl)({
        ...options,
        gravityFactor: huge()[0],
        kinematic: dice.chance(0.1),
      });
      body.addWheel?.({
        location: dice.point(size()),
        radius: 10 * size(),
        suspensionStiffness: dice.pick([1e-3, 1e5]),
      });
      body.accelerate?.(huge()[0]);
      return add(new Node().setLocalTranslation(dice.point(dice.pick([1, 1, 1e8]))), body);
    });
    for (let i = 1; i < 5; i++)
      new (dice.pick(JOINTS))(bodies[i], bodies[dice.below(i)], { pivotA: huge(), pivotB: huge() });
    add(new Node(), new CharacterControl()).walkDirection = huge();
    for (let frame = 0; frame < 8; frame++) {
      dice.pick(bodies).applyImpulse(huge(), huge()).applyTorque(huge());
      run(1 / 60);
    }
    for (const child of engine.rootNode.children.slice(1)) child.removeFromParent();
  }
  expect(errors.splice(0).filter((error) => !(error instanceof physics.PhysicsError))).toEqual([]);
  expectSound(world);
});

test('mistakes in calls are named', async () => {
  const { ball, space } = await createWorld();
  const other = await createWorld();
  const body = ball(1, [0, 0, 0]);
  expect(() => new physics.PhysicsAppState()).toThrow(/await PhysicsAppState.create/);
  expect(() => new RigidBodyControl(2)).toThrow('{ mass: 1, shape }');
  expect(() => new RigidBodyControl(new SphereCollisionShape(1), 2)).toThrow('{ mass: 1, shape }');
  expect(() => new RigidBodyControl({ weight: 2 })).toThrow(/no option "weight"/);
  expect(() => space.add(body.spatial)).toThrow(/join by themselves/);
  expect(() => other.space.add(body)).toThrow(/another physics space/);
  await expect(physics.PhysicsAppState.create({ wasmUrl: 'data:,<html>' })).rejects.toThrow(/Serve jolt.wasm at data/);
  await expect(physics.PhysicsAppState.create({ maxBodies: 1e6 })).rejects.toThrow(InvalidArgumentError);
});
