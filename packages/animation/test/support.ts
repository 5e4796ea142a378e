import { Geometry, Mesh, Node } from '@engine/core';
import { quat } from 'gl-matrix';
import { expect } from 'vitest';
import {
  AnimClip,
  AnimComposer,
  Armature,
  Joint,
  SkinningControl,
  setJointWeights,
  TransformTrack,
} from '../src/index.js';

export const close = (values, digits = 5) => Array.from(values, (value: number) => expect.closeTo(value, digits));
export const turn = (angle, axis = [0, 0, 1]) => [...quat.setAxisAngle([], axis, angle)];

/** A clip that slides its target along x, from one place to another. */
export function slide(name, target, from, to, seconds = 1) {
  return new AnimClip(name, [
    new TransformTrack(target, { times: [0, seconds], translations: [from, 0, 0, to, 0, 0] }),
  ]);
}

/** A node with a composer, whose clips slide it: `{ name: [from, to, seconds] }`. */
export function slider(clips) {
  const node = new Node('slider');
  const composer = new AnimComposer(Object.entries(clips).map(([name, keys]) => slide(name, node, ...keys)));
  node.addControl(composer);
  const step = (seconds) => {
    composer.update(seconds);
    return Math.round(node.localTranslation[0] * 1e4) / 1e4 + 0;
  };
  return { node, composer, step };
}

/** A triangle along y. Its base is on the shoulder, and its tip, at (0, 2, 0), on the elbow, which is at (0, 1, 0). */
export function arm(material = null) {
  const shoulder = new Joint('shoulder');
  const elbow = new Joint('elbow', { translation: [0, 1, 0] });
  shoulder.addChild(elbow);
  const armature = new Armature([shoulder, elbow]);
  const mesh = new Mesh().setBuffer('Position', 3, Float32Array.of(-0.5, 0, 0, 0.5, 0, 0, 0, 2, 0));
  setJointWeights(mesh, { indices: [0, 0, 1], weights: [1, 1, 1] });
  const geometry = new Geometry('skin', mesh, material);
  const skinning = new SkinningControl(armature);
  const bend = new TransformTrack(elbow, { times: [0, 1], rotations: [...turn(0), ...turn(-Math.PI / 2)] });
  const composer = new AnimComposer([new AnimClip('Bend', [bend], { length: 2 })]);
  const model = new Node('arm').attachChild(geometry).addControl(skinning).addControl(composer);
  return { model, geometry, mesh, armature, shoulder, elbow, skinning, composer };
}
