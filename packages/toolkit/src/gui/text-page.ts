import { type BitmapCharacter, type Cloner, Geometry, Mesh } from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { createSpriteMaterial, type SpriteMaterial } from './sprite-material.js';
import type { PageSource } from './text-layout.js';

/** A glyph with the place of its pen, at the top of its line. */
export interface PlacedGlyph {
  readonly character: BitmapCharacter;
  /** Its place in the string. */
  readonly index: number;
  readonly x: number;
  readonly y: number;
  /** The size of one of its texels. */
  readonly scale: number;
  readonly color: ReadonlyVec4 | undefined;
}

const CORNERS = [
  [0, 0],
  [0, 1],
  [1, 1],
  [1, 0],
];
const WHITE: ReadonlyVec4 = [1, 1, 1, 1];

/** The glyphs of a text that are on one page of its font. */
export class TextPage extends Geometry {
  readonly page: number;
  /** For each glyph that can be coloured, its index in the string, in ascending order. */
  #indices: readonly number[] = [];

  constructor(page: number, mesh: Mesh = new Mesh(), material: SpriteMaterial = createSpriteMaterial()) {
    super(`page ${page}`, mesh, material);
    this.page = page;
  }

  get sprite(): SpriteMaterial {
    return this.material as SpriteMaterial;
  }

  show(glyphs: readonly PlacedGlyph[], source: PageSource): void {
    const { texture = null, width: pageWidth, height: pageHeight, distanceRange, isTinted } = source;
    const positions = new Float32Array(glyphs.length * 12);
    const texCoords = new Float32Array(glyphs.length * 16);
    const colors = new Float32Array(glyphs.length * 16);
    const indices: number[] = [];
    for (const [i, { character, x, y, scale, color: own }] of glyphs.entries()) {
      const color = isTinted ? own : WHITE;
      for (const [corner, [right, down]] of CORNERS.entries()) {
        const vertex = 4 * i + corner;
        const [across, below] = [right * character.width, down * character.height];
        positions.set([x + (character.xOffset + across) * scale, y - (character.yOffset + below) * scale], 3 * vertex);
        const uv = [(character.x + across) / pageWidth, (character.y + below) / pageHeight];
        texCoords.set([...uv, (character.channel ?? -1) + 1, color ? 0 : 1], 4 * vertex);
        colors.set(color ?? WHITE, 4 * vertex);
      }
      indices.push(4 * i, 4 * i + 1, 4 * i + 2, 4 * i, 4 * i + 2, 4 * i + 3);
    }
    this.mesh.setBuffer('Position', 3, positions).setBuffer('TexCoord', 4, texCoords).setBuffer('Color', 4, colors);
    this.mesh.setIndices(indices);
    this.#indices = isTinted ? glyphs.map(({ index }) => index) : [];

    const isData = distanceRange !== undefined || glyphs[0]?.character.channel !== undefined;
    this.sprite.set('Texture', isData ? null : texture).set('Coverage', isData ? texture : null);
    this.sprite.set('DistanceRange', distanceRange ? [distanceRange / pageWidth, distanceRange / pageHeight] : null);
  }

  /** Colours the glyphs of a stretch of the string, and touches no other. */
  paint(start: number, end: number, color: ReadonlyVec4): void {
    const [colors, texCoords] = [this.mesh.getAttribute('Color'), this.mesh.getAttribute('TexCoord')];
    for (let vertex = 4 * this.#glyphsBefore(start), last = 4 * this.#glyphsBefore(end); vertex < last; vertex++) {
      for (let i = 0; i < 4; i++) colors?.setComponent(vertex, i, color[i]);
      texCoords?.setComponent(vertex, 3, 0);
    }
  }

  /** Never shares a mesh or a material, for each text rewrites its own. */
  override createClone(_cloner: Cloner): TextPage {
    const clone = new TextPage(this.page, this.mesh.deepClone(), this.sprite.clone());
    clone.#indices = this.#indices;
    return clone;
  }

  #glyphsBefore(index: number): number {
    let low = 0;
    for (let high = this.#indices.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#indices[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
