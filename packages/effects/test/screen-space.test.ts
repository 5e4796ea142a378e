import { Box, DirectionalLight, describeGraph, Geometry } from '@engine/core';
import { expect, test } from 'vitest';
import {
  AmbientOcclusion,
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  ScreenSpaceReflections,
  setQuality,
  ToneMapFilter,
} from '../src/index.js';
import { createEngine, withoutFloatTargets } from './support/headless-engine.js';

async function litScene(capabilities = {}) {
  const made = await createEngine(capabilities);
  const { engine } = made;
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  const running = () =>
    describeGraph(engine.viewPort.graph).passes.flatMap(({ name, state }) => (state === 'dropped' ? [] : [name]));
  return { ...made, running };
}

test('reflections follow all that lights the scene, and precede all that draws it', async () => {
  const { engine, draw, errors, running } = await litScene();
  const shadows = new DirectionalLightShadowRenderer(new DirectionalLight());
  for (const effect of [new DeferredProcessor(), new ScreenSpaceReflections(), shadows, new AmbientOcclusion()])
    engine.viewPort.addProcessor(effect);
  await draw();
  expect(running().slice(0, 5)).toEqual(['Normals', 'Ambient occlusion', 'Shadow maps', 'Reflections', 'G-buffer']);
  engine.renderFrame(0);
  engine.renderFrame(0);
  expect(engine.stats.uploadedBytes).toBe(0);
  expect(errors).toEqual([]);
});

test('switched off, they leave nothing behind', async () => {
  const { engine, draw, running } = await litScene();
  await draw();
  const { textures } = engine.stats;
  const effects = [new ScreenSpaceReflections(), new AmbientOcclusion()];
  for (const effect of effects) engine.viewPort.addProcessor(effect);
  await draw();
  for (const effect of effects) effect.enabled = false;
  await draw();
  // The pool keeps the normals for a while.
  for (let frame = 0; frame < 62; frame++) engine.renderFrame(0);
  expect(running()).toEqual(['Scene']);
  expect([engine.viewPort.worldParameters.names, engine.stats.textures]).toEqual([[], textures]);
});

test('without float targets there is still occlusion, and one warning of reflections', async () => {
  const { engine, draw, errors } = await litScene(await withoutFloatTargets());
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  engine.viewPort.addProcessor(new ScreenSpaceReflections()).addProcessor(new AmbientOcclusion());
  for (let i = 0; i < 3; i++) await draw();
  expect(engine.viewPort.worldParameters.names).toEqual(['AmbientOcclusion']);
  expect([errors, warnings]).toEqual([[], [expect.stringContaining('to the probes')]]);
});

test("a quality level takes over the viewport's effects, and keeps their look", async () => {
  const { engine, draw, errors, running } = await litScene();
  const toneMap = new ToneMapFilter({ exposure: 2 });
  const own = new FilterPostProcessor({ filters: [new FogFilter(), toneMap, new FXAAFilter()] });
  engine.viewPort.addProcessor(own);
  const high = setQuality(engine.viewPort, 'high');
  high.ambientOcclusion.radius = 3;
  expect(own.filters.map(({ name }) => name)).toEqual(['Fog', 'TemporalAA', 'Bloom', 'ToneMap', 'FXAA']);
  await draw();
  expect(running()).toEqual(expect.arrayContaining(['Ambient occlusion', 'Reflections', 'Layer 1', 'TemporalAA']));

  const low = setQuality(engine.viewPort, 'low');
  await draw();
  expect(running()).toEqual(['Scene', 'Fog', 'ToneMap', 'FXAA', 'Present']);
  expect(Object.keys(high).filter((name) => high[name] !== low[name])).toEqual([]);
  expect([low.toneMap.exposure, low.ambientOcclusion.radius, errors]).toEqual([2, 3, []]);
});

test('bad settings are refused', async () => {
  const { viewPort } = (await createEngine()).engine;
  expect(() => setQuality(viewPort, 'ultra')).toThrow('Use one of low, medium, high');
  expect(viewPort.processors).toEqual([]);
  expect(() => new AmbientOcclusion({ radius: 0 })).toThrow('above 0');
  expect(() => new ScreenSpaceReflections({ resolution: 2 })).toThrow('from 0.25 to 1');
});
