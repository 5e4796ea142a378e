import { type Cloner, EngineError } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { PatchLevels } from './patch-levels.js';

/** A height map has the wrong size, or holds something that is not a height. */
export class HeightMapError extends EngineError {
  override name = 'HeightMapError';
}

/** The heights that a terrain and its patches share: a square grid, row by row along x, with rows along z. */
export class HeightField {
  readonly patchSize: number;
  readonly size: number;
  readonly heights: Float32Array;
  readonly levels: PatchLevels;
  readonly #clones = new WeakMap<Cloner, HeightField>();

  constructor(patchSize: number, size: number, heights: ArrayLike<number> | undefined) {
    checkSide('patchSize', patchSize);
    checkSide('totalSize', size);
    if (patchSize > size) throw new HeightMapError(`A patchSize of ${patchSize} exceeds the totalSize of ${size}.`);
    if (heights && heights.length !== size * size) {
      throw new HeightMapError(
        `A terrain of ${size} × ${size} needs ${size * size} heights, not ${heights.length}. ` +
          'heightMapFromImage can resize a picture.',
      );
    }
    this.patchSize = patchSize;
    this.size = size;
    this.heights = heights ? checkHeights(heights) : new Float32Array(size * size);
    this.levels = new PatchLevels(patchSize);
  }

  get patchesPerSide(): number {
    return (this.size - 1) / (this.patchSize - 1);
  }

  /** The one copy that a clone and all its patches get. */
  cloneFor(cloner: Cloner): HeightField {
    const clone = this.#clones.get(cloner) ?? new HeightField(this.patchSize, this.size, this.heights);
    this.#clones.set(cloner, clone);
    return clone;
  }

  /** The height of the triangles that join every `step`th sample. NaN outside the grid. */
  heightAt(x: number, z: number, step = 1): number {
    const { size, heights } = this;
    if (!(x >= 0 && z >= 0 && x <= size - 1 && z <= size - 1)) return Number.NaN;
    const column = Math.min(Math.floor(x / step) * step, size - 1 - step);
    const row = Math.min(Math.floor(z / step) * step, size - 1 - step);
    const u = (x - column) / step;
    const v = (z - row) / step;
    const at = row * size + column;
    const right = heights[at + step];
    const below = heights[at + step * size];
    if (u + v <= 1) return heights[at] * (1 - u - v) + right * u + below * v;
    return heights[at + step * size + step] * (u + v - 1) + right * (1 - v) + below * (1 - u);
  }

  /** The smooth normal at any place in the grid, from the slope over one sample each way. */
  normalAt(x: number, z: number, out: vec3): vec3 {
    const left = Math.max(x - 1, 0);
    const right = Math.min(x + 1, this.size - 1);
    const back = Math.max(z - 1, 0);
    const front = Math.min(z + 1, this.size - 1);
    const alongX = (this.heightAt(left, z) - this.heightAt(right, z)) / (right - left);
    const alongZ = (this.heightAt(x, back) - this.heightAt(x, front)) / (front - back);
    return vec3.normalize(out, vec3.set(out, alongX, 1, alongZ));
  }
}

/** Returns a copy. */
export function checkHeights(heights: ArrayLike<number>): Float32Array {
  const copy = new Float32Array(heights);
  for (let i = 0; i < copy.length; i++) {
    if (!Number.isFinite(copy[i]))
      throw new HeightMapError(`Height number ${i} is ${heights[i]}, not a finite number.`);
  }
  return copy;
}

function checkSide(name: string, side: number): void {
  if (side >= 3 && Number.isInteger(Math.log2(side - 1))) return;
  throw new HeightMapError(`A terrain's ${name} must be a power of two plus one, such as 65 or 513, not ${side}.`);
}
