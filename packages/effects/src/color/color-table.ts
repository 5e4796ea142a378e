import { InvalidArgumentError } from '@engine/core';
import { checkInteger, checkVector } from '../settings.js';

/** Output colours for inputs that are evenly spaced from `min` to `max`. */
export interface ColorGrid {
  /** The number of inputs along a channel. */
  readonly size: number;
  /** Red, green and blue for each. */
  readonly values: Float32Array;
  /** Black by default. */
  readonly min?: readonly number[];
  /** White by default. */
  readonly max?: readonly number[];
}

/** A colour grade, as a `.cube` file holds it. It must not be edited once a filter has it. */
export interface ColorTable {
  readonly title?: string;
  /** A curve for each channel, of `size` entries. It is applied first. */
  readonly curves?: ColorGrid;
  /** `size`³ entries, in which red changes fastest and blue slowest. */
  readonly cube?: ColorGrid;
}

export function checkTable(what: string, table: ColorTable): ColorTable {
  if (!table?.curves && !table?.cube) {
    throw new InvalidArgumentError(`${what} needs curves or a cube, which ${table} lacks. Was an await forgotten?`);
  }
  if (table.curves) checkGrid(`${what}.curves`, table.curves, 65536, 1);
  if (table.cube) checkGrid(`${what}.cube`, table.cube, 256, 3);
  return table;
}

function checkGrid(what: string, grid: ColorGrid, largest: number, dimensions: number): void {
  const length = 3 * checkInteger(`${what}.size`, grid.size, 2, largest) ** dimensions;
  if (!(grid.values instanceof Float32Array) || grid.values.length !== length || !grid.values.every(Number.isFinite)) {
    throw new InvalidArgumentError(`${what}.values must be a Float32Array of ${length} finite numbers.`);
  }
  const min = checkVector(`${what}.min`, grid.min ?? [0, 0, 0], 3);
  const max = checkVector(`${what}.max`, grid.max ?? [1, 1, 1], 3);
  if (min.some((least, i) => least >= max[i])) throw new InvalidArgumentError(`${what}.min must be below its max.`);
}
