import { Node, Texture2D } from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { BillboardControl, BitmapText, defaultFont, GuiAnchor, Picture } from '../src/index.js';
import { createEngine } from './headless-engine.js';

const page = new Texture2D({ width: 1024, height: 16 });

/** Each glyph is 8 by 12, advances by 10, and lies at x = its code, so that a mesh can be read back as letters. */
function createFont(letters = 'abcdefAV-é? ') {
  const characters = new Map(
    [...letters].map((letter) => {
      const x = letter.codePointAt(0);
      const kerning = new Map(letter === 'A' ? [[86, -3]] : []);
      return [
        x,
        { page: +(letter === 'f'), x, y: 0, width: 8, height: 12, xOffset: 1, yOffset: 2, xAdvance: 10, kerning },
      ];
    }),
  );
  return {
    name: '',
    size: 10,
    lineHeight: 20,
    base: 14,
    pageWidth: 1024,
    pageHeight: 16,
    pages: [page, page],
    characters,
  };
}

/** Each glyph as its letter and its pen's position. */
function read(text) {
  return text.children
    .flatMap(({ mesh }) => {
      const [positions, uvs] = [mesh.readPositions(), mesh.getAttribute('TexCoord').read()];
      return Array.from({ length: mesh.vertexCount / 4 }, (_, i) => {
        return `${String.fromCodePoint(uvs[16 * i] * 1024)}${positions[12 * i] - 1},${-2 - positions[12 * i + 1]}`;
      });
    })
    .join(' ');
}

test.each([
  ['kerning', { text: 'AVA' }, 'A0,0 V7,0 A17,0'],
  ['line breaks', { text: 'a\r\nb\n\nc' }, 'a0,0 b0,20 c0,60'],
  ['tabs', { text: 'a\tb' }, 'a0,0 b40,0'],
  ['several pages', { text: 'fa' }, 'a10,0 f0,0'],
  ['a missing glyph', { text: 'a😀\u200db' }, 'a0,0 ?10,0 b20,0'],
  ['a combining accent', { text: 'e\u0301a' }, 'é0,0 a10,0'],
  ['wrapping by words', { text: 'a bc  d-ee', box: { width: 35 } }, 'a0,0 b0,20 c10,20 d0,40 -10,40 e0,60 e10,60'],
  ['a word wider than the box', { text: 'bAV', box: { width: 20 } }, 'b0,0 A10,0 V0,20'],
  ['a box narrower than a glyph', { text: 'ab', box: { width: 0 } }, 'a0,0 b0,20'],
  ['a no-break space', { text: 'a b\u00a0c', box: { width: 35 } }, 'a0,0 b0,20 c20,20'],
  ['wrapping by characters', { text: 'a bc', box: { width: 30 }, lineWrapMode: 'Character' }, 'a0,0 b20,0 c0,20'],
  ['clipping', { text: 'abc', box: { width: 25 }, lineWrapMode: 'Clip' }, 'a0,0 b10,0'],
  ['no wrapping', { text: 'a b', box: { width: 5 }, lineWrapMode: 'NoWrap' }, 'a0,0 b20,0'],
  [
    'right and bottom',
    { text: 'a bc', box: { width: 30, height: 100 }, alignment: 'Right', verticalAlignment: 'Bottom' },
    'a20,60 b10,80 c20,80',
  ],
  ['centred on the origin', { text: 'ab', alignment: 'Center', verticalAlignment: 'Center' }, 'a-10,-10 b0,-10'],
])('text with %s', (_, options, expected) => {
  expect(read(new BitmapText({ font: createFont(), ...options }))).toBe(expected);
});

test('text measures itself, and fits a box of that width', () => {
  const text = new BitmapText({ font: createFont(), text: 'AV a \nb', size: 20 });
  expect(text).toMatchObject({ lineWidth: 74, height: 80, lineCount: 2, lineHeight: 40 });
  const own = new BitmapText({ text: 'The width of these words', size: 13 });
  own.box = { width: own.lineWidth };
  expect(own.lineCount).toBe(1);
});

