import { readFileSync } from 'node:fs';
import { Box, Geometry, MemoryLocator, Node } from '@engine/core';
import * as physics from '@engine/physics';
import { AudioNode } from '@engine/toolkit';
import { expect, test, vi } from 'vitest';
import { createCar, createPuppet, createWorld, expectNear } from '../../../physics/test/support.js';
import { BinaryImporter } from '../../src/index.js';
import { createAssets } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { roundTrip } from './support.js';

const { CharacterControl, KinematicRagdollControl, RigidBodyControl, SphereCollisionShape, VehicleControl } = physics;

/** One of each class, with settings that are not the defaults. */
function buildLevel() {
  const level = new Node('level');
  const add = (control, ...place) => level.attachChild(new Node().move(...place).addControl(control)) && control;
  const ball = new SphereCollisionShape(0.25);
  const ground = new Geometry('ground', new Box(50, 1, 50)).move(0, -1, 0);
  level.attachChild(ground.addControl(new RigidBodyControl({ mass: 0 })));
  const shapes = [
    new physics.BoxCollisionShape([1, 2, 3]),
    new physics.CapsuleCollisionShape(1, 2, 'x'),
    new physics.CylinderCollisionShape(1, 2, 'y'),
    new physics.PlaneCollisionShape({ normal: [0, 1, 0], constant: -5 }),
    new physics.HullCollisionShape(new Box(1, 1, 1)),
    new physics.MeshCollisionShape(new Box(1, 1, 1)),
    new physics.HeightfieldCollisionShape([0, 1, 2, 3, 4, 5, 6, 7, 8], [1, 0.5, 2]),
    new physics.CompoundCollisionShape().addChildShape(ball, [1, 2, 3], [0, 0.6, 0, 0.8]),
  ];
  for (const shape of shapes) add(new RigidBodyControl({ mass: 0, shape, applyScale: true }), 30, 0, 30);
  const joints = [
    [physics.Point2PointJoint, {}],
    [physics.FixedJoint, { collisionBetweenLinkedBodies: true }],
    [physics.ConeJoint, { swing: 0.3, twist: 0.1, friction: 1 }],
    [physics.DistanceJoint, { minDistance: 0, frequency: 1, damping: 0.5 }],
    [physics.HingeJoint, { axisA: [0, 0, 1], lowerLimit: -1, upperLimit: 0.5, motor: { target: -0.5, frequency: 1 } }],
    [physics.SliderJoint, { upperLimit: 4, motor: { velocity: 1, maxForce: 50 } }],
    [
      physics.SixDofJoint,
      { linearLowerLimit: [-Infinity, -1, 0], motors: [undefined, undefined, undefined, { velocity: 1 }] },
    ],
  ];
  for (const [z, [Joint, options]] of joints.entries()) {
    const [a, b] = [2, 0].map((mass, i) =>
      add(new RigidBodyControl({ mass, shape: ball, linearDamping: 0.1 }), 1 - i, 5, z),
    );
    new Joint(a, b, { pivotA: [-0.5, 0, 0], ...options });
  }
  const thrown = {
    shape: ball,
    gravityFactor: 0.1,
    continuous: true,
    centerOfMass: [0, 0.1, 0],
    angularVelocity: [1, 2, 3],
  };
  add(new RigidBodyControl(thrown), -5, 1, 0).addToIgnoreList(ground.controls[0]);
  add(new physics.GhostControl({ shape: ball, collisionGroup: 2 }), 0, 0, 0).enabled = false;
  add(
    new CharacterControl({ radius: 0.4, height: 1.5, footOffset: -0.5, gravityFactor: 0.2 }),
    -10,
    9,
    0,
  ).walkDirection = [0, 0, 1];
  const { node, car } = createCar();
  car.accelerate(500);
  car.steer(0.2);
  const ragdoll = new KinematicRagdollControl({ mass: 30, limits: { head: { swing: 0.2, twist: 0.1 } } });
  const puppet = createPuppet().node.move(-20, 0.3, 0).rotate(1.5, 0, 0).addControl(ragdoll);
  ragdoll.setRagdollMode();
  return level.attachChild(node.move(10, 0, -10)).attachChild(puppet);
}

const controlsOf = (level) =>
  [...level].flatMap(({ controls }) => controls).filter((each) => each instanceof physics.PhysicsControl);

