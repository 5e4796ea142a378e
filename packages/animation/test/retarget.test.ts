import { Node } from '@engine/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { AnimClip, AnimComposer, Armature, Joint, Retargeter, SkinningControl, TransformTrack } from '../src/index.js';
import { close, turn } from './support.js';

const LIMBS = ['arm', 'forearm', 'hand', 'thigh', 'shin', 'foot'];
const NAMINGS = {
  blender: (part, side) => `${{ arm: 'upper_arm' }[part] ?? part}.${side[0]}`,
  mixamo: (part, side) => `mixamorig:${side}${['Arm', 'ForeArm', 'Hand', 'UpLeg', 'Leg', 'Foot'][LIMBS.indexOf(part)]}`,
  unreal: (part, side) =>
    `${{ arm: 'upperarm', forearm: 'lowerarm', shin: 'calf' }[part] ?? part}_${side[0].toLowerCase()}`,
  biped: (part, side) =>
    `Bip01 ${side[0]} ${['UpperArm', 'Forearm', 'Hand', 'Thigh', 'Calf', 'Foot'][LIMBS.indexOf(part)]}`,
};

/** A figure on y = 0, whose joints have axes of their own. `droop` lowers its arms, and `facing` turns it. */
function figure(seed, { naming = 'blender', size = 1, thigh = 0.45, droop = 0, facing = 0, looseFeet = false } = {}) {
  const dice = new Dice(seed);
  const parts = new Map();
  const add = (key, name, parentKey, place) => {
    const at = vec3.rotateY([], vec3.scale([], place, size), [0, 0, 0], facing);
    const matrix = mat4.fromRotationTranslation([], dice.rotation(), at);
    const parent = parts.get(parentKey);
    const joint = new Joint(name).setLocalMatrix(
      parent ? mat4.multiply([], mat4.invert([], parent.matrix), matrix) : matrix,
    );
    parent?.joint.addChild(joint);
    parts.set(key, { joint, matrix });
  };
  add('root', `${naming} origin`, undefined, [0, 0, 0]);
  add('hips', `${naming} pelvis`, 'root', [0, 1, 0]);
  add('chest', `${naming} ribs`, 'hips', [0, 1.4, 0]);
  add('head', 'Head', 'chest', [0, 1.6, 0]);
  for (const [side, x] of [
    ['Left', 1],
    ['Right', -1],
  ]) {
    const limb = (part, parent, place) => add(`${side} ${part}`, NAMINGS[naming](part, side), parent, place);
    const along = (length) => [x * (0.2 + length * Math.cos(droop)), 1.5 - length * Math.sin(droop), 0];
    limb('arm', 'chest', along(0));
    limb('forearm', `${side} arm`, along(0.3));
    limb('hand', `${side} forearm`, along(0.6));
    limb('thigh', 'hips', [x * 0.1, 1, 0]);
    limb('shin', `${side} thigh`, [x * 0.1, 1 - thigh, 0]);
    limb('foot', looseFeet ? 'root' : `${side} shin`, [x * 0.1, 0.1, 0]);
  }
  const armature = new Armature([...parts.values()].map(({ joint }) => joint));
  const composer = new AnimComposer();
  const model = new Node(naming).addControl(composer).addControl(new SkinningControl(armature));
  const jointOf = (key) => parts.get(key).joint;
  /** As though it faced +z. */
  const placeOf = (key) => vec3.rotateY([], jointOf(key).modelMatrix.slice(12, 15), [0, 0, 0], -facing);
  const show = (clip, time) => {
    composer.addAnimClip(clip).setCurrentAction(clip.name, { transitionLength: 0, loop: false });
    composer.update(time);
  };
  return { model, armature, jointOf, placeOf, show, keys: [...parts.keys()] };
}

function dance({ jointOf, keys }, dice = new Dice(9)) {
  const tracks = keys.slice(1).map((key) => {
    const joint = jointOf(key);
    const rotations = [0, 1, 2].flatMap((i) => quat.multiply([], joint.localRotation, turn(0.4 * i, dice.direction())));
    const translations =
      key === 'hips' && [0, 1, 2].flatMap((i) => vec3.add([], joint.localTranslation, dice.point(0.2 * i)));
    return new TransformTrack(joint, { times: [0, 0.5, 1], rotations, translations: translations || undefined });
  });
  return new AnimClip('Dance', tracks);
}

const BONES = ['Left', 'Right'].flatMap((side) =>
  [0, 1, 3, 4].map((i) => [`${side} ${LIMBS[i]}`, `${side} ${LIMBS[i + 1]}`]),
);
const directionsOf = ({ placeOf }) =>
  BONES.flatMap(([a, b]) => vec3.normalize([], vec3.subtract([], placeOf(b), placeOf(a))));
const lengthsOf = ({ placeOf }) => BONES.map(([a, b]) => vec3.distance(placeOf(a), placeOf(b)));
const liftOf = ({ placeOf }, size = 1) => Math.min(placeOf('Left foot')[1], placeOf('Right foot')[1]) / size;

