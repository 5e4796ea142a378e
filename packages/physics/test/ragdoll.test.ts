import { AnimClip, AnimComposer, TransformTrack } from '@engine/animation';
import { mat4, quat, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { CharacterControl, KinematicRagdollControl } from '../src/index.js';
import { createPuppet, createWorld, expectNear, G } from './support.js';

async function createStage(options = {}) {
  const world = await createWorld();
  const { node, joints } = createPuppet();
  // The upper two parts bow to +z, and stay so.
  const rotations = [0, 90, 90].flatMap((degrees) => quat.fromEuler([], degrees, 0, 0));
  const composer = new AnimComposer([
    new AnimClip('Bow', [new TransformTrack(joints[1], { times: [0, 0.5, 100], rotations })]),
  ]);
  world.floor();
  const ragdoll = world.add(node.addControl(composer), new KinematicRagdollControl(options));
  const placeOf = (joint) => node.localToWorld(mat4.getTranslation([], joint.modelMatrix));
  return { ...world, node, joints, composer, ragdoll, placeOf };
}

test('its bones follow the animation, and knock things over', async () => {
  const { ball, composer, node, ragdoll, run, space } = await createStage({ mass: 60 });
  const target = ball(0.2, [0, 1.3, 0.7], { gravityFactor: 0 });
  expect(ragdoll.bones.map(({ joint, mass }) => [joint.name, Math.round(mass)])).toEqual([
    ['leg', 20],
    ['body', 20],
    ['head', 20],
  ]);
  composer.setCurrentAction('Bow');
  run(1);
  expectNear(ragdoll.getBone('head').physicsLocation, [0, 0.6, 0.6], 1e-3);
  expect(vec3.length(target.linearVelocity)).toBeGreaterThan(1);
  expect(space.rayTestClosest([5, 0.6, 1], [0, 0.6, 1])).toMatchObject({
    object: ragdoll.getBone('head'),
    spatial: node,
  });
});

test.each([1, 2])('let go at scale %i, it falls freely, holds together, lies down and sleeps', async (scale) => {
  const { joints, node, placeOf, ragdoll, run, space } = await createStage();
  node.move(0, 3, 0).rotate(0.3, 0, 0).scale(scale);
  run(1);
  ragdoll.setRagdollMode();
  run(0.5);
  expect(ragdoll.mode).toBe('Ragdoll');
  expectNear(ragdoll.bones[0].linearVelocity, [0, -G / 2, 0], 0.1);
  run(8);
  const places = joints.map(placeOf);
  for (const [i, place] of places.entries()) {
    expectNear(place, ragdoll.bones[i].physicsLocation, 1e-3);
    expect(place[1]).toBeLessThan(0.3 * scale);
    if (i > 0) expectNear([vec3.distance(place, places[i - 1])], [0.6 * scale], 0.01);
  }
  expect(space.activeCount).toBe(0);
});

test('it takes along the speed that the model had', async () => {
  const { node, ragdoll, run } = await createStage();
  node.move(0, 5, 0).addControl({ update: (tpf) => node.move(4 * tpf, 0, 0) });
  run(1);
  ragdoll.setRagdollMode();
  for (const bone of ragdoll.bones) expectNear(bone.linearVelocity, [4, 0, 0], 0.01);
});

test('a limb hangs at its limit while the rest is animated, and weight mixes the two', async () => {
  const limits = { head: { axis: [1, 0, 0], lowerLimit: -0.2, upperLimit: 1 } };
  const { composer, joints, ragdoll, run } = await createStage({ limits });
  composer.setCurrentAction('Bow');
  run(1);
  ragdoll.setRagdollMode('head');
  run(3);
  const angles = () => joints.map(({ localRotation }) => 2 * Math.asin(localRotation[0]));
  expectNear(angles(), [0, Math.PI / 2, 1], 0.03);
  ragdoll.weight = 0.25;
  run(0.1);
  expectNear(angles(), [0, Math.PI / 2, 0.25], 0.03);
});

test('it blends back to the animation where it lies, without a jump', async () => {
  const { composer, joints, node, placeOf, ragdoll, run } = await createStage();
  composer.setCurrentAction('Bow');
  run(1);
  ragdoll.setRagdollMode();
  for (const bone of ragdoll.bones) bone.linearVelocity = [5, 1, 0];
  run(4);
  const [x, , z] = ragdoll.bones[0].physicsLocation;
  let last = joints.map(placeOf);
  ragdoll.blendToKinematicMode(1);
  for (let frame = 0; frame < 61; frame++) {
    if (frame < 60) expect(ragdoll.mode).toBe('Blending');
    run(1 / 60);
    const now = joints.map(placeOf);
    expectNear(now.flat(), last.flat(), 0.08);
    last = now;
  }
  expect([ragdoll.mode, x > 1]).toEqual(['Kinematic', true]);
  expectNear([...node.worldTranslation, ...last[2]], [x, 0, z, x, 0.6, z + 0.6], 1e-3);
});

test('a character is not held up by its own bones', async () => {
  const { node, ragdoll, run } = await createStage();
  const hero = new CharacterControl();
  node.addControl(hero);
  hero.walkDirection = [2, 0, 0];
  run(2);
  expectNear([...hero.physicsLocation, ragdoll.bones[2].physicsLocation[0]], [4, 0, 0, 4], 0.08);
});
