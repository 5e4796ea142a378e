import type { VectorFont } from './vector-font.js';

/** What draws the glyphs of fonts. Pages and workers have their own, and `@engine/node` sets one. */
export interface FontPlatform {
  /** Of a new canvas. `lang` is the language that chooses between the forms of a character, if one was given. */
  createContext(lang: string | undefined): CanvasRenderingContext2D;
  /** Makes a font file known by a family name. Rejects if the file cannot be read. */
  addFont(family: string, file: Uint8Array): Promise<void>;
}

/** What all text shares. `revision` rises whenever text that is laid out might come out differently now. */
export const fontSetup: { platform?: FontPlatform; fallback?: VectorFont; revision: number } = { revision: 0 };

/** Every `VectorFont`, so that code can recognise one without adding the class to the download of every page. */
export const vectorFonts: WeakSet<object> = new WeakSet();

/** Sets what draws glyphs, for a host that is not a page, a worker or `@engine/node`. */
export function setFontPlatform(platform: FontPlatform | undefined): void {
  if (platform === fontSetup.platform) return;
  fontSetup.platform = platform;
  fontSetup.revision++;
}
