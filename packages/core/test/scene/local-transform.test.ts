import { expect, test } from 'vitest';
import { Node } from '../../src/index.js';

test('ten numbers set the whole local transform, and bad ones change nothing', () => {
  const node = new Node('n').setLocalTransform(Float32Array.of(1, 2, 3, 0, 0, 5, 0, 2, 2, 2));
  expect(node.localToWorld([1, 0, 0])).toEqual([-1, 2, 3]);
  expect(() => node.setLocalTransform(new Float32Array(10))).toThrow('with a rotation');
  expect(() => node.setLocalTransform(new Float32Array(9).fill(1))).toThrow('ten finite numbers');
  expect([...node.getLocalTransform(new Float32Array(10))]).toEqual([1, 2, 3, 0, 0, 1, 0, 2, 2, 2]);
});
