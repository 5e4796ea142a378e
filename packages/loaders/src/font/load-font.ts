import {
  type AssetInfo,
  AssetNotFoundError,
  type BitmapCharacter,
  type BitmapFont,
  type Texture,
  TextureKey,
} from '@engine/core';
import { quote } from '../shared/text.js';
import { Warnings } from '../shared/warnings.js';
import { readBinaryRecords } from './binary-records.js';
import { type FontRecord, readTextRecords, readXmlRecords } from './records.js';

/** The counts in `chars` and `kernings` are not read, for many tools get them wrong. */
const TAGS = /^(font|info|common|pages?|chars?|kernings?|distancefield|metrics)$/;
const REPLACEMENT = 0xfffd;
/** From the bits of `chnl` to a channel's index. Any other value means all four. */
const CHANNELS: Readonly<Record<number, number>> = { 4: 0, 2: 1, 1: 2, 8: 3 };

interface Page {
  readonly texture: Texture;
  readonly grey: boolean;
}

type Character = BitmapCharacter & { readonly kerning: Map<number, number> };

/** An AngelCode font in any of its three forms: text, XML or binary. */
export async function loadFont(file: AssetInfo): Promise<BitmapFont> {
  const warnings = new Warnings(file);
  const records = readRecords(file, warnings);
  for (const record of records) {
    if (!TAGS.test(record.tag)) warnings.add(record, `${quote(record.tag)} has no meaning in a font, and is ignored.`);
  }
  const all = (tag: string): FontRecord[] => records.filter((record) => record.tag === tag);
  const [[info], [common], [field]] = ['info', 'common', 'distancefield'].map(all);
  if (!common)
    throw new Error('This is not an AngelCode font: it has no "common" line. Export one from BMFont or Hiero.');
  const lineHeight = common.positive('lineHeight');
  const metrics = {
    name: info?.text('face', '') ?? '',
    // A negative size was matched to the height of the characters rather than of their cells.
    size: Math.abs(info?.number('size', 0) ?? 0) || lineHeight,
    lineHeight,
    base: common.number('base'),
    pageWidth: common.positive('scaleW'),
    pageHeight: common.positive('scaleH'),
    distanceRange: field?.positive('distanceRange'),
  };

  const pageRecords = all('page');
  const pageIds = new Map(pageRecords.map((page, index) => [page.number('id'), index] as const).reverse());
  const pages = await Promise.all(pageRecords.map((page) => loadPage(file, page, field !== undefined)));
  const charRecords = all('char');
  if (charRecords.length === 0) throw new Error('The font has no characters. Is the file cut short?');

  const characters = new Map<number, Character>();
  for (const record of charRecords) {
    const id = record.number('id');
    const page =
      pageIds.get(record.number('page', 0)) ??
      record.fail(`Character ${id} is on page ${record.number('page', 0)}, which the font does not list.`);
    const mask = record.number('chnl', 15);
    if ((mask & 15) !== mask) warnings.add(record, `chnl must be from 0 to 15, not ${mask}, and is ignored.`);
    // -1 is the glyph for characters that the font lacks.
    characters.set(id === -1 ? REPLACEMENT : id, readCharacter(record, page, pages[page].grey));
  }
  for (const record of all('kerning')) {
    const [first, second, amount] = ['first', 'second', 'amount'].map((key) => record.number(key));
    characters.get(first)?.kerning.set(second, amount);
  }
  return { ...metrics, pages: pages.map((page) => page.texture), characters };
}

function readRecords(file: AssetInfo, warnings: Warnings): FontRecord[] {
  const { bytes, path } = file;
  if (String.fromCharCode(...bytes.subarray(0, 3)) === 'BMF') return readBinaryRecords(bytes, path);
  const text = file.text();
  return text.trimStart().startsWith('<')
    ? readXmlRecords(text, path, warnings)
    : readTextRecords(text, path, warnings);
}

function readCharacter(record: FontRecord, page: number, grey: boolean): Character {
  return {
    page,
    x: record.number('x'),
    y: record.number('y'),
    width: record.number('width'),
    height: record.number('height'),
    xOffset: record.number('xoffset'),
    yOffset: record.number('yoffset'),
    xAdvance: record.number('xadvance'),
    channel: grey ? 0 : CHANNELS[record.number('chnl', 15)],
    kerning: new Map(),
  };
}

async function loadPage(file: AssetInfo, page: FontRecord, distanceField: boolean): Promise<Page> {
  const read = async (path: string): Promise<[string, Uint8Array]> => [path, await file.assets.loadBytes(path)];
  const [path, bytes] = await file
    .find(page.text('file').trim() || page.fail('A page names no file.'), read)
    .catch((error: unknown) => {
      if (error instanceof AssetNotFoundError) page.fail(error.message, error);
      throw error;
    });
  // Averaging a distance field would erase thin strokes.
  const minFilter = distanceField ? 'BilinearNoMipMaps' : 'Trilinear';
  const texture = await file.assets.loadAssetFromBytes(new TextureKey(path, { flipY: false, minFilter }), bytes);
  return { texture, grey: isGreyWithoutAlpha(path, bytes) };
}

/** An 8-bit page holds coverage as brightness, and the font's own file does not say so. */
function isGreyWithoutAlpha(path: string, bytes: Uint8Array): boolean {
  if (/\.tga$/i.test(path)) return (bytes[2] & 7) === 3 && bytes[16] === 8;
  const header = String.fromCharCode(...bytes.subarray(0, 64));
  return header.startsWith('\x89PNG') && bytes[25] === 0;
}
