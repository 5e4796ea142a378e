import { Box, describeGraph, Geometry } from '@engine/core';
import { expect, test } from 'vitest';
import { OrderIndependentTransparency } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

test('a bucket of its own is added, and its layers share the pass of the scene', async () => {
  const { engine, draw, errors } = await createEngine();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const pane = new Geometry('pane', new Box(1, 1, 1), material);
  pane.queueBucket = 'Glass';
  engine.rootNode.attachChild(pane);
  const effect = new OrderIndependentTransparency({ bucket: 'Glass', layers: 3 });
  engine.viewPort.addProcessor(effect);
  const colorTargets = async () => (await draw()).draws.map(({ pipeline }) => pipeline.target.colors.length);
  // Two depths. Then the rest, and two layers with their edges.
  expect(await colorTargets()).toEqual([0, 0, 1, 1, 1, 1, 1]);
  const drawn = describeGraph(engine.viewPort.graph).passes.filter(({ state }) => state === 'drawn');
  expect(drawn.map(({ name }) => name)).toEqual(['Depth of layer 1', 'Depth of layer 2', 'Opaque']);
  engine.renderFrame(0);
  expect(engine.stats.uploadedBytes).toBe(0);

  effect.layers = 2;
  expect(await colorTargets()).toEqual([0, 1, 1, 1]);
  engine.viewPort.removeProcessor(effect);
  expect(await colorTargets()).toEqual([1]);
  expect(errors).toEqual([]);
});

test('bad settings are refused', () => {
  expect(() => new OrderIndependentTransparency({ layers: 1 })).toThrow('from 2 to 16');
  expect(() => new OrderIndependentTransparency({ bucket: 'Opaque' })).toThrow('transparent bucket');
});
