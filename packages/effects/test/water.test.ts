import { Box, describeGraph, InvalidArgumentError, Texture2D } from '@engine/core';
import { emitGlsl } from '@engine/shader/glsl';
import { expect, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import { FilterPostProcessor, SimpleWaterProcessor, SkyFactory, WaterFilter } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';
import { splitScreen } from './support/split-screen.js';

async function createSea(options = {}) {
  const stage = await createEngine();
  const water = new WaterFilter(options);
  stage.engine.camera.setLocation(0, 5, 10).lookAt([0, 0, 0]);
  stage.engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [water] }));
  return { ...stage, water };
}

const grid = (read) => Array.from({ length: 2500 }, (_, i) => read(3.7 * (i % 50), 3.7 * Math.floor(i / 50)));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test('waves swing about the level, and few pass maxAmplitude', () => {
  const water = new WaterFilter({ waterHeight: 3, maxAmplitude: 0.5 });
  const heights = grid((x, z) => water.getHeight(x, z, 7) - 3);
  expect(mean(heights)).toBeCloseTo(0, 1.7);
  expect(mean(heights.map((height) => Number(height > 0.5)))).toBeLessThan(0.01);
  expect(Math.max(...heights)).toBeGreaterThan(0.5);
  expect(Math.max(...heights)).toBeLessThan(1);
});

test('waves run down the wind, with the period that their length has in deep water', () => {
  const water = new WaterFilter({ windDirection: [-3, 4] });
  const likeness = (seconds, shift) =>
    mean(grid((x, z) => water.getHeight(x, z, 0) * water.getHeight(x - 0.6 * shift, z + 0.8 * shift, seconds)));
  const halfPeriod = Math.sqrt((2 * Math.PI * 12.5) / 9.81) / 2;
  const [early, opposite, late] = [0.75, 1, 1.25].map((share) => likeness(share * halfPeriod, 0));
  expect(opposite).toBeLessThan(Math.min(early, late, 0));
  expect(likeness(halfPeriod / 2, 12.5 / 4)).toBeGreaterThan(0);
  expect(likeness(halfPeriod / 2, -12.5 / 4)).toBeLessThan(0);
});

test('a change of speed makes no jump', async () => {
  const { water, draw } = await createSea();
  await draw(5);
  const before = water.getHeight(1, 2);
  water.speed = 3;
  expect(water.getHeight(1, 2)).toBeCloseTo(before);
  await draw(1);
  expect(water.getHeight(1, 2)).toBeCloseTo(new WaterFilter().getHeight(1, 2, 8));
});

test("a point is under water within a lake's shape only", () => {
  const water = new WaterFilter({ center: [10, 0, 0], radius: 5 });
  const wet = () => [water.isUnderWater([10, -2, 0]), water.isUnderWater([10, 2, 0]), water.isUnderWater([14, -2, 4])];
  expect(wet()).toEqual([true, false, false]);
  water.shapeType = 'Square';
  expect(wet()).toEqual([true, false, true]);
});

test('the view from within runs only there, and a lake that is out of view is not drawn', async () => {
  const { engine, draw, errors } = await createSea({ center: [0, 0, 0], radius: 20 });
  const drawn = async () => {
    await draw();
    return describeGraph(engine.viewPort.graph)
      .passes.filter(({ state }) => ['drawn', 'merged', 'kept'].includes(state))
      .map(({ name }) => name)
      .filter((name) => /water/i.test(name));
  };
  expect(await drawn()).toEqual(['Water sky', 'Water reflection', 'Water refraction', 'Water']);
  engine.camera.setLocation(0, -3, 10);
  expect(await drawn()).toContain('Under water');
  engine.camera.setLocation(0, -3, -50);
  expect(await drawn()).toEqual([]);
  expect(errors).toEqual([]);
});

test.each([
  ['useFoam', 'foamAt'],
  ['useCaustics', 'causticsAt'],
  ['useRipples', ', ALL_OCTAVES'],
  ['useRefraction', 'vec4 bend'],
  ['useSpecular', 'glints_ *'],
])('without %s, no shader has its code', async (setting, code) => {
  const { water, draw, factory, errors } = await createSea({ [setting]: false });
  const hasCode = () => factory.driver.live.shaders.some(({ program }) => emitGlsl(program).fragment.includes(code));
  await draw();
  expect(hasCode()).toBe(false);
  water[setting] = true;
  await draw();
  expect([hasCode(), errors]).toEqual([true, []]);
});

test('a moving camera has the sky drawn again only if that has a place', async () => {
  const { engine, draw } = await createSea();
  const skyAfterMoving = async () => {
    await draw();
    engine.camera.setLocation(engine.camera.location[0] + 1, 5, 10);
    await draw();
    return describeGraph(engine.viewPort.graph).passes.find(({ name }) => name === 'Water sky').state;
  };
  const sky = await SkyFactory.createSky(engine.assets, new Texture2D({ width: 2, height: 1 }));
  engine.rootNode.attachChild(sky);
  expect(await skyAfterMoving()).toBe('kept');
  sky.mesh = new Box(9, 9, 9);
  expect(await skyAfterMoving()).toBe('drawn');
});

test('on demand, water draws while it moves, and rests while it stands, in a split screen too', async () => {
  const { engine, water, errors } = await createSea();
  const pond = new SimpleWaterProcessor({ waveSpeed: 0 });
  engine.rootNode.attachChild(pond.createWaterGeometry(2, 2));
  engine.viewPort.addProcessor(pond);
  splitScreen(engine).camera.setLocation(0, -3, 9);
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(10)).toBe(10);
  water.speed = 0;
  await drawnIn(3);
  expect(await drawnIn(10)).toBe(0);
  water.waterColor = 'red';
  expect(await drawnIn(10)).toBeGreaterThan(0);
  pond.waveSpeed = 0.05;
  expect(await drawnIn(10)).toBe(10);
  expect(errors).toEqual([]);
});

test.each([
  { waveScale: 0 },
  { colorExtinction: [1, 0, 1] },
  { lightDirection: [0, 0, 0] },
  { shapeType: 'Round' },
  { reflectionScene: {} },
  { waterHieght: 1 },
])('%o is refused', (options) => {
  expect(() => new WaterFilter(options)).toThrow(InvalidArgumentError);
});
