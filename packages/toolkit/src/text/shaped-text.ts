import type { BitmapFont, Camera, Spatial } from '@engine/core';
import type { LineWrapMode, PageSource, TextLine } from '../gui/text-layout.js';
import { fontSetup } from './fonts/font-platform.js';
import { lookAtFonts } from './fonts/font-source.js';
import { untilLoaded } from './fonts/loads.js';
import { VectorFont } from './fonts/vector-font.js';
import { BASE_RESOLUTION, resolutionFor, SPREAD } from './glyphs/glyph.js';
import { GlyphAtlas, type Slot } from './glyphs/glyph-atlas.js';
import { typeset } from './layout/typeset.js';

export { pollFonts } from './fonts/font-source.js';

const NO_KERNING = new Map<number, number>();

/** Gives a `BitmapText` in any script what a bitmap font would: lines of glyphs, and pages that hold them. */
export class ShapedText {
  /** Distance fields, then glyphs with colours of their own. */
  pages: readonly PageSource[] = [];
  readonly atlas: GlyphAtlas = new GlyphAtlas();
  #resolution = BASE_RESOLUTION;
  #revision = -1;
  /** The most pixels that an em has covered in any viewport since the last update. */
  #largest = 0;

  /** Whether fonts or code have arrived since it was laid out. */
  get isStale(): boolean {
    return this.#revision !== fontSetup.revision;
  }

  /** Lengths are in the font's units. */
  layOut(text: string, font: BitmapFont, limit: number, mode: LineWrapMode): TextLine[] {
    const { size, base } = font;
    this.#revision = fontSetup.revision;
    const lines = typeset(text, font instanceof VectorFont ? font : undefined, limit / size, mode);
    const slots = this.atlas.hold(
      new Map(lines.flatMap((line) => line.glyphs.map(({ glyph }) => [glyph, this.#resolution]))),
    );
    let finest = 0;
    for (const { tile } of slots.values()) finest = Math.max(finest, tile.resolution);
    this.pages = [this.atlas.fields ?? font.pages[0], this.atlas.colors].map((texture, page) => ({
      texture,
      width: texture?.image.width ?? 1,
      height: texture?.image.height ?? 1,
      distanceRange: page === 0 ? 2 * SPREAD * (finest || BASE_RESOLUTION) : undefined,
      isTinted: page === 0,
    }));
    return lines.map(({ glyphs, width }) => ({
      width: width * size,
      glyphs: glyphs.map(({ glyph, index, x }) => {
        const { tile, ...corner } = slots.get(glyph) as Slot;
        const texel = size / tile.resolution;
        const character = {
          ...{ ...corner, width: tile.width, height: tile.height, xAdvance: 0, kerning: NO_KERNING },
          ...{ xOffset: tile.left, yOffset: base / texel - tile.top },
          ...(tile.isColored ? { page: 1 } : { page: 0, channel: 0 }),
        };
        return { character, index, x: x * size, texel };
      }),
    }));
  }

  /** Records how large a camera shows the text. Returns whether it needs finer glyphs. */
  see(text: Spatial, size: number, camera: Camera): boolean {
    const world = text.worldMatrix;
    const scale = Math.max(Math.hypot(world[0], world[1], world[2]), Math.hypot(world[4], world[5], world[6]));
    const em = size * scale;
    const distance = camera.isParallelProjection
      ? 1
      : Math.max(text.worldBound.distanceToEdge(camera.location), em / 4);
    const pixels = (em * Math.abs(camera.projectionMatrix[5]) * camera.height) / (2 * distance) || 0;
    this.#largest = Math.max(this.#largest, pixels);
    return resolutionFor(pixels) > this.#resolution && this.#setResolution(resolutionFor(pixels));
  }

  /** Between frames. Returns whether coarser glyphs will do for all cameras. */
  relax(): boolean {
    const largest = this.#largest;
    this.#largest = 0;
    return largest > 0 && this.#setResolution(resolutionFor(largest, this.#resolution));
  }

  untilLoaded(refresh: () => void): Promise<void> {
    lookAtFonts();
    return untilLoaded(refresh);
  }

  #setResolution(resolution: number): boolean {
    const differs = resolution !== this.#resolution;
    this.#resolution = resolution;
    return differs;
  }
}
