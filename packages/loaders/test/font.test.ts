import { AssetManager, MemoryLocator } from '@engine/core';
import { expect, test } from 'vitest';
import { registerLoaders } from '../src/index.js';

/** A PNG's header and end are all that Node reads of it. */
const png = (width, colorType = 6) =>
  Buffer.from([
    0x89,
    ...Buffer.from('PNG\r\n\x1a\n\0\0\0\rIHDR'),
    0,
    0,
    0,
    width,
    0,
    0,
    0,
    32,
    8,
    colorType,
    0,
    0,
    0,
    ...Buffer.from('IEND'),
  ]);

const TEXT = `info face="Fish & Chips" size=-16 bold=0 padding=0,0,0,0
common lineHeight=19 base=15 scaleW=64 scaleH=32 pages=2 packed=0
page id=0 file="first page.png"
page id=1 file="b.png"
chars count=3
char id=65 x=1 y=2 width=3 height=4 xoffset=-1 yoffset=5 xadvance=6 page=0 chnl=15
char id=128512 x=7 y=8 width=9 height=10 xoffset=0 yoffset=-2 xadvance=11 page=1 chnl=2
char id=-1 x=20 y=0 width=5 height=5 xoffset=0 yoffset=0 xadvance=7 page=0 chnl=15
kernings count=2
kerning first=65 second=128512 amount=-2
kerning first=66 second=65 amount=1
`;

const XML = `<?xml version="1.0"?>\n<font><!-- <char id="66"/> -->${TEXT.replaceAll('&', '&amp;')
  .replace(/=([^"\s]+)/g, '="$1"')
  .replace(/^.+$/gm, '<$& />')}</font>`;

function binary() {
  const words = (...values) => Buffer.from(Int16Array.from(values).buffer);
  const int = (value) => Buffer.from(Int32Array.of(value).buffer);
  const block = (type, ...parts) => [Buffer.of(type), int(Buffer.concat(parts).length), ...parts];
  return Buffer.concat([
    Buffer.from('BMF\x03'),
    ...block(1, words(-16), Buffer.alloc(12), Buffer.from('Fish & Chips\0')),
    ...block(2, words(19, 15, 64, 32, 2), Buffer.alloc(5)),
    ...block(3, Buffer.from('first page.png\0b.png\0')),
    ...block(
      4,
      ...[int(65), words(1, 2, 3, 4, -1, 5, 6), Buffer.of(0, 15)],
      ...[int(128512), words(7, 8, 9, 10, 0, -2, 11), Buffer.of(1, 2)],
      ...[int(-1), words(20, 0, 5, 5, 0, 0, 7), Buffer.of(0, 15)],
    ),
    ...block(5, int(65), int(128512), words(-2)),
  ]);
}

function load(contents, files = {}, warnings = []) {
  const assets = registerLoaders(new AssetManager());
  assets.on('warning', (message) => warnings.push(message));
  const pages = { 'fonts/first page.png': png(64), 'fonts/b.png': png(63) };
  assets.registerLocator(new MemoryLocator({ 'fonts/a.fnt': contents, ...pages, ...files }));
  return assets.loadFont('fonts/a.fnt');
}

test.each([
  ['text', TEXT],
  [
    'UTF-16 with tabs and old Mac line ends',
    Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r').replaceAll(' x', '\tx')}`, 'utf16le'),
  ],
  [
    'text that quotes each letter',
    TEXT.replace('chnl=15', 'chnl=15 letter="""').replace('chnl=2', 'letter="=" chnl=2'),
  ],
  ['XML', XML],
  ['binary', binary()],
])('a font as %s', async (_, contents) => {
  const font = await load(contents);
  expect(font).toMatchObject({
    name: 'Fish & Chips',
    size: 16,
    lineHeight: 19,
    base: 15,
    pageWidth: 64,
    pageHeight: 32,
  });
  expect(font.pages.map((page) => page.image.width)).toEqual([64, 63]);
  expect([...font.characters.keys()]).toEqual([65, 0x1f600, 0xfffd]);
  const kerning = new Map([[0x1f600, -2]]);
  const a = { page: 0, x: 1, y: 2, width: 3, height: 4, xOffset: -1, yOffset: 5, xAdvance: 6, kerning };
  expect(font.characters.get(65)).toEqual(a);
  expect(font.characters.get(0x1f600)).toMatchObject({ page: 1, channel: 1, yOffset: -2, xAdvance: 11 });
});

test('a grey page holds its glyphs in red, and a distance field gives its range', async () => {
  const font = await load(`${TEXT}distanceField fieldType=sdf distanceRange=4`, { 'fonts/first page.png': png(64, 0) });
  expect(font.characters.get(65).channel).toBe(0);
  expect(font.distanceRange).toBe(4);
});

test.each([
  [TEXT.replace('xadvance=11', 'xadvance=11,5'), 'a.fnt:7: xadvance must be a number, such as 12 or -1.5, not "11,5"'],
  [XML.replace('page="1"', 'page="4"'), 'a.fnt:8: Character 128512 is on page 4'],
  [TEXT.slice(0, TEXT.indexOf('width=9')), 'a.fnt:7: "char" has no width'],
  [TEXT.replace('scaleW=64', 'scaleW=0'), 'a.fnt:2: scaleW must be more than 0'],
  [TEXT.replace('b.png', 'c.png'), '"fonts/c.png" was not found'],
  [binary().subarray(0, 100), 'cut short'],
  ['', 'not an AngelCode font'],
])('a bad font is explained (%#)', async (contents, message) => {
  await expect(load(contents)).rejects.toMatchObject({
    name: 'AssetLoadError',
    message: expect.stringContaining(message),
  });
});

test('a count of characters that is too high needs no warning', async () => {
  const warnings = [];
  const font = await load(TEXT.replace('chars count=3', 'chars count=95'), {}, warnings);
  expect([font.characters.size, warnings]).toEqual([3, []]);
});

test('XML may spell a character by its number, and warns if it is cut short', async () => {
  const warnings = [];
  const font = await load(XML.replace('&amp;', '&#233;&#x26;').replace('</font>', ''), {}, warnings);
  expect([font.name, warnings]).toEqual(['Fish é& Chips', [expect.stringMatching(/a.fnt:13: <font> is never closed/)]]);
});
