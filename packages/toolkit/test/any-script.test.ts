// How glyphs look and where they stand is compared with a browser's own layout, in screenshot-tests/tests/text.spec.ts.
import { AssetLoadError, AssetManager, MemoryLocator } from '@engine/core';
import { expect, onTestFinished, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import { BitmapText, defaultFont, Labels, setFallbackFont, VectorFont } from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { useFakeFonts } from './support/fake-fonts.js';

const fontFile = (rest) => new TextEncoder().encode(`wOF2${rest}`);
const atlasOf = (text) => text.children[0].material.get('Coverage');

async function create(options) {
  const text = new BitmapText(options);
  await text.whenReady();
  return text;
}

// It must be the first, before anything has fetched the code.
test('the first such text shows no box while its code is on the way, and ready waits for that', async () => {
  useFakeFonts();
  const { engine } = await createEngine();
  const text = new BitmapText('Δμ = 1');
  engine.guiNode.attachChild(text.move(0, 50, 0));
  expect(text.triangleCount).toBe(4);
  await engine.ready();
  engine.renderFrame(0);
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 8 });
});

test.each([
  ['only what the built-in font lacks', 'Δ = 5 km, déjà', ['Δ']],
  ['a Latin word whole, if it lacks one letter', 'Việt Nam', ['V', 'i', 'ệ', 't']],
  ['each letter once', 'мама', ['м', 'а']],
  ['joined words whole', 'سلام سلام दिल्ली', ['سلام', 'दिल्ली']],
  ['emoji whole', '👩\u200d👧🇯🇵', ['👩\u200d👧', '🇯🇵']],
])('the fallback font draws %s', async (_, text, expected) => {
  const { drawn } = useFakeFonts();
  const made = await create({ text });
  expect([...new Set(drawn)]).toEqual(expected);
  expect(made.lineCount).toBe(1);
});

test('text that the built-in font covers stays on its page, and the same in a mixed text', async () => {
  useFakeFonts();
  const latin = 'AVATAR de\u0301jà\tvu';
  const text = await create({ text: latin });
  const { lineWidth } = text;
  expect([atlasOf(text), text.controls]).toEqual([defaultFont().pages[0], []]);
  text.text = `${latin}\nΔ`;
  const atlas = atlasOf(text);
  expect(text.lineWidth).toBeCloseTo(lineWidth, 9);
  text.text = latin;
  expect([atlasOf(text), text.controls, atlas.disposed]).toEqual([defaultFont().pages[0], [], true]);
});

test('without any fonts, a missing character is the replacement glyph', async () => {
  expect(await create('Δμ')).toMatchObject({
    triangleCount: 4,
    lineWidth: expect.closeTo(new BitmapText('\ufffd\ufffd').lineWidth),
  });
});

test.each([
  ['Word', 'аб вгд е', 40, [2, 40]],
  ['Word', 'абвгдеж', 24, [3, 24]],
  ['Word', 'سلامسلام', 40, [2, 40]],
  ['Word', 'аб', 0, [2, 8]],
  ['Word', '\nа  \r\n', 99, [3, 8]],
  ['Character', 'аб вгд', 32, [2, 32]],
  ['Clip', 'абвгд', 30, [1, 24]],
  ['NoWrap', 'аб вг', 8, [1, 40]],
])('wrapping by %s: %j in %d', async (lineWrapMode, words, width, expected) => {
  useFakeFonts();
  const text = await create({ text: words, font: new VectorFont(), box: { width }, lineWrapMode });
  expect([text.lineCount, text.lineWidth]).toEqual(expected);
});

test('a colour follows its characters when they are reordered', async () => {
  useFakeFonts();
  const text = (await create({ text: 'אבג', font: new VectorFont() })).setColor(0, 1, 'red');
  const { mesh } = text.children[0];
  const [positions, colors] = [mesh.readPositions(), mesh.getAttribute('Color').read()];
  const leftToRight = [0, 1, 2].sort((a, b) => positions[12 * a] - positions[12 * b]);
  expect(leftToRight.map((glyph) => colors[16 * glyph + 1])).toEqual([1, 1, 0]);
});

test('glyphs get finer as the camera comes near, and coarser again', async () => {
  useFakeFonts();
  const { engine, draw, errors } = await createEngine();
  const text = new BitmapText({ text: 'Δ', size: 1, alignment: 'Center', verticalAlignment: 'Center' });
  engine.rootNode.attachChild(text);
  const texelsAt = async (distance) => {
    engine.camera.setLocation(0, 0, distance);
    await draw();
    const texCoords = text.children[0].mesh.getAttribute('TexCoord').read();
    return Math.round((texCoords[8] - texCoords[0]) * atlasOf(text).image.width);
  };
  // Half an em, and the field's reach on both sides.
  expect([await texelsAt(20), await texelsAt(1.1), await texelsAt(2), await texelsAt(20)]).toEqual([28, 224, 224, 28]);
  expect(errors).toEqual([]);
});

