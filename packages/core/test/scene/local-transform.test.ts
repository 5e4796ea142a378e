import { mat4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Node } from '../../src/index.js';
import { transforms } from '../../src/scene/spatial/transform-store.js';
import { slotOf } from '../../src/scene/spatial/transformable.js';
import { Dice, expectNear } from '../support/dice.js';

test('ten numbers set the whole local transform, and bad ones change nothing', () => {
  const node = new Node('n').setLocalTransform(Float32Array.of(1, 2, 3, 0, 0, 5, 0, 2, 2, 2));
  expect(node.localToWorld([1, 0, 0])).toEqual([-1, 2, 3]);
  expect(() => node.setLocalTransform(new Float32Array(10))).toThrow('with a rotation');
  expect(() => node.setLocalTransform(new Float32Array(9).fill(1))).toThrow('ten finite numbers');
  expect([...node.getLocalTransform(new Float32Array(10))]).toEqual([1, 2, 3, 0, 0, 1, 0, 2, 2, 2]);
});

test('after any mix of shifts, turns and reads, a world matrix is the product of the local ones', () => {
  const dice = new Dice(5);
  const nodes = Array.from({ length: 40 }, () => new Node());
  for (const [i, node] of nodes.entries()) if (i > 0) nodes[dice.below(Math.min(i, 8))].attachChild(node);
  const edits = [
    ...Array(6).fill((node) => node.setLocalTranslation(dice.point())),
    (node) => node.setLocalRotation(dice.rotation()),
    (node) => node.setLocalScale(dice.scale()),
    (node) => node.worldMatrix,
  ];
  const product = (node) =>
    node ? mat4.multiply([], product(node.parent), node.getLocalMatrix([])) : mat4.identity([]);
  for (let round = 0; round < 200; round++) {
    const before = nodes.map((node) => node.worldMatrix.join());
    for (let i = dice.below(30); i > 0; i--) dice.pick(edits)(dice.pick(nodes));
    transforms.update();
    const moved = Array.from(transforms.moved.subarray(0, transforms.movedCount), (slot) => (slot < 0 ? ~slot : slot));
    for (const [i, node] of nodes.entries()) {
      expectNear(node.worldMatrix, product(node), 1e-3);
      expect(transforms.isMirrored(slotOf(node))).toBe(mat4.determinant(product(node)) < 0);
      if (node.worldMatrix.join() !== before[i]) expect(moved).toContain(slotOf(node));
    }
  }
});
