import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/styles.js';
import { backends, expect, test } from '../support/test.js';

const SIZE = 32;
const decode = (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
const encode = (v) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055);
const mix = (a, b, share) => a + (b - a) * share;
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const range = (length) => Array.from({ length }, (_, i) => i);
const paint = (colorAt) =>
  Float32Array.from(range(SIZE * SIZE).flatMap((i) => [...colorAt(i % SIZE, Math.floor(i / SIZE)), 1]));
const colorIn = (picture, x, y) => [...picture.slice(4 * (y * SIZE + x), 4 * (y * SIZE + x) + 3)];
const redRow = (picture) => range(SIZE).map((x) => colorIn(picture, x, 16)[0]);

const dice = new Dice(5);
// Half floats hold these exactly.
const picture = paint(() => range(3).map(() => Math.floor(dice.number(0, 65)) / 64));
const gradient = paint((x) => range(3).map(() => decode((40 + x / 12) / 255)));

function sample(x, y, channel) {
  const at = (column, row) => colorIn(picture, clamp(column, 0, SIZE - 1), clamp(row, 0, SIZE - 1))[channel];
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const along = (line) => mix(at(column, line), at(column + 1, line), x - column);
  return mix(along(row), along(row + 1), y - row);
}

const randomGrid = (size, entries) => ({ size, values: Float32Array.from(range(3 * entries), () => dice.number()) });
const cube = { ...randomGrid(3, 27), min: [0, 0.1, 0], max: [1, 0.9, 2] };
const curves = { size: 300, values: Float32Array.from(range(900), (i) => (Math.floor(i / 3) / 299) ** (1 + (i % 3))) };

/** Walks from the nearest corner below along the axes, the one that the colour lies farthest along first. */
function lookUp(color) {
  const place = color.map((value, i) => 2 * clamp((value - cube.min[i]) / (cube.max[i] - cube.min[i]), 0, 1));
  const corner = place.map((value) => Math.min(Math.floor(value), 1));
  const shares = place.map((value, i) => value - corner[i]);
  const entry = () => [...cube.values.slice(3 * (corner[0] + 3 * corner[1] + 9 * corner[2]))].slice(0, 3);
  let result = entry();
  for (const axis of range(3).sort((a, b) => shares[b] - shares[a])) {
    const before = entry();
    corner[axis]++;
    result = entry().map((value, i) => result[i] + shares[axis] * (value - before[i]));
  }
  return result;
}

/** Each filter's options, and what they mean for one pixel. */
const CASES: [string, object, (color: number[], x: number, y: number) => number[]][] = [
  ['FadeFilter', { value: 0.25 }, (color) => color.map((value) => value / 4)],
  [
    'PosterizationFilter',
    { numColors: 5, gamma: 0.7, strength: 0.75 },
    (color) => color.map((value) => mix(value, (Math.floor(5 * value ** 0.7) / 5) ** (1 / 0.7), 0.75)),
  ],
  [
    'CrossHatchFilter',
    { lineColor: [0, 0, 1], lineDistance: 3, lineThickness: 2, luminance5: 0.15 },
    (color, x, y) => {
      const luminance = 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2];
      const [falling, rising] = [x + y + 1, x - y + 60];
      const lines = [falling % 6, rising % 6, falling % 3, rising % 3];
      const isLine = [0.9, 0.7, 0.5, 0.3].some((limit, i) => luminance < limit && lines[i] < 2);
      const ink = luminance < 0.15 ? 0.9 : Number(isLine);
      return color.map((value, i) => mix(mix(1, value, 0.1), mix([0, 0, 1][i], value, 0.8), ink));
    },
  ],
  [
    'RadialBlurFilter',
    { sampleDistance: 1.5, sampleStrength: 3 },
    (color, x, y) => {
      const [dx, dy] = [x - 15.5, y - 15.5];
      const away = Math.hypot(dx, dy);
      const steps = [-8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8].map((step) => (0.015 * step * SIZE) / away);
      const smear = (channel) => mean(steps.map((step) => sample(x + step * dx, y + step * dy, channel)));
      return color.map((value, channel) => mix(value, smear(channel), Math.min((3 * away) / SIZE, 1)));
    },
  ],
  ['ColorTableFilter', { table: { cube } }, (color) => lookUp(color.map(encode)).map(decode)],
  [
    'ColorTableFilter',
    { table: { curves, cube }, colorSpace: 'Linear', intensity: 0.5 },
    (color) => lookUp(color.map((value, i) => value ** (1 + i))).map((value, i) => mix(color[i], value, 0.5)),
  ],
];

