import earcut from 'earcut';

const normal = new Float64Array(3);

/**
 * Cuts a polygon, convex or not, into `count - 2` triangles with its own winding. Its corners are `count` entries
 * of `corners` from `first` on, each an index of a position. `emit` gets places in `corners`.
 */
export function triangulate(
  positions: ArrayLike<number>,
  corners: ArrayLike<number>,
  first: number,
  count: number,
  emit: (a: number, b: number, c: number) => void,
): void {
  const outline = count > 3 ? concaveOutline(positions, corners, first, count) : undefined;
  if (!outline) {
    for (let i = first + 2; i < first + count; i++) emit(first, i - 1, i);
    return;
  }
  const cut = earcut(outline);
  for (let i = 0; i < cut.length; i += 3) {
    const [a, b, c] = cut.slice(i, i + 3).sort((one, other) => one - other);
    emit(first + a, first + b, first + c);
  }
  // Corners in a straight line yield no triangle there, but other tools count one.
  for (let i = cut.length / 3; i < count - 2; i++) emit(first, first, first);
}

/** The polygon in its own plane, or nothing if it is convex. */
function concaveOutline(
  positions: ArrayLike<number>,
  corners: ArrayLike<number>,
  first: number,
  count: number,
): number[] | undefined {
  normal.fill(0);
  for (let i = 0; i < count; i++) {
    const from = corners[first + i] * 3;
    const to = corners[first + ((i + 1) % count)] * 3;
    normal[0] += (positions[from + 1] - positions[to + 1]) * (positions[from + 2] + positions[to + 2]);
    normal[1] += (positions[from + 2] - positions[to + 2]) * (positions[from] + positions[to]);
    normal[2] += (positions[from] - positions[to]) * (positions[from + 1] + positions[to + 1]);
  }
  let axis = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
  if (Math.abs(normal[2]) > Math.abs(normal[axis])) axis = 2;
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  for (let i = 0; i < count; i++) {
    const a = corners[first + i] * 3;
    const b = corners[first + ((i + 1) % count)] * 3;
    const c = corners[first + ((i + 2) % count)] * 3;
    const turn =
      (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[b + v]) -
      (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[b + u]);
    // A repeated corner can hide a turn, so a larger polygon with any straight corner is cut with care too.
    if (turn * normal[axis] < 0 || (turn === 0 && count > 4)) {
      return Array.from({ length: count * 2 }, (_, k) => positions[corners[first + (k >> 1)] * 3 + (k % 2 ? v : u)]);
    }
  }
  return undefined;
}
