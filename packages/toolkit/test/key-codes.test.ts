import { afterEach, expect, test, vi } from 'vitest';
import { InputManager, KeyTrigger } from '../src/index.js';

const listen = () => vi.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls;

afterEach(() => vi.restoreAllMocks());

test.each([
  ['KEY_W', 'KeyW'],
  ['Keyw', 'KeyW'],
  ['KEY_1', 'Digit1'],
  ['KEY_SPACE', 'Space'],
  ['KEY_LSHIFT', 'ShiftLeft'],
  ['KEY_RMENU', 'AltRight'],
  ['KEY_RETURN', 'Enter'],
  ['KEY_NUMPAD4', 'Numpad4'],
  ['KEY_F11', 'F11'],
  ['KEY_ADD', 'NumpadAdd'],
  ['Left', 'ArrowLeft'],
  ['RightCtrl', 'ControlRight'],
  ['Ctrl', 'ControlLeft'],
  ['Esc', 'Escape'],
])('%s gets one warning, which names %s', (name, code) => {
  const warnings = listen();
  new InputManager().addMapping('One', name).addMapping('Two', new KeyTrigger(name));
  expect(warnings).toEqual([[expect.stringMatching(`^"${name}" .* Did you mean "${code}"\\?$`)]]);
});

test('a name like no other gets examples, and one that is refused gets the suggestion too', () => {
  const warnings = listen();
  new KeyTrigger('Constructor');
  expect(warnings).toEqual([[expect.stringContaining('such as KeyW')]]);
  expect(() => new KeyTrigger('w')).toThrow('Did you mean "KeyW"?');
});

test('standard codes get none', () => {
  const warnings = listen();
  const codes = ['KeyZ', 'Digit0', 'Numpad9', 'F24', 'Quote', 'Semicolon', 'ArrowUp', 'MetaRight', 'IntlYen', 'Lang1'];
  new InputManager().addMapping('All', ...codes);
  expect(warnings).toEqual([]);
});
