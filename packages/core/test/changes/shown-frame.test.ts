import { expect, test } from 'vitest';
import { BoundingBox, Material, MatParamOverride, Node } from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';
import { createEditedScene } from './edited-scene.js';

test.each([1, 2])('every edit that changes the picture is seen before the frame, from seed %i', async (seed) => {
  const { engine, errors, dice, edits, drawAndDescribe, showsTime } = await createEditedScene(seed);
  const { shown } = engine.renderManager.renderer;
  // A viewport's own settings are no part of its scenes.
  const names = Object.keys(edits).filter((name) => name !== 'draw to a texture');
  let last = '';
  let rests = 0;
  for (let step = 0; step < 500; step++) {
    const name = dice.pick(names);
    edits[name]();
    const seen = shown.hasChanged();
    await engine.ready();
    const picture = drawAndDescribe(0);
    if (picture !== last) expect(seen, `step ${step}: ${name}`).toBe(true);
    last = picture;
    shown.mark();
    expect(shown.hasChanged(), `at rest after step ${step}: ${name}`).toBe(showsTime());
    if (!showsTime()) rests++;
  }
  expect(errors).toEqual([]);
  expect(rests).toBeGreaterThan(150);
});

const QUIET_EDITS = {
  'the first child of an empty scene': ({ engine, add, material }) => add('gui', material, 0, 0, 0, engine.guiNode),
  'a bound that was set by hand': ({ mesh }) => mesh.bound.center.fill(5000),
  'a spatial above the scene': ({ above }) => above.addMatParamOverride(new MatParamOverride('Tint', [1, 0, 0, 1])),
};

test.each(Object.entries(QUIET_EDITS))('%s is seen, and reaches the next frame', async (_, edit) => {
  const rig = await createEngine();
  const { engine, mesh, add, draw, instances } = rig;
  const { shown } = engine.renderManager.renderer;
  const material = new Material(defineTint());
  const above = new Node().attachChild(engine.rootNode);
  mesh.bound = new BoundingBox([0, 0, 0], [1, 1, 1]);
  add('box', material);
  const rows = async () => (await draw()) && instances().map(({ row }) => row);
  const before = await rows();
  shown.mark();
  expect(shown.hasChanged()).toBe(false);
  edit({ ...rig, material, above });
  expect([shown.hasChanged(), shown.hasChanged()]).toEqual([true, true]);
  expect(await rows()).not.toEqual(before);
});

test('a pipeline that arrives is a change', async () => {
  const { engine, add, draw, device } = await createEngine();
  const { shown } = engine.renderManager.renderer;
  const material = new Material(defineTint());
  add('box', material);
  await draw();
  material.additionalRenderState.set({ depthWrite: false });
  engine.renderFrame(0);
  shown.mark();
  expect(shown.hasChanged()).toBe(false);
  await Promise.all(device().pending);
  expect(shown.hasChanged()).toBe(true);
});
