import { InputRate, Mesh, Texture2D } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Glyph } from '../glyphs/glyph.js';
import { GlyphAtlas, type Slot } from '../glyphs/glyph-atlas.js';
import type { Block, LabelEntry } from './label-entry.js';
import { createLabelMaterial, type LabelMaterial, Part, TABLE_WIDTH, TEXELS_PER_LABEL } from './label-material.js';

const INSTANCED = { rate: InputRate.Instance };
const INSTANCE_SIZE = 10;

/** A glyph's left, bottom, right and top: in ems from its pen, and in its texture. */
interface Quad {
  readonly box: readonly number[];
  readonly texels: readonly number[];
  readonly part: number;
  readonly resolution: number;
}

function toQuad({ tile, x, y }: Slot, { fields, colors }: GlyphAtlas): Quad {
  const { left, top, width, height, resolution, isColored } = tile;
  const { image } = (isColored ? colors : fields) as Texture2D;
  return {
    box: [left / resolution, (top - height) / resolution, (left + width) / resolution, top / resolution],
    texels: [x / image.width, (y + height) / image.height, (x + width) / image.width, y / image.height],
    part: isColored ? Part.Picture : Part.Letter,
    resolution,
  };
}

/** What the device needs to draw a list of labels at once: an instance for each glyph, and a table with a row for each label. */
export class LabelBuffers {
  readonly material: LabelMaterial = createLabelMaterial();
  // Only the shader knows where a glyph is, so rays get positions that they cannot hit.
  readonly mesh: Mesh = new Mesh()
    .setBuffer('Position', 3, new Float32Array(12))
    .setBuffer('Corner', 2, [0, 0, 1, 0, 1, 1, 0, 1])
    .setIndices([0, 1, 2, 0, 2, 3]);
  readonly #atlas = new GlyphAtlas();
  #table: Texture2D = createTable(1);
  #list: readonly LabelEntry[] = [];
  #quads = new Map<Glyph, Quad>();
  #scratch = new Float32Array(0);

  constructor() {
    this.material.set('Table', this.#table);
    this.writeGlyphs([], []);
  }

  /** Later labels are drawn over earlier ones. The glyphs of `others`, which other viewports show, stay in the atlas. */
  writeGlyphs(list: readonly LabelEntry[], others: readonly LabelEntry[]): void {
    if (!list.every((entry) => this.#addGlyphs(entry))) this.#holdGlyphs([...list, ...others]);
    const quads = this.#quads;
    this.#list = list;
    // An empty list keeps one instance of no size, so that `engine.ready()` prepares for the labels to come.
    const most = list.reduce((sum, { block }) => sum + 2 * (block as Block).glyphs.length, 1);
    if (this.#scratch.length < INSTANCE_SIZE * most) this.#scratch = new Float32Array(2 * INSTANCE_SIZE * most);
    const data = this.#scratch;
    const [boxes, texels, owners] = [0, 4 * most, 8 * most];
    for (let i = 0; i < 4; i++) data[boxes + i] = data[texels + i] = data[owners + (i & 1)] = 0;
    let count = 0;
    for (let row = 0; row < list.length; row++) {
      const { glyphs } = list[row].block as Block;
      // All of a label's outlines come first, or one would cover the letter before it.
      for (let pass = list[row].settings.outline > 0 ? 0 : 1; pass < 2; pass++) {
        for (const { glyph, x, y } of glyphs) {
          const quad = quads.get(glyph) as Quad;
          if (pass === 0 && quad.part === Part.Picture) continue;
          for (let i = 0; i < 4; i++) {
            data[boxes + 4 * count + i] = quad.box[i] + (i & 1 ? y : x);
            data[texels + 4 * count + i] = quad.texels[i];
          }
          data[owners + 2 * count] = row;
          data[owners + 2 * count++ + 1] = pass === 0 ? Part.Outline : quad.part;
        }
      }
    }
    count ||= 1;
    this.mesh
      .setBuffer('Box', 4, data.subarray(boxes, boxes + 4 * count), INSTANCED)
      .setBuffer('Texels', 4, data.subarray(texels, texels + 4 * count), INSTANCED)
      .setBuffer('Owner', 2, data.subarray(owners, owners + 2 * count), INSTANCED);
  }

  /** Returns whether the atlas has a label's glyphs, or had room for them. */
  #addGlyphs({ block, resolution }: LabelEntry): boolean {
    for (const { glyph } of (block as Block).glyphs) {
      if ((this.#quads.get(glyph)?.resolution ?? 0) >= resolution) continue;
      const slot = this.#atlas.add(glyph, resolution);
      if (!slot) return false;
      this.#quads.set(glyph, toQuad(slot, this.#atlas));
    }
    return true;
  }

  /** Has the atlas make room for these labels' glyphs, at the cost of any other. */
  #holdGlyphs(entries: readonly LabelEntry[]): void {
    const wanted = new Map<Glyph, number>();
    for (const { block, resolution } of entries) {
      for (const { glyph } of block?.glyphs ?? []) wanted.set(glyph, Math.max(wanted.get(glyph) ?? 0, resolution));
    }
    const atlas = this.#atlas;
    this.#quads = new Map(Array.from(atlas.hold(wanted), ([glyph, slot]) => [glyph, toQuad(slot, atlas)]));
    this.material.set('Fields', atlas.fields ?? null).set('Colors', atlas.colors ?? null);
  }

  /** `opacities` are by rank. Positions are written from `origin`, so that floats hold them. */
  writeTable(opacities: Float32Array, origin: ReadonlyVec3): void {
    const height = Math.ceil((this.#list.length * TEXELS_PER_LABEL) / TABLE_WIDTH) || 1;
    if (height > this.#table.image.height) {
      this.#table.dispose();
      this.#table = createTable(2 ** Math.ceil(Math.log2(height)));
      this.material.set('Table', this.#table);
    }
    const data = this.#table.image.getData() as Float32Array;
    for (let row = 0, at = 0; row < this.#list.length; row++, at += 4 * TEXELS_PER_LABEL) {
      const { position, offset, size, outline, color, outlineColor } = this.#list[row].settings;
      for (let i = 0; i < 3; i++) data[at + i] = position[i] - origin[i];
      data[at + 3] = opacities[this.#list[row].rank] ?? 0;
      data[at + 4] = offset[0];
      data[at + 5] = offset[1];
      data[at + 6] = size;
      data[at + 7] = outline;
      for (let i = 0; i < 4; i++) {
        data[at + 8 + i] = color[i];
        data[at + 12 + i] = outlineColor[i];
      }
    }
    this.#table.image.setUpdateNeeded({ height });
  }

  /** Makes an edit with no visible effect, so that an engine that draws on demand draws a frame. */
  askForFrame(): void {
    this.#table.image.setUpdateNeeded({ width: 1, height: 1 });
  }

  dispose(): void {
    for (const part of [this.mesh, this.material, this.#table, this.#atlas]) part.dispose();
  }
}

const createTable = (height: number): Texture2D =>
  new Texture2D({
    name: 'labels',
    width: TABLE_WIDTH,
    height,
    format: 'rgba32float',
    data: new Float32Array(4 * TABLE_WIDTH * height),
    minFilter: 'NearestNoMipMaps',
    magFilter: 'Nearest',
  });
