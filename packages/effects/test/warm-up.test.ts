import { Box, DirectionalLight, Geometry, Node } from '@engine/core';
import { expect, test } from 'vitest';
import { DeferredProcessor, DirectionalLightShadowRenderer, FilterPostProcessor, ToneMapFilter } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const PROCESSORS = {
  filters: () => new FilterPostProcessor({ filters: [new ToneMapFilter()] }),
  shadows: (sun) => new DirectionalLightShadowRenderer(sun, { splits: 1 }),
  'deferred shading': () => new DeferredProcessor(),
};

test.each(Object.keys(PROCESSORS))('after warmUp, the first frame is complete with %s', async (name) => {
  const { engine, factory, errors, draw } = await createEngine();
  const sun = new DirectionalLight({ direction: [-1, -1, -1] });
  engine.rootNode.addLight(sun).shadowMode = 'CastAndReceive';
  engine.viewPort.addProcessor(PROCESSORS[name](sun));
  const before = (await draw()).draws.length;
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  const late = new Geometry('late', new Box(1, 1, 1), material);
  const model = new Node('model').attachChild(late);

  await engine.warmUp(late);
  expect([model.parent, late.parent]).toEqual([null, model]);
  engine.renderFrame(0);
  expect(factory.driver.lastFrame.draws).toHaveLength(before);

  engine.rootNode.attachChild(model);
  engine.renderFrame(0);
  const first = factory.driver.lastFrame.draws.length;
  expect(first).toBeGreaterThan(before);
  // So that its shadow is drawn again.
  late.move(0.1, 0, 0);
  expect(first).toBe((await draw()).draws.length);
  expect(errors).toEqual([]);
});
