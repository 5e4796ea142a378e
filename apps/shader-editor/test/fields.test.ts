import { expect, test } from 'vitest';
import {
  intensityOf,
  moveEnd,
  pickColor,
  round,
  scaleColor,
  stepOf,
  toHex,
  valueOfParameter,
} from '../src/model/values.js';

test('a colour that is picked for a parameter with no default is opaque, and any other keeps its alpha', () => {
  expect(pickColor(valueOfParameter({ name: 'A', type: 'Color' }), '#ff0000')).toEqual([1, 0, 0, 1]);
  expect(pickColor(valueOfParameter({ name: 'A', type: 'Color', value: '1 1 1 0' }), '#ff0000')).toEqual([1, 0, 0, 0]);
});

test('a colour that is brighter than white shows its hue, and stays as bright when another is picked', () => {
  const color = [8, 8 * 0.2159, 0, 0.5];
  expect(toHex(scaleColor(color, 1 / intensityOf(color)))).toBe('#ff8000');
  expect(pickColor(color, '#0000ff')).toEqual([0, 0, 8, 0.5]);
});

test('a small number keeps its digits, and a slider can be as short as it', () => {
  expect([0.00002, -1.23456e-9, 0.1 + 0.2, 1234.56789, 0].map(round)).toEqual([0.00002, -1.235e-9, 0.3, 1234.5679, 0]);
  expect(moveEnd([0, 1], 1, 0.0001)).toEqual([0, 0.0001]);
  expect(moveEnd([0, 1], 0, 5)).toEqual([5, 6]);
  expect([stepOf([0, 0.0001]), stepOf([1, 8]), stepOf([2, 2])]).toEqual([0.000001, 0.01, 0.01]);
});
