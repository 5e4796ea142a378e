// compat OffscreenCanvas: it serves only in a worker, where the engine needs it too.
import { type FontPlatform, fontSetup } from './font-platform.js';

/** The web fonts of the page or the worker. */
export const webFonts = (): FontFaceSet | undefined =>
  globalThis.document?.fonts ?? (globalThis as { fonts?: FontFaceSet }).fonts;

const browser: FontPlatform = {
  createContext(lang: string | undefined): CanvasRenderingContext2D {
    const canvas = globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    // Newer browsers read the context's language, and older ones the element's.
    if (lang) for (const target of [canvas, context]) Object.assign(target, { lang });
    return context;
  },

  async addFont(family: string, file: Uint8Array): Promise<void> {
    const face = await new FontFace(family, file as Uint8Array<ArrayBuffer>).load();
    (webFonts() as unknown as Set<FontFace>).add(face);
  },
};

/** Undefined where nothing can draw a font, as in plain Node. */
export const currentPlatform = (): FontPlatform | undefined => fontSetup.platform ?? (webFonts() && browser);
