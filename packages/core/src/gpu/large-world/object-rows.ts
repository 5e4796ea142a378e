import { WORLD_SIZE } from '../../scene/spatial/transform-store.js';
import type { PreciseRows } from '../tables/object-table.js';

const ROW_FLOATS = WORLD_SIZE + 4;

/**
 * The usual twelve floats, and then the rounding error of the translation. The two parts hold 48 bits of it, whatever
 * the origin, so no row changes when a camera moves and every viewport shares the table.
 */
export const OBJECT_ROWS: PreciseRows = {
  rowBytes: 4 * ROW_FLOATS,

  write(rows: Float64Array, address: number, floats: Float32Array): void {
    const from = address * WORLD_SIZE;
    const to = address * ROW_FLOATS;
    for (let axis = 0, at = 0; axis < 3; axis++, at += 4) {
      const translation = rows[from + at + 3];
      floats[to + at] = rows[from + at];
      floats[to + at + 1] = rows[from + at + 1];
      floats[to + at + 2] = rows[from + at + 2];
      floats[to + at + 3] = translation;
      floats[to + WORLD_SIZE + axis] = translation - Math.fround(translation);
    }
  },
};
