/** Numbers in a bound: centre, then extents. */
export const BOUND_SIZE = 6;
/** Numbers in a box: the lowest corner, then the highest. */
export const BOX_SIZE = 6;
export const OUTSIDE = -1;

// Infinite extents may give NaN, which counts as visible in every test here.

export function emptyBox(boxes: Float64Array, at: number): void {
  boxes.fill(Infinity, at, at + 3).fill(-Infinity, at + 3, at + BOX_SIZE);
}

/** Grows a box to hold a member's bound. */
export function enclose(boxes: Float64Array, at: number, bounds: Float64Array, member: number): void {
  for (let axis = at, from = member * BOUND_SIZE; axis < at + 3; axis++, from++) {
    boxes[axis] = Math.min(boxes[axis], bounds[from] - bounds[from + 3]);
    boxes[axis + 3] = Math.max(boxes[axis + 3], bounds[from] + bounds[from + 3]);
  }
}

/** Makes a box the smallest that holds the first `count` bounds. */
export function fitBox(box: Float64Array, bounds: Float64Array, count: number): void {
  let lowX = Infinity;
  let lowY = Infinity;
  let lowZ = Infinity;
  let highX = -Infinity;
  let highY = -Infinity;
  let highZ = -Infinity;
  for (let at = 0; at < count * BOUND_SIZE; at += BOUND_SIZE) {
    const x = bounds[at];
    const y = bounds[at + 1];
    const z = bounds[at + 2];
    const extentX = bounds[at + 3];
    const extentY = bounds[at + 4];
    const extentZ = bounds[at + 5];
    if (!(x - extentX >= lowX)) lowX = Math.min(lowX, x - extentX);
    if (!(y - extentY >= lowY)) lowY = Math.min(lowY, y - extentY);
    if (!(z - extentZ >= lowZ)) lowZ = Math.min(lowZ, z - extentZ);
    if (!(x + extentX <= highX)) highX = Math.max(highX, x + extentX);
    if (!(y + extentY <= highY)) highY = Math.max(highY, y + extentY);
    if (!(z + extentZ <= highZ)) highZ = Math.max(highZ, z + extentZ);
  }
  box[0] = lowX;
  box[1] = lowY;
  box[2] = lowZ;
  box[3] = highX;
  box[4] = highY;
  box[5] = highZ;
}

/**
 * Copies the planes that cut a box to `out`, since only they can cull a part of it. Planes are four numbers each.
 * Returns how many numbers it wrote, or `OUTSIDE`.
 */
export function narrow(
  planes: ArrayLike<number>,
  length: number,
  boxes: Float64Array,
  at: number,
  out: number[],
): number {
  const x = (boxes[at + 3] + boxes[at]) / 2;
  const y = (boxes[at + 4] + boxes[at + 1]) / 2;
  const z = (boxes[at + 5] + boxes[at + 2]) / 2;
  const extentX = boxes[at + 3] - x;
  const extentY = boxes[at + 4] - y;
  const extentZ = boxes[at + 5] - z;
  let kept = 0;
  for (let plane = 0; plane < length; plane += 4) {
    const a = planes[plane];
    const b = planes[plane + 1];
    const c = planes[plane + 2];
    const distance = a * x + b * y + c * z + planes[plane + 3];
    const reach = Math.abs(a) * extentX + Math.abs(b) * extentY + Math.abs(c) * extentZ;
    if (distance + reach < 0) return OUTSIDE;
    if (distance - reach >= 0) continue;
    for (let i = 0; i < 4; i++) out[kept++] = planes[plane + i];
  }
  return kept;
}

export function isVisible(planes: readonly number[], length: number, bounds: Float64Array, member: number): boolean {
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