/** What the first version of the savers wrote for `buildLevel`. It must never change. */
async function openFixture() {
  const { assets, warnings } = createAssets(new MemoryLocator({}));
  const bytes = new Uint8Array(readFileSync(new URL('fixtures/physics-0.j3o', import.meta.url)));
  return { loaded: await new BinaryImporter(assets).load(bytes), warnings };
}

test.each([roundTrip, openFixture])('%o gives every class with its settings and what it shared', async (open) => {
  const original = buildLevel();
  const { loaded, warnings } = await open(original);
  const describe = (level) =>
    controlsOf(level).map(({ constructor: { name }, options, joints = [], wheels = [], walkDirection, mode }) => [
      name,
      options,
      walkDirection,
      mode,
      options.shape?.children,
      joints.map((joint) => [joint.constructor.name, JSON.stringify(joint.options), joint.lowerLimit]),
      wheels.map(({ options, input, spatial }) => [options, input, spatial.parent.name]),
    ]);
  expect(warnings).toEqual([]);
  expect(describe(loaded)).toEqual(describe(original));
  const balls = controlsOf(loaded).filter(({ shape }) => shape instanceof SphereCollisionShape);
  expect([balls.length, new Set(balls.map(({ shape }) => shape)).size]).toEqual([16, 1]);
  const classes = Object.values(physics).filter(({ loadSavers }) => loadSavers);
  const saved = Object.keys(await RigidBodyControl.loadSavers()).map((name) => name.split('/')[2]);
  expect(
    classes
      .map(({ name }) => name)
      .filter((name) => !saved.includes(name))
      .sort(),
  ).toEqual(['CollisionObject', 'CollisionShape', 'PhysicsControl', 'PhysicsJoint', 'RagdollBone']);
});

test('a game that is saved in motion goes on as the first does', async () => {
  const [first, second] = [await createWorld(), await createWorld()];
  const level = buildLevel();
  first.engine.rootNode.attachChild(level);
  first.run(1);
  const { loaded, warnings } = await roundTrip(level);
  second.engine.rootNode.attachChild(loaded);
  for (const { run } of [first, second]) run(1);
  expect(warnings).toEqual([]);
  // A spatial is saved where it is shown, which is up to a step behind its body.
  for (const [i, { physicsLocation }] of first.space.objects.entries())
    expectNear(second.space.objects[i].physicsLocation, physicsLocation, 0.08);
  const [was, is] = [level, loaded].map((each) => each.getChild('car').getControl(VehicleControl));
  expectNear(
    [is.forwardSpeed, ...is.wheels[0].spatial.worldTranslation],
    [was.forwardSpeed, ...was.wheels[0].spatial.worldTranslation],
    0.08,
  );
});

test('each loadModel has joints of its own, and a damaged file loads or fails by name', async () => {
  const { bytes } = await roundTrip(buildLevel());
  const { assets } = createAssets(new MemoryLocator({ 'a.j3o': bytes }));
  const [a, b] = [await assets.loadModel('a.j3o'), await assets.loadModel('a.j3o')];
  const jointsOf = (level) => new Set(controlsOf(level).flatMap(({ joints = [] }) => joints));
  expect([jointsOf(a).size, new Set([...jointsOf(a), ...jointsOf(b)]).size]).toEqual([7, 14]);
  await expectMutationsHandled({ 'a.j3o': bytes }, { rounds: 150 });
});

// Last, because it replaces the modules.
test('a page that registers nothing loads them, and sounds; without the package there is a warning', async () => {
  const sound = new AudioNode({ sampleRate: 8000, samples: [new Float32Array(8)] });
  const { bytes } = await roundTrip(sound.addControl(new RigidBodyControl({ mass: 4 })));
  async function openAfresh() {
    vi.resetModules();
    const [core, loaders] = [await import('@engine/core'), await import('../../src/index.js')];
    const [assets, warnings] = [new core.AssetManager(), []];
    assets.on('warning', (message) => warnings.push(message));
    const { duration, controls } = await new loaders.BinaryImporter(assets).load(bytes);
    return [duration, controls[0]?.mass, warnings[0]];
  }
  expect(await openAfresh()).toEqual([0.001, 4, undefined]);
  vi.doMock('@engine/physics/controls', () => Promise.reject(new Error('absent')));
  expect(await openAfresh()).toEqual([0.001, undefined, expect.stringContaining('@engine/physics is needed')]);
  vi.doUnmock('@engine/physics/controls');
});
