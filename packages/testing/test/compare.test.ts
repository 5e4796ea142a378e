import { describe, expect, test } from 'vitest';
import { flipErrors } from '../src/compare/flip.js';
import { comparisonFrom } from '../src/compare/index.js';

function paint(width, height, colorAt) {
  const data = Uint8Array.from({ length: 4 * width * height }, (_, i) =>
    i % 4 === 3 ? 255 : colorAt((i >> 2) % width, Math.floor(i / 4 / width))[i % 4],
  );
  return { width, height, data };
}

describe('FLIP', () => {
  const disc = (x, y) => ((x - 20) ** 2 + (y - 16) ** 2 < 81 ? [230, 60, 30] : [5 * x, 7 * y, 120]);

  // The mean and the largest error are those that NVIDIA's own tool prints for the same pictures.
  test.each([
    ['a shift', (x, y) => disc(x - 2, y).map((value) => Math.max(value, 0)), 0.163938, 0.685861],
    ['six levels more', (x, y) => disc(x, y).map((value) => value + 6), 0.147075, 0.169624],
    ['one white pixel', (x, y) => (x === 40 && y === 8 ? [255, 255, 255] : disc(x, y)), 0.003729, 0.483755],
    ['red for blue', (x, y) => disc(x, y).reverse(), 0.63492, 0.966544],
    ['no change', disc, 0, 0],
  ])('%s', (_, changed, mean, largest) => {
    const errors = flipErrors(paint(48, 32, disc), paint(48, 32, changed));
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeCloseTo(mean, 3);
    expect(Math.max(...errors)).toBeCloseTo(largest, 3);
  });
});

describe('the portable comparison', () => {
  const [strict, portable] = [comparisonFrom({}), comparisonFrom({ ENGINE_COMPARE: 'portable' })];
  const scene =
    ({ radius = 20, shift = 0, line = true, dot = true, patch = 0, lift = 0 } = {}) =>
    (x, y) => {
      if (line && x === 100 && y > 20 && y < 60) return [255, 255, 255];
      if (dot && x >= 10 && x < 13 && y >= 80 && y < 83) return [240, 200, 40];
      if (Math.hypot(x - 50 - shift, y - 45) < radius) return [200 + lift, 80 + lift, 60 + lift];
      const faint = x >= 130 && x < 150 && y >= 90 && y < 110 ? patch : 0;
      return [60 + faint, 70 + faint, 90 + faint];
    };
  const expected = paint(160, 120, scene());

  test.each([
    ['edges that lie elsewhere within a pixel', { radius: 20.3 }],
    ['rounding that adds up in one place', { patch: 5 }],
  ])('allows %s, which the strict one does not', (_, changes) => {
    const actual = paint(160, 120, scene(changes));
    expect(strict.compare(expected, actual).fault).toMatch('% of pixels differ');
    expect(portable.compare(expected, actual).fault).toBeUndefined();
  });

  test.each([
    ['a shift of two pixels', { shift: 2 }, 'look different'],
    ['a line one pixel wide that is gone', { line: false }, /around x (99|10[01]), y [2-5]\d from/],
    ['an object of nine pixels that is gone', { dot: false }, 'around x 11, y 81 from the top left'],
    ['a faint patch', { patch: 10 }, /15 × 15 pixels around x 1[34]\d/],
    ['a large object six levels brighter', { lift: 6 }, '% of pixels look different'],
  ])('finds %s, whichever picture has it', (_, changes, message) => {
    const actual = paint(160, 120, scene(changes));
    expect(portable.compare(expected, actual).fault).toMatch(message);
    expect(portable.compare(actual, expected).fault).toMatch(message);
  });

  test('refuses another size', () => {
    expect(portable.compare(expected, paint(120, 160, scene())).fault).toBe('the size is 120×160, not 160×120.');
  });
});

test('ENGINE_COMPARE chooses the comparison, and a misspelling is refused', () => {
  const names = [undefined, '', 'strict', ' Portable '].map(
    (ENGINE_COMPARE) => comparisonFrom({ ENGINE_COMPARE }).name,
  );
  expect(names).toEqual(['strict', 'strict', 'strict', 'portable']);
  expect(() => comparisonFrom({ ENGINE_COMPARE: 'portible' })).toThrow('"portible". Set it to strict or portable.');
});