for (const backend of backends) {
  test(`stylising and grading filters compute what the CPU does, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('styles');
    const result = await page.filter(
      backend,
      picture,
      gradient,
      CASES.map(([name, options]) => [name, options]),
    );

    for (const [i, [name, , meaning]] of CASES.entries()) {
      const expected = paint((x, y) => meaning(colorIn(picture, x, y), x, y));
      expect
        .soft(Math.max(...expected.map((value, at) => Math.abs(value - result.pictures[i][at]))), name)
        .toBeLessThan(0.005);
    }

    await test.step('a dithered gradient of under three levels has no bands', () => {
      for (const x of range(SIZE)) {
        const column = range(SIZE).map((y) => colorIn(result.dithered, x, y)[0]);
        // Rounding would be off by up to 0.5. The filter's margin is 0.06, and a pixel of the column counts for 0.03.
        expect(Math.abs(mean(column) - (40 + x / 12))).toBeLessThan(0.15);
        expect(Math.max(...column) - Math.min(...column)).toBeLessThanOrEqual(x % 12 === 0 ? 0 : 1);
      }
    });

    await test.step('exposure starts right, follows the light at its two rates, and stops at its limit', () => {
      const [bright, dim] = [4, 0.25].map((grey) => Math.log2(0.18 / grey));
      const brightened = mix(dim, bright, Math.exp(-1));
      const expected = [bright, brightened, mix(bright, brightened, Math.exp(-1)), 4];
      expect(result.exposures.map(Math.log2)).toEqual(expected.map((stops) => expect.closeTo(stops, 1.7)));
    });

    await test.step('a ray is the share of sky between the light and the pixel', () => {
      for (const x of [17, 22, 31]) {
        const sky = 0.6 * clamp((8 / (x + 0.5 - 8) - 0.02) / 0.9, 0, 1);
        expect(redRow(result.rays)[x]).toBeCloseTo(1.4 * 0.75 * sky * sky, 1.8);
      }
      expect(redRow(result.behind)[17]).toBe(0);
    });

    await test.step('edges are inked by normals, or by depth, as wide as asked', () => {
      const inkedAt = (image) => range(SIZE).filter((x) => colorIn(image, x, 16)[0] - colorIn(image, x, 16)[1] > 0.1);
      expect(inkedAt(result.inked)).toEqual([6, 7, 8, 9, 14, 15, 16, 17, 22, 23, 24, 25]);
      expect(inkedAt(result.outlined)).toEqual([7, 8, 23, 24]);
      expect(redRow(result.outlined)[8]).toBe(0.5);
    });
  });

  test(`those filters keep a transparent canvas clear, on ${backend}`, { tag: '@long' }, async ({ open }) => {
    const others = ['AutoExposureFilter', 'CartoonEdgeFilter', 'DitherFilter', 'LightScatteringFilter'];
    const cases = [...CASES, ...others.map((name) => [name, {}] as const)];
    const page = await open<typeof Page>('styles');
    const results: Record<string, { alpha: number[]; red: number }> = await page.onThePage(
      backend,
      cases.map(([name, options]) => [name, options]),
    );
    for (const [name, { alpha }] of Object.entries(results)) expect.soft(alpha, name).toEqual([0, 255]);
    // The page is not metered.
    expect(results.AutoExposureFilter.red).toBe(Math.round(255 * encode(0.18)));
  });
}
