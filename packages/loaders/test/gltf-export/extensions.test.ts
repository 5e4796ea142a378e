import {
  AnimClip,
  AnimComposer,
  Armature,
  Joint,
  MorphControl,
  MorphTarget,
  MorphTrack,
  PropertyTrack,
  readJointWeights,
  SkinningControl,
  setJointWeights,
} from '@engine/animation';
import {
  CameraControl,
  Geometry,
  InputRate,
  LightControl,
  MaterialVariants,
  Mesh,
  Node,
  PerspectiveCamera,
  Quad,
  SpotLight,
} from '@engine/core';
import { mat4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { column, exported, material, near, pngColumn, quad, saying } from './support.js';

const TEXEL = [128, 200, 230, 255];

function play(model, seconds) {
  model.getControl(AnimComposer).setCurrentAction('clip', { transitionLength: 0 });
  model.getControl(AnimComposer).update(seconds);
}

const animated = (root, ...tracks) => root.addControl(new AnimComposer([new AnimClip('clip', tracks)]));
const track = (target, property, values, more = {}) =>
  new PropertyTrack(target, property, { times: [0, 1], values, ...more });

test('variants come back, and share coordinates and tangents whichever way their maps go', async () => {
  const geometry = await quad('pbr', { NormalMap: (await pngColumn([TEXEL])).texture, NormalType: -1 });
  geometry.mesh.setBuffer('Tangent', 4, Array(4).fill([1, 0, 0, 1]).flat());
  const red = await material('pbr', { BaseColor: 'red', NormalMap: column([TEXEL]), NormalType: 1 });
  const mapping = { geometry, material: geometry.material, variants: new Map([['Red', red]]) };
  const root = new Node().attachChild(geometry).addControl(new MaterialVariants(['Plain', 'Red'], [mapping]));
  const { model, geometries, json, texelsOf, warnings } = await exported(root);
  expect([MaterialVariants.find(model).names, warnings]).toEqual([['Plain', 'Red'], []]);
  expect(geometries[0].mesh.getAttribute('Tangent').getComponent(0, 3)).toBe(-1);
  expect(json.materials.map(({ normalTexture }) => texelsOf(normalTexture)[0][1])).toEqual([200, 55]);
  MaterialVariants.find(model).selected = 'Red';
  expect(geometries[0].material.get('BaseColor')).toEqual([1, 0, 0, 1]);
  expect((await exported(model)).warnings).toEqual(saying('selects no variant'));
});

test('instances come back, with their span', async () => {
  const geometry = await quad('pbr', { UseInstancing: true });
  const matrices = [
    [1, 2, 3],
    [4, 5, 6],
  ].map((at) => [...mat4.fromRotationTranslationScale([], [0, 0.6, 0, 0.8], at, [1, 2, 3])]);
  geometry.mesh.setBuffer('InstanceData', 16, matrices.flat(), { instanceSpan: 2 });
  const { mesh, warnings } = await exported(geometry);
  expect([...mesh.getAttribute('InstanceData').read()]).toEqual(near([0, 0, 1, 1].flatMap((i) => matrices[i])));
  expect(warnings).toEqual([]);
  geometry.mesh.setBuffer('InstanceData', 16, matrices[0].with(4, 1), { rate: InputRate.Instance });
  geometry.mesh.setBuffer('Tint', 1, [1], { rate: InputRate.Instance });
  expect((await exported(geometry)).warnings).toEqual(saying('shear', 'Tint'));
});

test('eight weights come back', async () => {
  const mesh = new Mesh('Points').setBuffer('Position', 3, [0, 0, 0]);
  const given = { indices: [0, 1, 2, 3, 4, 5, 6, 7], weights: [8, 7, 6, 5, 4, 3, 2, 1].map((weight) => weight / 36) };
  setJointWeights(mesh, given);
  const root = new Node().attachChild(new Geometry('', mesh, await material('pbr')));
  root.addControl(new SkinningControl(new Armature(given.indices.map((i) => new Joint(`${i}`)))));
  const { indices, weights } = readJointWeights((await exported(root)).mesh, 8);
  expect([[...indices], [...weights]]).toEqual([given.indices, near(given.weights)]);
});

test("a material's keys come back, and leave alone one that looks the same", async () => {
  const geometry = await quad('pbr', {
    BaseColor: [1, 1, 1, 0.5],
    BaseColorMap: column([TEXEL]),
    Emissive: [2, 0, 0, 1],
    ClearCoat: 0,
    AlphaDiscardThreshold: 0.1,
  });
  const root = animated(
    new Node().attachChild(geometry).attachChild(geometry.clone()),
    track(geometry, 'material.BaseColor', [1, 1, 1, 0, 0.5, 0]),
    track(geometry, 'material.ClearCoat', [0, 1]),
    track(geometry, 'material.Emissive', [2, 0, 0, 0, 2, 0]),
    track(geometry, 'material.EmissiveIntensity', [2, 4]),
    track(geometry, 'material.AlphaDiscardThreshold', [0.1, 0.3]),
    track(geometry, 'material.BaseColorMapTransform.offset', [0, 0, 1, 2]),
    track(geometry, 'material.ParallaxHeight', [0, 1]),
  );
  const { model, geometries, warnings } = await exported(root);
  expect(warnings).toEqual(saying('tracks for material.ParallaxHeight are left out'));
  for (const each of [root, model]) play(each, 0.5);
  const stateOf = ({ material }) => [
    ...['BaseColor', 'ClearCoat', 'AlphaDiscardThreshold', 'BaseColorMapTransform'].flatMap((name) =>
      material.get(name),
    ),
    ...material
      .get('Emissive')
      .slice(0, 3)
      .map((value) => value * material.get('EmissiveIntensity')),
  ];
  expect(stateOf(geometries[0])).toEqual(near(stateOf(geometry)));
  expect(geometries.map((each) => each.material.get('BaseColor'))).toEqual([
    [0.5, 0.75, 0.5, 0.5],
    [1, 1, 1, 0.5],
  ]);
});

test('keys for lights, cameras and visibility come back, also a second time', async () => {
  const light = new SpotLight({ color: [4, 2, 0], physical: true });
  const lamp = new Node('lamp')
    .addControl(new LightControl(light))
    .addControl(new CameraControl(new PerspectiveCamera()));
  const root = animated(
    new Node('root').addLight(light).attachChild(lamp).attachChild(new Node('ghost')),
    track(lamp, 'light.intensity', [1, 3]),
    track(lamp, 'light.color', [4, 2, 0, 0, 2, 4]),
    track(lamp, 'light.range', [10, 20]),
    track(lamp, 'light.outerAngle', [0.5, 0.7]),
    track(lamp, 'camera.fovDegrees', [40, 60]),
  );
  const blink = track(root.getChild('ghost'), 'visible', [1, 0], { times: [0, 0.25], interpolation: 'Step' });
  root
    .getControl(AnimComposer)
    .addAnimClip(new AnimClip('clip', [...root.getControl(AnimComposer).getAnimClip('clip').allTracks, blink]));
  const { model, warnings } = await exported((await exported(root)).model);
  play(model, 0.5);
  const [{ color, spotRange, spotOuterAngle }] = model.localLights;
  const { fovDegrees } = model.getChild('lamp').getControl(CameraControl).camera;
  expect([...color, spotRange, spotOuterAngle, fovDegrees]).toEqual(near([4, 4, 4, 1, 15, 0.6, 50]));
  expect([model.getChild('ghost').cullHint, warnings]).toEqual(['Always', []]);
});

test.each([
  [[1], [0.25, 0.5, 0.25]],
  [
    [0, 2],
    [0.5, 0.25, 0.5],
  ],
])('tracks for the morph targets %j leave the others alone', async (firsts, wanted) => {
  const targets = [...'abc'].map((name) => new MorphTarget(name, { positions: Array(12).fill(1) }));
  const face = new Geometry('face', new Quad(1, 1), await material('pbr')).addControl(
    new MorphControl(targets, [0.25, 0.25, 0.25]),
  );
  const tracks = firsts.map((firstTarget) => new MorphTrack(face, { times: [0, 1], weights: [0, 1], firstTarget }));
  const { model, geometries } = await exported(animated(new Node().attachChild(face), ...tracks));
  play(model, 0.5);
  expect(geometries[0].getControl(MorphControl).weights).toEqual(wanted);
});
