/** Floats in a bound: centre, then extents. */
export const BOUND_SIZE = 6;
/** Floats in a box: the lowest corner, then the highest. */
export const BOX_SIZE = 6;
export const OUTSIDE = -1;

// Infinite extents may give NaN, which counts as visible in every test here.

export function emptyBox(boxes: Float32Array, at: number): void {
  boxes.fill(Infinity, at, at + 3).fill(-Infinity, at + 3, at + BOX_SIZE);
}

/** Grows a box to hold a member's bound. */
export function enclose(boxes: Float32Array, at: number, bounds: Float32Array, member: number): void {
  for (let axis = at, from = member * BOUND_SIZE; axis < at + 3; axis++, from++) {
    boxes[axis] = Math.min(boxes[axis], bounds[from] - bounds[from + 3]);
    boxes[axis + 3] = Math.max(boxes[axis + 3], bounds[from] + bounds[from + 3]);
  }
}

/** Makes a box the smallest that holds the first `count` bounds. */
export function fitBox(box: Float32Array, bounds: Float32Array, count: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < count * BOUND_SIZE; at += BOUND_SIZE) {
      const from = bounds[at] - bounds[at + 3];
      const to = bounds[at] + bounds[at + 3];
      if (!(from >= low)) low = Math.min(low, from);
      if (!(to <= high)) high = Math.max(high, to);
    }
    box[axis] = low;
    box[axis + 3] = high;
  }
}

/**
 * Copies the planes that cut a box to `out`, for they alone can shut out a part of it. Planes are four numbers each.
 * Returns how many numbers it wrote, or `OUTSIDE`.
 */
export function narrow(
  planes: ArrayLike<number>,
  length: number,
  boxes: Float32Array,
  at: number,
  out: number[],
): number {
  let kept = 0;
  for (let plane = 0; plane < length; plane += 4) {
    let least = planes[plane + 3];
    let most = least;
    for (let axis = 0; axis < 3; axis++) {
      const low = planes[plane + axis] * boxes[at + axis];
      const high = planes[plane + axis] * boxes[at + axis + 3];
      least += Math.min(low, high);
      most += Math.max(low, high);
    }
    if (most < 0) return OUTSIDE;
    if (least >= 0) continue;
    for (let i = 0; i < 4; i++) out[kept++] = planes[plane + i];
  }
  return kept;
}

export function isVisible(planes: readonly number[], length: number, bounds: Float32Array, member: number): boolean {
  const at = member * BOUND_SIZE;
  for (let plane = 0; plane < length; plane += 4) {
    const x = planes[plane];
    const y = planes[plane + 1];
    const z = planes[plane + 2];
    const distance = x * bounds[at] + y * bounds[at + 1] + z * bounds[at + 2] + planes[plane + 3];
    if (distance >= 0) continue;
    const reach = Math.abs(x) * bounds[at + 3] + Math.abs(y) * bounds[at + 4] + Math.abs(z) * bounds[at + 5];
    if (distance + reach < 0) return false;
  }
  return true;
}
