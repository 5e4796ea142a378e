import type { Block, LabelEntry } from './label-entry.js';

/**
 * What placing a label needs, as a row of numbers. A moving camera reads all rows in every frame, which is several times
 * faster from one array than from as many objects. `Sides` are left, bottom, right and top, from the position.
 */
export const Row = {
  Position: 0,
  Sides: 3,
  Size: 7,
  Priority: 8,
  Normal: 9,
  MinDistance: 12,
  MaxDistance: 13,
  /** The resolution that its glyphs should have. 0 if it has none. */
  Resolution: 14,
  Length: 15,
} as const;

export function writeRow(rows: Float64Array, { settings, block, rank, resolution }: LabelEntry): void {
  const { position, normal, offset, size, outline } = settings;
  const { left, bottom, right, top, glyphs } = block as Block;
  const at = rank * Row.Length;
  for (let i = 0; i < 3; i++) {
    rows[at + Row.Position + i] = position[i];
    rows[at + Row.Normal + i] = normal?.[i] ?? 0;
  }
  rows[at + Row.Sides] = offset[0] + (left - outline) * size;
  rows[at + Row.Sides + 1] = offset[1] + bottom * size;
  rows[at + Row.Sides + 2] = offset[0] + (right + outline) * size;
  rows[at + Row.Sides + 3] = offset[1] + top * size;
  rows[at + Row.Size] = size;
  rows[at + Row.Priority] = settings.priority;
  rows[at + Row.MinDistance] = settings.minDistance;
  rows[at + Row.MaxDistance] = settings.maxDistance;
  rows[at + Row.Resolution] = glyphs.length > 0 ? resolution : 0;
}
