import { BufferUsage, MappableBuffer, TextureArray, UpdateHint } from '@engine/core';
import { BLOCK_WORDS, HARMONIC_BYTES } from './packing.js';
import type { SplatData } from './splat-data.js';

/**
 * A splat's harmonics take three texels, in rows and layers that fit every device. Powers of two make indexing cheap.
 */
export const HARMONICS_ROW_BITS = 9;
export const HARMONICS_LAYER_BITS = 18;

/** The atlases in use, keyed by their first `SplatData`, so that viewports can share them. */
const inUse = /* @__PURE__ */ new WeakMap<SplatData, Set<SplatAtlas>>();

/** The splats of several `SplatData` one after the other, so that a single draw can mix them. */
export class SplatAtlas {
  readonly count: number;
  readonly places: MappableBuffer;
  readonly shapes: MappableBuffer;
  readonly harmonics: TextureArray | undefined;
  /** The splats with harmonics come first, and are this many. */
  readonly harmonicsCount: number;
  /** For sorting: three floats each. */
  readonly centres: Float32Array;
  /** The index at which each data starts. */
  readonly starts = new Map<SplatData, number>();
  readonly #key: SplatData;
  #users = 0;

  /**
   * Each call needs a `release`. It reuses an atlas that has all of the data, unless that is larger than `most` or
   * mostly unused.
   */
  static acquire(data: readonly SplatData[], most: number): SplatAtlas {
    const needed = countOf(data);
    const fits = ({ starts, count }: SplatAtlas): boolean =>
      count <= Math.min(2 * needed, most) && data.every((each) => starts.has(each));
    const atlas = data.flatMap((each) => [...(inUse.get(each) ?? [])]).find(fits) ?? new SplatAtlas(data);
    atlas.#users++;
    return atlas;
  }

  private constructor(data: readonly SplatData[]) {
    this.count = countOf(data);
    const options = { usage: BufferUsage.Storage, updateHint: UpdateHint.Static };
    this.places = new MappableBuffer(this.count * BLOCK_WORDS * 4, options);
    this.shapes = new MappableBuffer(this.count * BLOCK_WORDS * 4, options);
    this.centres = new Float32Array(this.count * 3);
    const shining = data.filter((each) => each.hasHarmonics);
    this.harmonicsCount = countOf(shining);
    this.harmonics = shining.length > 0 ? harmonicsOf(shining) : undefined;
    let start = 0;
    for (const each of new Set([...shining, ...data])) {
      const { places, shapes } = each.packed;
      this.starts.set(each, start);
      this.places.write(places, start * BLOCK_WORDS * 4);
      this.shapes.write(shapes, start * BLOCK_WORDS * 4);
      const floats = new Float32Array(places.buffer, places.byteOffset, places.length);
      for (let from = 0, to = start * 3; from < floats.length; from += BLOCK_WORDS) {
        for (let axis = 0; axis < 3; axis++) this.centres[to++] = floats[from + axis];
      }
      start += each.count;
    }
    this.#key = data[0];
    inUse.set(this.#key, (inUse.get(this.#key) ?? new Set()).add(this));
  }

  release(): void {
    if (--this.#users > 0) return;
    inUse.get(this.#key)?.delete(this);
    this.places.dispose();
    this.shapes.dispose();
    this.harmonics?.dispose();
  }
}

export const countOf = (data: readonly SplatData[]): number => data.reduce((sum, { count }) => sum + count, 0);

function harmonicsOf(data: readonly SplatData[]): TextureArray {
  const count = countOf(data);
  const perRow = 2 ** HARMONICS_ROW_BITS;
  const height = Math.ceil(Math.min(count, 2 ** HARMONICS_LAYER_BITS) / perRow);
  const layers = Math.ceil(count / 2 ** HARMONICS_LAYER_BITS);
  const bytes = new Uint8Array(perRow * height * layers * HARMONIC_BYTES);
  let at = 0;
  for (const { packed, count } of data) {
    bytes.set(packed.harmonics as Uint8Array, at);
    at += count * HARMONIC_BYTES;
  }
  return new TextureArray({ width: 3 * perRow, height, layers, format: 'rgba32uint', data: bytes });
}
