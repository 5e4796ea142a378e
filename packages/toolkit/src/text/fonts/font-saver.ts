import type { Saver, Savers } from '@engine/core';
import { VectorFont, type VectorFontOptions } from './vector-font.js';

const fontSaver: Saver<VectorFont> = {
  sample: () => new VectorFont(),
  write: (font, output) => output.write('options', font.options),
  create: (input) => new VectorFont(input.readSavable('options', Object) as VectorFontOptions),
};

export const savers: Savers = { '@engine/toolkit/VectorFont': fontSaver };