test('the built-in font has all of ASCII and a replacement, inside its page', () => {
  const { characters, pageWidth, pageHeight } = defaultFont();
  for (const code of [0xfffd, ...Array.from({ length: 95 }, (_, i) => 32 + i)]) expect(characters.has(code)).toBe(true);
  for (const { x, y, width, height } of characters.values())
    expect(x + width <= pageWidth && y + height <= pageHeight).toBe(true);
});

test('a clone of a text is its own, and a refused change changes nothing', () => {
  const text = new BitmapText({ font: createFont(), text: 'af' });
  const clone = text.clone({ materials: false });
  text.text = 'b';
  expect(() => Object.assign(text, { size: Number.NaN })).toThrow('size');
  expect(() => Object.assign(text, { font: Promise.resolve() })).toThrow('await');
  expect([read(text), read(clone)]).toEqual(['b0,0', 'a0,0 f10,0']);
  clone.text = 'c';
  expect([read(text), read(clone)]).toEqual(['b0,0', 'c0,0']);
});

test('text may grow, empty and fade, and frees what it used', async () => {
  const { engine, errors, draw } = await createEngine();
  const text = new BitmapText();
  engine.guiNode.attachChild(text.move(0, 100, 0));
  await engine.ready();
  for (const words of ['first', '', 'a longer one', 'x']) {
    text.text = words;
    engine.renderFrame(0);
    expect(engine.stats.triangles).toBe(2 * words.replaceAll(' ', '').length);
  }
  text.text = 'x';
  await draw();
  expect(engine.stats.uploadedBytes).toBe(0);
  const { buffers } = engine.stats;
  text.dispose();
  await draw();
  expect(engine.stats.buffers).toBeLessThan(buffers);
  expect(errors).toEqual([]);
});

test('pictures take their shape from their texture, and are drawn together', async () => {
  const { engine, draw } = await createEngine();
  const picture = new Picture({ texture: page, height: 2, color: [1, 0, 0] });
  expect(picture.clone()).toMatchObject({ width: 128, height: 2, texture: page, color: [1, 0, 0, 1] });
  for (let i = 0; i < 5; i++)
    engine.guiNode.attachChild(new Picture({ texture: page, color: [i, 0, 0] }).setPosition(0, i));
  await draw();
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 10 });
});

test.each([
  ['Screen', [0, 0, 1], [0, 0, 1]],
  ['Camera', [0, 0, 1], [-2, -3, 10]],
  ['AxialY', [0, 0, 1], [-2, 0, 10]],
  ['AxialZ', [0, 1, 0], [0, -3, 10]],
])('a %s billboard faces the camera under a turned parent', async (alignment, side, expected) => {
  const { engine } = await createEngine();
  const board = new Node('board').addControl(new BillboardControl(alignment)).clone();
  engine.rootNode.attachChild(
    new Node('parent')
      .move(2, 3, 0)
      .rotate(0, Math.PI / 2, 0)
      .attachChild(board),
  );
  engine.renderFrame(0);
  const facing = vec3.transformQuat([], side, quat.normalize([], board.worldRotation));
  expect(vec3.angle(facing, expected)).toBeLessThan(1e-3);
});

test('an anchor follows the canvas', async () => {
  const { engine } = await createEngine();
  const anchor = new GuiAnchor(engine, 0.5, 1).move(0, 0, 7).clone();
  engine.guiNode.attachChild(anchor);
  expect(anchor.localTranslation).toEqual([160, 240, 7]);
  Object.assign(engine.canvas, { width: 101, height: 50 });
  engine.renderFrame(0);
  expect(anchor.localTranslation).toEqual([51, 50, 7]);
});

test('text and pictures take CSS colours', () => {
  expect(new Picture({ color: '#ff000033' }).color).toEqual([1, 0, 0, 0.2]);
  const text = new BitmapText({ text: 'ab', color: 'blue' });
  expect(text.color).toEqual([0, 0, 1, 1]);
  expect(() => text.setColor(0, 1, 'redd')).toThrow(/CSS colour.*"redd"/);
});
