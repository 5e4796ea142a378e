import { describe, expect, test } from 'vitest';
import {
  AnimClip,
  AnimComposer,
  ArmatureMask,
  SkinningControl,
  TransformTrack,
  UnknownNameError,
} from '../src/index.js';
import { arm, close, slide, slider, turn } from './support.js';

describe('playing', () => {
  test('loops, at the product of two speeds', () => {
    const { composer, step } = slider({ Go: [0, 10] });
    const action = composer.setCurrentAction('Go');
    expect([0.25, 0.5, 0.5].map(step)).toEqual([2.5, 7.5, 2.5]);
    action.speed = 2;
    composer.globalSpeed = -0.5;
    expect([0.125, 0.25].map(step)).toEqual([1.25, 8.75]);
    composer.globalSpeed = 0;
    expect(step(0.3)).toBe(8.75);
  });

  test.for([
    [1, [2.5, 10, 10]],
    [-1, [7.5, 0, 0]],
  ])('once at speed %i: holds its last pose, and ends once', ([speed, expected]) => {
    const { node, composer, step } = slider({ Go: [0, 10] });
    const ends = [];
    composer.on('end', ({ name, layer }) => ends.push([name, layer.name, node.localTranslation[0]]));
    composer.action('Go').speed = speed;
    composer.setCurrentAction('Go', { loop: false });
    expect([0.25, 0.75, 1].map(step)).toEqual(expected);
    expect(ends).toEqual([['Go', 'Default', expected[2]]]);
    expect(composer.getCurrentAction()).toBeUndefined();
    node.setLocalTranslation(99, 0, 0);
    expect(step(1)).toBe(99);
  });

  test('a listener may start the next action, and one that throws spoils nothing', () => {
    const { composer, step } = slider({ Jump: [0, 1], Idle: [5, 5] });
    const off = composer.on('end', () => {
      throw new Error('mine');
    });
    composer.on('end', () => composer.setCurrentAction('Idle', { transitionLength: 1 }));
    composer.setCurrentAction('Jump', { loop: false });
    expect(() => step(2)).toThrow('mine');
    off();
    expect(step(0.5)).toBe(3);
  });

  test('a very long step lands where many short ones would, and loops once', () => {
    const { composer, step } = slider({ Go: [0, 10, 2] });
    let loops = 0;
    composer.on('loop', () => loops++);
    composer.setCurrentAction('Go');
    expect([step(1e12 + 0.5), loops]).toEqual([2.5, 1]);
    expect(step(1e300)).toBe(0);
  });

  test('a clip of no length is a pose', () => {
    const { node, composer, step } = slider({});
    composer.addAnimClip(new AnimClip('Pose', [new TransformTrack(node, { times: [0], translations: [4, 0, 0] })]));
    composer.addAnimClip(new AnimClip('Empty', []));
    const events = [];
    for (const type of ['end', 'loop']) composer.on(type, ({ name }) => events.push(`${type} ${name}`));
    composer.setCurrentAction('Pose');
    expect([0, 1, 1e9].map(step)).toEqual([4, 4, 4]);
    composer.setCurrentAction('Empty', { loop: false });
    expect([0.2, 0.2].map(step)).toEqual([2, 0]);
    expect(events).toEqual(['end Empty']);
  });

  test('unknown names list the known ones, and change nothing', () => {
    const { composer } = slider({ Walk: [0, 1], Run: [0, 2] });
    const walk = composer.setCurrentAction('Walk');
    expect(() => composer.setCurrentAction('Fly')).toThrow(UnknownNameError);
    expect(() => composer.setCurrentAction('Fly')).toThrow('no clip or action "Fly". Use one of: "Walk", "Run".');
    expect(() => composer.setCurrentAction('Run', { layer: 'Top' })).toThrow('no layer "Top". Use one of: "Default"');
    expect(() => composer.setCurrentAction('Run', 'Top')).toThrow('{ layer: "Top" }');
    expect(() => composer.setCurrentAction('Run', { transitionLength: -1 })).toThrow('zero or more');
    expect(() => composer.update(Number.NaN)).toThrow('finite');
    expect(composer.getCurrentAction()).toBe(walk);
  });
});

