import { type BitmapFont, Mesh, type Saver, type Savers } from '@engine/core';
import { savers as fontSavers } from '../text/fonts/font-saver.js';
import { BitmapText, type TextBox } from './bitmap-text.js';
import { defaultFont, isDefaultFont } from './default-font/default-font.js';
import { TextPage } from './text-page.js';

const WORDS = ['alignment', 'verticalAlignment', 'lineWrapMode', 'text'] as const;
/** A start, an end and a colour. */
const RUN_SIZE = 6;

/** A placeholder until the saved font is set, so that the built-in font is not generated needlessly. */
const NO_FONT: BitmapFont = {
  name: '',
  size: 1,
  lineHeight: 1,
  base: 1,
  pageWidth: 1,
  pageHeight: 1,
  pages: [],
  characters: new Map(),
};

const createText = (): BitmapText => new BitmapText({ font: NO_FONT });

function colorRunsOf(text: BitmapText): Float64Array {
  const runs: number[] = [];
  for (let start = 0, end = 1; start < text.text.length; start = end++) {
    const color = text.getColor(start);
    while (color && text.getColor(end) === color) end++;
    if (color) runs.push(start, end, ...color);
  }
  return Float64Array.from(runs);
}

const text: Saver<BitmapText> = {
  sample: createText,
  write(text, output) {
    if (!isDefaultFont(text.font)) output.write('font', text.font);
    for (const name of ['size', 'box', 'color', ...WORDS] as const) output.write(name, text[name]);
    output.write('colorRuns', colorRunsOf(text));
  },
  create: createText,
  read(text, input) {
    text.font = (input.read('font') as BitmapFont | undefined) ?? defaultFont();
    text.size = input.readNumber('size');
    text.color = input.readNumbers('color');
    // Setting a box always rebuilds the text, so this fills the loaded pages even if no other setting has changed.
    text.box = (input.readSavable('box', Object) ?? {}) as TextBox;
    for (const name of WORDS) Object.assign(text, { [name]: input.readString(name) });
    const runs = input.readNumbers('colorRuns');
    for (let at = 0; at < runs.length; at += RUN_SIZE)
      text.setColor(runs[at], runs[at + 1], runs.slice(at + 2, at + RUN_SIZE));
  },
};

/** It keeps what the application may have set, such as a render state. Its text gives it glyphs and a texture again. */
const page: Saver<TextPage> = {
  sample: () => new TextPage(0),
  write({ page, mesh, sprite }, output) {
    output.write('page', page);
    output.substitute(mesh, new Mesh());
    output.substitute(sprite, sprite.clone().set('Texture', null).set('Coverage', null));
  },
  create: (input) => new TextPage(input.readNumber('page')),
};

export const savers: Savers = {
  ...fontSavers,
  '@engine/toolkit/BitmapText': text,
  '@engine/toolkit/BitmapText/Page': page,
};