test('a clone outlives its original, and may change apart from it', async () => {
  useFakeFonts();
  const { engine, draw, errors } = await createEngine();
  const text = await create('Δμ');
  const clone = text.clone().move(0, 50, 0);
  text.dispose();
  expect(atlasOf(clone).disposed).toBe(false);
  engine.guiNode.attachChild(clone).attachChild(Object.assign(clone.clone(), { text: 'Привет' }));
  await draw();
  expect([engine.stats.triangles, errors]).toEqual([2 * (2 + 6), []]);
});

test('an engine that draws on demand shows edits, fades and a new fallback font, and then rests', async () => {
  const { fonts } = useFakeFonts();
  const { engine } = await createEngine();
  const labels = new Labels({ fadeTime: 0.16 });
  engine.guiNode.attachChild(labels);
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(40)).toBe(0);
  const label = labels.add({ text: 'Δ', position: [50, 50, 0] });
  expect(await drawnIn(40)).toSatisfy((frames) => frames >= 3 && frames <= 12);
  expect(labels.children[0].material.get('Table').image.getData()[3]).toBe(1);
  label.color = 'red';
  expect(await drawnIn(40)).toBe(1);
  setFallbackFont(new VectorFont({ family: "Source Sans 3, 'serif', serif", weight: 700, style: 'italic' }));
  onTestFinished(() => setFallbackFont(undefined));
  expect([await drawnIn(40), await drawnIn(40)]).toEqual([1, 0]);
  expect(fonts.at(-1)).toBe('italic 700 128px "Source Sans 3","serif", serif');
});

test('a font file is handed over once, and text is drawn again when it has been read', async () => {
  const waiting = [];
  const { drawn } = useFakeFonts(() => new Promise((resolve) => waiting.push(resolve)));
  const texts = [1, 2].map(() => new BitmapText({ text: 'a', font: new VectorFont({ files: [fontFile('late')] }) }));
  expect([waiting.length, drawn]).toEqual([1, ['a', 'a']]);
  setTimeout(waiting[0]);
  await Promise.all(texts.map((text) => text.whenReady()));
  expect(drawn).toHaveLength(4);
});

test('what is no font, or a damaged one, is named', async () => {
  useFakeFonts(() => Promise.reject(new Error('bad table')));
  const files = { 'page.ttf': '<!-- not found -->', 'cut.woff2': fontFile('cut') };
  const assets = new AssetManager().registerLocator(new MemoryLocator(files));
  await expect(VectorFont.load(assets, 'page.ttf')).rejects.toThrow(AssetLoadError);
  await expect(VectorFont.load(assets, ['cut.woff2'])).rejects.toThrow('cut.woff2: the font is damaged');
  await expect(create({ text: 'a', font: new VectorFont({ files: [fontFile('worse')] }) })).rejects.toThrow(
    'bad table',
  );
  for (const family of ['', 'a,,b', '"open', 'var(--font)', 5])
    expect(() => new VectorFont({ family })).toThrow('family');
  expect(() => new VectorFont({ files: ['a.ttf'] })).toThrow('Uint8Array');
  expect(() => new VectorFont({ weight: 'bold' })).toThrow('weight');
  expect(() => setFallbackFont(Promise.resolve())).toThrow('await');
});

test('labels whose text keeps changing always point at their own glyphs, in a texture that does not grow', async () => {
  const { drawn } = useFakeFonts();
  const { engine, errors } = await createEngine();
  const labels = new Labels({ outline: 0 });
  const all = [0, 1, 2].map((row) => labels.add({ text: '漢', position: [100, 50 + 50 * row, 0] }));
  engine.guiNode.attachChild(labels);
  await engine.ready();
  const { mesh, material } = labels.children[0];
  for (let step = 0; step < 300; step++) {
    // A word's length tells its glyph from the others.
    all[step % 3].text = String.fromCharCode(0x628 + (step % 17), 0x628 + Math.floor(step / 17)).padEnd(
      2 + (step % 7),
      'س',
    );
    engine.renderFrame(0);
    const { width, height } = material.get('Fields').image;
    const texels = mesh.getAttribute('Texels').read();
    const widths = [2, 1, 0].map((i) => Math.round((texels[4 * i + 2] - texels[4 * i]) * width));
    expect(widths).toEqual(all.map(({ text }) => 16 * text.length + 12));
    expect(width * height).toBeLessThanOrEqual(256 * 256);
  }
  expect([drawn.length, errors]).toEqual([301, []]);
});
