import { Box, DirectionalLight, Engine, Geometry, Texture2D } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test } from 'vitest';
import { DirectionalLightShadowRenderer, EnvironmentCamera } from '../src/index.js';

const COMMON = ['BaseColor', 'MetallicRoughness', 'Normal', 'Emissive', 'Light'];
const LAYERS = {
  ClearCoat: [1, 'ClearCoat', 'ClearCoatRoughness', 'ClearCoatNormal'],
  SheenColor: [[1, 1, 1], 'SheenColor', 'SheenRoughness'],
  Transmission: [1, 'Transmission'],
  Thickness: [1, 'Thickness'],
  SpecularStrength: [1, 'SpecularStrength', 'SpecularTint'],
  Iridescence: [1, 'Iridescence', 'IridescenceThickness'],
  Anisotropy: [1, 'Anisotropy'],
  DiffuseTransmission: [1, 'DiffuseTransmission', 'DiffuseTransmissionColor'],
};

/** Draws these layers with all their maps, shadows and a probe. */
async function draw(layers) {
  const factory = headless();
  const engine = await Engine.create({ canvas: headlessCanvas(64, 64), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  engine.on('error', (error) => expect.soft(error).toBeUndefined());
  const map = new Texture2D({ width: 2, height: 1 });
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  material.transparent = layers.includes('Transmission');
  for (const layer of layers) material.set(layer, LAYERS[layer][0]);
  for (const name of [...COMMON, ...layers.flatMap((layer) => LAYERS[layer].slice(1))]) material.set(`${name}Map`, map);
  const sun = new DirectionalLight();
  const { rootNode, viewPort } = engine;
  rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material)).shadowMode = 'CastAndReceive';
  rootNode.addLight(sun).addLight(new EnvironmentCamera(engine).makeProbe(map));
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun));
  await engine.ready();
  engine.renderFrame(0);
  const bound = factory.driver.lastFrame.draws.map(({ bindGroups }) => Object.keys(bindGroups[1]?.textures ?? {}));
  return { warnings, textures: bound.findLast((names) => names.includes('m_NormalMap')) };
}

test('a material reads no texture for a layer that it lacks', async () => {
  const { warnings, textures } = await draw([]);
  expect(warnings).toEqual([]);
  expect(textures.toSorted()).toEqual(['g_ProbeMaps', 'g_ShadowMaps', ...COMMON.map((name) => `m_${name}Map`).sort()]);
});

test('one map too many costs the least visible, with a warning', async () => {
  const { warnings, textures } = await draw(['ClearCoat', 'SheenColor', 'Transmission', 'Thickness']);
  expect(warnings).toEqual([expect.stringContaining('is drawn without its SheenRoughnessMap. ')]);
  // The tables of parameters and lights take the other two units.
  expect(textures).toHaveLength(14);
  expect(textures).toContain('g_OpaqueColor');
});

test('a material with every layer and map is drawn', async () => {
  const { warnings, textures } = await draw(Object.keys(LAYERS));
  expect(warnings).toHaveLength(1);
  expect(textures).toEqual(expect.arrayContaining([...COMMON, 'Transmission'].map((name) => `m_${name}Map`)));
});
