import { Armature, Joint, LookAtControl, SkinningControl, TwoBoneIkControl } from '@engine/animation';
import { Node } from '@engine/core';
import { expect, test } from 'vitest';
import { registerSavable } from '../../src/index.js';
import { roundTrip } from './support.js';

test('a model that reaches and looks comes back in the same pose, and follows its own targets', async () => {
  registerSavable(LookAtControl);
  const joints = ['hip', 'knee', 'foot'].map((name) => new Joint(name, { translation: [0, -1, 0] }));
  joints[0].addChild(joints[1].addChild(joints[2]));
  const grip = new Node('grip').move(0, -2, 1);
  const model = new Node().attachChild(grip).addControl(new SkinningControl(new Armature(joints)));
  model.addControl(new TwoBoneIkControl(joints[2], { target: grip, pole: [5, 0, 0], weight: 0.5 }));
  model.addControl(
    new LookAtControl(joints[2], { target: [4, 0, 0], forward: [1, 0, 1], chainLength: 2, weight: 0.5 }),
  );
  const poseOf = (each) => {
    each.getControl(LookAtControl).solve();
    return [...each.getControl(SkinningControl).armature.skinningMatrices];
  };
  const before = poseOf(model);
  const { loaded, warnings } = await roundTrip(model);
  expect([poseOf(loaded), warnings]).toEqual([before.map((value) => expect.closeTo(value, 5)), []]);
  expect(loaded.getControl(TwoBoneIkControl).target).toBe(loaded.getChild('grip'));
});
