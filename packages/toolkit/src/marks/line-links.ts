/** How a line's points are joined: each to the next, the same and the last to the first, or in separate pairs. */
export type LineMode = 'Strip' | 'Loop' | 'Segments';
export const MODES: readonly LineMode[] = ['Strip', 'Loop', 'Segments'];

/** A point takes two texels. The first is its place and colour, and the second describes the segment that it starts. */
export const LINE_STRIDE = 8;
/** How far along its run the point is. */
const TRAVELLED = 4;
/** The numbers of three points, or -1: where the segment before starts, where this one ends, and where the next ends. */
const BEFORE = 5;
const END = 6;
const AFTER = 7;

/** Fills in the second texel of each point. Points that are not finite end a run. */
export function linkPoints(floats: Float32Array, count: number, mode: LineMode): void {
  const ints = new Int32Array(floats.buffer, floats.byteOffset, floats.length);
  for (let at = 0; at < count * LINE_STRIDE; at += LINE_STRIDE) {
    ints[at + BEFORE] = ints[at + END] = ints[at + AFTER] = -1;
  }
  for (let first = 0, point = 0; point <= count; point++) {
    const at = point * LINE_STRIDE;
    const isGap = point === count || !Number.isFinite(floats[at] + floats[at + 1] + floats[at + 2]);
    if (!isGap && !(mode === 'Segments' && point % 2 === 0)) continue;
    linkRun(floats, ints, first, point, mode === 'Loop');
    first = isGap ? point + 1 : point;
  }
}

/** The numbers of the two points of each segment. */
export function listEnds(words: Uint32Array, count: number): Uint32Array {
  const ends = new Uint32Array(2 * count);
  let length = 0;
  for (let point = 0; point < count; point++) {
    const end = words[point * LINE_STRIDE + END] | 0;
    if (end < 0) continue;
    ends[length++] = point;
    ends[length++] = end;
  }
  return ends.subarray(0, length);
}

function linkRun(floats: Float32Array, ints: Int32Array, first: number, end: number, closed: boolean): void {
  let opening = -1;
  let previous = -1;
  let travelled = 0;
  for (let point = first; point < (closed ? end : end - 1); point++) {
    const next = point + 1 < end ? point + 1 : first;
    const at = point * LINE_STRIDE;
    const to = next * LINE_STRIDE;
    const length = Math.hypot(
      floats[to] - floats[at],
      floats[to + 1] - floats[at + 1],
      floats[to + 2] - floats[at + 2],
    );
    // A repeated point has no direction to join by, so its neighbours join each other.
    if (length === 0) continue;
    floats[at + TRAVELLED] = travelled;
    ints[at + END] = next;
    if (previous < 0) opening = point;
    else join(ints, previous, point);
    previous = point;
    travelled += length;
  }
  if (closed && previous !== opening) join(ints, previous, opening);
}

function join(ints: Int32Array, earlier: number, later: number): void {
  ints[later * LINE_STRIDE + BEFORE] = earlier;
  ints[earlier * LINE_STRIDE + AFTER] = ints[later * LINE_STRIDE + END];
}
