import { expect, it } from 'vitest';
import { codecOf, fromHalf, toHalf } from '../../src/data/struct/component-format.js';

it('decodes the landmarks of IEEE 754 binary16', () => {
  const bits = [0x0000, 0x8000, 0x0001, 0x03ff, 0x0400, 0x3555, 0x3c00, 0xc000, 0x7bff, 0x7c00, 0xfc00, 0x7e00];
  const values = [0, -0, 2 ** -24, 1023 * 2 ** -24, 2 ** -14, 0.333251953125, 1, -2, 65504, Infinity, -Infinity, NaN];
  expect(bits.map(fromHalf)).toEqual(values);
  expect(values.map(toHalf)).toEqual(bits);
});

it('rounds to the nearest half, ties to even, between every pair of neighbours', () => {
  for (let bits = 0; bits < 0x7bff; bits++) {
    const middle = (fromHalf(bits) + fromHalf(bits + 1)) / 2;
    const actual = [fromHalf(bits), middle * (1 - 1e-9), middle, middle * (1 + 1e-9)].map(toHalf);
    const expected = [bits, bits, bits + (bits % 2), bits + 1];
    if (actual.join() !== expected.join()) expect(actual).toEqual(expected);
  }
  expect([65519.9, 65520].map(toHalf)).toEqual([0x7bff, 0x7c00]);
});

it('normalises as OpenGL ES 3 does', () => {
  const view = new DataView(new ArrayBuffer(4));
  const stored = (format, value) => {
    codecOf(format).write(view, 0, value);
    return codecOf(format.replace('norm', 'int')).read(view, 0);
  };
  expect([0, 0.5, 1, 2, -1].map((value) => stored('unorm8', value))).toEqual([0, 128, 255, 255, 0]);
  expect([-2, -1, 0, 1].map((value) => stored('snorm16', value))).toEqual([-32767, -32767, 0, 32767]);
  expect(stored('unorm32', 1)).toBe(0xffffffff);
  view.setInt8(0, -128);
  expect(codecOf('snorm8').read(view, 0)).toBe(-1);
});
