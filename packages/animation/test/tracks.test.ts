import { Node } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { AnimClip, AnimComposer, InvalidAnimationError, TransformTrack } from '../src/index.js';
import { close, turn } from './support.js';

function sampler(keys) {
  const node = new Node('n');
  const composer = new AnimComposer([new AnimClip('c', [new TransformTrack(node, keys)], { length: 100 })]);
  node.addControl(composer);
  composer.setCurrentAction('c');
  return (time) => {
    composer.getLayer().time = time;
    composer.update(0);
    return node;
  };
}
const alongX = (...values) => values.flatMap((x) => [x, 0, 0]);
const xsAt = (keys, times) => times.map((time) => sampler(keys)(time).localTranslation[0]);

describe('interpolation', () => {
  const keys = { times: [0.1, 0.3, 0.7], translations: alongX(1, 3, 11) };

  test('linear holds the end keys outside them', () => {
    expect(xsAt(keys, [0, 0.1, 0.2, 0.3, 0.6, 5])).toEqual(close([1, 1, 2, 3, 9, 11]));
  });

  test('step changes exactly at a key', () => {
    expect(xsAt({ ...keys, interpolation: 'Step' }, [0, 0.29, 0.3, 0.69, 0.7])).toEqual([1, 1, 3, 3, 11]);
  });

  test('two keys at one time make a jump', () => {
    const jump = { times: [0, 1, 1, 2], translations: alongX(0, 1, 5, 6) };
    expect(xsAt(jump, [0.5, 1, 1.5])).toEqual([0.5, 5, 5.5]);
  });

  test('cubic keys reproduce a cubic from its slopes', () => {
    const f = (t) => t ** 3 - 2 * t + 1;
    const slope = (t) => 3 * t * t - 2;
    const times = [0, 0.5, 2];
    const translations = alongX(...times.flatMap((t) => [slope(t), f(t), slope(t)]));
    const moments = [0, 0.2, 0.5, 1.1, 1.9, 2];
    expect(xsAt({ times, translations, interpolation: 'Cubic' }, moments)).toEqual(close(moments.map(f)));
  });

  test('rotations turn evenly along the shorter arc, whatever the length and sign of the keys', () => {
    const dice = new Dice(7);
    const axis = [2 / 7, 3 / 7, 6 / 7];
    for (let i = 0; i < 300; i++) {
      const [start, span, t, size] = [
        dice.number(-3, 3),
        dice.number() ** 2 * 3.1,
        dice.number(),
        dice.number(0.2, 3) * (i % 2 || -1),
      ];
      const rotations = [...turn(start, axis), ...turn(start + span, axis).map((value) => value * size)];
      expect(sampler({ times: [0, 1], rotations })(t).localRotation).toEqual(close(turn(start + span * t, axis)));
    }
  });

  test('parts without keys are left to the application', () => {
    const at = sampler(keys);
    at(0).setLocalScale(3);
    expect(at(0.2).localScale).toEqual([3, 3, 3]);
  });
});

test.for([
  [
    { times: [0, 2, 1], translations: alongX(0, 0, 0) },
    'for "door" must be sorted, but key 2 at 1 s follows one at 2 s',
  ],
  [{ times: [0, Number.NaN] }, 'the one at 1 is NaN'],
  [{ times: [] }, 'at least one key'],
  [{}, 'must be an array of numbers'],
  [{ times: [0, 1], rotations: [0, 0, 0, 1] }, 'have 4 numbers, but 2 linear keys need 8'],
  [{ times: [0], scales: [1, 1, 1], interpolation: 'Cubic' }, 'need 9'],
  [{ times: [0], scales: [1, Infinity, 1] }, 'the one at 1 is Infinity'],
  [{ times: [0], interpolation: 'Smooth' }, 'Use Step, Linear or Cubic'],
])('bad keys are refused: %j', ([keys, message]) => {
  const make = () => new TransformTrack(new Node('door'), keys);
  expect(make).toThrow(InvalidAnimationError);
  expect(make).toThrow(message);
});
