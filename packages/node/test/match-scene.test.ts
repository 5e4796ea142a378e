import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Box, Geometry } from '@engine/core';
import { defineScene } from '@engine/testing/screenshot';
import { expect, onTestFinished, test } from 'vitest';
import { matchScene } from '../src/testing/index.js';
import { hasSwiftShader } from './support/adapter.js';
import { folderWith } from './support/folder.js';

const box = (color, more = {}) =>
  defineScene([], {
    size: [16, 16],
    async setup(engine) {
      const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
      engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material.set('Color', color)));
    },
    ...more,
  });

/** What `vitest -u` sets. */
function setUpdate(mode) {
  const { snapshotState } = expect.getState();
  const before = snapshotState._updateSnapshot;
  onTestFinished(() => void Object.assign(snapshotState, { _updateSnapshot: before }));
  snapshotState._updateSnapshot = mode;
}

test.runIf(hasSwiftShader)('a reference is written only when asked, and then tells a change', async () => {
  const root = folderWith();
  const match = (scene) => matchScene(scene, 'references/box.png', { root, adapter: 'software' });
  setUpdate('new');
  await expect(match(box([1, 0, 0, 1]))).rejects.toThrow('There is no reference');
  expect(existsSync(join(root, 'references'))).toBe(false);

  setUpdate('all');
  await match(box([1, 0, 0, 1]));
  const accepted = readFileSync(join(root, 'references/box.png'));
  expect(readdirSync(join(root, 'test-results'))).toEqual([]);
  const unsound = box([0, 0, 0, 1], { tolerance: { levels: 9 } });
  await expect(match(unsound)).rejects.toThrow(/The picture is blank.\nThe tolerance is looser/);

  setUpdate('none');
  await expect(match(box([0, 1, 0, 1]))).rejects.toThrow('Against the reference');
  expect(readdirSync(join(root, 'test-results'))).toEqual(['box-actual.png', 'box-diff.png']);
  expect(readFileSync(join(root, 'references/box.png'))).toEqual(accepted);
});
