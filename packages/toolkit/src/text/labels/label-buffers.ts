import { InputRate, Mesh, Texture2D } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { BASE_RESOLUTION, type Glyph } from '../glyphs/glyph.js';
import { GlyphAtlas, type Slot } from '../glyphs/glyph-atlas.js';
import type { Block, LabelEntry } from './label-entry.js';
import { createLabelMaterial, type LabelMaterial, Part, TABLE_WIDTH, TEXELS_PER_LABEL } from './label-material.js';

const INSTANCED = { rate: InputRate.Instance };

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

  constructor() {
    this.material.set('Table', this.#table);
    this.writeGlyphs([], []);
  }

  /** Later labels are drawn over earlier ones. The glyphs of `others`, which other viewports show, stay in the atlas. */
  writeGlyphs(list: readonly LabelEntry[], others: readonly LabelEntry[]): void {
    const wanted = new Map<Glyph, number>();
    for (const { block, resolution } of [...list, ...others]) {
      for (const { glyph } of block?.glyphs ?? []) {
        wanted.set(glyph, Math.max(wanted.get(glyph) ?? BASE_RESOLUTION, resolution));
      }
    }
    const slots = this.#atlas.hold(wanted);
    const { fields, colors } = this.#atlas;
    this.material.set('Fields', fields ?? null).set('Colors', colors ?? null);
    this.#list = list;

    // An empty list keeps one instance of no size, so that `engine.ready()` prepares for the labels to come.
    const most = list.reduce((sum, { block }) => sum + 2 * (block as Block).glyphs.length, 1);
    const [boxes, texels, owners] = [4, 4, 2].map((components) => new Float32Array(most * components));
    let count = 0;
    const writePart = (row: number, { glyphs }: Block, isOutline: boolean): void => {
      for (const { glyph, x, y } of glyphs) {
        const { tile, x: u, y: v } = slots.get(glyph) as Slot;
        if (isOutline && tile.isColored) continue;
        const { width, height } = ((tile.isColored ? colors : fields) as Texture2D).image;
        const at = 4 * count;
        boxes[at] = x + tile.left / tile.resolution;
        boxes[at + 1] = y + (tile.top - tile.height) / tile.resolution;
        boxes[at + 2] = x + (tile.left + tile.width) / tile.resolution;
        boxes[at + 3] = y + tile.top / tile.resolution;
        texels[at] = u / width;
        texels[at + 1] = (v + tile.height) / height;
        texels[at + 2] = (u + tile.width) / width;
        texels[at + 3] = v / height;
        owners[2 * count] = row;
        owners[2 * count++ + 1] = isOutline ? Part.Outline : tile.isColored ? Part.Picture : Part.Letter;
      }
    };
    for (const [row, { block, settings }] of list.entries()) {
      if (settings.outline > 0) writePart(row, block as Block, true);
      writePart(row, block as Block, false);
    }
    count ||= 1;
    this.mesh
      .setBuffer('Box', 4, boxes.subarray(0, 4 * count), INSTANCED)
      .setBuffer('Texels', 4, texels.subarray(0, 4 * count), INSTANCED)
      .setBuffer('Owner', 2, owners.subarray(0, 2 * count), INSTANCED);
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
      data[at + 3] = opacities[this.#list[row].rank];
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

  /** An edit of no consequence, which has an engine that draws on demand draw a frame. */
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
