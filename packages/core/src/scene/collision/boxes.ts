// Boxes packed in typed arrays, six numbers each: the minimum x, y and z, then the maximum. `at` is an array offset.

export function emptyBox(boxes: Float32Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

/** Grows a box to enclose the one between two corners in `source`. Comparisons pass over NaN, as `Math.min` would not. */
export function growBox(boxes: Float32Array, at: number, source: Float32Array, minAt: number, maxAt: number): void {
  if (source[minAt] < boxes[at]) boxes[at] = source[minAt];
  if (source[minAt + 1] < boxes[at + 1]) boxes[at + 1] = source[minAt + 1];
  if (source[minAt + 2] < boxes[at + 2]) boxes[at + 2] = source[minAt + 2];
  if (source[maxAt] > boxes[at + 3]) boxes[at + 3] = source[maxAt];
  if (source[maxAt + 1] > boxes[at + 4]) boxes[at + 4] = source[maxAt + 1];
  if (source[maxAt + 2] > boxes[at + 5]) boxes[at + 5] = source[maxAt + 2];
}

/** Half the surface area, which is proportional to the chance that a ray hits the box. */
export function boxArea(boxes: Float32Array, at: number): number {
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x >= 0 ? x * y + y * z + z * x : 0;
}

/** Grows a box to enclose a triangle of a triangle list. */
export function growByTriangle(
  boxes: Float32Array,
  at: number,
  positions: Float32Array,
  indices: Uint32Array,
  triangle: number,
): void {
  for (let corner = 0; corner < 3; corner++) {
    const vertexAt = indices[triangle * 3 + corner] * 3;
    growBox(boxes, at, positions, vertexAt, vertexAt);
  }
}
