import { FrameBuffer, TextureArray, ViewPortArea } from '@engine/core';

/** A square of the atlas. */
export interface Tile {
  readonly output: FrameBuffer;
  readonly area: ViewPortArea;
  readonly layer: number;
}

/** All shadow maps of a view in one texture. A layer is as large as the largest map, and smaller maps share layers. */
export class ShadowAtlas {
  readonly texture: TextureArray;
  /** In the order of the sizes. */
  readonly tiles: readonly Tile[];
  readonly #outputs: readonly FrameBuffer[];

  /** Each size is a power of two. */
  constructor(sizes: readonly number[]) {
    const side = Math.max(...sizes);
    const layers = Math.ceil(sizes.reduce((sum, size) => sum + size ** 2, 0) / side ** 2);
    this.texture = new TextureArray({ width: side, height: side, layers, format: 'depth24plus' });
    const { texture } = this;
    this.#outputs = Array.from(
      { length: layers },
      (_, layer) => new FrameBuffer({ colors: [], depth: { texture, layer } }),
    );

    // Taken from the largest down, squares fill a Z-order curve without gaps.
    const tiles: Tile[] = [];
    let filled = 0;
    for (const index of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
      const layer = Math.floor(filled / side ** 2);
      const along = filled % side ** 2;
      const share = sizes[index] / side;
      const area = new ViewPortArea({
        x: evenBits(along) / side,
        y: evenBits(along >> 1) / side,
        width: share,
        height: share,
      });
      tiles[index] = { output: this.#outputs[layer], area, layer };
      filled += sizes[index] ** 2;
    }
    this.tiles = tiles;
  }

  dispose(): void {
    for (const output of this.#outputs) output.dispose();
    this.texture.dispose();
  }
}

function evenBits(value: number): number {
  let packed = 0;
  for (let bit = 0; bit < 15; bit++) packed |= ((value >> (2 * bit)) & 1) << bit;
  return packed;
}
