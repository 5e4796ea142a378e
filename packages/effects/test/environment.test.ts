import { Box, DeviceLimitError, Engine, Geometry, InvalidArgumentError, Texture2D, Texture3D } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test } from 'vitest';
import { EnvironmentCamera } from '../src/index.js';

async function setUp(factory = headless()) {
  const engine = await Engine.create({ canvas: headlessCanvas(64, 64), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  engine.on('error', (error) => expect.soft(error).toBeUndefined());
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  const draw = async () => {
    await engine.ready();
    engine.renderFrame(0);
    return factory.driver.lastFrame;
  };
  return { engine, draw, camera: new EnvironmentCamera(engine), map: new Texture2D({ width: 2, height: 1 }) };
}

test('a picture is taken once, and disposing frees all that it took', async () => {
  const { engine, draw, camera, map } = await setUp();
  await draw();
  const before = engine.stats.textures;
  engine.rootNode.addLight(camera.makeProbe(map));
  expect((await draw()).draws).toHaveLength(6 + 1 + 1);
  expect((await draw()).draws).toHaveLength(1);
  camera.dispose();
  map.dispose();
  await draw();
  expect([engine.stats.textures, engine.renderManager.preViews]).toEqual([before, []]);
});

test('frames without ready() keep trying until the picture is whole', async () => {
  const { engine, camera } = await setUp();
  camera.makeProbe(engine.rootNode);
  const counts = new Set();
  await expect
    .poll(() => {
      engine.renderFrame(0);
      counts.add(engine.stats.drawCalls);
      return engine.renderManager.settled;
    })
    .toBe(true);
  expect(engine.stats.drawCalls).toBe(6 + 1 + 1);
  expect(counts).toContain(0);
  engine.renderFrame(0);
  expect(engine.stats.drawCalls).toBe(1);
});

test('without float targets, probes are 8-bit', async () => {
  const factory = headless();
  const create = factory.create.bind(factory);
  factory.create = async (...args) => {
    const driver = await create(...args);
    const { formats } = driver.capabilities;
    const rgba16float = { ...formats.rgba16float, renderable: false };
    return Object.assign(driver, { capabilities: { ...driver.capabilities, formats: { ...formats, rgba16float } } });
  };
  const { engine, draw, camera, map } = await setUp(factory);
  engine.rootNode.addLight(camera.makeProbe(map));
  expect((await draw()).draws).toHaveLength(8);
  expect(engine.renderManager.worldParameters.get('ProbeMaps').image.format).toBe('rgba8unorm');
});

test('bad sources and a 33rd probe are named errors, and a freed place is used again', async () => {
  const { camera, map } = await setUp();
  expect(() => camera.makeProbe(new Texture3D({ width: 1, height: 1, depth: 1 }))).toThrow(InvalidArgumentError);
  expect(() => camera.makeProbe(Promise.resolve(map))).toThrow(/not \[object Promise\]/);
  const probes = Array.from({ length: 32 }, () => camera.makeProbe(map));
  expect(() => camera.makeProbe(map)).toThrow(DeviceLimitError);
  camera.removeProbe(probes[3]);
  expect(() => camera.makeProbe(map)).not.toThrow();
});
