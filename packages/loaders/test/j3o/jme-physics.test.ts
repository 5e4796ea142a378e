import { CollisionResults, Node, Ray } from '@engine/core';
import * as physics from '@engine/physics';
import { AudioNode } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { createWorld, expectNear } from '../../../physics/test/support.js';
import { hasCorpus, openCorpusFile } from '../support/corpus.js';
import { boundsOf, load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { geometry, int, jme, jmeFile, node, spatial, typed, vector } from './jme-file.js';

const { CharacterControl, GhostControl, RigidBodyControl, VehicleControl } = physics;
const shape = (name, fields) => jme(`bullet.collision.shapes.${name}CollisionShape`, fields);
const control = (name, fields) => jme(`bullet.control.${name}Control`, fields);
const at = (...place) => jme('math.Transform', { translation: vector(...place) });
const holder = (name, held, place = [0, 0, 0]) => node(name, [], { controlsList: [held], transform: at(...place) });
const ball = () => shape('Sphere', { radius: 0.45 });

/** A square of 4 m at y = 3, as the bytes that Bullet works on. */
function square(isLittle) {
  const bytes = (array) => typed(1, [...(isLittle ? Buffer.from(array.buffer) : Buffer.from(array.buffer).swap32())]);
  return shape('Mesh', {
    numVertices: int(4),
    numTriangles: int(2),
    vertexBase: bytes(Float32Array.of(-2, 3, -2, -2, 3, 2, 2, 3, 2, 2, 3, -2)),
    triangleIndexBase: bytes(Int32Array.of(0, 1, 2, 0, 2, 3)),
  });
}

const child = (held, location) => jme('bullet.collision.shapes.infos.ChildCollisionShape', { shape: held, location });
const submesh = jme('bullet.collision.shapes.infos.IndexedMesh', {
  vertices: Float32Array.of(-1, 3, -1, 0, 3, 2, 1, 3, -1),
  indexInts: Int32Array.of(0, 1, 2),
});
/** The top of each is at y = 3. */
const SHAPES = [
  shape('Box', { halfExtents: vector(1, 1.5, 1), scale: vector(1, 2, 1) }),
  shape('Sphere', { radius: 3 }),
  shape('Capsule', { radius: 1, height: 4 }),
  shape('Cylinder', { halfExtents: vector(1, 3, 1), axis: int(0) }),
  shape('Cone', { radius: 1, height: 6 }),
  shape('Hull', { points: Float32Array.of(-1, 2.99, -1, 0, 2.99, 2, 1, 2.99, -1) }),
  shape('Heightfield', { heightfieldData: new Float32Array(9).fill(1), scale: vector(1, 3, 1) }),
  shape('Compound', { children: [child(shape('Sphere', { radius: 1 }), vector(0, 2, 0))] }),
  shape('GImpact', { nativeMesh: jme('bullet.collision.shapes.infos.CompoundMesh', { submeshes: [submesh] }) }),
  square(false),
  square(true),
];
const shapes = SHAPES.map((collisionShape, i) =>
  holder('', control('RigidBody', { mass: 0, collisionShape }), [10 * i, 0, 0]),
);

/** A ball 1 m along x from a fixed one, and joined to it. */
function joined(type, fields, z) {
  const [nodeA, nodeB] = [1, 0].map((mass) =>
    control('RigidBody', { mass, collisionShape: ball(), angularDamping: 0.9, joints: [] }),
  );
  const joint = jme(`bullet.joints.${type}Joint`, {
    nodeA,
    nodeB,
    pivotA: vector(-1, 0, 0),
    pivotB: vector(0, 0, 0),
    ...fields,
  });
  for (const body of [nodeA, nodeB]) body.fields.joints.push(joint);
  return [holder(type, nodeA, [1, 0, z]), holder('', nodeB, [0, 0, z])];
}

const joints = [
  joined('Hinge', { axisA: vector(0, 0, 1), axisB: vector(0, 0, 1), lowerLimit: -0.5, upperLimit: 0.1 }, 0),
  joined('Cone', { swingSpan1: 0.3, swingSpan2: 0.3 }, 5),
  joined(
    'Slider',
    { lowerLinLimit: -2, upperLinLimit: 0, poweredLinMotor: true, targetLinMotorVelocity: -5, maxLinMotorForce: 50 },
    10,
  ),
  joined(
    'SixDof',
    {
      linearLowerLimit: vector(0, 0, 0),
      linearUpperLimit: vector(0, 2, 0),
      angularLowerLimit: vector(0, 0, 0),
      angularUpperLimit: vector(0, 0, 0),
    },
    15,
  ),
].flat();

async function play(children) {
  const world = await createWorld();
  const { model, warnings } = await load({ 'a.j3o': jmeFile(node('root', children)) });
  world.engine.rootNode.attachChild(model);
  return { ...world, model, warnings };
}

test("each of jME's shapes has its size", async () => {
  const { space, warnings } = await play(shapes);
  const tops = SHAPES.map((_, i) => space.rayTestClosest([10 * i, 9, 0], [10 * i, 0, 0]).position[1]);
  expectNear(tops, Array(SHAPES.length).fill(3), 1e-3);
  expect(warnings).toEqual([]);
});

test("jME's joints keep their limits and motors", async () => {
  const { model, run, warnings } = await play(joints);
  run(3);
  expectNear(
    ['Hinge', 'Cone', 'Slider', 'SixDof'].flatMap((name) => model.getChild(name).worldTranslation.slice(0, 2)),
    [Math.cos(0.5), -Math.sin(0.5), Math.cos(0.3), -Math.sin(0.3), 3, 0, 1, -2],
    0.03,
  );
  expect(warnings).toEqual([]);
});

test("the settings of jME's controls", async () => {
  const capsule = shape('Capsule', { radius: 0.5, height: 1 });
  const body = {
    mass: 3,
    friction: 0.5,
    linearDamping: 0.5,
    angularFactor: 0,
    ccdMotionThreshold: 0.1,
    collisionGroup: int(4),
  };
  const { model, warnings } = await load({
    'a.j3o': jmeFile(
      node('root', [
        holder('body', control('RigidBody', { ...body, collisionShape: capsule, linearVelocity: vector(1, 2, 3) })),
        holder('ghost', control('Ghost', { collisionShape: capsule, enabled: false, collisionGroupsMask: int(6) })),
        holder('old', control('Character', { collisionShape: capsule, stepHeight: 0.25, jumpSpeed: 20 })),
        holder(
          'better',
          control('BetterCharacter', { radius: 0.25, height: 1.5, mass: 80, jumpForce: vector(0, 320, 0) }),
        ),
        geometry('soup', { controlsList: [control('RigidBody', { collisionShape: square(true) })] }),
        geometry('point', { controlsList: [control('RigidBody', { collisionShape: shape('Sphere', { radius: 0 }) })] }),
      ]),
    ),
  });
  const [rigid, ghost, old, better] = model.children.map(({ controls }) => controls[0]);
  expect([rigid, ghost, old, better].map(({ constructor: Type }) => Type)).toEqual([
    RigidBodyControl,
    GhostControl,
    CharacterControl,
    CharacterControl,
  ]);
  expect(rigid).toMatchObject({
    mass: 3,
    friction: 0.25,
    linearDamping: Math.LN2,
    angularFactor: [0, 0, 0],
    continuous: true,
    collisionGroup: 4,
    linearVelocity: [1, 2, 3],
  });
  expect(ghost).toMatchObject({ enabled: false, collideWithGroups: 6, shape: { radius: 0.5, height: 1, axis: 'y' } });
  expect(old).toMatchObject({ radius: 0.5, height: 2, footOffset: -1, stepHeight: 0.25, jumpSpeed: 20 });
  expect(better).toMatchObject({ radius: 0.25, height: 1.5, footOffset: 0, mass: 80, jumpSpeed: 4 });
  expect(warnings).toEqual([
    expect.stringContaining('hulls of the geometries'),
    expect.stringContaining("sphere's radius"),
  ]);
});

const horn = spatial('audio.AudioNode', 'horn', {
  audio_key: jme('audio.AudioKey', { name: 'Sounds/missing.ogg' }),
  volume: 0.5,
  looping: true,
  positional: true,
  directional: true,
  direction: vector(1, 0, 0),
  inner_angle: 90,
});

test('an audio node keeps its settings, and is silent with a warning if its sound is missing', async () => {
  const { model, warnings } = await load({ 'a.j3o': jmeFile(horn) });
  expect(model).toBeInstanceOf(AudioNode);
  expect(model).toMatchObject({
    name: 'horn',
    volume: 0.5,
    looping: true,
    positional: true,
    innerAngle: Math.PI / 2,
    duration: 0,
  });
  expectNear(model.localToWorld([0, 0, 1]), [1, 0, 0], 1e-6);
  expect(warnings).toEqual([expect.stringContaining('Sounds/missing.ogg is left silent')]);
});

test('a damaged file loads or fails by name', () =>
  expectMutationsHandled({ 'a.j3o': jmeFile(node('root', [...shapes, ...joints, horn])) }, { rounds: 200 }));

describe.skipIf(!hasCorpus)('the corpus', () => {
  async function open(path) {
    const file = openCorpusFile(path);
    return file.assets.loadModel(file.path);
  }

  test("a game's hero walks over its terrain, which collides where it is drawn", async () => {
    const { engine, run } = await createWorld();
    const [level, hero] = await Promise.all(
      ['Scenes/MonkeyZone', 'Models/Sinbad/Sinbad'].map((name) => open(`monkeyzone/assets/${name}.j3o`)),
    );
    engine.rootNode.attachChild(level).attachChild(hero.move(0, 20, 0));
    const [terrain, walker] = [level.getChild('terrain-MonkeyZone'), hero.getControl(CharacterControl)];
    run(2);
    walker.walkDirection = [4, 0, 3];
    for (let i = 0; i < 10; i++) {
      run(1);
      const [x, y, z] = walker.physicsLocation;
      expectNear([y - 1.5], [terrain.getHeight(x, z)], 0.3);
    }
    expect(walker.physicsLocation[0]).toBeGreaterThan(10);
  });

  test('its car stands on its wheels, and drives', async () => {
    const { engine, floor, run } = await createWorld();
    const model = await open('monkeyzone/assets/Models/Ferrari/Car.j3o');
    const car = model.getControl(VehicleControl);
    floor();
    engine.rootNode.attachChild(model.move(0, 0.5, 0));
    run(2);
    for (const { spatial: wheel } of car.wheels) expectNear([boundsOf(wheel)[1]], [0], 0.02);
    car.accelerate(200);
    run(2);
    expectNear(car.physicsLocation, [0, 0.15, 7.8], 0.25);
  });

  test("Minie's shape of 26 hulls, and a gunshot", async () => {
    const chassis = await open('jme-vehicles/MavCommon/src/main/resources/Models/ford_ranger/shapes/chassis-shape.j3o');
    expect(chassis.getControl(RigidBodyControl).shape.children).toHaveLength(26);
    const shot = await open('monkeyzone/assets/Effects/GunShotA.j3o');
    expect([...shot].find((each) => each instanceof AudioNode)).toMatchObject({
      duration: expect.closeTo(2.8821, 3),
      refDistance: 50,
    });
  });

  test("the town of jME's collision tutorial is walked through, and never through a wall", async () => {
    const { add, run } = await createWorld();
    const town = (await open('jme-wiki/docs/modules/ROOT/resources/Scenes/Town/main.scene')).setLocalScale(2);
    add(town, new RigidBodyControl({ mass: 0 }));
    const hero = add(new Node().move(0, 10, 0), new CharacterControl({ radius: 1.5, height: 9, stepHeight: 1 }));
    const chest = () => hero.physicsLocation.map((x, axis) => x + (axis === 1 ? 4 : 0));
    let [walked, stops] = [0, 0];
    run(2);
    for (let leg = 0; leg < 6; leg++) {
      hero.walkDirection = [Math.sin(2.4 * leg), 0, Math.cos(2.4 * leg)].map((x) => 30 * x);
      for (let step = 0; step < 400; step++) {
        const from = chest();
        run(1 / 60);
        const [way, walls] = [vec3.subtract([], chest(), from), new CollisionResults()];
        if (vec3.length(way) > 0) town.collideWith(new Ray(from, vec3.normalize([], way)), walls);
        expect(walls.closestCollision?.distance ?? Infinity).toBeGreaterThan(vec3.length(way) + 1);
        const speed = Math.hypot(...hero.velocity);
        walked += speed / 60;
        stops += Number(speed < 20);
      }
      expect(hero.onGround).toBe(true);
    }
    expect([walked > 400, stops > 60]).toEqual([true, true]);
  });
});
