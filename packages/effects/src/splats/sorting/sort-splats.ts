// This runs in a worker, so it imports nothing.

/** A section's plane, which keeps its -z side, or its box from -1 to 1. */
export interface Cutter {
  readonly keep: 'Behind' | 'Inside' | 'Outside';
  /** From the cloud's space to the cutter's. */
  readonly matrix: readonly number[];
}

/** The splats of one cloud, among all whose centres the sorter holds. */
export interface SortPart {
  readonly first: number;
  readonly count: number;
  /** What is added to each of its indices in the result. */
  readonly tag: number;
  /** The depth of a centre is its dot product with the first three numbers, plus the fourth. */
  readonly depth: readonly number[];
  readonly cutters?: readonly Cutter[];
}

export interface SortRequest {
  /** Three floats each. They are kept for the requests that follow. */
  readonly centres?: Float32Array;
  readonly parts: readonly SortPart[];
}

/** A key is the first 26 bits of a positive float, so that near splats are told apart however far others are. */
const DIGIT_BITS = 13;
const DIGITS = 1 << DIGIT_BITS;
const DIGIT_MASK = DIGITS - 1;
const DROPPED_BITS = 31 - 2 * DIGIT_BITS;

/** A radix sort of two passes, which keeps its working memory. */
export class SplatSorter {
  #centres: Float32Array = new Float32Array(0);
  #depths = new Float32Array(0);
  /** The indices in the order of their low digits, and the high digit of each. */
  #halfSorted = new Uint32Array(0);
  #highDigits = new Uint16Array(0);

  /** The tagged indices of the splats whose depth is above 0 and that no cutter takes away, from far to near. */
  sort({ centres = this.#centres, parts }: SortRequest): Uint32Array<ArrayBuffer> {
    this.#centres = centres;
    const total = parts.reduce((sum, { count }) => sum + count, 0);
    if (total !== this.#depths.length) {
      this.#depths = new Float32Array(total);
      this.#halfSorted = new Uint32Array(total);
      this.#highDigits = new Uint16Array(total);
    }
    const depths = this.#depths;
    const halfSorted = this.#halfSorted;
    const highDigits = this.#highDigits;
    const keys = new Int32Array(depths.buffer);
    const low = new Uint32Array(DIGITS);
    const high = new Uint32Array(DIGITS);

    let at = 0;
    for (const { first, count, depth, cutters = [] } of parts) {
      const [x, y, z, w] = depth;
      for (let from = 3 * first, end = at + count; at < end; at++, from += 3) {
        depths[at] = x * centres[from] + y * centres[from + 1] + z * centres[from + 2] + w;
        for (let i = 0; i < cutters.length; i++) if (!keeps(cutters[i], centres, from)) depths[at] = 0;
        const key = keys[at] >> DROPPED_BITS;
        if (key <= 0) continue;
        low[key & DIGIT_MASK]++;
        high[key >> DIGIT_BITS]++;
      }
    }
    countsToStarts(low);
    const order = new Uint32Array(countsToStarts(high));

    at = 0;
    for (const { first, count, tag } of parts) {
      for (let i = 0; i < count; i++) {
        const key = keys[at++] >> DROPPED_BITS;
        if (key <= 0) continue;
        const to = low[key & DIGIT_MASK]++;
        halfSorted[to] = tag + first + i;
        highDigits[to] = key >> DIGIT_BITS;
      }
    }
    for (let i = 0; i < order.length; i++) order[high[highDigits[i]]++] = halfSorted[i];
    return order;
  }
}

function keeps({ keep, matrix }: Cutter, centres: Float32Array, at: number): boolean {
  let furthest = 0;
  for (let axis = 2; axis >= 0; axis--) {
    const value =
      matrix[axis] * centres[at] +
      matrix[4 + axis] * centres[at + 1] +
      matrix[8 + axis] * centres[at + 2] +
      matrix[12 + axis];
    if (keep === 'Behind') return value <= 0;
    furthest = Math.max(furthest, Math.abs(value));
  }
  return furthest <= 1 === (keep === 'Inside');
}

/** The largest digit goes first. Returns the sum of the counts. */
function countsToStarts(counts: Uint32Array): number {
  let sum = 0;
  for (let digit = DIGITS - 1; digit >= 0; digit--) {
    const count = counts[digit];
    counts[digit] = sum;
    sum += count;
  }
  return sum;
}