test.each([
  { naming: 'mixamo', size: 100, droop: 0.8 },
  { naming: 'unreal', size: 0.5, thigh: 0.2, facing: Math.PI / 2 },
  { naming: 'biped', size: 2, droop: 1.5, facing: Math.PI, looseFeet: true },
])('limbs point the same way, keep their lengths, and the feet their height: %o', (build) => {
  const [source, target] = [figure(1), figure(2, build)];
  const clip = dance(source);
  const lengths = lengthsOf(target).map((length) => length / build.size);
  // Neither the present pose nor the place of a model counts.
  source.show(clip, 0.7);
  target.model.move(3, 4, 5).rotate(1, 2, 3);
  const made = new Retargeter(source.model, target.model).retarget('Dance', 'Copy');
  expect([made.name, made.length]).toEqual(['Copy', 1]);
  for (const time of [0, 0.21, 0.5, 0.77, 1]) {
    source.show(clip, time);
    target.show(made, time);
    expect(directionsOf(target)).toEqual(close(directionsOf(source), 2));
    expect(lengthsOf(target).map((length) => length / build.size)).toEqual(close(lengths, 2));
    expect(liftOf(target, build.size)).toBeCloseTo(liftOf(source), 2);
    for (const axis of [0, 2])
      expect(target.placeOf('hips')[axis] / build.size).toBeCloseTo(source.placeOf('hips')[axis], 3);
  }
});

test('a figure that was saved in mid-stride is measured as it was bound', () => {
  const [source, plain, striding] = [figure(1), figure(2, { naming: 'mixamo' }), figure(2, { naming: 'mixamo' })];
  striding.show(dance(striding, new Dice(4)), 1);
  striding.armature.saveInitialPose();
  const clip = dance(source);
  for (const target of [plain, striding]) target.show(new Retargeter(source.model, target.model).retarget(clip), 0.6);
  for (const key of plain.keys)
    expect(striding.jointOf(key).modelMatrix, key).toEqual(close(plain.jointOf(key).modelMatrix, 4));
});

test('a clip for one arm moves that arm alone', () => {
  const [source, target] = [figure(1), figure(2, { naming: 'unreal' })];
  const wave = new AnimClip(
    'Wave',
    dance(source).tracks.filter(({ target }) => /arm.R/.test(target.name)),
  );
  const { tracks } = new Retargeter(source.model, target.model).retarget(wave);
  expect(tracks.map(({ target }) => target.name)).toEqual(['upperarm_r', 'lowerarm_r']);
});

test('nodes serve as the source, joints match by name or by a map, and clones play the result', () => {
  const [base, middle, tip] = ['rig:Stem_01', 'rig:Stem_02', 'Bud'].map((name) => new Node(name).move(0, 1, 0));
  const source = new Node('clips').attachChild(base.attachChild(middle.attachChild(tip)));
  const keys = { times: [0, 1], rotations: [...turn(0), ...turn(Math.PI / 2)], translations: [0, 1, 0, 1, 1, 0] };
  const clip = new AnimClip('Fall', [new TransformTrack(base, keys)]);
  const joints = ['stem.01', 'stem.02', 'flower'].map((name) => new Joint(name, { translation: [0, 0, 3] }));
  joints[0].addChild(joints[1].addChild(joints[2]));
  const target = new Node('plant').addControl(new AnimComposer()).addControl(new SkinningControl(new Armature(joints)));
  const retargeter = new Retargeter(source, target, { joints: { flower: 'Bud' } });
  expect(retargeter.joints).toEqual({ 'stem.01': 'rig:Stem_01', 'stem.02': 'rig:Stem_02', flower: 'Bud' });
  const clone = target.clone();
  const composer = clone.getControl(AnimComposer).addAnimClip(retargeter.retarget(clip));
  composer.setCurrentAction('Fall', { loop: false });
  composer.update(1);
  expect(SkinningControl.find(clone).armature.getJoint('flower').modelMatrix.slice(12, 15)).toEqual(close([-3, 0, 3]));
});

test('mistakes are named', () => {
  const { model, jointOf } = figure(1);
  const other = new Node('other').attachChild(new Node('wheel'));
  const still = (target, options) => new AnimClip('Still', [new TransformTrack(target, { times: [0] })], options);
  expect(() => new Retargeter(model, other)).toThrow(/No joint of "other" matches.*"wheel".*"Head"/);
  expect(() => new Retargeter(model, other, { joints: { wheel: 'hed' } })).toThrow('no source joint "hed"');
  expect(() => new Retargeter(model, model).retarget('Jump')).toThrow('no clip "Jump"');
  expect(() => new Retargeter(model, model).retarget(still(other))).toThrow('moves no joint of the source');
  expect(() => new Retargeter(model, model).retarget(still(jointOf('head'), { length: 1e9 }))).toThrow('an hour');
});
