import {
  AnimClip,
  AnimComposer,
  Armature,
  Joint,
  LinearBlendSpace,
  MorphControl,
  MorphTarget,
  MorphTrack,
  SkinningControl,
  setJointWeights,
  TransformTrack,
} from '@engine/animation';
import { Geometry, Mesh, Node } from '@engine/core';
import { expect, test } from 'vitest';
import { Dice, expectNear } from '../../../core/test/support/dice.js';
import { geometriesOf } from '../support/loading.js';
import { exported, material, saying } from './support.js';

const paint = await material('pbr');
const VERTICES = 6;

/** Spatials, armatures in any form, attachments, morphs, and a clip whose keys break all of glTF's rules. */
function randomModel(dice) {
  const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const place = (thing) =>
    dice.chance(0.4)
      ? thing
      : thing.setLocalTranslation(dice.point()).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  const root = place(new Node('root'));
  const [nodes, movable, tracks] = [[root], [root], []];
  let names = 0;
  const attach = (spatial, parent = dice.pick(nodes)) => {
    parent.attachChild(place(spatial));
    movable.push(spatial);
    return spatial;
  };
  const keys = (parts) => {
    const interpolation = dice.pick(['Step', 'Linear', 'Cubic']);
    const times = list(1 + dice.below(4), () => dice.pick([-0.5, 0, 0.5, 1, 1.5, 3])).sort((a, b) => a - b);
    const count = times.length * (interpolation === 'Cubic' ? 3 : 1);
    const values = Object.entries(parts).map(([name, make]) => [name, list(count, () => [...make()]).flat()]);
    // A cut through a curve of quaternions is not of unit length, so it is kept only nearly.
    const inside =
      interpolation === 'Cubic' && parts.rotations ? times.map((time) => Math.min(Math.max(time, 0), 2)) : times;
    return { times: inside, interpolation, ...Object.fromEntries(values) };
  };
  const geometry = (jointCount = 0) => {
    const offsets = () => list(VERTICES, () => dice.point()).flat();
    const made = new Geometry(`geometry ${names++}`, new Mesh().setBuffer('Position', 3, offsets()), paint);
    if (jointCount > 0) {
      const weights = list(VERTICES * 3, () => dice.pick([0, 0, 1, 0.3]));
      setJointWeights(made.mesh, { indices: weights.map(() => dice.below(jointCount)), weights });
    }
    if (dice.chance(0.3)) {
      const targets = [
        new MorphTarget('a', { positions: offsets() }),
        new MorphTarget('b', dice.chance() ? { positions: offsets() } : { normals: offsets() }),
      ];
      made.addControl(new MorphControl(targets, [dice.number(), dice.number()]));
      const size = 1 + dice.below(3);
      tracks.push(new MorphTrack(made, keys({ weights: () => list(size, () => dice.number()) })));
    }
    return made;
  };

  for (let step = 0; step < 7; step++) {
    if (dice.chance(0.4)) nodes.push(attach(new Node(`node ${names++}`)));
    else if (dice.chance()) attach(geometry());
    else {
      const joints = list(1 + dice.below(4), () => place(new Joint(`joint ${names++}`)));
      for (const [i, joint] of joints.entries()) if (i > 0 && dice.chance(0.7)) joints[dice.below(i)].addChild(joint);
      const armature = new Armature(dice.chance() ? joints : joints.toReversed());
      const host = attach(new Node(`host ${names++}`));
      const inner = attach(new Node(`inner ${names++}`), host);
      for (let i = dice.below(3); i > 0; i--) attach(geometry(joints.length), dice.pick([host, inner]));
      const control = new SkinningControl(armature);
      host.addControl(control);
      if (dice.chance()) nodes.push(control.getAttachmentsNode(dice.below(joints.length)));
      if (dice.chance()) attach(geometry(), control.getAttachmentsNode(0));
      for (const joint of joints) place(joint);
      armature.saveInitialPose();
      movable.push(...joints);
    }
  }
  const parts = { translations: () => dice.point(), rotations: () => dice.rotation(), scales: () => dice.scale() };
  for (const target of movable.filter((_, i) => i === 1 || dice.chance(0.3))) {
    for (const [name, make] of Object.entries(parts)) {
      if (name === 'translations' || dice.chance()) tracks.push(new TransformTrack(target, keys({ [name]: make })));
    }
  }
  return root.addControl(new AnimComposer([new AnimClip('clip', tracks, { length: 2 })]));
}

