import { expect, test } from 'vitest';
import { Node } from '../../src/index.js';
import { Dice } from '../support/dice.js';

const names = (spatials) => spatials.map(({ name }) => name).join();

test.each([1, 2, 3, 4, 5, 6])('children keep the order of a plain array through any edits (seed %i)', (seed) => {
  const dice = new Dice(seed);
  const [parent, other] = [new Node(), new Node()];
  const pool = Array.from({ length: 40 }, (_, i) => new Node(`${i}`));
  let model = [];
  let held: unknown;
  for (let step = 0; step < 1000; step++) {
    const child = dice.pick(pool);
    const rest = model.filter((each) => each !== child);
    const edit = dice.number();
    if (edit < 0.5) {
      parent.attachChild(child);
      if (rest.length === model.length) model.push(child);
    } else if (edit < 0.55) {
      const index = dice.below(model.length + 1);
      parent.attachChildAt(child, index);
      model = rest.toSpliced(index, 0, child);
    } else if (edit < 0.995) {
      if (dice.chance()) parent.detachChild(child);
      else other.attachChild(child);
      model = rest;
    } else {
      parent.detachAllChildren();
      model = [];
    }
    if (dice.chance(0.03)) expect(names([...parent].slice(1))).toBe(names(model));
    // An array that the application took once must stay right without being asked for again.
    if (step === 150 * seed) held = parent.children;
    if (held) expect(names(held)).toBe(names(model));
  }
});
