import { AnimComposer, MorphControl } from '@engine/animation';
import { CameraControl, MaterialVariants } from '@engine/core';
import { expect, test } from 'vitest';
import { materialProperties } from '../src/gltf/material-properties.js';
import { TRIANGLE } from './gltf-fixture.js';
import { addClip, floats, map, showroom, uvOf } from './gltf-scene-fixtures.js';
import { roundTrip } from './saving/support.js';

const close = (values) => Array.from(values, (value) => expect.closeTo(value, 4));
const COLOR = '/materials/0/pbrMetallicRoughness/baseColorFactor';
const TRANSFORM = '/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform';
const LIGHT = '/extensions/KHR_lights_punctual/lights/0';
const held = (value) => [value, value];

function play(model, name, seconds, transitionLength = 0) {
  const composer = model.getControl(AnimComposer);
  composer.setCurrentAction(name, { transitionLength, loop: false });
  composer.update(seconds);
  return model;
}

/** The model, halfway through a clip of these channels. */
async function halfway(channels, fixture = showroom()) {
  const { model, warnings } = await addClip(fixture, 'Play', channels).load();
  return { model: play(model, 'Play', 1), part: model.getChild('part'), warnings };
}

/** Makes the objects along a path, and returns the last. */
const reach = (owner, path) => path.reduce((at, key) => Object.assign(at, { [key]: at[key] ?? {} })[key], owner);

test('every factor and every map of a material can be animated, even from its default', async () => {
  const { factors, maps } = materialProperties(false);
  const fixture = showroom();
  const source = fixture.json.materials[0];
  const channels = {};
  for (const { path } of maps) Object.assign(reach(source, path), map({}));
  for (const [i, { path }] of maps.entries()) {
    channels[`/materials/0/${path.join('/')}/extensions/KHR_texture_transform/offset`] = held([i, 1]);
  }
  for (const [i, { path, fallback }] of factors.entries()) {
    reach(source, path.slice(0, -1));
    channels[`/materials/0/${path.join('/')}`] = held(fallback.length ? fallback.map(() => i / 64) : i / 64);
  }
  const { model, material, geometries, warnings } = await addClip(fixture, 'Play', channels).load();
  const firstOf = ({ parameter }) => [material.get(parameter)].flat()[0];
  expect(factors.map(firstOf)).toEqual(factors.map(({ fallback }) => [fallback].flat()[0]));
  play(model, 'Play', 1);
  expect(factors.map(firstOf)).toEqual(factors.map((_, i) => i / 64));
  expect(maps.map(({ parameter }) => uvOf(geometries[0], parameter))).toEqual(maps.map((_, i) => [i + 1, 2]));
  expect([material.get('Emissive')[3], warnings]).toEqual([1, []]);
});

test.each([
  ['lit', {}, 'BaseColorMap', 'BaseColor'],
  ['unlit', { KHR_materials_unlit: {} }, 'ColorMap', 'Color'],
])('a %s map turns, and keeps its offset and its mirrored scale', async (_, extensions, name, color) => {
  const fixture = showroom();
  Object.assign(fixture.json.materials[0], { extensions, alphaMode: 'MASK' });
  const channels = { [`${TRANSFORM}/rotation`]: [0, Math.PI], [COLOR]: held([0, 1, 0, 0.5]) };
  const { part } = await halfway({ ...channels, '/materials/0/alphaCutoff': [0, 0.5] }, fixture);
  // (1, 1) is scaled to (-2, 3), which a quarter turn takes to (3, 2).
  expect(uvOf(part, name)).toEqual(close([3.5, 2]));
  expect([part.material.get(color), part.material.get('AlphaDiscardThreshold')]).toEqual([[0, 1, 0, 0.5], 0.25]);
});

test('a light that starts dark keeps its colour, also in a saved copy', async () => {
  const fixture = addClip(showroom(), 'Play', {
    [`${LIGHT}/intensity`]: [0, 4 * Math.PI],
    [`${LIGHT}/range`]: [2, 4],
    [`${LIGHT}/spot/innerConeAngle`]: [0, 0.5],
    [`${LIGHT}/spot/outerConeAngle`]: [1, 1.5],
  });
  const { model } = await fixture.load();
  for (const copy of [(await roundTrip(model)).loaded, model]) {
    const { color, spotRange, spotInnerAngle, spotOuterAngle } = play(copy, 'Play', 1).localLights[0];
    expect([...color, spotRange, spotInnerAngle, spotOuterAngle]).toEqual(close([2, 1, 0, 1, 3, 0.25, 1.25]));
  }
});