describe('cross-fades', () => {
  test('both actions play on while one gives way', () => {
    const { composer, step } = slider({ A: [0, 8, 4], B: [100, 108, 4] });
    composer.setCurrentAction('A');
    step(1);
    composer.setCurrentAction('B', { transitionLength: 1 });
    expect([0, 0.25, 0.75, 1].map(step)).toEqual([2, 0.75 * 2.5 + 0.25 * 100.5, 102, 104]);
  });

  test('one that is interrupted does not jump', () => {
    const { composer, step } = slider({ A: [0, 0], B: [10, 10], C: [100, 100] });
    composer.setCurrentAction('A');
    step(1);
    composer.setCurrentAction('B', { transitionLength: 1 });
    expect(step(0.5)).toBe(5);
    composer.setCurrentAction('C', { transitionLength: 1 });
    expect([0, 0.5, 0.5].map(step)).toEqual([5, 55, 100]);
  });

  test('an action that was never shown is not faded from', () => {
    const { composer, step } = slider({ A: [1, 1], B: [10, 10] });
    composer.setCurrentAction('A');
    composer.setCurrentAction('B');
    expect(step(0)).toBe(10);
  });

  test.for([0, 0.4])('what only the old action moved comes to rest, in %f s', (transitionLength) => {
    const { composer, shoulder, elbow } = arm();
    composer.addAnimClip(slide('Shrug', shoulder, 1, 1));
    composer.setCurrentAction('Bend');
    composer.update(1);
    composer.setCurrentAction('Shrug', { transitionLength });
    composer.update(5);
    expect([elbow.localRotation, shoulder.localTranslation]).toEqual([close(turn(0)), [1, 0, 0]]);
  });
});

test('a layer overrides those beneath it by its weight, within its mask', () => {
  const { composer, armature, shoulder, elbow } = arm();
  const both = (name, x) =>
    new AnimClip(
      name,
      [shoulder, elbow].flatMap((joint) => slide('', joint, x, x).tracks),
    );
  composer.addAnimClip(both('Low', 2)).addAnimClip(both('High', 10));
  const step = (seconds) => {
    composer.update(seconds);
    return [shoulder, elbow].map((joint) => joint.localTranslation[0]);
  };
  const layer = composer.makeLayer('Arm', new ArmatureMask(armature).addFromJoint('shoulder').removeJoints('shoulder'));
  composer.setCurrentAction('Low');
  step(1);
  composer.setCurrentAction('High', { layer: 'Arm', transitionLength: 1 });
  expect([0.25, 1].map(step)).toEqual([
    [2, 4],
    [2, 10],
  ]);
  layer.weight = 0.5;
  expect(step(0)).toEqual([2, 6]);
  composer.removeCurrentAction({ layer: 'Arm', transitionLength: 1 });
  expect([0.5, 0.5, 0.5].map((seconds) => step(seconds)[1])).toEqual([4, 2, 2]);
});

describe('sharing', () => {
  test('a clone shares clips and meshes, and goes its own way from the same time', () => {
    const { model, composer, mesh, elbow, armature } = arm();
    composer.makeLayer('Arm', new ArmatureMask(armature).addJoints('elbow'));
    composer.setCurrentAction('Bend', { layer: 'Arm' });
    composer.update(0.25);
    const clone = model.clone().clone();
    const own = clone.getControl(AnimComposer);
    const ownElbow = SkinningControl.find(clone).armature.getJoint('elbow');
    own.action('Bend').speed = 2;
    own.update(0.25);
    composer.update(0.25);

    const clip = composer.getAnimClip('Bend');
    expect(own.getAnimClip('Bend')).toBe(clip);
    expect(own.getTarget(clip, clip.tracks[0])).toBe(ownElbow);
    expect(clone.getChild('skin').mesh).toBe(mesh);
    expect(elbow.localRotation).toEqual(close(turn(-Math.PI / 4)));
    expect(ownElbow.localRotation).toEqual(close(turn((-3 * Math.PI) / 8)));
  });

  test("another model's clip moves the joints of the same names", () => {
    const [source, target] = [arm(), arm()];
    target.composer.addAnimClip(source.composer.getAnimClip('Bend')).setCurrentAction('Bend');
    target.composer.update(1);
    expect(target.elbow.localRotation).toEqual(close(turn(-Math.PI / 2)));
    expect(source.elbow.localRotation).toEqual([0, 0, 0, 1]);
  });

  test('a clip that is removed while it plays plays on', () => {
    const { composer, step } = slider({ Go: [0, 10] });
    composer.setCurrentAction('Go');
    step(0.25);
    composer.removeAnimClip('Go');
    expect([composer.clipNames, step(0.25)]).toEqual([[], 5]);
  });
});
