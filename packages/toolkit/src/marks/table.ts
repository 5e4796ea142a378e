import { TextureArray } from '@engine/core';

// A table is a list of texels that a vertex shader reads by number. It is a texture array because nothing else holds as
// much on every device: where WebGL2 offers the least, a storage block ends at 64 MB.
const WIDTH = 1024;
const HEIGHT = 256;
const LAYER = WIDTH * HEIGHT;
/** Every device has 256 layers. */
export const MAX_TEXELS = 256 * LAYER;

export const TABLE_GLSL = /* glsl */ `
ivec3 placeInTable(int texel) { return ivec3(texel % ${WIDTH}, texel / ${WIDTH} % ${HEIGHT}, texel / ${LAYER}); }
`;

/** A table of zeros with room for at least that many texels, each of one or four 32-bit words. */
export function createTable(texels: number, words: 1 | 4): TextureArray {
  const width = Math.min(Math.max(texels, 1), WIDTH);
  const height = Math.min(Math.ceil(texels / WIDTH) || 1, HEIGHT);
  const layers = Math.ceil(texels / LAYER) || 1;
  return new TextureArray({
    width,
    height,
    layers,
    format: words === 4 ? 'rgba32uint' : 'r32uint',
    data: new Uint32Array(width * height * layers * words),
    minFilter: 'NearestNoMipMaps',
    magFilter: 'Nearest',
  });
}

export function capacityOf({ image }: TextureArray): number {
  return image.width * image.height * image.layers;
}

export function wordsOf(table: TextureArray): Uint32Array {
  return table.image.getData() as Uint32Array;
}

/** The same memory as `wordsOf`. */
export function floatsOf(table: TextureArray): Float32Array {
  const { buffer, byteOffset, length } = wordsOf(table);
  return new Float32Array(buffer, byteOffset, length);
}

/** Marks a run of texels for upload: just those if they lie in one row, and otherwise their whole rows. */
export function stageTexels({ image }: TextureArray, first: number, count: number): void {
  const end = first + count;
  for (let from = first; from < end; ) {
    const layer = Math.floor(from / LAYER);
    const to = Math.min(end, (layer + 1) * LAYER);
    const y = Math.floor((from % LAYER) / WIDTH);
    const height = Math.floor(((to - 1) % LAYER) / WIDTH) - y + 1;
    image.setUpdateNeeded({ layer, y, height, ...(height === 1 && { x: from % WIDTH, width: to - from }) });
    from = to;
  }
}
