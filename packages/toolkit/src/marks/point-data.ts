import { InvalidArgumentError } from '@engine/core';
import { type ColorList, isFlat, readColors } from './colors.js';
import { flattenPositions, type PositionList } from './positions.js';

/** Some points of a cloud. Each list has an entry for each of them, and is copied. */
export interface PointData {
  /** A point with NaN in it is hidden. */
  readonly positions?: PositionList;
  /** White by default. */
  readonly colors?: ColorList;
  /** Each is looked up in the `colorMap`, and multiplies the point's colour. NaN hides the point. */
  readonly values?: ArrayLike<number>;
  /** Each multiplies the cloud's `size`. 0 hides the point. */
  readonly scales?: ArrayLike<number>;
}

export interface CheckedPoints extends Pick<PointData, 'values' | 'scales'> {
  readonly count: number;
  readonly positions: ArrayLike<number> | undefined;
  readonly colorAt: ((index: number) => number) | undefined;
  /** How many numbers a colour has in a flat array. */
  readonly colorSize: number;
}

/** Without another list, the count of flat colours is ambiguous, so each is taken to have `colorSize` numbers. */
export function checkPoints(data: PointData, colorSize: number): CheckedPoints {
  const { colors, values, scales } = data;
  const positions = data.positions && flattenPositions(data.positions);
  const isFlatColors = colors !== undefined && isFlat(colors);
  const counts = [positions && positions.length / 3, values?.length, scales?.length];
  const count = counts.find((one) => one !== undefined) ?? (colors?.length ?? 0) / (isFlatColors ? colorSize : 1);
  if (!Number.isInteger(count)) {
    throw new InvalidArgumentError(
      `Flat colors that come alone need ${colorSize} numbers each, as the cloud's last had, but there are ${colors?.length}.`,
    );
  }
  for (const [name, list] of Object.entries({ values, scales })) {
    if (list === undefined || (list.length === count && isFlat(list))) continue;
    throw new InvalidArgumentError(`${name} needs a number for each of ${count} points, but has ${list.length}.`);
  }
  const colorAt = colors && readColors(colors, count);
  return {
    count,
    positions,
    values,
    scales,
    colorAt,
    colorSize: isFlatColors && count ? colors.length / count : colorSize,
  };
}

/** Widens a range to hold the finite numbers of a stretch of a list. */
export function widenRange(
  [least, greatest]: readonly number[],
  list: Float32Array,
  first: number,
  end: number,
): number[] {
  for (let index = first; index < end; index++) {
    const value = list[index];
    if (value < least && value > -Infinity) least = value;
    if (value > greatest && value < Infinity) greatest = value;
  }
  return [least, greatest];
}
