import { expect, test } from 'vitest';
import { resort } from '../../src/draw/lists/sort.js';
import { Dice } from '../support/dice.js';

const byKey = (a, b) => a.key - b.key;
const scattered = (dice, length, reach) =>
  Array.from({ length }, (_, id) => ({ id, key: Math.round(id + dice.number(-reach, reach)) }));

test('gives the order of a stable sort, however far from it the elements start', () => {
  const dice = new Dice(1);
  for (let round = 0; round < 200; round++) {
    const elements = scattered(dice, dice.below(200), dice.pick([0, 2, 20, 500]));
    const expected = elements.toSorted(byKey);
    resort(elements, byKey);
    expect(elements).toEqual(expected);
  }
});

test.each([
  ['a near order takes a few comparisons for each element', 2, 2],
  ['a new order takes no more than a merge and the attempt to insert', 1e6, 12 + 5],
])('%s', (_, reach, limit) => {
  const elements = scattered(new Dice(2), 4096, reach);
  let comparisons = 0;
  resort(elements, (a, b) => ++comparisons && byKey(a, b));
  expect(comparisons / elements.length).toBeLessThan(limit);
});

test('loses no element to a comparator that throws', () => {
  for (let patience = 1; patience < 700; patience += 7) {
    const elements = scattered(new Dice(3), 100, 500);
    let left = patience;
    const compare = (a, b) => {
      if (--left === 0) throw new Error('Enough');
      return byKey(a, b);
    };
    expect(() => resort(elements, compare)).toThrow('Enough');
    expect(new Set(elements.map(({ id }) => id)).size).toBe(100);
  }
});
