import { Box, Geometry, Material, MaterialDef } from '@engine/core';
import { expect, test } from 'vitest';
import { DeferredProcessor } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const SHADERS = {
  vertex: 'void main() { gl_Position = vec4(0.0); }',
  fragment: 'void main() { gl_FragColor = vec4(1.0); }',
};

test('each geometry is drawn once, by its own path, and removal leaves nothing behind', async () => {
  const { engine, draw, errors } = await createEngine();
  const pbr = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  const glass = pbr.clone();
  glass.transparent = true;
  const unshaded = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const volume = new Material(MaterialDef.define({ name: 'Volume', techniques: { LightVolume: SHADERS } }));
  const mesh = new Box(1, 1, 1);
  // The number of instances tells the draws apart.
  for (const [material, count] of [
    [pbr, 2],
    [volume, 3],
    [unshaded, 4],
    [glass, 5],
  ]) {
    for (let i = 0; i < count; i++) engine.rootNode.attachChild(new Geometry('box', mesh, material));
  }
  const drawn = async () =>
    (await draw()).draws.map(({ instances, pipeline }) => `${instances} to ${pipeline.target.colors.length}`);
  const forward = await drawn();
  const { textures } = engine.stats;
  expect(forward.toSorted()).toEqual(['2 to 1', '4 to 1', '5 to 1']);

  const deferred = new DeferredProcessor();
  engine.viewPort.addProcessor(deferred);
  expect(await drawn()).toEqual(['2 to 2', '1 to 1', '3 to 1', '4 to 1', '5 to 1']);
  pbr.additionalRenderState.set({ blend: 'Additive' });
  expect(await drawn()).toContain('2 to 1');
  pbr.additionalRenderState.set({ blend: undefined });
  expect(await drawn()).toEqual(['2 to 2', '1 to 1', '3 to 1', '4 to 1', '5 to 1']);
  engine.renderFrame(0);
  expect(engine.stats.uploadedBytes).toBe(0);
  engine.canvas.width = 50;
  await draw();
  expect(engine.stats.textures).toBe(textures + 3);
  engine.viewPort.removeProcessor(deferred);
  expect(await drawn()).toEqual(forward);
  expect(engine.stats.textures).toBe(textures);
  expect(errors).toEqual([]);
});
