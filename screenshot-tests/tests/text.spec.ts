import { decodePng, encodePng } from '@engine/testing/compare';
import type * as Text from '../pages/text.js';
import { backends, expect, test } from '../support/test.js';

const WIDTH = 640;

/** A name, a text, and if need be the lines that it takes, the width that it wraps at, and its size. */
const CASES: [name: string, text: string, lines?: number, width?: number, size?: number][] = [
  ['kerning and ligatures', 'AVATAR To. Wave, office fluff: Δμ Привет, Тоже'],
  ['combining marks', 'e\u0301 a\u0308 и\u0306 שָׁלוֹם مَرْحَبًا น้ำ ที่นี่'],
  ['joining', 'السلام عليكم، لا إله، می\u200cخواهم، كـــتاب'],
  ['syllables', 'हिन्दी क्षत्रिय कि र्क श्री द्ध'],
  ['right to left, with numbers and brackets', 'قال: (hello [big] world) في 2024 و١٢٣٫٤ <שלום>!'],
  ['left to right, with the other inside', 'Go (שלום 12 עולם), then "مرحبا" 3-4 times.'],
  ['overrides and isolates', 'a \u202eabc (d\u202c b \u2067one שלום!\u2069 2 \u200fx'],
  ['emoji between directions', 'שלום 👋 👋🏽 עולם 🫱🏻\u200d🫲🏿'],
  ['a direction for each paragraph', 'שלום, world!\nworld, שלום!', 2],
  ['wrapping Chinese', '没有空格的文字，也会在“合适”的地方换行。标点（不能）在行首！', 5, 175],
  ['wrapping Thai', 'ภาษาไทยไม่มีช่องว่างระหว่างคำจึงต้องใช้พจนานุกรม', 3, 230],
  ['wrapping mixed directions', 'هذا نص طويل with some English words داخله ثم ينتهي هنا.', 3, 260],
  ['wrapping at hyphens', 'A well-known and very extra\u00adordinary 100\u00a0km Donaudampfschifffahrt', 5, 205],
  ['a large size', 'R&ع龙', 1, undefined, 200],
];

/** The pixels in some rows that are dark in one picture, while the other is light there and all around. */
function countStrays(a: Uint8Array, b: Uint8Array, width: number, [top, bottom]: number[]): number {
  const around = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);
  const isStray = (one: Uint8Array, other: Uint8Array, at: number): boolean =>
    one[4 * at + 2] < 100 && around.every((step) => other[4 * (at + step) + 2] > 200);
  let count = 0;
  for (let at = top * width; at < bottom * width; at++) count += Number(isStray(a, b, at) || isStray(b, a, at));
  return count;
}

const inkOf = (picture: Uint8Array): number => picture.filter((value, at) => at % 4 === 2 && value < 100).length;
const largestDifference = (a: Uint8Array, b: Uint8Array): number =>
  a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

test('text is shaped, ordered and wrapped as the browser lays it out', async ({ open, page }, info) => {
  let height = 8;
  const samples = CASES.map(([name, text, lines = 1, width, size = 24]) => {
    const top = height;
    height += 1.25 * size * lines + size / 2;
    return { name, text, size, width, top, rows: [top - 4, height - 4] };
  });
  await page.setViewportSize({ width: WIDTH, height });
  const ours = await (await open<typeof Text>('text')).drawBoth(backends[0], WIDTH, height, samples);
  const screenshot = await page.screenshot({ path: info.outputPath('page.png') });
  const theirs = decodePng(screenshot).data;
  await info.attach('engine', {
    body: Buffer.from(encodePng({ width: WIDTH, height, data: ours })),
    contentType: 'image/png',
  });
  for (const { name, rows } of samples) {
    expect.soft(countStrays(ours, theirs, WIDTH, rows), name).toBe(0);
    // The measure must notice a text that is three pixels off, and so also an empty one.
    expect.soft(countStrays(ours.subarray(12), theirs, WIDTH, rows), `${name}, shifted`).toBeGreaterThan(50);
  }
  // The text is black, so what is yellow is an emoji in its own colours.
  const yellowIn = (data: Uint8Array): number =>
    data.filter((red, at) => at % 4 === 0 && red - data[at + 2] > 128).length;
  expect(Math.abs(yellowIn(ours) / yellowIn(theirs) - 1)).toBeLessThan(0.1);
});

test('a web font that comes late is drawn by an engine at rest', async ({ open }) => {
  const { before, after, expected } = await (await open<typeof Text>('text')).addFontLate(backends[0]);
  expect(before.width).toBeGreaterThan(1.3 * expected);
  expect(after.width).toBeCloseTo(expected, 0);
  expect([before.reaches, after.reaches, after.frames > before.frames]).toEqual([true, false, true]);
});

for (const backend of backends) {
  test(`a label looks like a text of its size, on ${backend}`, { tag: '@long' }, async ({ open }) => {
    const { text, ...labels } = await (await open<typeof Text>('text')).drawOneWord(backend);
    expect(inkOf(text)).toBeGreaterThan(300);
    for (const [name, label] of Object.entries(labels))
      expect.soft(largestDifference(label, text), name).toBeLessThan(5);
  });
}

test('a worker draws text as the page does', { tag: '@long' }, async ({ open }) => {
  const [worker, page] = await (await open<typeof Text>('text')).drawInWorker(backends[0]);
  expect(160 * 40 - inkOf(page)).toBeGreaterThan(400);
  expect(largestDifference(worker, page)).toBeLessThan(5);
});