/** Where each vertex is drawn. */
function verticesOf(model) {
  for (const spatial of model) spatial.getControl(SkinningControl)?.armature.update();
  const geometries = geometriesOf(model).sort((a, b) => a.name.localeCompare(b.name));
  return geometries.flatMap((geometry) => {
    const positions = (geometry.deformer?.mesh ?? geometry.mesh).readPositions();
    return Array.from({ length: VERTICES }, (_, i) =>
      geometry.localToWorld(positions.subarray(3 * i, 3 * i + 3)),
    ).flat();
  });
}

test.each(Array.from({ length: 60 }, (_, seed) => seed))('a random model moves the same: seed %i', async (seed) => {
  const original = randomModel(new Dice(seed));
  const source = seed % 2 ? original.clone() : original;
  const { model } = await exported(source);
  const expectSame = () => {
    const wanted = verticesOf(source);
    expectNear(verticesOf(model), wanted, 1e-4 * Math.max(1, ...wanted.map(Math.abs)));
  };
  expectSame();
  expect(model.getControl(AnimComposer).getAnimClip('clip').length).toBe(2);
  for (const each of [source, model]) each.getControl(AnimComposer).setCurrentAction('clip', { transitionLength: 0 });
  for (const step of [0.1, 0.3, 0.3, 0.5, 0.4, 0.35]) {
    for (const each of [source, model]) each.getControl(AnimComposer).update(step);
    expectSame();
  }
});

function character() {
  const [hip, hand] = [new Joint('hip'), new Joint('hand', { translation: [1, 0, 0] })];
  const mesh = new Mesh().setBuffer('Position', 3, [0, 0, 0, 1, 0, 0, 0, 1, 0]);
  setJointWeights(mesh, { indices: [0, 1, 1], weights: [1, 1, 1] });
  const body = new Geometry('body', mesh, paint).addControl(
    new MorphControl([new MorphTarget('smile', { positions: Array(9).fill(1) })], [0.5]),
  );
  const wave = new AnimClip('wave', [new TransformTrack(hand, { times: [0, 1], scales: [1, 1, 1, 2, 2, 2] })]);
  return new Node('hero')
    .attachChild(body)
    .addControl(new SkinningControl(new Armature([hip.addChild(hand), hand])))
    .addControl(new AnimComposer([wave]));
}

test('a plain character has one node for each joint, and keeps its names', async () => {
  const hero = character();
  hero.getControl(SkinningControl).getAttachmentsNode('hand').attachChild(new Node('sword'));
  const { json, model, warnings } = await exported(hero);
  expect(warnings).toEqual([]);
  expect(json.nodes.map(({ name }) => name).sort()).toEqual(['body', 'hand', 'hip', 'sword']);
  expect(model.getChild('body').getControl(MorphControl).getWeight('smile')).toBe(0.5);
  expect(model.getChild('sword').parent).toBe(SkinningControl.find(model).getAttachmentsNode('hand'));
});

test('clones share their mesh and keys, and each has its own joints and clip', async () => {
  const hero = character();
  const { json } = await exported(new Node().attachChild(hero).attachChild(hero.clone().move(2, 0, 0)));
  expect([json.meshes.length, json.skins.length, json.animations.length]).toEqual([1, 2, 2]);
  expect(json.animations[1].samplers).toEqual(json.animations[0].samplers);
});

test('a skinned part that is exported alone brings its joints, in their pose', async () => {
  const hero = character();
  hero.getControl(SkinningControl).armature.getJoint('hand').setLocalTranslation([1, 5, 0]);
  const body = hero.getChild('body');
  const { geometries } = await exported(body);
  expectNear(geometries[0].deformer.mesh.readPositions(), body.deformer.mesh.readPositions(), 1e-6);
});

test('blends and empty clips get a warning', async () => {
  const hero = character();
  hero
    .getControl(AnimComposer)
    .addAnimClip(new AnimClip('idle', []))
    .actionBlended('mix', new LinearBlendSpace(0, 1), 'idle', 'wave');
  expect((await exported(hero)).warnings).toEqual(saying('Action "mix"', 'Clip "idle"'));
});
