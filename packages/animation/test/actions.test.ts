import { describe, expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { AnimComposer, LinearBlendSpace, Tweens } from '../src/index.js';
import { arm, close, slide, slider, turn } from './support.js';

describe('blends', () => {
  test('a linear space mixes the two clips around its value, and never extrapolates', () => {
    const { composer, step } = slider({ A: [0, 0], B: [10, 10], C: [30, 30], D: [70, 70] });
    const blend = composer.actionBlended('Mix', new LinearBlendSpace(-1, 5), 'A', 'B', 'C', 'D');
    composer.setCurrentAction('Mix');
    const at = (value) => {
      blend.blendSpace.setValue(value);
      return [step(0.1), blend.weight];
    };
    expect([-9, -1, 0, 1, 2.5, 4, 5, 9].flatMap(at)).toEqual(
      close([0, 0, 0, 0, 5, 0.5, 10, 0, 25, 0.75, 50, 0.5, 70, 1, 70, 1]),
    );
  });

  test('clips of unequal length stay in phase while the value moves', () => {
    // Each slides from 0 to 1, so x is the phase only if they agree on it.
    const { composer, step } = slider({ Slow: [0, 1, 4], Fast: [0, 1, 1] });
    const space = new LinearBlendSpace(0, 1);
    composer.actionBlended('Mix', space, 'Slow', 'Fast');
    composer.setCurrentAction('Mix');
    const dice = new Dice(3);
    for (let i = 0, phase = 0; i < 100; i++) {
      space.value = dice.number();
      phase = (phase + 0.1 / (4 - 3 * space.value)) % 1;
      expect(step(0.1)).toBeCloseTo(phase, 3);
    }
  });

  test('a still pose takes the pace of its neighbour, and a lone clip just plays', () => {
    const { composer, step } = slider({ Still: [0, 0, 0], Go: [0, 10, 2] });
    composer.actionBlended('Mix', new LinearBlendSpace(0, 1), 'Still', 'Go').blendSpace.setValue(0.1);
    composer.actionBlended('Lone', new LinearBlendSpace(0, 1), 'Go').blendSpace.setValue(0.7);
    composer.setCurrentAction('Mix');
    expect(step(1)).toBe(0.5);
    composer.setCurrentAction('Lone', { transitionLength: 0 });
    expect(step(1)).toBe(5);
  });

  test("a user's space chooses the pair, and its weight is kept within 0 and 1", () => {
    const { composer, step } = slider({ A: [10, 10], B: [0, 0], C: [20, 20] });
    const space = {
      weight: 0,
      setBlendAction: (action) => Object.assign(action, { secondActiveIndex: 2 }),
      setValue: (value) => Object.assign(space, { weight: value }),
    };
    composer.actionBlended('Mix', space, 'A', 'B', 'C');
    composer.setCurrentAction('Mix');
    const at = (value) => space.setValue(value) && step(0.1);
    expect([-1, 0, 0.3, 1, 2, Number.NaN].map(at)).toEqual([10, 10, 13, 20, 20, 10]);
  });

  test('what one clip alone moves is mixed with its rest', () => {
    const { composer, shoulder, elbow } = arm();
    composer.addAnimClip(slide('Shrug', shoulder, 4, 4, 2));
    composer.actionBlended('Mix', new LinearBlendSpace(0, 1), 'Bend', 'Shrug').blendSpace.setValue(0.25);
    composer.setCurrentAction('Mix');
    composer.update(1);
    expect([elbow.localRotation, shoulder.localTranslation]).toEqual([close(turn((-3 * Math.PI) / 8)), [1, 0, 0]]);
  });

  test('a blend that reaches one end puts what the other clip moved to rest', () => {
    const { composer, shoulder } = arm();
    composer.addAnimClip(slide('Shrug', shoulder, 4, 4, 2));
    const { blendSpace } = composer.actionBlended('Mix', new LinearBlendSpace(0, 1), 'Bend', 'Shrug');
    composer.setCurrentAction('Mix');
    const at = (value) => {
      blendSpace.setValue(value);
      composer.update(0.1);
      return shoulder.localTranslation[0];
    };
    expect([1, 0].map(at)).toEqual([4, 0]);
  });

  test('a clone has its own value', () => {
    const { node, composer, step } = slider({ A: [0, 0], B: [10, 10] });
    composer.actionBlended('Mix', new LinearBlendSpace(0, 1), 'A', 'B').blendSpace.setValue(0.2);
    composer.setCurrentAction('Mix');
    const clone = node.clone();
    clone.getControl(AnimComposer).action('Mix').blendSpace.setValue(0.5);
    clone.getControl(AnimComposer).update(0);
    expect([step(0), clone.localTranslation[0]]).toEqual([2, 5]);
  });

  test('bad spaces are refused', () => {
    const { composer } = slider({ A: [0, 1] });
    const space = new LinearBlendSpace(0, 1);
    composer.actionBlended('One', space, 'A');
    expect(() => composer.actionBlended('Two', space, 'A')).toThrow('serves another');
    expect(() => composer.actionBlended('None', space.clone())).toThrow('at least one');
    expect(() => new LinearBlendSpace(1, 1)).toThrow('must be below');
    expect(() => space.setValue(Number.NaN)).toThrow('finite');
  });
});

describe('tweens', () => {
  function script() {
    const made = slider({ A: [0, 1], B: [10, 12, 2] });
    const log = [];
    const say = (word) => Tweens.call(() => log.push(word));
    made.composer.actionSequence('S', say('a'), 'A', say('b'), Tweens.delay(1), 'B', say('c'));
    const heard = (seconds) => {
      made.step(seconds);
      return log.splice(0).join('');
    };
    return { ...made, heard };
  }

  test('a sequence plays its parts in turn, and holds the pose through a delay', () => {
    const { composer, step } = script();
    expect(composer.setCurrentAction('S', { loop: false }).length).toBe(4);
    expect([0.5, 1, 1, 9].map(step)).toEqual([0.5, 1, 10.5, 12]);
  });

  test('each call is made once a lap, in order, however steps fall', () => {
    const { composer, heard } = script();
    composer.setCurrentAction('S');
    expect([0, 0, 1, 0, 1, 2, 0.5, 4].map(heard)).toEqual(['a', '', 'b', '', '', 'ca', '', 'bca']);
    expect(heard(4e9)).toBe('bcabca');
    const dice = new Dice(11);
    for (const speed of [1, -1]) {
      composer.action('S').speed = speed;
      composer.setCurrentAction('S');
      const words = Array.from({ length: 200 }, () =>
        heard(dice.number() < 0.5 ? 0.5 : Math.floor(dice.number(0, 15)) / 4),
      );
      expect(words.join('').slice(0, 120)).toBe((speed > 0 ? 'abc' : 'cba').repeat(40));
    }
  });

  test('parallel parts run together, and a tween of its own always gets its end', () => {
    const { composer, step } = slider({ A: [0, 1] });
    const seen = [];
    const tween = { length: 2, interpolate: (time) => seen.push(time) };
    const late = Tweens.sequence(Tweens.delay(1), tween, Tweens.delay(5));
    expect(composer.addAction('P', Tweens.parallel(composer.action('A'), late)).length).toBe(8);
    composer.setCurrentAction('P', { loop: false });
    expect([0.5, 1, 3, 1].map(step)).toEqual([0.5, 1, 1, 1]);
    expect(seen).toEqual([0.5, 2]);
  });

  test('stretch and invert carry poses and calls', () => {
    const { composer, step, heard } = script();
    composer.addAction('Back', Tweens.stretch(2, Tweens.invert(composer.action('S'))));
    composer.setCurrentAction('Back', { loop: false });
    expect([heard(0.25), step(0), heard(1.5), step(0), heard(1)]).toEqual(['c', 11.5, 'b', 0.5, 'a']);
  });
});
