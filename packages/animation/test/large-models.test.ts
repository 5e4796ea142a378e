import { Node } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { jointBoxesOf } from '../src/deform/joint-boxes.js';
import { AnimComposer, Armature, Joint, SkinningControl, setJointWeights } from '../src/index.js';
import { arm, slide } from './support.js';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

test('cloning walks a model as often for many clips as for one, and each clip moves its own node', () => {
  const walksFor = (count) => {
    const model = new Node();
    const nodes = list(count, (i) => new Node(`n${i}`));
    for (const node of nodes) model.attachChild(node);
    model.addControl(new AnimComposer(nodes.map((node) => slide(node.name, node, 0, 10))));
    const walk = vi.spyOn(model, Symbol.iterator);
    const clone = model.clone();
    const composer = clone.getControl(AnimComposer);
    composer.setCurrentAction(`n${count - 1}`);
    composer.update(0.5);
    expect(clone.children.map((node) => node.localTranslation[0])).toEqual([...Array(count - 1).fill(0), 5]);
    return walk.mock.calls.length;
  };
  expect(walksFor(50)).toBe(walksFor(1));
});

test('the end of a very long chain of joints gets its attachments node', () => {
  const joints = list(12_000, (i) => new Joint(`j${i}`));
  for (let i = 1; i < joints.length; i++) joints[i - 1].addChild(joints[i]);
  const control = new SkinningControl(new Armature(joints));
  new Node().addControl(control);
  expect(control.getAttachmentsNode(11_999).parent).toBe(control.getAttachmentsNode(11_998));
});

test('meshes of the same vertices share the boxes of their joints, until their weights differ', () => {
  const { mesh } = arm();
  const part = mesh.clone().setIndices([2, 1, 0]);
  expect(jointBoxesOf(part).boxes).toBe(jointBoxesOf(mesh).boxes);
  setJointWeights(part, { indices: [0, 0, 0], weights: [1, 1, 1] });
  expect([part, mesh].map((each) => jointBoxesOf(each).highestJoint)).toEqual([0, 1]);
});
