import { Box, Geometry, LightControl, Node, RectAreaLight, SpotLight } from '@engine/core';
import { emitGlsl } from '@engine/shader/glsl';
import { expect, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import {
  FilterPostProcessor,
  HeightFogFilter,
  PhysicalSky,
  RectAreaLightShadowRenderer,
  SpotLightShadowRenderer,
} from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

async function withBox(capabilities?) {
  const made = await createEngine(capabilities);
  const material = await made.engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  made.engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material)).shadowMode = 'CastAndReceive';
  return made;
}

test('no shader has the code for area lights or soft shadows until one is used', async () => {
  const { engine, draw, factory, errors } = await withBox();
  const compiled = (word) =>
    factory.driver.live.shaders.some(({ program }) => emitGlsl(program).fragment.includes(word));
  const shadows = new SpotLightShadowRenderer(new SpotLight());
  engine.rootNode.addLight(shadows.light);
  engine.viewPort.addProcessor(shadows);
  await draw();
  expect(['Shadows_filter', 'Shadows_soften', 'Lights_readArea'].map(compiled)).toEqual([true, false, false]);
  engine.rootNode.addLight(new RectAreaLight());
  await draw();
  expect(['Shadows_soften', 'Lights_readArea'].map(compiled)).toEqual([false, true]);
  shadows.sourceRadius = 0.1;
  await draw();
  expect([compiled('Shadows_soften'), errors]).toEqual([true, []]);
  shadows.sourceRadius = 0;
  await draw();
  expect(engine.viewPort.worldParameters.names).not.toContain('ShadowDepths');
});

test('an engine that draws on demand rests, and wakes for each of their settings', async () => {
  const { engine, draw } = await withBox();
  const sky = new PhysicalSky().addTo(engine);
  const [light, fog] = [new RectAreaLight(), new HeightFogFilter()];
  engine.rootNode.addLight(light);
  engine.viewPort.addProcessor(new RectAreaLightShadowRenderer(light));
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [fog] }));
  await draw();
  const drawnIn = await startOnDemand(engine);
  const draws = async () => (await drawnIn(300 / 16)) > 0;
  await draws();
  for (const [owner, name] of [
    [sky, 'timeOfDay'],
    [light, 'width'],
    [fog, 'density'],
    [fog, 'steps'],
  ]) {
    expect(await draws(), `before ${name}`).toBe(false);
    owner[name] += 1;
    expect(await draws(), name).toBe(true);
  }
});

test('fog says once that a device has no float targets', async () => {
  const { engine, draw, errors } = await withBox({ formats: { rgba16float: { filterable: true } } });
  const warnings = [];
  engine.on('warning', (warning) => warnings.push(warning));
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [new HeightFogFilter()] }));
  await draw();
  await draw();
  expect([warnings, errors]).toEqual([[expect.stringContaining('clipped at white')], []]);
});

test('an area light follows a spatial, roll included, and is cloned whole', () => {
  const light = new RectAreaLight({ width: 2, radius: 5 });
  expect(light.getRight().map(Math.abs)).toEqual([1, 0, 0]);
  const control = new LightControl(light);
  new Node().rotate(0, 0, Math.PI / 2).addControl(control);
  control.update();
  const clone = light.clone();
  expect([clone.getRight()[1], clone.direction[2], clone.width, clone.radius]).toEqual(
    [1, -1, 2, 5].map((value) => expect.closeTo(value)),
  );
});

test('bad settings are refused by name', () => {
  expect(() => new RectAreaLight({ width: -1 })).toThrow(/width/);
  expect(() => new RectAreaLight({ height: Infinity })).toThrow(/height/);
  expect(() => new RectAreaLightShadowRenderer(new SpotLight())).toThrow(/takes a RectAreaLight/);
  expect(() => new HeightFogFilter({ falloffHeight: 0 })).toThrow(/falloffHeight/);
  expect(() => new HeightFogFilter({ fogDensity: 1 })).toThrow(/no option "fogDensity"/);
});
