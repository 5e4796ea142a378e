import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BitmapText, VectorFont } from '@engine/toolkit';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { adapter } from './support/adapter.js';

const read = (family, subset) =>
  readFileSync(
    createRequire(import.meta.url).resolve(`@fontsource/${family}/files/${family}-${subset}-400-normal.woff2`),
  );

test('text from font files is drawn as Skia draws the whole line', async () => {
  const [width, height, size, text] = [350, 50, 32, 'Привет (مرحبا بكم) мир'];
  const files = [read('noto-sans', 'latin'), read('noto-sans', 'cyrillic'), read('noto-sans-arabic', 'arabic')];
  const font = new VectorFont({ files });
  // It is made before there is an engine, and so before anything can draw a font.
  const drawn = new BitmapText({ text, font, size });
  const engine = await createEngine({ width, height, adapter, gammaCorrection: false });
  onTestFinished(() => engine.dispose());
  engine.guiNode.attachChild(drawn.move(2, 15 + (size * font.base) / font.size, 0));
  await engine.ready();
  engine.renderFrame(0);
  const { data } = await engine.readPixels();

  // Skia fits letters to whole pixels, so its line is drawn larger and scaled down.
  const [large, context] = [4, 1].map((scale) => createCanvas(scale * width, scale * height).getContext('2d'));
  for (const [i, file] of files.entries()) GlobalFonts.register(file, `Noto${i}`);
  Object.assign(large, { font: `${4 * size}px Noto0, Noto1, Noto2`, textRendering: 'geometricPrecision' });
  large.fillText(text, 4 * 2, 4 * (height - 15));
  context.imageSmoothingQuality = 'medium';
  context.drawImage(large.canvas, 0, 0, width, height);
  const expected = context.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 === 3);
  expect(expected.filter((alpha) => alpha > 128).length).toBeGreaterThan(1500);
  expect(expected.filter((alpha, at) => Math.abs(alpha - data[4 * at]) > 128)).toHaveLength(0);
});
