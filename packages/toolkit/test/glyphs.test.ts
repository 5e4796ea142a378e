import { DeviceLimitError } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { toDistanceField } from '../src/text/glyphs/distance-field.js';
import { Glyph } from '../src/text/glyphs/glyph.js';
import { GlyphAtlas } from '../src/text/glyphs/glyph-atlas.js';
import { graphemesOf } from '../src/text/layout/graphemes.js';

test.each([
  ['a ring', (x, y) => 5 - Math.abs(Math.hypot(x - 31.3, y - 32.6) - 16)],
  [
    'a slanted capsule',
    (x, y) => 4.4 - Math.hypot(Math.max(Math.abs(0.8 * x + 0.6 * y - 45) - 15, 0), 0.8 * y - 0.6 * x - 6),
  ],
])('the distance field of %s is within a fifth of a texel of the true one', (_, depthAt) => {
  const [side, spread, samples] = [64, 6, 16];
  const coverage = Float32Array.from({ length: side * side }, (_, at) => {
    let inside = 0;
    for (let i = 0; i < samples ** 2; i++) {
      const [x, y] = [
        (at % side) + ((i % samples) + 0.5) / samples,
        Math.floor(at / side) + (Math.floor(i / samples) + 0.5) / samples,
      ];
      inside += Number(depthAt(x, y) > 0);
    }
    return inside / samples ** 2;
  });
  const errors = Array.from(toDistanceField(coverage, side, spread), (value, at) => {
    const exact = Math.max(depthAt((at % side) + 0.5, Math.floor(at / side) + 0.5), -spread);
    return Math.abs((value / 127.5 - 1) * spread - exact);
  });
  expect(Math.max(...errors)).toBeLessThan(0.2);
});

/** Its tile is filled with one value. */
const createGlyph = (value, width = 1, height = 1) =>
  new Glyph(width, [0, 0, width, height], (frame) => {
    return { ...frame, isColored: false, data: new Uint8Array(frame.width * frame.height).fill(value) };
  });

test('an atlas that keeps filling up holds each wanted glyph whole, and does not grow', () => {
  const [dice, atlas] = [new Dice(1), new GlyphAtlas()];
  const textures = new Set();
  let shown = [];
  for (let step = 0; step < 300; step++) {
    const value = 1 + (step % 255);
    shown = [...shown.slice(-11), { value, glyph: createGlyph(value, 3 * dice.number(), dice.number()) }];
    const slots = atlas.hold(new Map(shown.map(({ glyph }) => [glyph, 32])));
    const { image } = atlas.fields;
    textures.add(atlas.fields);
    expect(image.width * image.height).toBeLessThanOrEqual(512 * 512);
    for (const { value, glyph } of shown) {
      const { x, y, tile } = slots.get(glyph);
      const rowAt = (row) =>
        image
          .getData()
          .subarray((y + row) * image.width + x)
          .subarray(0, tile.width);
      expect(Array.from({ length: tile.height }).every((_, row) => rowAt(row).every((texel) => texel === value))).toBe(
        true,
      );
    }
  }
  expect(textures.size).toBeLessThan(40);
  expect([...textures].filter(({ disposed }) => !disposed)).toEqual([atlas.fields]);
});

test('glyphs that do not fit are drawn coarser, and far too many are refused before any is drawn', () => {
  const holdAll = (glyphs, resolution) => {
    const atlas = new GlyphAtlas();
    const [{ tile }] = atlas.hold(new Map(glyphs.map((glyph) => [glyph, resolution]))).values();
    return [tile.resolution, atlas.fields.image.width];
  };
  const many = (count, width) => Array.from({ length: count }, () => createGlyph(1, width, width));
  expect(holdAll(many(2, 1), 512)).toEqual([512, 2048]);
  expect(holdAll(many(100, 1), 512)).toEqual([64, 1024]);
  expect(holdAll(many(200, 10), 32)).toEqual([20, 4096]);
  expect(holdAll([createGlyph(1, 400, 1)], 32)[1]).toBe(2048);
  const draw = vi.fn();
  const flood = Array.from({ length: 3000 }, () => new Glyph(1, [0, 0, 10, 10], draw));
  expect(() => holdAll(flood, 32)).toThrow(DeviceLimitError);
  expect(draw).not.toHaveBeenCalled();
});

test("graphemes are the platform's, in text of any length, and nearly so where it has no segmenter", () => {
  const pieces = ['a', '漢', 'e\u0301', '👩\u200d👩\u200d👧', '👍🏽', '🇯🇵', '𠮷', '1\ufe0f\u20e3'];
  const dice = new Dice(2);
  const parts = Array.from({ length: 1000 }, () => pieces[dice.below(pieces.length)]);
  expect(graphemesOf(parts.join(''))).toEqual(parts);
  expect(graphemesOf('\u1112\u1161\u11abน้ำ')).toEqual(['\u1112\u1161\u11ab', 'น้ำ']);
  vi.stubGlobal('Intl', {});
  expect(graphemesOf(parts.join(''))).toEqual(parts);
  vi.unstubAllGlobals();
});
