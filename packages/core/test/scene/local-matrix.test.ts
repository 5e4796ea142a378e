import { mat4 } from 'gl-matrix';
import { test } from 'vitest';
import { Node } from '../../src/scene/spatial/index.js';
import { Dice, expectNear } from '../support/dice.js';

test('the local matrix is what a spatial adds to the world matrix of its parent', () => {
  const dice = new Dice(1);
  const [parent, child] = [new Node(), new Node()];
  parent.attachChild(child);
  for (const node of [parent, child]) {
    node.setLocalTranslation(dice.point(3)).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  }
  expectNear(mat4.multiply([], parent.worldMatrix, child.getLocalMatrix([])), child.worldMatrix, 1e-5);
});
