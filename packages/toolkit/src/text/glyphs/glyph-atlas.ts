import { DeviceLimitError, Texture2D } from '@engine/core';
import { BASE_RESOLUTION, type Glyph, RESOLUTIONS, type Tile } from './glyph.js';

const LARGEST_SIDE = 4096;
/** The texels that glyphs may take, which leaves room for the gaps between them. */
const CAPACITY = 0.7 * LARGEST_SIDE ** 2;
/**
 * The texels that glyphs may take when raised to a higher resolution for sharper corners. This fits every device's
 * textures.
 */
const LUXURY = 1_500_000;

/** Where a tile lies in its texture, in texels. */
export interface Slot {
  readonly tile: Tile;
  readonly x: number;
  readonly y: number;
}

/** One texture, filled in rows. When it is full, a new one takes only the tiles that are still wanted. */
class Sheet {
  texture: Texture2D | undefined;
  /** Whether a clone also uses the current texture. */
  isLent = false;
  readonly slots = new Map<Tile, Slot>();
  #rows: { readonly y: number; readonly height: number; used: number }[] = [];

  hold(wanted: readonly Tile[]): void {
    const tallestFirst = wanted.toSorted((a, b) => b.height - a.height);
    if (!tallestFirst.every((tile) => this.add(tile))) this.#repack(tallestFirst);
  }

  /** Undefined if the present texture has no room for it. */
  add(tile: Tile): Slot | undefined {
    const image = this.texture?.image;
    if (!this.slots.has(tile) && image && this.#place(tile, image.width, image.height)) this.#write(tile);
    return this.slots.get(tile);
  }

  dispose(): void {
    if (!this.isLent) this.texture?.dispose();
    this.texture = undefined;
    this.isLent = false;
    this.slots.clear();
  }

  #repack(tiles: readonly Tile[]): void {
    // An atlas that has filled up before gets spare room.
    const area = (this.texture ? 2 : 1) * tiles.reduce((sum, { width, height }) => sum + width * height, 0);
    this.dispose();
    let [width, height] = [64, 64];
    const fits = (): boolean => {
      this.#rows = [];
      return tiles.every((tile) => this.#place(tile, width, height));
    };
    while ((width * height < area && height < LARGEST_SIDE) || !fits()) {
      if (width === height) width *= 2;
      else height *= 2;
    }
    const sampling = tiles[0].isColored
      ? ({ minFilter: 'Trilinear' } as const)
      : ({ minFilter: 'BilinearNoMipMaps', format: 'r8unorm' } as const);
    const data = new Uint8Array(width * height * (tiles[0].isColored ? 4 : 1));
    this.texture = new Texture2D({ name: 'glyphs', width, height, data, ...sampling });
    for (const tile of tiles) this.#write(tile);
  }

  #place(tile: Tile, width: number, height: number): boolean {
    if (tile.width > width) return false;
    const suits = (room: number): boolean => room >= tile.height && room <= 1.5 * tile.height;
    let row = this.#rows.find((row) => row.used + tile.width <= width && suits(row.height));
    if (!row) {
      const last = this.#rows.at(-1);
      row = { y: last ? last.y + last.height : 0, height: tile.height, used: 0 };
      if (row.y + row.height > height) return false;
      this.#rows.push(row);
    }
    this.slots.set(tile, { tile, x: row.used, y: row.y });
    row.used += tile.width;
    return true;
  }

  #write(tile: Tile): void {
    const { x, y } = this.slots.get(tile) as Slot;
    this.texture?.image.write(tile.data, { x, y, width: tile.width, height: tile.height });
  }
}

/** The glyphs that one text, or one set of labels, shows: distance fields in one texture, and coloured ones in another. */
export class GlyphAtlas {
  readonly #sheets = [new Sheet(), new Sheet()] as const;
  #ceiling = Infinity;

  get fields(): Texture2D | undefined {
    return this.#sheets[0].texture;
  }

  get colors(): Texture2D | undefined {
    return this.#sheets[1].texture;
  }

  /** Stores glyphs, each at the resolution that it asks for if there is room. This may invalidate earlier slots. */
  hold(wanted: ReadonlyMap<Glyph, number>): Map<Glyph, Slot> {
    const ceiling = this.#findCeiling(wanted);
    const tiles = Array.from(wanted, ([glyph, resolution]) => glyph.tileAt(Math.min(resolution, ceiling)));
    for (const [i, sheet] of this.#sheets.entries()) sheet.hold(tiles.filter(({ isColored }) => +isColored === i));
    const slotOf = (tile: Tile): Slot => this.#sheets[+tile.isColored].slots.get(tile) as Slot;
    return new Map(Array.from(wanted.keys(), (glyph, i) => [glyph, slotOf(tiles[i])]));
  }

  /**
   * Adds one glyph without moving others. Undefined if that needs `hold`, because room is short or the glyph is large.
   */
  add(glyph: Glyph, resolution: number): Slot | undefined {
    if (this.#ceiling < Infinity || resolution > 2 * BASE_RESOLUTION) return undefined;
    const tile = glyph.tileAt(resolution);
    return this.#sheets[+tile.isColored].add(tile);
  }

  /** Leaves its present textures to the garbage collector, because a clone shows them. What is in them never moves. */
  lend(): void {
    for (const sheet of this.#sheets) sheet.isLent = true;
  }

  dispose(): void {
    for (const sheet of this.#sheets) sheet.dispose();
  }

  #findCeiling(wanted: ReadonlyMap<Glyph, number>): number {
    let highest = BASE_RESOLUTION;
    for (const resolution of wanted.values()) highest = Math.max(highest, resolution);
    for (const ceiling of RESOLUTIONS.toReversed().filter((resolution) => resolution <= highest)) {
      let area = 0;
      for (const [glyph, resolution] of wanted) {
        const { width, height } = glyph.frameAt(Math.min(resolution, ceiling));
        if (ceiling <= BASE_RESOLUTION || resolution > BASE_RESOLUTION) area += width * height;
      }
      // Raising the resolution again needs spare room, or glyphs near the limit would be redrawn repeatedly.
      const share = ceiling > this.#ceiling ? 0.6 : 1;
      if (area > share * (ceiling > BASE_RESOLUTION ? LUXURY : CAPACITY)) continue;
      this.#ceiling = ceiling < highest ? ceiling : Infinity;
      return ceiling;
    }
    throw new DeviceLimitError(
      `${wanted.size} different glyphs and joined words do not fit one texture. Share the text out among several objects.`,
    );
  }
}
