import { AnimComposer } from '@engine/animation';
import { CharacterControl, KinematicRagdollControl } from '@engine/physics';
import { expect, test } from 'vitest';
import { createWorld } from '../../physics/test/support.js';
import { hasCorpus, openCorpusFile } from './support/corpus.js';
import { boundsOf } from './support/loading.js';

// Four legs, fingers that all hang from one root, a ring of vertices for each bone, and 69 bones.
test
  .skipIf(!hasCorpus)
  .each([
    'bevy/assets/models/animated/Fox.glb',
    'tamarin/blenderFiles/basicHands_left.glb',
    'ufbx/data/maya_kenney_character_7700_binary.fbx',
    'monkeyzone/assets/Models/Sinbad/Sinbad.j3o',
  ])('%s falls as a ragdoll, lies on the floor in one piece, and sleeps', async (file) => {
  const { engine, floor, run, space } = await createWorld();
  const { assets, path } = openCorpusFile(file);
  const model = await assets.loadModel(path);
  const composer = model.getControl(AnimComposer);
  floor();
  model.removeControl(CharacterControl);
  engine.rootNode.attachChild(model);
  if (composer?.clipNames[0]) composer.setCurrentAction(composer.clipNames[0]);
  run(0.1);
  const sizeOf = (bounds) => Math.max(...[0, 1, 2].map((axis) => bounds[axis + 3] - bounds[axis]));
  model.scale(1.8 / sizeOf(boundsOf(model)));
  const ragdoll = new KinematicRagdollControl();
  model.move(0, 0.3 - boundsOf(model)[1], 0).addControl(ragdoll);
  run(0.5);
  ragdoll.setRagdollMode();
  while (engine.time < 15 && space.activeCount > 0) run(0.5, 10);
  const bounds = boundsOf(model);
  expect(space.activeCount).toBe(0);
  expect(Math.abs(bounds[1])).toBeLessThan(0.05);
  expect(bounds[4]).toBeLessThan(1);
  expect(sizeOf(bounds)).toBeLessThan(2.2);
});
