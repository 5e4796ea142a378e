import { expect, test } from 'vitest';
import { comparePictures, isBlank } from '../src/screenshot/picture.js';

/** A grey picture of 1,000 pixels, the first `count` of which have one channel raised. */
function grey({ count = 0, by = 0, channel = 0 } = {}) {
  const data = new Uint8Array(4000).fill(100);
  for (let pixel = 0; pixel < count; pixel++) data[4 * pixel + channel] += by;
  return { width: 40, height: 25, data };
}

test.each([0, 1, 2])('a pixel differs when channel %i is off by more than 4', (channel) => {
  expect(comparePictures(grey(), grey({ count: 7, by: 4, channel }))).toMatchObject({ pixels: 0, largest: 4 });
  expect(comparePictures(grey(), grey({ count: 7, by: -5, channel }))).toMatchObject({ pixels: 0.007, largest: 5 });
});

test('alpha is not compared', () => {
  expect(comparePictures(grey(), grey({ count: 7, by: 99, channel: 3 })).pixels).toBe(0);
});

test('pictures of different shapes differ everywhere', () => {
  expect(comparePictures(grey(), { ...grey(), width: 25, height: 40 }, 255).pixels).toBe(1);
});

test('a picture is blank if a flat colour would pass for it', () => {
  expect(isBlank(grey({ count: 1, by: 99 }))).toBe(true);
  expect(isBlank(grey({ count: 2, by: 99 }))).toBe(false);
  expect(isBlank(grey({ count: 400, by: 4 }))).toBe(true);
  expect(isBlank(grey({ count: 20, by: 99 }), { pixels: 0.05 })).toBe(true);
});
