import { Box, describeGraph, Geometry } from '@engine/core';
import { expect, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import {
  FilterPostProcessor,
  FogFilter,
  MotionBlurFilter,
  SelectionOutline,
  setQuality,
  TemporalAAFilter,
  ToneMapFilter,
} from '../src/index.js';
import { jitterCycle } from '../src/temporal/jitter.js';
import { createEngine, withoutFloatTargets } from './support/headless-engine.js';

async function withFilters(filters, capabilities = {}) {
  const made = await createEngine(capabilities);
  const { engine } = made;
  const box = new Geometry('box', new Box(1, 1, 1), await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
  engine.rootNode.attachChild(box);
  const processor = new FilterPostProcessor({ filters });
  engine.viewPort.addProcessor(processor);
  return { ...made, box, processor };
}

test.each([16, 32])('the %i jitters have a row and a column each, and fill a 4 by 4 grid evenly', (count) => {
  const cells = (across, up) =>
    new Set(jitterCycle(count).map(([x, y]) => `${Math.floor((x + 0.5) * across)} ${Math.floor((y + 0.5) * up)}`)).size;
  expect([cells(count, 1), cells(1, count), cells(4, count / 4)]).toEqual([count, count, count]);
});

test('only what leads up to the filter is small and jittered, and the camera never is', async () => {
  const taa = new TemporalAAFilter({ renderScale: 0.5 });
  const { engine, draw, errors, box } = await withFilters([new FogFilter(), taa, new ToneMapFilter()]);
  engine.viewPort.addProcessor(new SelectionOutline({ selection: [box] }));
  const seen = {};
  for (const stage of ['afterScene', 'afterFilters']) {
    const execute = ({ width, jitter, samples }) =>
      void Object.assign(seen, { [stage]: [width, jitter.some(Boolean), samples] });
    engine.viewPort.graph.add({ name: stage, stage, writes: ['color'], execute });
  }
  await draw();
  const { version } = engine.camera;
  await draw();
  expect(seen).toEqual({ afterScene: [32, true, 1], afterFilters: [64, false, 1] });
  expect(engine.camera.version).toBe(version);
  const shapeOf = (name) =>
    describeGraph(engine.viewPort.graph).resources.find(({ names }) => names.some((each) => each.startsWith(name)))
      .shape;
  expect(shapeOf('velocity')).toMatch(/^32×32/);
  expect(shapeOf('outlineMask')).toMatch(/^64×64/);
  expect(errors).toEqual([]);
});

test('an engine that draws on demand rests once the picture has settled, and removal frees the history', async () => {
  const { engine, draw, box, processor } = await withFilters([new TemporalAAFilter(), new MotionBlurFilter()]);
  engine.viewPort.removeProcessor(processor);
  await draw();
  const { textures } = engine.stats;
  engine.viewPort.addProcessor(processor);
  await draw();
  const drawnIn = await startOnDemand(engine);
  await drawnIn(90);
  expect(await drawnIn(30)).toBe(0);
  box.move(1, 0, 0);
  // The change, a cycle of 16 to see that nothing follows it, 4 to be sure, and 48 for the mean.
  expect(await drawnIn(120)).toBe(69);
  const { ambientOcclusion, reflections, transparency } = setQuality(engine.viewPort, 'medium');
  await drawnIn(140);
  expect(await drawnIn(30), 'nor does the noise of other effects keep it awake').toBe(0);

  for (const effect of [ambientOcclusion, reflections, transparency]) engine.viewPort.removeProcessor(effect);
  engine.viewPort.removeProcessor(processor);
  await drawnIn(5);
  // One more is the black texel that stands in for motion vectors until they are there.
  expect(engine.stats.textures).toBe(textures + 1);
});

test('without float targets both step down, and say so once', async () => {
  const { engine, draw, errors } = await withFilters(
    [new TemporalAAFilter({ renderScale: 0.5 }), new MotionBlurFilter()],
    await withoutFloatTargets(),
  );
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  for (let i = 0; i < 3; i++) await draw();
  expect(warnings).toEqual([expect.stringContaining('with FXAA'), expect.stringContaining('does not blur')]);
  expect(describeGraph(engine.viewPort.graph).passes.map(({ name }) => name)).not.toContain('Velocity');
  expect(errors).toEqual([]);
});

test('bad settings are refused', () => {
  expect(() => new TemporalAAFilter({ renderScale: 2 })).toThrow('renderScale must be a finite number from 0.25 to 1');
  expect(() => new MotionBlurFilter({ shutter: -1 })).toThrow('shutter');
});
