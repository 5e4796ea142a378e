import {
  CameraControl,
  Geometry,
  LightControl,
  Material,
  MaterialDef,
  Mesh,
  Node,
  PerspectiveCamera,
  SpotLight,
} from '@engine/core';
import { expect, test } from 'vitest';
import { AnimClip, AnimComposer, LinearBlendSpace, PropertyTrack, TransformTrack } from '../src/index.js';
import { close } from './support.js';

const def = MaterialDef.define({
  name: 'Paint',
  parameters: { Tint: 'Color', Gloss: 'Float', Place: 'Matrix3' },
  vertex: 'void main() { gl_Position = vec4(0.0); }',
  fragment: 'out vec4 color; void main() { color = vec4(1.0); }',
});
const part = () => new Geometry('part', new Mesh(), new Material(def).set('Tint', [1, 1, 1, 0.5]));
const hold = (target, name, values) =>
  new AnimClip(
    name,
    Object.entries(values).map(
      ([property, value]) => new PropertyTrack(target, property, { times: [0], values: [value].flat() }),
    ),
  );

function show(spatial, ...clips) {
  const composer = new AnimComposer(clips);
  spatial.addControl(composer);
  composer.setCurrentAction(clips[0].name);
  composer.update(0);
  return composer;
}

test('a blend mixes properties, with their rest values where a clip has no keys', () => {
  const target = part();
  const clips = [hold(target, 'A', { 'material.Tint': [0, 0, 1] }), hold(target, 'B', { 'material.Gloss': 8 })];
  const composer = show(target, ...clips);
  const space = new LinearBlendSpace(0, 1);
  composer.actionBlended('Both', space, 'A', 'B');
  space.setValue(0.25);
  composer.setCurrentAction('Both', { transitionLength: 0 });
  composer.update(0);
  expect([target.material.get('Tint'), target.material.get('Gloss')]).toEqual([[0.25, 0.25, 1, 0.5], 2]);
});

test("layers share a map's transform, and what none moves stays as it was", () => {
  const target = part();
  // A quarter turn, after a scale of 2 and -3.
  target.material.set('Place', [0, -2, 0, -3, 0, 0, 0, 0, 1]);
  const clips = [
    hold(target, 'A', { 'material.Place.offset': [5, 6] }),
    hold(target, 'B', { 'material.Place.rotation': 0 }),
  ];
  const composer = show(target, ...clips);
  expect(target.material.get('Place')).toEqual(close([0, -2, 0, -3, 0, 0, 5, 6, 1]));
  composer.makeLayer('Top');
  composer.setCurrentAction('B', { layer: 'Top', transitionLength: 0 });
  composer.update(0);
  expect(target.material.get('Place')).toEqual(close([2, 0, 0, 0, -3, 0, 5, 6, 1]));
});

test('values that a light or camera cannot hold are clamped or passed over', () => {
  const [light, camera] = [new SpotLight({ color: [1, 2, 3] }), new PerspectiveCamera({ far: Infinity })];
  const node = new Node().addControl(new LightControl(light)).addControl(new CameraControl(camera));
  const values = { 'light.intensity': 2, 'light.outerAngle': 3, 'light.range': -1, 'camera.fovDegrees': 200 };
  const composer = show(node, hold(node, 'A', { ...values, 'camera.far': 50 }), hold(node, 'B', {}));
  expect([light.color, light.spotOuterAngle, light.spotRange]).toEqual([[2, 4, 6, 1], Math.PI / 2, 0]);
  expect([camera.fovDegrees, camera.frustumFar]).toEqual([45, 50]);
  composer.setCurrentAction('B', { transitionLength: 0 });
  composer.update(0);
  expect([light.color, camera.frustumFar]).toEqual([[1, 2, 3, 1], Infinity]);
});

test("another model's clip finds the namesake that has the property, or does nothing", () => {
  const target = part();
  const model = new Node('part').attachChild(target);
  show(model, hold(part(), 'A', { 'material.Gloss': 3, 'material.Missing': 1, 'light.range': 1 }));
  expect(target.material.get('Gloss')).toBe(3);
});

test.each([
  ['colour', [1], '"colour" cannot be animated. Use one of: visible, light.color'],
  ['light.constructor', [1], 'cannot be animated'],
  ['light.color', [1], 'have 1 numbers, but 1 linear keys need 3'],
  ['material.Tint', [1, 2, 3, 4, 5], 'have 5 numbers'],
])('%s with %j is refused', (property, values, message) => {
  expect(() => new PropertyTrack(part(), property, { times: [0], values })).toThrow(message);
});

test('code that knows only transform and morph tracks finds no other in `tracks`', () => {
  const node = new Node('lamp');
  const blink = new PropertyTrack(node, 'visible', { times: [0, 2], values: [1, 0] });
  const move = new TransformTrack(node, { times: [0, 1], translations: [0, 0, 0, 1, 0, 0] });
  const clip = new AnimClip('both', [blink, move]);
  expect([clip.tracks, clip.allTracks, clip.length]).toEqual([[move], [move, blink], 2]);
});

test('a clip that only turns a spatial leaves its translation to the last digit', () => {
  const target = part().move(0.1, 6_400_000.123, 0);
  show(target, new AnimClip('Turn', [new TransformTrack(target, { times: [0], rotations: [0, 1, 0, 0] })]));
  expect([target.localTranslation, target.localRotation]).toEqual([
    [0.1, 6_400_000.123, 0],
    [0, 1, 0, 0],
  ]);
});