test('cameras zoom, and both planes pass where the other was', async () => {
  const { model } = await halfway({
    '/cameras/0/perspective/yfov': [0, Math.PI],
    '/cameras/0/perspective/znear': held(10),
    '/cameras/0/perspective/zfar': held(20),
    '/cameras/1/orthographic/ymag': [1, 5],
  });
  const [eye, plan] = ['eye', 'plan'].map((name) => model.getChild(name).getControl(CameraControl).camera);
  expect([eye.fovDegrees, eye.frustumNear, eye.frustumFar, plan.frustumHeight]).toEqual(close([90, 10, 20, 6]));
});

test('nodes move, hide and morph, by all their weights or by one', async () => {
  const fixture = showroom();
  fixture.primitive.targets = held({ POSITION: floats(fixture, 'VEC3', TRIANGLE) });
  fixture.json.meshes[0].weights = [0.25, 0];
  addClip(fixture, 'All', { '/nodes/1/weights': [1, 0.5, 1, 0.5] });
  addClip(fixture, 'Blink', { '/nodes/0/extensions/KHR_node_visibility/visible': Uint8Array.of(7, 0) }, 'STEP');
  const { model, part } = await halfway(
    { '/nodes/1/weights/1': [0, 1], '/nodes/1/translation': held([1, 2, 3]) },
    fixture,
  );
  expect([part.getControl(MorphControl).weights, [...part.localTranslation]]).toEqual([
    [0.25, 0.5],
    [1, 2, 3],
  ]);
  const saved = play((await roundTrip(model)).loaded, 'Play', 2);
  expect(saved.getChild('part').getControl(MorphControl).weights).toEqual([0.25, 1]);
  expect(play(model, 'All', 0).getChild('part').getControl(MorphControl).weights).toEqual([1, 0.5]);
  expect([1.9, 2].map((time) => play(model, 'Blink', time).getChild('part').cullHint)).toEqual(['Dynamic', 'Always']);
});

test('clips cross-fade, return to rest, and leave other copies alone', async () => {
  const fixture = addClip(showroom(), 'Black', { [COLOR]: held([0, 0, 0, 1]) });
  addClip(fixture, 'Smooth', { '/materials/0/pbrMetallicRoughness/roughnessFactor': held(0) });
  const { model, assets } = await fixture.load();
  const stateOf = (copy) =>
    ['BaseColor', 'Roughness'].map((name) => [copy.getChild('part').material.get(name)].flat()[0]);
  play(play(model, 'Black', 0), 'Smooth', 0.25, 1);
  expect(stateOf(model)).toEqual([0.25, 0.75]);
  for (const copy of [model.clone(), (await roundTrip(model)).loaded]) {
    copy.getControl(AnimComposer).update(1);
    expect(stateOf(copy)).toEqual([1, 0]);
  }
  expect([stateOf(model), stateOf(await assets.loadModel('model.glb'))]).toEqual([
    [0.25, 0.75],
    [1, 1],
  ]);
});

test('each variant has its own animation, whichever is shown', async () => {
  const roughness = (index) => `/materials/${index}/pbrMetallicRoughness/roughnessFactor`;
  const { model, part } = await halfway({ [roughness(0)]: [0, 0.5], [roughness(1)]: [0, 1] });
  const seen = ['Red', null].map((name) => {
    MaterialVariants.find(model).selected = name;
    model.getControl(AnimComposer).update(0.5);
    return part.material.get('Roughness');
  });
  expect(seen).toEqual([0.75, 0.5]);
});

test.each([
  '/cameras/0/perspective/aspectRatio',
  '/cameras/0/orthographic/ymag',
  '/materials/0/extensions/KHR_materials_sheen/sheenColorFactor',
  '/materials/0/extras/gloss',
  '/nodes/0/constructor',
  '/asset/version',
])('%s is left out with a warning', async (pointer) => {
  const { part, warnings } = await halfway({ [pointer]: [0, 1], [COLOR]: held([0, 0, 0, 1]) });
  expect(warnings).toEqual([expect.stringContaining(`pointer is "${pointer}", which cannot be animated`)]);
  expect(part.material.get('BaseColor')).toEqual([0, 0, 0, 1]);
});

test.each([
  [{ '/materials/9/alphaCutoff': [0, 1] }, 'is /materials/9/alphaCutoff, but there are only 2 materials'],
  [{ [COLOR]: [0, 1] }, 'type must be one of VEC4'],
  [{ [`${LIGHT}/range`]: [0, 1, 2, 3] }, 'has 4 values, but its keys need 2'],
  [{ [`${LIGHT}/range`]: [0, NaN] }, 'must be finite'],
])('%j is refused', (channels, message) => expect(halfway(channels)).rejects.toThrow(message));
