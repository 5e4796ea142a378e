import { IndexBuffer } from '@engine/core';

/** Bits for the sides of a patch whose neighbour is one level coarser. */
export const Side = { MinX: 1, MaxX: 2, MinZ: 4, MaxZ: 8 } as const;
/** A mesh's level of detail is its coarseness times this, plus those bits. */
export const SEAMS = 16;

/** The index buffers that all patches of a terrain share. Each is filled when it is first needed. */
export class PatchLevels {
  /** At the last coarseness a patch is a single cell. */
  readonly coarsest: number;
  readonly buffers: readonly IndexBuffer[];
  readonly #size: number;

  constructor(patchSize: number) {
    this.#size = patchSize;
    this.coarsest = Math.log2(patchSize - 1);
    this.buffers = Array.from({ length: this.coarsest * SEAMS + 1 }, () => new IndexBuffer([]));
    this.fill(0);
  }

  /** `buffer` is for a mesh that has copies of these buffers. */
  fill(level: number, buffer: IndexBuffer | undefined = this.buffers[level]): void {
    if (buffer?.count === 0) buffer.updateData(this.#triangulate(level));
  }

  #triangulate(level: number): Uint16Array | Uint32Array {
    const size = this.#size;
    const last = size - 1;
    const step = 2 ** Math.floor(level / SEAMS);
    // On a seam, each vertex that the neighbour lacks merges into the next one. These directions keep corner triangles
    // from flipping.
    const vertex = (x: number, z: number): number => {
      if (x === 0 && level & Side.MinX) return (z - (z & step)) * size;
      if (x === last && level & Side.MaxX) return (z + (z & step)) * size + x;
      if (z === 0 && level & Side.MinZ) return x - (x & step);
      if (z === last && level & Side.MaxZ) return z * size + x + (x & step);
      return z * size + x;
    };
    const indices: number[] = [];
    const add = (a: number, b: number, c: number): void => {
      if (a !== b && b !== c && c !== a) indices.push(a, b, c);
    };
    for (let z = 0; z < last; z += step) {
      for (let x = 0; x < last; x += step) {
        add(vertex(x, z), vertex(x, z + step), vertex(x + step, z));
        add(vertex(x + step, z), vertex(x, z + step), vertex(x + step, z + step));
      }
    }
    return size * size < 0xffff ? new Uint16Array(indices) : new Uint32Array(indices);
  }
}
