/** How far a distance field reaches on either side of the edge, in ems. Outlines are drawn within it. */
export const SPREAD = 3 / 16;
/** The texels for each em that glyphs are drawn at. Those below `BASE_RESOLUTION` serve only to make room. */
export const RESOLUTIONS = [8, 12, 16, 20, 24, 32, 64, 128, 256, 512];
export const BASE_RESOLUTION = 32;
/** A texel may cover this many pixels before corners look round. */
const MOST_MAGNIFIED = 1.25;
const LONGEST_TILE = 2000;

/** The texels that a glyph takes at some resolution. `left` and `top` are from its pen, with y up. */
export interface Frame {
  readonly resolution: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A glyph's picture, top row first: a distance field of one byte for each texel, or RGBA for one with its own colours. */
export interface Tile extends Frame {
  readonly data: Uint8Array;
  readonly isColored: boolean;
}

/** A box around what is drawn, in ems from the pen, with y up. */
export type Ink = readonly [left: number, bottom: number, right: number, top: number];

/** What is drawn as one picture: a letter with its marks, a ligature, an emoji, or a word whose letters join. */
export class Glyph {
  /** In ems. */
  readonly advance: number;
  /** Undefined for a space. */
  readonly ink: Ink | undefined;
  readonly #draw: (frame: Frame) => Tile;
  /** A tile lives as long as an atlas holds it. */
  readonly #tiles: WeakRef<Tile>[] = [];

  constructor(advance: number, ink: Ink | undefined, draw: (frame: Frame) => Tile) {
    this.advance = advance;
    this.ink = ink;
    this.#draw = draw;
  }

  frameAt(wanted: number): Frame {
    const [x0, y0, x1, y1] = this.ink as Ink;
    const resolution = Math.min(wanted, LONGEST_TILE / (Math.max(x1 - x0, y1 - y0) + 2 * SPREAD));
    const [left, top] = [Math.floor((x0 - SPREAD) * resolution), Math.ceil((y1 + SPREAD) * resolution)];
    const [right, bottom] = [Math.ceil((x1 + SPREAD) * resolution), Math.floor((y0 - SPREAD) * resolution)];
    return { resolution, left, top, width: right - left, height: top - bottom };
  }

  tileAt(resolution: number): Tile {
    const level = RESOLUTIONS.indexOf(resolution);
    let tile = this.#tiles[level]?.deref();
    if (!tile) {
      tile = this.#draw(this.frameAt(resolution));
      this.#tiles[level] = new WeakRef(tile);
    }
    return tile;
  }
}

/** The resolution for text whose em covers so many pixels. `present` is kept until it is too low or far too high. */
export function resolutionFor(pixels: number, present: number = 0): number {
  const needed = Math.max(pixels / MOST_MAGNIFIED, BASE_RESOLUTION);
  if (present >= needed && present < 4 * needed) return present;
  return RESOLUTIONS.find((resolution) => resolution >= needed) ?? RESOLUTIONS[RESOLUTIONS.length - 1];
}
