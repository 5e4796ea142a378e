import { type Camera, DeviceLimitError } from '@engine/core';
import { mat4 } from 'gl-matrix';
import { BLOCK_WORDS } from '../packing.js';
import { countOf, SplatAtlas } from '../splat-atlas.js';
import type { SplatCloud } from '../splat-cloud.js';
import { INDEX_BITS, MAX_SPLATS, type SplatData } from '../splat-data.js';
import { cuttersOf } from './cutters.js';
import type { Cutter, SortPart } from './sort-splats.js';
import { SortThread } from './sort-thread.js';

export interface Sorted {
  readonly clouds: readonly SplatCloud[];
  /** What each cloud had when it was sent to be sorted. */
  readonly data: readonly SplatData[];
  readonly atlas: SplatAtlas;
  /** From far to near: the index of a cloud in the first byte, and that of a splat in the atlas in the others. */
  readonly order: Uint32Array;
}

/** The inputs of a sort. */
interface Wish {
  readonly clouds: readonly SplatCloud[];
  readonly data: readonly SplatData[];
  /** Four numbers for each cloud, as in a `SortPart`. */
  readonly depths: readonly number[];
  readonly cutters: readonly (readonly Cutter[])[];
}

const matrix = /* @__PURE__ */ new Float64Array(16);

/** From a cloud's space to a camera's, worked out in doubles. The result is reused. */
export function viewMatrixOf(cloud: SplatCloud, camera: Camera): Float64Array {
  mat4.multiply(matrix, camera.viewMatrix, cloud.getWorldMatrix(matrix));
  return matrix;
}

/** Keeps the splats of one viewport sorted. While a sort is under way, only the latest request is queued. */
export class SplatOrder {
  readonly #thread = new SortThread();
  readonly #onSorted: (sorted: Sorted) => void;
  #wish: Wish | undefined;
  #shown: SplatAtlas | undefined;
  /** Resolves when the order for the latest request, or a later one, has been delivered. */
  #done = Promise.resolve();
  #isQueued = false;
  #disposed = false;
  /** Why the last sort failed, if it did. */
  error: unknown;
  /** The most bytes that a storage buffer may have on the device. */
  maxBytes = Infinity;

  constructor(onSorted: (sorted: Sorted) => void) {
    this.#onSorted = onSorted;
  }

  /** Resolves once the splats are in order for this view. It does nothing if they are already. */
  follow(clouds: readonly SplatCloud[], camera: Camera): Promise<void> {
    // A parallel camera may see behind itself.
    const offset = -Math.min(camera.frustumNear, 0);
    const depths = clouds.flatMap((cloud) => {
      const view = viewMatrixOf(cloud, camera);
      return [-view[2], -view[6], -view[10], offset - view[14]];
    });
    const data = clouds.map((cloud) => cloud.data);
    const cutters = clouds.map(cuttersOf);
    const last = this.#wish;
    const isAsSorted = last && same(last.depths, depths) && same(last.clouds, clouds) && same(last.data, data);
    if (isAsSorted && JSON.stringify(last.cutters) === JSON.stringify(cutters)) return this.#done;
    this.#wish = { clouds, data, depths, cutters };
    if (!this.#isQueued) this.#done = this.#done.then(() => this.#sort());
    this.#isQueued = true;
    return this.#done;
  }

  dispose(): void {
    this.#disposed = true;
    this.#thread.dispose();
    this.#shown?.release();
  }

  #atlasFor(data: readonly SplatData[]): SplatAtlas {
    const check = (count: number, most: number, what: string): void => {
      if (count <= most) return;
      throw new DeviceLimitError(
        `A viewport shows ${count} ${what}, and this device has room for ${most}. Hide some clouds.`,
      );
    };
    const different = [...new Set(data)];
    const most = Math.min(MAX_SPLATS, Math.floor(this.maxBytes / (4 * BLOCK_WORDS)));
    check(countOf(different), most, 'different splats');
    check(countOf(data), Math.floor(this.maxBytes / 4), 'splats, with their copies');
    return SplatAtlas.acquire(different, most);
  }

  async #sort(): Promise<void> {
    this.#isQueued = false;
    if (this.#disposed) return;
    const { clouds, data, depths, cutters } = this.#wish as Wish;
    let unused: SplatAtlas | undefined;
    try {
      const atlas = this.#atlasFor(data);
      unused = atlas;
      const parts = data.map(
        (each, i): SortPart => ({
          first: atlas.starts.get(each) as number,
          count: each.count,
          tag: i * 2 ** INDEX_BITS,
          depth: depths.slice(4 * i, 4 * i + 4),
          cutters: cutters[i],
        }),
      );
      const order = await this.#thread.sort(atlas.centres, parts);
      if (!order || this.#disposed) return;
      this.#onSorted({ clouds, data, atlas, order });
      [unused, this.#shown] = [this.#shown, atlas];
      this.error = undefined;
    } catch (error) {
      this.error = error;
    } finally {
      unused?.release();
    }
  }
}

const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);
