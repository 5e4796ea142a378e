import { createRequire } from 'node:module';
import { type FontPlatform, setFontPlatform } from '@engine/toolkit';

/** Loading Skia and listing the system's fonts takes a moment, which a program with no such text is spared. */
const skia = (): typeof import('@napi-rs/canvas') => createRequire(import.meta.url)('@napi-rs/canvas');

const platform: FontPlatform = {
  createContext(lang: string | undefined): CanvasRenderingContext2D {
    const context = skia().createCanvas(1, 1).getContext('2d');
    if (lang) context.lang = lang;
    return context as unknown as CanvasRenderingContext2D;
  },

  async addFont(family: string, file: Uint8Array): Promise<void> {
    if (!skia().GlobalFonts.register(Buffer.from(file), family)) throw new Error('Skia cannot read it.');
  },
};

/** Lets text take its glyphs from the system's fonts and from font files. `createEngine` calls it for you. */
export function useSystemFonts(): void {
  setFontPlatform(platform);
}
