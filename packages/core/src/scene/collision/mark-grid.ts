import type { Marks } from '../spatial/marks.js';

/** A cell holds about this many marks, until there are `MAX_SIDE` cells along each axis. */
const MARKS_IN_CELL = 64;
const MAX_SIDE = 48;

/** Marks sorted into the cells of a grid by their first point, with a box around those of each cell. */
export class MarkGrid {
  /** The numbers of the marks, cell by cell. */
  readonly order: Uint32Array;
  /** Where each cell starts in `order`, and where the last ends. */
  readonly starts: Uint32Array;
  /** The least and the greatest corner, for each cell. */
  readonly boxes: Float32Array;

  constructor({ positions, stride, ends, count }: Marks) {
    const side = Math.min(Math.ceil(Math.cbrt(count / MARKS_IN_CELL)), MAX_SIDE);
    const cells = side ** 3;
    const firstOf = (mark: number): number => stride * (ends ? ends[2 * mark] : mark);
    const whole = emptyBoxes(1);
    for (let mark = 0; mark < count; mark++) enclose(whole, 0, positions, firstOf(mark));
    const scales = [0, 1, 2].map((axis) => side / (whole[axis + 3] - whole[axis] || 1));
    const cellOf = (at: number): number => {
      let cell = 0;
      // What is not finite goes in some cell, and is never hit there.
      for (let axis = 0; axis < 3; axis++)
        cell = cell * side + Math.min(((positions[at + axis] - whole[axis]) * scales[axis]) >>> 0, side - 1);
      return cell;
    };

    const starts = new Uint32Array(cells + 1);
    this.boxes = emptyBoxes(cells);
    for (let mark = 0; mark < count; mark++) {
      const cell = cellOf(firstOf(mark));
      starts[cell + 1]++;
      enclose(this.boxes, cell, positions, firstOf(mark));
      if (ends) enclose(this.boxes, cell, positions, stride * ends[2 * mark + 1]);
    }
    for (let cell = 0; cell < cells; cell++) starts[cell + 1] += starts[cell];
    const next = starts.slice();
    this.starts = starts;
    this.order = new Uint32Array(count);
    for (let mark = 0; mark < count; mark++) this.order[next[cellOf(firstOf(mark))]++] = mark;
  }
}

function emptyBoxes(count: number): Float32Array {
  return new Float32Array(6 * count).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
}

function enclose(boxes: Float32Array, box: number, positions: Float32Array, at: number): void {
  for (let axis = 0, to = 6 * box; axis < 3; axis++, to++) {
    const value = positions[at + axis];
    if (value < boxes[to] && value > -Infinity) boxes[to] = value;
    if (value > boxes[to + 3] && value < Infinity) boxes[to + 3] = value;
  }
}
