import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/filters.js';
import { backends, expect, test } from '../support/test.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const decode = (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
const encode = (v) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055);
const times = (rows, v) => rows.map((row) => sum(row.map((value, i) => value * v[i])));

const OPERATORS = {
  /** The equations of the Khronos PBR Neutral specification. */
  Neutral(color) {
    const x = Math.min(...color);
    const f = x <= 0.08 ? x - x ** 2 / 0.16 : 0.04;
    const p = Math.max(...color) - f;
    if (p <= 0.76) return color.map((c) => c - f);
    const pn = 1 - (1 - 0.76) ** 2 / (p + 1 - 2 * 0.76);
    const g = 1 / (0.15 * (p - pn) + 1);
    return color.map((c) => (((c - f) * pn) / p) * g + pn * (1 - g));
  },
  ACES(color) {
    const into = [
      [0.59719, 0.35458, 0.04823],
      [0.076, 0.90834, 0.01566],
      [0.0284, 0.13383, 0.83777],
    ];
    const back = [
      [1.60475, -0.53108, -0.07367],
      [-0.10208, 1.10813, -0.00605],
      [-0.00327, -0.07276, 1.07602],
    ];
    const fit = (v) => (v ** 2 + 0.0245786 * v - 0.000090537) / (0.983729 * v ** 2 + 0.432951 * v + 0.238081);
    return times(
      back,
      times(into, color).map((v) => fit(v / 0.6)),
    ).map((v) => Math.min(Math.max(v, 0), 1));
  },
};

/** The share of points near a wall of a right-angled valley that are behind the other wall, by brute force. */
function hiddenShare(fromCrease, radius) {
  const dice = new Dice(3);
  let hidden = 0;
  for (let i = 0; i < 20000; i++) {
    const towardsWall = Math.sqrt(dice.number()) * Math.cos(dice.number(0, 2 * Math.PI));
    if (towardsWall * dice.number(0, radius) > fromCrease) hidden++;
  }
  return hidden / 20000;
}

for (const backend of backends) {
  test(`filters compute what the CPU does, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('filters');

    await test.step('tone mapping', async () => {
      const dice = new Dice(1);
      // Few enough bits for a half float to hold them exactly.
      const data = Float32Array.from(
        { length: 1024 },
        () => Math.floor(dice.number(0, 64)) * 2 ** Math.floor(dice.number(-11, 1)),
      );
      for (const gamma of [true, false]) {
        const results = await page.toneMap(backend, 16, data, gamma);
        for (const [name, operator] of Object.entries(OPERATORS)) {
          const errors = Array.from({ length: 256 }, (_, i) => {
            const light = [...data.slice(4 * i, 4 * i + 3)].map((v) => 1.5 * (gamma ? v : decode(v)));
            const at = 4 * (16 * (15 - (i >> 4)) + (i & 15));
            return operator(light).map((v, c) => Math.abs((gamma ? v : encode(v)) - results[name][at + c]));
          });
          expect(Math.max(...errors.flat()), name).toBeLessThan(0.001);
        }
      }
    });

    await test.step('bloom adds its share of the light above the cut-off, evenly around it', async () => {
      const { hidden, ...modes } = await page.bloom(backend);
      for (const [mode, blooming] of Object.entries({ Scene: 10 - 2, Objects: 3, SceneAndObjects: 10 - 2 + 3 })) {
        const picture = modes[mode];
        expect((sum(picture) - 64 * 10) / (64 * blooming * 0.25), mode).toBeCloseTo(1, 1.5);
        const at = (x, y) => picture[128 * y + x];
        expect([at(53, 63), at(63, 53), at(63, 74)].map((value) => value / at(74, 63))).toEqual(near([1, 1, 1], 1.5));
        expect(at(70, 63) > at(80, 63) && at(80, 63) > at(90, 63) && at(90, 63) > 0).toBe(true);
      }
      expect(hidden[128 * 63 + 74]).toBe(0);
    });

    await test.step('FXAA comes close to the exact coverage of an edge', async () => {
      for (const slope of [0.13, -0.31]) {
        const { smoothed, jagged } = await page.fxaa(backend, slope);
        const coverage = (x, y) =>
          sum(
            Array.from({ length: 16 }, (_, i) => Math.min(Math.max(y + 1 - 30 - slope * (x + (i + 0.5) / 16), 0), 1)),
          ) / 16;
        const error = (picture) => sum(picture.map((value, i) => (value - coverage(i % 64, 63 - (i >> 6))) ** 2));
        expect(error(smoothed) / error(jagged)).toBeLessThan(0.25);
      }
    });

    await test.step('fog follows range, and leaves the translucent bucket alone', async () => {
      const slope = (pixel) => ((pixel + 0.5) / 16 - 1) * Math.tan(Math.PI / 8);
      const left = (x) => Math.exp(-(((2 * 20 * Math.hypot(slope(x), slope(15), 1)) / 40) ** 2));
      for (const far of [1000, null]) {
        expect(await page.fog(backend, far)).toEqual({
          wall: [2, 8, 14].map((x) => near([left(x), 1 - left(x), 0], 2.5)),
          sky: [
            [0, 1, 0],
            [0, 0, 0],
          ],
          translucent: [[0, 0, 1], 0, [0, 0, 1]],
        });
      }
    });

    await test.step('SSAO finds the hidden share of the hemisphere, and none on a plane', async () => {
      const row = await page.ssao(backend, 24);
      for (const x of [3, 6, 10, 14]) {
        // The blur's tile is centred on the pixel's left edge.
        expect(Math.abs(1 - row[x] - hiddenShare(x * Math.SQRT2, 24)), `pixel ${x}`).toBeLessThan(0.03);
      }
      expect(row.slice(20)).toEqual(near(Array(12).fill(1), 3));
    });

    await test.step('depth of field blurs by a disc, and keeps what is in focus sharp', async () => {
      const [focused, far, half, foreground] = await page.depthOfField(backend, [
        [20, 50],
        [40, 41],
        [25, 25.01],
        [5, 20],
      ]);
      const disc = (radius) => (_, x) => {
        const t = Math.min(Math.max((x + 0.5 - 48) / radius, -1), 1);
        return (Math.acos(t) - t * Math.sqrt(1 - t * t)) / Math.PI;
      };
      const worst = (row, radius) => Math.max(...row.map(disc(radius)).map((value, x) => Math.abs(value - row[x])));
      expect(worst(focused, 0.01)).toBeLessThan(0.01);
      expect(worst(far, 12)).toBeLessThan(0.07);
      expect(worst(half, 6)).toBeLessThan(0.07);
      expect(worst(foreground, 12)).toBeLessThan(0.07);
    });
  });

  test(`the filter chain keeps the picture right, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('filters');
    const expected = [
      [102, 0, 0],
      [51, 102, expect.closeTo(3.5, -0.01)],
      [255, 0, expect.closeTo(3.5, -0.01)],
    ];
    expect(await page.splitScreen(backend)).toEqual({ first: expected, resized: expected, restored: expected });
    for (const [options, eightBits] of [[{}], [{ gammaCorrection: false, samples: 1 }], [{}, true]] as const) {
      const { worst, colors } = await page.passThrough(backend, options, eightBits);
      expect(colors).toBeGreaterThanOrEqual(6);
      expect(worst, JSON.stringify([options, eightBits])).toBeLessThanOrEqual(1);
    }
  });
}
