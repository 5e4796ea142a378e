import { countJointWeights, readJointWeights } from '@engine/animation';
import { Mesh } from '@engine/core';
import { expect, test } from 'vitest';
import { Influences } from '../src/shared/influences.js';

test('a point keeps its strongest eight joints, and a mesh that needs no more than four has only those', () => {
  const influences = new Influences(2);
  for (const joint of [3, 9, 1, 5, 10, 2, 7, 4, 8, 6]) influences.add(0, joint, joint);
  for (const joint of [1, 2, 3, 4]) influences.add(1, joint, joint);
  const meshOf = (points) => {
    const mesh = new Mesh('Points').setBuffer('Position', 1, points);
    influences.applyTo(mesh, points);
    return mesh;
  };
  expect([...readJointWeights(meshOf([1, 0]), 8).indices]).toEqual([4, 3, 2, 1, 0, 0, 0, 0, 10, 9, 8, 7, 6, 5, 4, 3]);
  expect(countJointWeights(meshOf([1]))).toBe(4);
});
