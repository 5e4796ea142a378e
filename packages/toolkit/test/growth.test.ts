import { expect, test, vi } from 'vitest';
import { expectLinear, many } from '../../core/test/support/count-work.js';
import { Dice } from '../../core/test/support/dice.js';
import { BitmapText, InputManager } from '../src/index.js';

test('colouring a word writes its own glyphs, and lays nothing out', () => {
  const text = new BitmapText({ text: 'lorem '.repeat(500), box: { width: 400 } });
  const { mesh } = text.children[0];
  const [filled, written] = [vi.spyOn(mesh, 'setBuffer'), vi.spyOn(mesh.getAttribute('Color'), 'setComponent')];
  text.setColor(600, 605, 'red');
  expect([filled.mock.calls.length, written.mock.calls.length]).toEqual([0, 5 * 4 * 4]);
});

test('colours that are painted on are those of a new layout, in a clone too', () => {
  const dice = new Dice(1);
  const original = new BitmapText({ text: 'one twe\u0301 three\nfour 🌍 five six', box: { width: 60 } });
  const colorsOf = ({ children: [{ mesh }] }) => ['Color', 'TexCoord'].map((name) => mesh.getAttribute(name).read());
  const before = colorsOf(original.setColor(2, 9, 'blue'));
  const text = original.clone();
  for (let step = 0; step < 50; step++) {
    const start = dice.number() * 35;
    const painted = colorsOf(text.setColor(start, start + dice.below(9), [dice.number(), 1, 0, 0.5]));
    text.box = { width: 60 };
    expect(colorsOf(text)).toEqual(painted);
  }
  original.box = { width: 60 };
  expect(colorsOf(original)).toEqual(before);
});

test('adding and removing mappings and listeners is linear', () => {
  expectLinear((n) => {
    const input = new InputManager();
    const names = many(n, (i) => `action ${i}`);
    for (const name of names) input.addMapping(name, 'KeyA');
    for (const remove of many(n, () => input.addListener(() => {}, names[0]))) remove();
    for (const name of names) input.deleteMapping(name);
  });
});
